//! A file's rows as a geography of their own, or as places in a city.

use std::collections::HashSet;

use super::{Contents, Entry, on_earth};
use crate::io::text::quoted;
use crate::io::value::Value;
use crate::io::{DayFile, ReadOptions, roads};
use crate::{Error, Geography, GeographyBuilder, Metric, Place, Point, Result};

impl Contents {
    /// The file as a city.
    pub fn build_city(&mut self, options: &ReadOptions, day_has_depot: bool) -> Result<Geography> {
        // Any location of a city may serve as its depot.
        if self.entries.iter().any(|entry| options.depot.as_ref() == Some(&entry.stop.id)) {
            self.depot = None;
        }
        self.place_depot(options, false)?;
        if day_has_depot {
            self.depot.get_or_insert(0);
        }
        let builder = self.geography(options)?;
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
        let geography = self.geography(options)?.build()?;
        for (location, entry) in self.entries.iter_mut().enumerate() {
            entry.stop.place = Place::Location(location);
        }
        let file = self.into_day(&geography, options)?;
        Ok((geography, file))
    }

    /// The file as a day in `city`.
    pub fn into_day_in(mut self, city: &Geography, options: &ReadOptions) -> Result<DayFile> {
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
        for (own, of_city) in
            [(&self.distances, city.distances()), (&self.durations, city.durations())]
        {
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

    /// Follows the caller's choice of depot, and says whether the file now has one. With a city,
    /// an id that the file lacks is left for the city to know.
    fn place_depot(&mut self, options: &ReadOptions, in_city: bool) -> Result<bool> {
        let Some(wanted) = &options.depot else { return Ok(self.depot.is_some()) };
        if let Some(index) = self.entries.iter().position(|entry| entry.stop.id == *wanted) {
            // A row that is marked as a depot is no order.
            if let Some(old) = self.depot.filter(|&old| old != index) {
                let (old, new) = (quoted(&self.entries[old].stop.id), quoted(wanted));
                return Err(Error::invalid(format!("the file's depot is {old}, not {new}")));
            }
            self.depot = Some(index);
        } else if let Some(point) = self.position(wanted)? {
            if self.distances.is_some() || self.durations.is_some() {
                return Err(Error::invalid("the file has a matrix, so the depot must be an id"));
            }
            match self.depot {
                Some(depot) => self.entries[depot].point = Some(point),
                None => self.add_depot(Entry::new("depot", Some(point))),
            }
        } else if !in_city || self.depot.is_some() {
            return Err(Error::invalid(format!(
                "the depot {} is neither an id in the file nor a position such as 48.14,11.58",
                quoted(wanted)
            )));
        }
        Ok(self.depot.is_some())
    }

    fn add_depot(&mut self, entry: Entry) {
        self.entries.insert(0, entry);
        self.depot = Some(0);
    }

    fn position(&self, text: &str) -> Result<Option<Point>> {
        let Some((first, second)) = text.split_once(',') else { return Ok(None) };
        match (Value::new(first).coordinate(), Value::new(second).coordinate()) {
            (Ok(lat), Ok(lon)) if self.metric.is_geographic() => on_earth(lat, lon).map(Some),
            (Ok(x), Ok(y)) => Ok(Some(Point::new(x, y))),
            _ => Ok(None),
        }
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
        let depot = self.depot.ok_or_else(|| {
            Error::invalid(
                "there is no depot: give one row the id or type \"depot\", or say --depot ID or \
                 --depot LAT,LON",
            )
        })?;
        roads::attach(self, options)?;
        let rounding = options.rounding.or(self.rounding).unwrap_or_default();
        let mut builder = Geography::builder().depot(depot).rounding(rounding);
        match self.entries.iter().find(|entry| entry.point.is_none()) {
            None => {
                let points = self.entries.iter().filter_map(|entry| entry.point).collect();
                builder = builder.points(self.metric, points);
            }
            Some(_) if self.distances.is_some() => self.metric = Metric::default(),
            Some(entry) => {
                let line =
                    self.first_unplaced.as_ref().map_or(String::new(), |at| format!("{at}: "));
                return Err(Error::invalid(format!(
                    "{line}{} has no position; give it lat and lon or x and y, or give --distances or a \
                     --city that knows its id",
                    quoted(&entry.stop.id)
                )));
            }
        }
        if let Some(matrix) = self.distances.take() {
            builder = builder.distances(matrix);
        }
        if let Some(matrix) = self.durations.take() {
            builder = builder.durations(matrix);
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
        (None, None) if is_depot && entry.location_id().eq_ignore_ascii_case("depot") => {
            city.depot().into()
        }
        (None, None) => Place::LocationId(entry.location_id().to_owned()),
    }
}
