//! A file's orders and fleet, with the caller's options laid over them.

use std::collections::HashMap;

use super::Contents;
use crate::io::text::trim;
use crate::io::value::Value;
use crate::io::{DayFile, ReadOptions};
use crate::limits::MAX_DIMENSIONS;
use crate::{Day, Error, Geography, Metric, Result, VehicleType, Window};

/// A service time of at most this many seconds was more likely meant as minutes.
const BRIEF_SERVICE: f64 = 60.0;

impl Contents {
    /// The entries must have their places by now.
    pub(super) fn into_day(mut self, city: &Geography, options: &ReadOptions) -> Result<DayFile> {
        self.complete_fleet(options)?;
        self.keep_to_depot_hours()?;
        self.spell_skills_alike();
        if let Some(depot) = self.depot {
            let depot = self.entries.remove(depot);
            if depot.stop.service_time > 0.0 || depot.stop.demand.iter().any(|&load| load > 0.0) {
                self.warnings.push("the depot's own demand and service time are not used".into());
            }
            self.legend.depot = depot.label;
        }
        if let Some(text) = &options.service_time {
            let time = Value::new(text).duration(&mut self.clock)?;
            let without = self.entries.iter_mut().filter(|entry| entry.stop.service_time == 0.0);
            without.for_each(|entry| entry.stop.service_time = time);
        }
        if self.entries.iter().any(|entry| !entry.label.is_empty()) {
            let labels = self.entries.iter_mut().map(|entry| std::mem::take(&mut entry.label));
            self.legend.labels = labels.collect();
        }
        let stops = std::mem::take(&mut self.entries).into_iter().map(|entry| entry.stop).collect();
        let mut day = Day::with_fleet(stops, std::mem::take(&mut self.fleet));
        day.speed = options.speed.map(|(speed, _)| speed).or(self.speed);
        self.settle_time_unit(&day, city, options)?;
        Ok(DayFile { day, warnings: self.warnings, legend: self.legend, model: None })
    }

    fn complete_fleet(&mut self, options: &ReadOptions) -> Result<()> {
        if self.fleet.is_empty() {
            self.fleet.push(VehicleType { capacity: Vec::new(), ..VehicleType::new(0.0) });
        }
        if let Some(count) = options.vehicles {
            let [kind] = self.fleet.as_mut_slice() else {
                return Err(Error::invalid(
                    "--vehicles cannot limit a fleet of several types; give each type its count",
                ));
            };
            if count > kind.vehicle_ids.len() {
                kind.vehicle_ids.clear();
            }
            kind.vehicle_ids.truncate(count);
            kind.count = Some(count);
        }
        let loads = self.entries.iter().map(|entry| &entry.stop.demand);
        let dimensions = loads.clone().map(Vec::len).max().unwrap_or(1).max(1);
        if dimensions > MAX_DIMENSIONS {
            return Err(Error::invalid(format!(
                "the loads have {dimensions} dimensions; the limit is {MAX_DIMENSIONS}"
            )));
        }
        // Columns and flags are paired by their order, so one too few would shift the rest.
        let must_match = options.capacity.is_some() || !self.legend.load_names.is_empty();
        let has_loads = loads.flatten().any(|&load| load > 0.0);
        for kind in &mut self.fleet {
            if let Some(capacity) = &options.capacity {
                kind.capacity.clone_from(capacity);
            }
            if kind.capacity.is_empty() && has_loads {
                return Err(Error::invalid(
                    "the file does not say what a vehicle holds; give --capacity or --fleet",
                ));
            }
            if kind.capacity.is_empty() {
                kind.capacity = vec![f64::INFINITY; dimensions];
            }
            if must_match && has_loads && kind.capacity.len() != dimensions {
                return Err(Error::invalid(format!(
                    "the capacity has {} dimensions, but the loads have {dimensions}; in \
                     --capacity a comma parts dimensions",
                    kind.capacity.len()
                )));
            }
            for (field, text) in &options.vehicle_fields {
                field.set(kind, Value::new(text), &mut self.clock)?;
            }
        }
        Ok(())
    }

    /// `Chilled` and `chilled.` are one skill, which keeps the first spelling met.
    fn spell_skills_alike(&mut self) {
        let of_fleet = self.fleet.iter_mut().flat_map(|kind| &mut kind.skills);
        let of_stops = self.entries.iter_mut().flat_map(|entry| &mut entry.stop.skills);
        let mut spellings = HashMap::new();
        for skill in of_fleet.chain(of_stops) {
            let key = trim(skill).trim_end_matches('.').to_lowercase();
            let first = spellings.entry(key).or_insert_with(|| trim(skill).to_owned());
            skill.clone_from(first);
        }
    }

    fn keep_to_depot_hours(&mut self) -> Result<()> {
        let hours = self.depot_hours();
        for (number, kind) in self.fleet.iter_mut().enumerate() {
            // An open route does not come back, so the depot may close behind it.
            let end = if kind.open_route { kind.shift.end } else { kind.shift.end.min(hours.end) };
            let shift = Window::new(kind.shift.start.max(hours.start), end);
            if shift.end < shift.start && hours != Window::ALWAYS {
                return Err(Error::invalid(format!(
                    "the shift of vehicle type {} lies outside the depot's time window",
                    number + 1
                )));
            }
            kind.shift = shift;
        }
        Ok(())
    }

    /// Refuses a mix of real time and bare numbers that could be read in two ways.
    fn settle_time_unit(
        &mut self,
        day: &Day,
        city: &Geography,
        options: &ReadOptions,
    ) -> Result<()> {
        let on_earth = city.metric() == Metric::GreatCircle;
        if let Some((speed, false)) = options.speed.filter(|_| on_earth) {
            return Err(Error::invalid(format!(
                "--speed {speed} needs a unit: {speed}km/h, {speed}mph or {speed}m/s"
            )));
        }
        let advice = "name the unit in the heading, as in \"service (min)\", or say --time-unit";
        if let Some(place) = self.bare_time.as_ref().filter(|_| self.clock.in_seconds) {
            return Err(Error::invalid(format!(
                "{place} has no unit, while other times are on the clock; {advice}"
            )));
        }
        let has_pace = day.speed.is_some() || city.durations().is_some();
        if !has_pace && (on_earth || self.clock.in_seconds) && day.has_time_rules() {
            return Err(Error::invalid(
                "the day has time windows or limits on time, so it needs a speed (--speed 30km/h) \
                 or a matrix of --durations",
            ));
        }
        let brief = day.stops.iter().all(|stop| stop.service_time <= BRIEF_SERVICE);
        if let Some(place) = self.bare_time.as_ref().filter(|_| on_earth && has_pace && brief) {
            self.warnings.push(format!("{place} is read as seconds; for another unit, {advice}"));
        }
        let speed_has_unit = options.speed.is_some_and(|(_, has_unit)| has_unit);
        self.legend.clock = has_pace && (self.clock.in_seconds || speed_has_unit);
        Ok(())
    }
}
