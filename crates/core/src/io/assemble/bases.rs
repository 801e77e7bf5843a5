//! Where each vehicle starts, ends and reloads.

use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Entry};
use crate::io::day_file::BaseName;
use crate::io::fields::columns::VehicleField;
use crate::io::fields::vehicle::split_place;
use crate::io::fields::words::{self, Term};
use crate::io::options::ReadOptions;
use crate::io::text::quoted;
use crate::problem::{Geography, Place, Terminal, VehicleType, Window};

/// The hours of the places where a vehicle starts and ends, and of those where it reloads.
pub(super) struct Hours {
    pub start: Window,
    pub end: Window,
    pub reloads: Vec<Window>,
}

fn id_of(place: &Place) -> Option<&str> {
    if let Place::LocationId(id) = place { Some(id) } else { None }
}

fn own_place(terminal: &Terminal) -> Option<&Place> {
    if let Terminal::At(place) = terminal { Some(place) } else { None }
}

fn terminal_ids(vehicle: &VehicleType) -> impl Iterator<Item = &str> {
    [&vehicle.start, &vehicle.end].into_iter().filter_map(own_place).filter_map(id_of)
}

fn names_a_place(vehicle: &VehicleType) -> bool {
    base_ids(vehicle).next().is_some() || !vehicle.reload_places.is_empty()
}

/// The places that it names and that need not be rows.
fn base_ids(vehicle: &VehicleType) -> impl Iterator<Item = &str> {
    let breaks = vehicle.breaks.iter().filter_map(|each| id_of(each.place.as_ref()?));
    terminal_ids(vehicle).chain(breaks)
}

impl Contents {
    /// Gives each position that a vehicle starts, ends or takes a break at a row, so that roads to
    /// it can be had.
    pub(super) fn add_vehicle_positions(&mut self, options: &ReadOptions) -> Result<()> {
        let flags = options
            .vehicle_fields
            .iter()
            .filter(|(field, _)| matches!(field, VehicleField::Start | VehicleField::End));
        let breaks = options.vehicle_fields.iter().filter(|it| it.0 == VehicleField::Breaks);
        let breaks =
            breaks.flat_map(|(_, text)| text.split(';').filter_map(|it| split_place(it).1));
        let flags = flags.map(|(_, text)| text.trim()).chain(breaks);
        let texts = self.fleet.iter().flat_map(base_ids).chain(flags);
        let mut texts: Vec<String> = texts.map(str::to_owned).collect();
        if texts.is_empty()
            || options.names_a_matrix()
            || self.distances.is_some()
            || self.durations.is_some()
        {
            return Ok(());
        }
        texts.sort_unstable();
        texts.dedup();
        let rows = self.rows_by_id();
        texts.retain(|text| !rows.contains_key(text));
        for text in texts {
            if let Some(point) = self.position(&text)? {
                self.push(Entry { is_base: true, ..Entry::new(text, Some(point)) })?;
            }
        }
        Ok(())
    }

    /// A fleet that starts from its homes needs no depot, so the first of those stands in for one.
    pub(super) fn first_home(&self) -> Option<usize> {
        let homes = self.fleet.iter().map(|vehicle| id_of(own_place(&vehicle.start)?));
        let first = *homes.collect::<Option<Vec<_>>>()?.first()?;
        self.entries.iter().position(|entry| entry.is_base && entry.stop.id == first)
    }

    /// A vehicle comes back to where it started, and as many as needed stand at every depot.
    pub(super) fn complete_terminals(&mut self) -> Result<()> {
        if !self.other_depots.is_empty()
            && self.fleet.iter().all(|vehicle| {
                terminal_ids(vehicle).next().is_none() && vehicle.start == Terminal::Depot
            })
        {
            if self.fleet.iter().any(|vehicle| vehicle.count.is_some()) {
                return Err(Error::invalid(
                    "there are several depots and a limited fleet; say in the fleet where each vehicle starts",
                ));
            }
            let fleet = std::mem::take(&mut self.fleet);
            let pairs = self
                .depots()
                .flat_map(|depot| fleet.iter().enumerate().map(move |each| (depot, each)));
            let at_depot = pairs.map(|(depot, (index, vehicle))| {
                let depot = &self.entries[depot].stop.id;
                let id = match (vehicle.id.as_str(), fleet.len()) {
                    ("", 1) => depot.clone(),
                    ("", _) => format!("{depot} {}", index + 1),
                    (own, _) => format!("{depot} {own}"),
                };
                VehicleType {
                    id,
                    start: Terminal::At(Place::LocationId(depot.clone())),
                    ..vehicle.clone()
                }
            });
            self.fleet = at_depot.collect();
        }
        for vehicle in &mut self.fleet {
            if vehicle.end == Terminal::Depot
                && !vehicle.open_route
                && own_place(&vehicle.start).is_some()
            {
                vehicle.end = vehicle.start.clone();
            }
        }
        Ok(())
    }

