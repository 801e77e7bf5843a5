//! A row that is a whole shipment: where its goods are fetched, beside where they go.

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Entry, ShipmentEnd};
use crate::io::fields::columns::StopField::{self, *};
use crate::io::fields::heading::Fit;
use crate::io::fields::words::Term;
use crate::io::options::ReadOptions;
use crate::io::table::grid::{Column, Row};
use crate::io::table::header::{Header, position_of};
use crate::io::table::place_columns::PlaceColumns;
use crate::io::values::position;
use crate::io::values::value::Value;
use crate::problem::Point;

const FIELDS: [StopField; 6] = [WindowStart, WindowEnd, Window, ServiceTime, Name, Address];

/// The columns about the pickup, such as `origin_lat` and `pickup_window`.
pub struct Origins {
    pub place: PlaceColumns,
    pub fields: Vec<(StopField, Column)>,
}

impl Origins {
    /// `None` unless the origin has a position.
    pub fn find(header: &Header, options: &ReadOptions, left_out: &[bool]) -> Option<Self> {
        let stated = options.columns.iter().filter(|(_, heading)| !heading.is_empty());
        let stated = Vec::from_iter(stated.filter_map(|(_, it)| position_of(header.row, it)));
        let free = (0..header.row.width).filter(|at| !left_out[*at] && !stated.contains(at));
        let rests =
            free.filter_map(|at| Some((at, header.headings[at].without(Term::ShipmentOrigin)?)));
        let rests = Vec::from_iter(rests);
        let place =
            PlaceColumns::find(header, &Vec::from_iter(rests.iter().map(|it| (it.0, &it.1))))?;
        let mut origins = Self { place, fields: Vec::new() };
        // `time from` and `window from` are the delivery's own.
        let is_about_it = |at: usize| WindowStart.fit(&header.headings[at]).is_none();
        for field in FIELDS {
            let fits = rests.iter().filter(|(at, _)| is_about_it(*at) && !origins.uses(*at));
            let fits = fits.filter_map(|(at, rest)| Some((field.fit(rest)?.0, *at)));
            if let Some((_, at)) = fits.filter(|(fit, _)| *fit < Fit::Within).min() {
                origins.fields.push((field, header.time_column(at, &options.time_unit)));
            }
        }
        Some(origins)
    }

    pub fn columns(&self) -> impl Iterator<Item = &Column> {
        self.place.columns().iter().chain(self.fields.iter().map(|(_, column)| column))
    }

    pub fn uses(&self, index: usize) -> bool {
        self.columns().any(|column| column.index == index)
    }

    pub fn value<'a>(&'a self, row: Row<'a>, field: StopField) -> Value<'a> {
        let own = self.fields.iter().find(|(own, _)| *own == field);
        own.map_or(Value::default(), |(_, column)| row.value(column))
    }

    /// The row's pickup, if it has one.
    pub fn read(
        &self,
        row: Row,
        delivery: &Entry,
        contents: &mut Contents,
    ) -> Result<Option<Entry>> {
        let Some(point) = self.place.point(row)? else { return Ok(None) };
        if self.place.is_geographic() != contents.metric.is_geographic() {
            return Err(row.error("the origin and the destination are positions of two kinds"));
        }
        let mut pickup = Entry::new(format!("{} pickup", delivery.stop.id), Some(point));
        let ends = [WindowStart, WindowEnd].map(|field| self.value(row, field));
        let named =
            |error: Error| error.within(format_args!("{}, the pickup's window", row.place()));
        pickup.stop.window = contents.clock.window(ends).map_err(named)?;
        let timed =
            self.fields.iter().filter(|(field, it)| field.is_time() && !row.value(it).is_blank());
        for (field, column) in timed {
            row.read(column, |value| field.set(&mut pickup, value, &mut contents.clock))?;
            contents.note_bare_time(row, column, field.is_moment());
        }
        let label = [Name, Address].map(|field| self.value(row, field).text);
        pickup.label = Vec::from_iter(label.into_iter().filter(|part| !part.is_empty())).join(", ");
        Ok(Some(pickup))
    }
}

impl Contents {
    /// Pairs each pickup with the entry of that index. Goods from the only depot are a plain order.
    pub(super) fn add_origins(
        &mut self,
        pickups: Vec<(usize, Entry)>,
        options: &ReadOptions,
    ) -> Result<()> {
        let wanted = options.depot.as_deref();
        let by_id = self.entries.iter().find(|entry| Some(&*entry.stop.id) == wanted);
        let row = by_id.or(self.depot.map(|depot| &self.entries[depot]));
        let given = wanted.and_then(|text| position::pair(Value::new(text), None).ok());
        let depot: Option<Point> = given.or(row.and_then(|entry| entry.point));
        let are_plain = pickups.iter().all(|(_, it)| it.point == depot && !it.stop.has_window());
        for (index, mut pickup) in pickups.into_iter().filter(|_| !are_plain) {
            let delivery = &mut self.entries[index];
            let (name, load) = (format!("\0{index}"), std::mem::take(&mut delivery.stop.demand));
            let end = delivery.shipment_end();
            if !end.name.is_empty() {
                let id = &delivery.stop.id;
                return Err(Error::invalid(format!("stop {id:?} has both an origin and a pair")));
            }
            end.name.clone_from(&name);
            pickup.shipment = Some(Box::new(ShipmentEnd::new(name, true, load)));
            pickup.stop.priority = delivery.stop.priority;
            self.push(pickup)?;
        }
        Ok(())
    }
}
