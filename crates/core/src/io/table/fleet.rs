//! A table with a row for each vehicle type or, where it has no counts, for each vehicle.

use crate::error::{Error, Result};
use crate::io::contents::Contents;
use crate::io::fields::columns::VehicleField::{self, *};
use crate::io::fields::content::Content;
use crate::io::fields::naming::Holds;
use crate::io::fields::places::is_none;
use crate::io::fields::rules;
use crate::io::fields::vehicle::group_alike;
use crate::io::options::ReadOptions;
use crate::io::source::Source;
use crate::io::table::find::find;
use crate::io::table::fleet_columns::{choose, score};
use crate::io::table::grid::{Column, Row, Table};
use crate::io::table::header::Header;
use crate::io::table::notes::{end_of_records, is_remark, says_total};
use crate::io::text::quoted;
use crate::io::values::clock::{ends, spans};
use crate::io::values::load::LoadUnit;
use crate::io::values::value::Value;
use crate::problem::VehicleType;

pub struct FleetTable {
    table: Table,
    header: usize,
    /// The index of the row behind the last vehicle.
    end: usize,
    columns: Vec<(VehicleField, Column)>,
}

impl FleetTable {
    pub fn new(source: &Source, options: &ReadOptions, warnings: &mut Vec<String>) -> Result<Self> {
        let (table, index) = find(source, options, None, &score, warnings)?.ok_or_else(|| {
            Error::invalid("found no header with columns such as id, count and capacity")
        })?;
        let header = Header::new(&table, index);
        let left_out = header.named(&options.ignored);
        let mut columns = choose(&header, &left_out, &options.time_unit)?;
        let is_used = |at: usize| columns.iter().any(|(_, column)| column.index == at);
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
        let passed = header.pass_over(unused, |at| is_rule(at, header.content(at)), "rename it");
        warnings.extend(passed.map_err(|error| with_columns(error, &columns))?);
        let numeric = columns.iter_mut().filter(|(field, _)| field.holds() != Holds::Text);
        table.settle_marks(index + 1, numeric.map(|(_, column)| column).collect());
        Ok(Self { table, header: index, end, columns })
    }

    pub fn capacity_headings(&self) -> Vec<&str> {
        self.columns_of(Capacity).map(|column| column.heading.as_str()).collect()
    }

    pub fn read_into(&self, contents: &mut Contents) -> Result<()> {
        let rows = self.table.rows_from(self.header + 1).take(self.end - self.header - 1);
        let rows = rows.filter(|&row| !is_remark(row) && !says_total(row));
        contents.clock.survey(rows.clone().flat_map(|row| self.moments(row)))?;
        if let Some(column) = self.columns_of(HomeDepot).find(|_| contents.other_depots.is_empty())
        {
            let heading = quoted(&column.heading);
            contents.warnings.push(format!(
                "the fleet's column {heading} is not used, since the day has one depot"
            ));
        }
        contents.capacity_units =
            self.columns_of(Capacity).map(|column| LoadUnit::stated(&column.unit)).collect();
        let types = rows.map(|row| self.vehicle_type(row, contents)).collect::<Result<Vec<_>>>();
        let types = types.map_err(|error| with_columns(error, &self.columns))?;
        if types.is_empty() {
            return Err(Error::invalid("the table has no vehicles"));
        }
        contents.fleet = if self.columns_of(Count).next().is_some() {
            types
        } else {
            group_alike((1..).zip(types).map(|(number, mut vehicle): (usize, _)| {
                let name = std::mem::take(&mut vehicle.id);
                (if name.is_empty() { number.to_string() } else { name }, vehicle)
            }))?
        };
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
            }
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
    Error::new(
        error.kind(),
        format!("{error}. Columns taken: {}", taken.collect::<Vec<_>>().join(", ")),
    )
}
