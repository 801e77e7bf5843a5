//! A file's rows as a geography of their own, or as locations in a city.

use std::collections::HashSet;

use crate::error::{Error, Result};
use crate::io::assemble::periods::has_matrices;
use crate::io::contents::{Contents, Entry};
use crate::io::day_file::DayFile;
use crate::io::fields::words::{self, Term};
use crate::io::options::ReadOptions;
use crate::io::text::quoted;
use crate::problem::{Geography, GeographyBuilder, Place, Profile};

impl Contents {
    /// The file as a city.
    pub fn build_city(&mut self, options: &ReadOptions, day_has_depot: bool) -> Result<Geography> {
        // Any location of a city may serve as its depot.
        if self.entries.iter().any(|entry| options.depot.as_ref() == Some(&entry.stop.id)) {
            (self.depot, self.other_depots) = (None, Vec::new());
        }
        self.place_depot(options, false)?;
        if day_has_depot {
            self.depot.get_or_insert(0);
        }
        let builder = self.geography(options)?;
        let periods = self.traffic(options)?.or(self.periods.take());
        let builder = periods.into_iter().fold(builder, GeographyBuilder::periods);
        let pairs = self.day.incompatible.iter();
        let builder = pairs.fold(builder, |all, it| all.incompatible(&it.first, &it.second));
        let ids: Vec<String> =
            self.entries.iter().map(|entry| entry.location_id().into()).collect();
        // A file of orders may repeat its ids, and still serves as a city of positions.
        let mut seen = HashSet::new();
        let has_points = self.entries.iter().any(|entry| entry.point.is_some());
        if let Some(id) = ids.iter().find(|id| !seen.insert(*id)).filter(|_| has_points) {
            let id = quoted(id);
            self.warnings.push(format!("the city repeats the id {id}, so only positions match it"));
            return builder.build();
        }
        builder.ids(ids).build()
    }

    /// The file as a day with its own locations.
    pub fn into_problem(mut self, options: &ReadOptions) -> Result<(Geography, DayFile)> {
        self.refuse_bare_matrix()?;
        self.place_depot(options, false)?;
        self.add_vehicle_positions(options)?;
        self.depot = self.depot.or_else(|| self.first_home());
        let geography = self.geography(options)?.build()?;
        for (location, entry) in self.entries.iter_mut().enumerate() {
            entry.stop.place = Place::Location(location);
        }
        let file = self.into_day(&geography, options)?;
        Ok((geography, file))
    }

    /// The file as a day in `city`.
    pub fn into_day_in(mut self, city: &Geography, options: &ReadOptions) -> Result<DayFile> {
        if let Some(file) = self.whole.take() {
            self.metric = city.metric();
            return self.keep_whole(*file, city, options);
        }
        self.refuse_bare_matrix()?;
        let has_points = self.entries.iter().any(|entry| entry.point.is_some());
        let geographic = city.metric().is_geographic();
        if has_points && city.points().is_some() && self.metric.is_geographic() != geographic {
            let kinds = ["x and y", "latitude and longitude"];
            return Err(Error::invalid(format!(
                "the day has {}, but the city has {}",
                kinds[usize::from(!geographic)],
                kinds[usize::from(geographic)]
            )));
        }
        if !has_points {
            self.metric = city.metric();
        }
        if !self.place_depot(options, true)?
            && let Some(id) = &options.depot
        {
            self.add_depot(Entry::new(id, None));
        }
        for (own, of_city) in [
            (&self.distances, city.distances()),
            (&self.durations, city.durations()),
            (&self.costs, city.costs()),
        ] {
            if own.is_some() && own.as_ref() != of_city {
                self.warnings.push("the day's own matrix is not used: the city's legs are".into());
            }
        }
        for (index, entry) in self.entries.iter_mut().enumerate() {
            entry.stop.place = place_in(city, entry, self.depot == Some(index));
        }
        let depot = self.depot.map(|depot| self.entries[depot].stop.place.clone());
        let mut file = self.into_day(city, options)?;
        file.day.depot = depot;
        Ok(file)
    }

    fn refuse_bare_matrix(&self) -> Result<()> {
        if self.is_matrix {
            return Err(Error::invalid(
                "this is a matrix with no orders; give it as --distances or --city beside them",
            ));
        }
        Ok(())
    }

    fn geography(&mut self, options: &ReadOptions) -> Result<GeographyBuilder> {
        self.attach_matrices(options)?;
        // Columns of positions that were not understood are a likelier cause than the depot.
        if self.distances.is_none()
            && let Some(entry) = self.entries.iter().find(|entry| entry.point.is_none())
        {
            let line = self.first_unplaced.as_ref().map_or(String::new(), |at| format!("{at}: "));
            return Err(self.with_columns(Error::invalid(format!(
                "{line}{} has no position; give it lat and lon or x and y, or give --distances or \
                 a --city that knows its id",
                quoted(&entry.stop.id)
            ))));
        }
        let depot = self.depot.ok_or_else(|| self.no_depot())?;
        let rounding = options.rounding.or(self.rounding).unwrap_or_default();
        let mut builder = Geography::builder().depot(depot).rounding(rounding);
        if let Some(points) = self.entries.iter().map(|entry| entry.point).collect() {
            builder = builder.points(self.metric, points);
        }
        let periods = self.periods.take_if(|periods| has_matrices(periods));
        let [distances, durations, costs] =
            [&mut self.distances, &mut self.durations, &mut self.costs].map(Option::take);
        builder = builder.own_roads(Profile { distances, durations, costs, periods });
        for (name, profile) in std::mem::take(&mut self.profiles) {
            builder = builder.profile(name, profile);
        }
        Ok(builder)
    }
}

fn place_in(city: &Geography, entry: &Entry, is_depot: bool) -> Place {
    let by_id = city.find_id(entry.location_id());
    match (entry.point.zip(city.points()), by_id) {
        // Locations at one position may still have different rows in a matrix.
        (Some((point, points)), Some(location)) if points[location] == point => location.into(),
        (Some((point, _)), _) => point.into(),
        (None, Some(location)) => location.into(),
        (None, None) if is_depot && words::is(Term::Depot, entry.location_id()) => {
            city.depot().into()
        }
        (None, None) => Place::LocationId(entry.location_id().to_owned()),
    }
}
