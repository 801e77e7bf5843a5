//! A table with a row for each vehicle type or, where it has no counts, for each vehicle.

use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::io::contents::Contents;
use crate::io::faults::Faults;
use crate::io::fields::columns::VehicleField::{self, *};
use crate::io::fields::content::Content;
use crate::io::fields::naming::Holds;
use crate::io::fields::places::is_none;
use crate::io::fields::rules;
use crate::io::fields::vehicle::group_alike;
use crate::io::fields::words::Term;
use crate::io::options::ReadOptions;
use crate::io::source::Source;
use crate::io::table::find::find;
use crate::io::table::fleet_breaks::BreakColumns;
use crate::io::table::fleet_columns::{choose, score};
use crate::io::table::fleet_places::Terminals;
use crate::io::table::grid::{Column, Row, Table};
use crate::io::table::header::Header;
use crate::io::table::notes::{end_of_records, is_remark, says_total};
use crate::io::table::unused::refuse_telling;
use crate::io::text::quoted;
use crate::io::values::clock::{ends, spans};
use crate::io::values::load::LoadUnit;
use crate::io::values::value::Value;
use crate::problem::{TypeTimes, VehicleType};

pub struct FleetTable {
    table: Table,
    header: usize,
    /// The index of the row behind the last vehicle.
    end: usize,
    columns: Vec<(VehicleField, Column)>,
    terminals: Terminals,
    break_columns: Option<BreakColumns>,
    /// Beside the ids, what kind of vehicle each row is.
    kinds: Option<Column>,
}

impl FleetTable {
    pub fn new(source: &Source, options: &ReadOptions, warnings: &mut Vec<String>) -> Result<Self> {
        let (table, index) = find(source, options, None, &score, warnings)?.ok_or_else(|| {
            Error::invalid("found no header with columns such as id, count and capacity")
        })?;
        let header = Header::new(&table, index);
        let left_out = header.named(&options.ignored);
        let mut columns = choose(&header, &left_out, &options.time_unit)?;
        let is_taken = |at: usize| columns.iter().any(|(_, column)| column.index == at);
        let is_free = |at: usize| !left_out[at] && !is_taken(at);
        let terminals = Terminals::find(&header, is_free);
        let break_columns = BreakColumns::find(&header, is_free, &options.time_unit);
        let is_kind = |&at: &usize| is_free(at) && header.headings[at].is(Term::VehicleKind);
        let kinds = (0..header.row.width).find(is_kind).map(|at| header.column(at));
        let others =
            terminals.columns().chain(break_columns.iter().flat_map(BreakColumns::columns));
        let others = Vec::from_iter(others.chain(&kinds).map(|column| column.index));
        let is_used = |at: usize| is_taken(at) || others.contains(&at);
        let is_rule = |at: usize, content| {
            !left_out[at] && rules::is_of_vehicle(&header.headings[at], content)
        };
        let needed = columns.iter().filter(|(field, _)| matches!(field, Capacity | Count));
        let needed: Vec<usize> = needed.map(|(_, column)| column.index).collect();
        let is_record = |row: Row| {
            needed.iter().any(|&at| Value::new(row.cell(at)).is_unlimited())
                || columns.iter().all(|(field, _)| *field != Capacity)
        };
        let end = end_of_records(&header, &needed, is_record, warnings);
        let is_vehicle = |row: Row| !says_total(row) && row.line <= table.row(end - 1).line;
        header.refuse_formulas(|line, at| {
            table.row_on(line).is_some_and(is_vehicle)
                && (is_used(at) || is_rule(at, Content::Stamps))
        })?;
        let unused = (0..header.row.width).filter(|&at| !is_used(at));
        header
            .refuse_rules(unused.clone(), |at| is_rule(at, header.content(at)), "rename it")
            .and_then(|()| {
                // Dates in a fleet's table are those of its papers, such as a registration.
                let may_tell = |&at: &usize| !left_out[at] && header.content(at) != Content::Dates;
                unused.clone().filter(may_tell).try_for_each(|at| refuse_telling(&header, at, None))
            })
            .map_err(|error| with_columns(error, &columns))?;
        warnings.extend(rules::columns_not_used(unused.map(|at| header.row.cell(at))));
        let numeric = columns.iter_mut().filter(|(field, _)| field.holds() != Holds::Text);
        table.settle_marks(index + 1, numeric.map(|(_, column)| column).collect());
        Ok(Self { table, header: index, end, columns, terminals, break_columns, kinds })
    }

