//! A table with a row for each vehicle type or, where it has no counts, for each vehicle.

use super::grid::Column;
use super::orders::{is_remark, says_total};
use super::{Heading, Row, Table, heading, loads};
use crate::io::ReadOptions;
use crate::io::contents::Contents;
use crate::io::source::Source;
use crate::io::value::{self, Value, metres_in, seconds_in};
use crate::io::vehicle::{VehicleField, group_alike};
use crate::limits::MAX_DIMENSIONS;
use crate::{Error, Result, VehicleType};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Role {
    Id,
    Count,
    ShiftStart,
    ShiftEnd,
    Skills,
    Field(VehicleField),
}

const ROLES: [(Role, &[&str]); 13] = [
    (Role::Id, &["id", "vehicleid", "vehicle", "name", "plate", "type", "vehicletype"]),
    (Role::Count, &["count", "available", "vehicles", "howmany"]),
    (Role::ShiftStart, &["shiftstart", "starttime", "start", "from"]),
    (Role::ShiftEnd, &["shiftend", "endtime", "end", "to", "until"]),
    (Role::Skills, &["skills", "skill"]),
    (Role::Field(VehicleField::FixedCost), &["fixedcost"]),
    (Role::Field(VehicleField::CostPerDistance), &["costperdistance", "distancecost"]),
    (Role::Field(VehicleField::CostPerTime), &["costpertime", "timecost"]),
    (Role::Field(VehicleField::MaxDistance), &["maxdistance", "range"]),
    (Role::Field(VehicleField::MaxDuration), &["maxduration", "maxtime"]),
    (Role::Field(VehicleField::MaxStops), &["maxstops"]),
    (Role::Field(VehicleField::Shift), &["shift"]),
    (Role::Field(VehicleField::OpenRoute), &["openroute", "openroutes"]),
];

impl Role {
    fn is_time(self) -> bool {
        use VehicleField::{MaxDuration, Shift};
        matches!(self, Self::ShiftStart | Self::ShiftEnd | Self::Field(MaxDuration | Shift))
    }
}

pub(in crate::io) struct FleetTable {
    table: Table,
    header: usize,
    columns: Vec<(Role, Column)>,
    capacities: Vec<Column>,
}

/// In `cost_per_km` and `max_hours` the unit also says what is priced or limited.
fn headings(row: Row) -> Vec<Heading> {
    let spell_out = |mut heading: Heading| {
        let (is_length, is_time) = (metres_in(&heading.unit), seconds_in(&heading.unit));
        if matches!(heading.key.as_str(), "costper" | "max") && is_length.or(is_time).is_some() {
            heading.key += if is_length.is_some() { "distance" } else { "time" };
        }
        heading
    };
    Heading::all(row).into_iter().map(spell_out).collect()
}

fn is_capacity(key: &str) -> bool {
    key.starts_with("capacity") || key.ends_with("capacity") || loads::is_load(key)
}

fn score(row: Row) -> usize {
    let headings = headings(row);
    let has = |keys: &[&str]| headings.iter().any(|heading| keys.contains(&heading.key.as_str()));
    let roles = ROLES.iter().filter(|(_, keys)| has(keys)).count();
    let says_capacity = headings.iter().any(|heading| heading.key.contains("capacity"));
    // A workbook's sheet of orders has ids and loads too.
    if has(&["lat", "latitude", "x"]) { 0 } else { roles + 2 * usize::from(says_capacity) }
}

impl FleetTable {
    pub fn new(source: Source, options: &ReadOptions, warnings: &mut Vec<String>) -> Result<Self> {
        let (table, header_index) = super::find(&source, options, None, &score, warnings)?
            .ok_or_else(|| {
                Error::invalid("found no header with columns such as id, count and capacity")
            })?;
        let header = table.row(header_index);
        let headings = headings(header);
        let mut columns = Vec::new();
        for (role, keys) in ROLES {
            if let Some(index) = Heading::find(header, &headings, keys)? {
                let mut column = Column::new(header, index);
                if role.is_time() {
                    column.default_to(&options.time_unit);
                }
                columns.push((role, column));
            }
        }
        let capacities = (0..header.width).filter(|&at| is_capacity(&headings[at].key));
        let mut capacities: Vec<Column> =
            capacities.take(MAX_DIMENSIONS + 1).map(|at| Column::new(header, at)).collect();
        let used = columns.iter().map(|(_, column)| column).chain(&capacities);
        warnings
            .extend(heading::unused(header, |at| used.clone().any(|column| column.index == at)));
        let numeric =
            columns.iter_mut().filter(|(role, _)| !matches!(role, Role::Id | Role::Skills));
        table.settle_marks(
            header_index + 1,
            numeric.map(|(_, c)| c).chain(&mut capacities).collect(),
        );
        Ok(Self { table, header: header_index, columns, capacities })
    }

    pub(super) fn capacity_headings(&self) -> Vec<&str> {
        self.capacities.iter().map(|column| column.heading.as_str()).collect()
    }

    pub fn read_into(&self, contents: &mut Contents) -> Result<()> {
        let rows = self
            .table
            .rows_from(self.header + 1)
            .filter(|&row| !is_remark(row) && !says_total(row));
        let times = self.columns.iter().filter(|(role, _)| role.is_time());
        let cells = times.flat_map(|(_, column)| rows.clone().map(|row| row.cell(column.index)));
        contents.clock.survey(cells)?;
        let types = rows.map(|row| self.vehicle_type(row, contents)).collect::<Result<Vec<_>>>()?;
        if types.is_empty() {
            return Err(Error::invalid("the table has no vehicles"));
        }
        contents.fleet = if self.columns.iter().any(|(role, _)| *role == Role::Count) {
            types
        } else {
            group_alike((1..).zip(types).map(|(number, mut kind): (usize, _)| {
                let name = std::mem::take(&mut kind.id);
                (if name.is_empty() { number.to_string() } else { name }, kind)
            }))?
        };
        Ok(())
    }

    fn vehicle_type(&self, row: Row, contents: &mut Contents) -> Result<VehicleType> {
        row.fits_under(self.table.row(self.header))?;
        let capacities = self.capacities.iter().map(|column| row.read(column, |v| v.capacity()));
        let mut kind =
            VehicleType { capacity: capacities.collect::<Result<_>>()?, ..VehicleType::new(0.0) };
        let mut shift = [Value::default(); 2];
        for (role, column) in &self.columns {
            let value = row.value(column);
            match role {
                // Its default of 1 for each metre would dwarf the prices of the other types.
                Role::Field(VehicleField::CostPerDistance) if value.is_blank() => {
                    return Err(Error::invalid("it is empty; write a price, or 0")
                        .within(row.place_of(column)));
                }
                _ if value.is_blank() => continue,
                Role::Id => value.text.clone_into(&mut kind.id),
                Role::Count if value.capacity().is_ok_and(f64::is_infinite) => {}
                Role::Count => kind.count = Some(row.read(column, |value| value.count())? as usize),
                Role::ShiftStart => shift[0] = value,
                Role::ShiftEnd => shift[1] = value,
                Role::Skills => kind.skills = value.list(),
                Role::Field(field) => {
                    row.read(column, |value| field.set(&mut kind, value, &mut contents.clock))?;
                }
            }
            if role.is_time() {
                contents.note_bare_time(row, column);
            }
        }
        if shift.iter().any(|end| !end.is_blank()) {
            kind.shift = value::window(shift[0], shift[1], &mut contents.clock)
                .map_err(|error| error.within(format_args!("{}, shift", row.place())))?;
        }
        Ok(kind)
    }
}
