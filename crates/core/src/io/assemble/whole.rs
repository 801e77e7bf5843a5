//! A day that needs no assembling, and one that has no city to be assembled in.

use crate::error::{Error, Result};
use crate::io::assemble::periods::has_matrices;
use crate::io::contents::Contents;
use crate::io::day_file::DayFile;
use crate::io::options::ReadOptions;
use crate::problem::{Geography, Place, Point, Terminal};

impl Contents {
    /// A day that was written by `to_json`. Only traffic, a date and the flags about an earlier plan may add to it.
    pub(super) fn keep_whole(
        mut self,
        mut file: DayFile,
        city: &Geography,
        options: &ReadOptions,
    ) -> Result<DayFile> {
        let has_two_replans = file.day.replan.is_some() && !options.replan.is_empty();
        if options.changes_the_day() || has_two_replans {
            return Err(Error::invalid(
                "this day was written by ncfrs and is read as it is; leave out the options that \
                 would change its stops, fleet or replan",
            ));
        }
        (self.clock.is_real, self.initial) = (file.legend.clock, file.initial.take());
        self.add_periods(&mut file.day, city, options)?;
        self.add_date(&mut file.day, city, options);
        file.day.replan = self.replan(&file.day, options)?.or(file.day.replan);
        file.warnings.append(&mut self.warnings);
        Ok(DayFile { initial: self.initial, ..file })
    }

    /// The file as a day for any city that knows its ids or takes its positions.
    pub fn into_day_alone(self) -> Result<DayFile> {
        let options = &ReadOptions::default();
        let advice = "read it in its city, or as a problem with its own locations";
        let matrices = [&self.distances, &self.durations, &self.costs];
        if matrices.iter().any(|matrix| matrix.is_some())
            || self.periods.as_ref().is_some_and(has_matrices)
            || !self.profiles.is_empty()
            || self.rounding.is_some()
        {
            return Err(Error::invalid(format!("it has a matrix or a rounding; {advice}")));
        }
        if let Some(file) = self.whole {
            return Ok(*file);
        }
        // The one location of this city stands for the depot of any.
        let stand_in = Geography::builder().points(self.metric, vec![Point::default()]).build()?;
        let mut file = self.into_day_in(&stand_in, options)?;
        let is_stand_in = |place: &Place| matches!(place, Place::Location(_));
        file.day.depot.take_if(|depot| is_stand_in(depot));
        for vehicle in &mut file.day.fleet {
            for terminal in [&mut vehicle.start, &mut vehicle.end] {
                if matches!(terminal, Terminal::At(place) if is_stand_in(place)) {
                    *terminal = Terminal::Depot;
                }
            }
            if vehicle.reload_places.iter().any(is_stand_in) {
                return Err(Error::invalid(format!("it reloads at its city's depot; {advice}")));
            }
            if vehicle.breaks.iter().filter_map(|each| each.place.as_ref()).any(is_stand_in) {
                return Err(Error::invalid(format!(
                    "it has a break at its city's depot; {advice}"
                )));
            }
        }
        Ok(file)
    }
}