    pub fn capacity_headings(&self) -> Vec<&str> {
        self.columns_of(Capacity).map(|column| column.heading.as_str()).collect()
    }

    /// `file` is what a later error calls the table.
    pub fn read_into(&self, contents: &mut Contents, file: &str) -> Result<()> {
        let rows = self.table.rows_from(self.header + 1).take(self.end - self.header - 1);
        let rows = rows.filter(|&row| !is_remark(row) && !says_total(row));
        contents.clock.survey(rows.clone().flat_map(|row| self.moments(row)))?;
        if let Some(column) = self.columns_of(HomeDepot).find(|_| contents.other_depots.is_empty())
        {
            let heading = quoted(&column.heading);
            let mut names = rows.clone().map(|row| row.value(column)).filter(|it| !it.is_blank());
            let first = names.next().unwrap_or_default().text;
            if names.any(|name| name.text != first) && !contents.entries.is_empty() {
                return Err(Error::invalid(format!(
                    "the column {heading} names several depots, but the orders have one; give them \
                     a row of type depot for each, or leave the column out with --column {}",
                    quoted(&format!("ignore={}", column.heading))
                )));
            }
            contents.warnings.push(format!(
                "the fleet's column {heading} is not used, since the day has one depot"
            ));
        }
        contents.capacity_units =
            self.columns_of(Capacity).map(|column| LoadUnit::stated(&column.unit)).collect();
        let had =
            (contents.bare_time.is_some(), contents.bare_price.as_ref().map(|it| it.is_surcharge));
        let mut faults = Faults::default();
        let mut types = Vec::from_iter(
            rows.clone().filter_map(|row| faults.keep(self.vehicle_type(row, contents))),
        );
        faults.finish().map_err(|error| with_columns(error, &self.columns))?;
        let price = contents.bare_price.as_mut().filter(|it| Some(it.is_surcharge) != had.1);
        for place in
            contents.bare_time.iter_mut().filter(|_| !had.0).chain(price.map(|it| &mut it.place))
        {
            *place = format!("{file}: {place}");
        }
        if types.is_empty() {
            return Err(Error::invalid("the table has no vehicles"));
        }
        let kinds = rows.map(|row| self.kinds.as_ref().map_or("", |it| row.cell(it.index)));
        let mut kinds = Vec::from_iter(kinds.map(str::to_owned));
        if self.columns_of(Count).next().is_none() {
            types = group_alike((1..).zip(types).zip(kinds).map(
                |((number, mut vehicle), kind): ((usize, _), _)| {
                    let name = std::mem::replace(&mut vehicle.id, kind);
                    (if name.is_empty() { number.to_string() } else { name }, vehicle)
                },
            ))?;
            kinds = types.iter().map(|vehicle| vehicle.id.clone()).collect();
            for (number, vehicle) in (1..).zip(&mut types).filter(|(_, it)| !it.id.is_empty()) {
                if kinds.iter().filter(|&kind| *kind == vehicle.id).count() > 1 {
                    vehicle.id = format!("{} {number}", vehicle.id);
                }
            }
        }
        contents.fleet = types;
        contents.spell_out_kinds(&kinds);
        Ok(())
    }

    fn columns_of(&self, field: VehicleField) -> impl Iterator<Item = &Column> {
        self.columns.iter().filter(move |(own, _)| *own == field).map(|(_, column)| column)
    }

    fn value<'a>(&'a self, row: Row<'a>, field: VehicleField) -> Value<'a> {
        self.columns_of(field).next().map_or(Value::default(), |column| row.value(column))
    }