    /// By vehicle type.
    pub(super) fn hours_of_bases(&self) -> Vec<Hours> {
        let rows = self.rows_named_by_fleet();
        let of_row = |row: Option<usize>| {
            let depot = row.filter(|&row| self.depots().any(|depot| depot == row));
            depot.map_or(Window::ALWAYS, |row| self.entries[row].stop.window)
        };
        let of_place =
            |place: &Place| of_row(id_of(place).and_then(|id| self.row_named(&rows, id)));
        let of_terminal = |terminal: &Terminal| match terminal {
            Terminal::Depot => of_row(self.depot),
            other => own_place(other).map_or(Window::ALWAYS, of_place),
        };
        let of_vehicle = |vehicle: &VehicleType| Hours {
            start: of_terminal(&vehicle.start),
            // An open route does not come back, so the depot may close behind it.
            end: if vehicle.open_route { Window::ALWAYS } else { of_terminal(&vehicle.end) },
            reloads: vehicle.reload_places.iter().map(of_place).collect(),
        };
        self.fleet.iter().map(of_vehicle).collect()
    }

    /// Turns the ids that the fleet names into places. The entries must have theirs by now.
    pub(super) fn place_vehicles(&mut self, city: &Geography) -> Result<()> {
        let (rows, mut fleet) = (self.rows_named_by_fleet(), std::mem::take(&mut self.fleet));
        for (number, vehicle) in (1usize..).zip(&mut fleet) {
            let name = if vehicle.id.is_empty() { number.to_string() } else { quoted(&vehicle.id) };
            let terminals = [("start", &mut vehicle.start), ("end", &mut vehicle.end)].into_iter();
            let terminals = terminals.filter_map(|(field, each)| {
                if let Terminal::At(place) = each { Some((field, place)) } else { None }
            });
            let reloads = vehicle.reload_places.iter_mut().map(|each| ("reload place", each));
            let breaks = vehicle
                .breaks
                .iter_mut()
                .filter_map(|it| Some(("break place", it.place.as_mut()?)));
            for (field, place) in terminals.chain(reloads).chain(breaks) {
                let Some(id) = id_of(place) else { continue };
                *place = self
                    .place_named(&rows, id, city)
                    .map_err(|error| error.within(format_args!("vehicle type {name}: {field}")))?;
            }
        }
        self.fleet = fleet;
        Ok(())
    }

    fn place_named(
        &self,
        rows: &HashMap<String, usize>,
        id: &str,
        city: &Geography,
    ) -> Result<Place> {
        if let Some(row) = self.row_named(rows, id) {
            return Ok(self.entries[row].stop.place.clone());
        }
        let of_city = city.find_id(id).or(words::is(Term::Depot, id).then(|| city.depot()));
        of_city.map(Place::from).or(self.position(id)?.map(Place::from)).ok_or_else(|| {
            Error::invalid(format!(
                "{} is neither the id of a depot or a stop, nor a position such as 48.14,11.58",
                quoted(id)
            ))
        })
    }

    /// Takes the depots and the other bases out of the entries, and keeps their names.
    pub(super) fn remove_bases(&mut self, city: &Geography) {
        let depots: Vec<usize> = self.depots().collect();
        let is_worked = |entry: &Entry| {
            entry.stop.service_time > 0.0 || entry.loads().flatten().any(|&load| load > 0.0)
        };
        if depots.iter().any(|&depot| is_worked(&self.entries[depot])) {
            self.warnings.push("the depot's own demand and service time are not used".into());
        }
        for &depot in &depots {
            let entry = &mut self.entries[depot];
            entry.is_base = true;
            let (location, point) = match &entry.stop.place {
                Place::Location(location) => (Some(*location), None),
                Place::LocationId(id) => (city.find_id(id), None),
                Place::Point(point) => (city.find_point(*point), Some([point.x, point.y])),
            };
            if depots.len() > 1 {
                self.legend.bases.push(BaseName { name: entry.stop.id.clone(), location, point });
            }
        }
        self.legend.depot =
            self.depot.map_or(String::new(), |depot| self.entries[depot].label.clone());
        self.entries.retain(|entry| !entry.is_base);
    }

    fn rows_named_by_fleet(&self) -> HashMap<String, usize> {
        if self.fleet.iter().any(names_a_place) { self.rows_by_id() } else { HashMap::new() }
    }

    /// Of rows that share an id, a base comes before a stop, and the first before the others.
    fn rows_by_id(&self) -> HashMap<String, usize> {
        let rows = || (0..self.entries.len()).rev();
        let bases = rows().filter(|&row| self.entries[row].is_base).chain(self.depots());
        rows().chain(bases).map(|row| (self.entries[row].stop.id.clone(), row)).collect()
    }

    fn row_named(&self, rows: &HashMap<String, usize>, id: &str) -> Option<usize> {
        rows.get(id).copied().or(self.depot.filter(|_| words::is(Term::Depot, id)))
    }
}