    fn shift_ends<'a>(&'a self, row: Row<'a>) -> [Value<'a>; 2] {
        [ShiftStart, ShiftEnd].map(|field| self.value(row, field))
    }

    /// The two ends of each window in the row. A moment is a window with no end.
    fn moments<'a>(&'a self, row: Row<'a>) -> Vec<[Value<'a>; 2]> {
        let mut all = vec![self.shift_ends(row), ends(self.value(row, Shift))];
        all.extend(self.break_columns.iter().map(|columns| columns.ends(row)));
        for (field, column) in &self.columns {
            match field.holds() {
                _ if matches!(field, Shift | ShiftStart | ShiftEnd) => {}
                Holds::Moment => all.push([row.value(column), Value::default()]),
                Holds::Windows => all.extend(spans(row.value(column)).map(ends)),
                _ => {}
            }
        }
        all
    }

    fn vehicle_type(&self, row: Row, contents: &mut Contents) -> Result<VehicleType> {
        row.fits_under(self.table.row(self.header))?;
        let capacities = self.columns_of(Capacity).zip(&mut contents.capacity_units);
        let capacities =
            capacities.map(|(column, unit)| row.read(column, |value| unit.capacity(value)));
        let mut vehicle =
            VehicleType { capacity: capacities.collect::<Result<_>>()?, ..VehicleType::new(0.0) };
        for (field, column) in &self.columns {
            // Beside one depot, such a column only describes the vehicle.
            if *field == HomeDepot && contents.other_depots.is_empty() {
                continue;
            }
            row.read(column, |value| {
                match value.is_blank() && !(matches!(field, Start | End) && is_none(value)) {
                    // Its default of 1 for each metre would dwarf the prices of the other types.
                    true if *field == CostPerDistance => {
                        Err(Error::invalid("it is empty; write a price, or 0"))
                    }
                    true => Ok(()),
                    false => field.set(&mut vehicle, value, &mut contents.clock),
                }
            })?;
            if field.is_time() {
                contents.note_bare_time(row, column, field.is_moment());
            } else if field.prices_time() {
                contents.note_price(row.value(column), *field == CostPerOvertime, || {
                    row.place_of(column)
                });
            }
        }
        self.terminals.set(row, &mut vehicle, contents)?;
        if let Some(columns) = &self.break_columns {
            vehicle.breaks.extend(columns.read(row, vehicle.breaks.len() + 1, contents)?);
        }
        let shift = self.shift_ends(row);
        if shift.iter().any(|end| !end.is_blank()) {
            vehicle.shift = contents
                .clock
                .window(shift)
                .map_err(|error| error.within(format_args!("{}, shift", row.place())))?;
        }
        Ok(vehicle)
    }
}

fn with_columns(error: Error, columns: &[(VehicleField, Column)]) -> Error {
    let taken = columns
        .iter()
        .map(|(field, column)| format!("{} as {}", quoted(&column.heading), field.name()));
    error.followed_by(&format!("Columns taken: {}", taken.collect::<Vec<_>>().join(", ")))
}

impl Contents {
    /// Where a stop names a kind of vehicle, puts the types of that kind. `kinds` has that of each type.
    fn spell_out_kinds(&mut self, kinds: &[String]) {
        let mut by_kind = HashMap::<&str, Vec<&String>>::new();
        for (kind, vehicle) in kinds.iter().zip(&self.fleet).filter(|(_, it)| !it.id.is_empty()) {
            by_kind.entry(kind).or_default().push(&vehicle.id);
        }
        by_kind.retain(|kind, _| !kind.is_empty() && self.fleet.iter().all(|it| it.id != *kind));
        let types = |name: &String| {
            by_kind
                .get(name.as_str())
                .map_or(vec![name.clone()], |ids| ids.iter().map(|&id| id.clone()).collect())
        };
        for stop in self.entries.iter_mut().filter(|_| !by_kind.is_empty()).map(|it| &mut it.stop) {
            for names in [&mut stop.allowed_vehicles, &mut stop.preferred_vehicles] {
                *names = names.iter().flat_map(types).collect();
            }
            let times = stop.type_times.iter().flat_map(|own| {
                types(&own.vehicle_type)
                    .into_iter()
                    .map(|vehicle_type| TypeTimes { vehicle_type, ..own.clone() })
            });
            stop.type_times = times.collect();
        }
    }
}
