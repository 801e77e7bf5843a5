//! A table of orders or locations, row by row.

use std::collections::HashSet;

use super::columns::Columns;
use super::grid::Column;
use super::{FleetTable, Heading, Role, Row, Table, heading, loads};
use crate::io::ReadOptions;
use crate::io::contents::{Contents, Entry, Purpose, on_earth};
use crate::io::text::quoted;
use crate::io::value::{self, Value};
use crate::{Error, Metric, Point, Result, Window};

/// Kinds of stop at which a vehicle takes on load.
const PICKUPS: [&str; 4] = ["pickup", "collection", "backhaul", "return"];
/// How a row starts that adds up those above it.
const TOTALS: [&str; 7] = ["total", "totals", "subtotal", "grandtotal", "sum", "summe", "gesamt"];

pub(super) fn read(
    table: &Table,
    header_index: usize,
    options: &ReadOptions,
    purpose: Purpose,
    fleet: Option<&FleetTable>,
) -> Result<Contents> {
    let header = table.row(header_index);
    let mut columns = Columns::new(header, options)?;
    let mut contents = Contents::default();
    if columns.pair(header, [Role::Latitude, Role::Longitude])?.is_some() {
        contents.metric = Metric::GreatCircle;
        columns.keep(|role| !matches!(role, Role::X | Role::Y));
    }
    let mut loads = Vec::new();
    if purpose == Purpose::Day {
        loads = loads::choose(header, options, fleet)?;
        let is_used = |at| columns.uses(at) || loads.iter().any(|load| load.index == at);
        contents.warnings.extend(heading::unused(header, is_used));
    } else {
        let has_ids = columns.get(Role::Id).is_some();
        columns.keep(|role| match role {
            Role::Location => !has_ids,
            Role::Skills | Role::Priority => false,
            role => !role.is_time(),
        });
    }
    table.settle_marks(header_index + 1, columns.numeric().chain(&mut loads).collect());
    contents.legend.load_names = loads.iter().map(|load| load.heading.clone()).collect();

    let rows = table.rows_from(header_index + 1);
    let windows = [Role::Window, Role::WindowStart, Role::WindowEnd].map(|role| columns.get(role));
    let times =
        rows.clone().flat_map(|row| windows.iter().flatten().map(move |c| row.cell(c.index)));
    contents.clock.survey(times)?;
    let position = match contents.metric {
        Metric::GreatCircle => columns.pair(header, [Role::Latitude, Role::Longitude])?,
        _ => columns.pair(header, [Role::X, Role::Y])?,
    };
    let mut reader = Reader {
        header,
        columns: &columns,
        position,
        load_units: vec![None; loads.len()],
        loads: &loads,
        options,
        contents,
    };
    rows.into_iter().try_for_each(|row| reader.read_row(row))?;
    let mut contents = reader.contents;
    if purpose == Purpose::Day {
        contents.warnings.extend(repeated_id(&contents.entries));
    }
    Ok(contents)
}

struct Reader<'a> {
    header: Row<'a>,
    columns: &'a Columns,
    position: Option<[&'a Column; 2]>,
    loads: &'a [Column],
    /// For each load, the unit first written behind a number of it.
    load_units: Vec<Option<&'a str>>,
    options: &'a ReadOptions,
    contents: Contents,
}

impl<'a> Reader<'a> {
    fn read_row(&mut self, row: Row<'a>) -> Result<()> {
        // Reports repeat their header on each page.
        if row.cells().eq(self.header.cells()) || is_remark(row) {
            return Ok(());
        }
        if self.is_total(row) {
            self.contents.warnings.push(format!("{} is a total, not an order", row.place()));
            return Ok(());
        }
        row.fits_under(self.header)?;
        let id = self.text(row, Role::Id);
        let is_marked = self.is_marked_depot(row)?;
        let is_depot = is_marked || self.options.depot.as_deref() == Some(id);
        if is_marked && let Some(first) = self.contents.depot.replace(self.contents.entries.len()) {
            let first = quoted(&self.contents.entries[first].stop.id);
            let message = format!("a second depot, after {first}; ncfrs routes from one");
            return Err(Error::unsupported(message).within(row.place()));
        }
        let id = match id {
            "" if is_depot => "depot".to_owned(),
            "" if self.columns.get(Role::Id).is_some() => return Err(row.error("the id is empty")),
            "" => (self.contents.entries.len() + usize::from(self.contents.depot.is_none()))
                .to_string(),
            id => id.to_owned(),
        };
        let mut entry = Entry::new(id, self.point(row)?);
        if entry.point.is_none() {
            self.contents.first_unplaced.get_or_insert_with(|| row.place());
        }
        let location = self.text(row, Role::Location);
        entry.location = (!location.is_empty()).then(|| location.to_owned());
        let label = [Role::Name, Role::Address].map(|role| self.text(row, role));
        let label = label.into_iter().filter(|part| !part.is_empty() && *part != entry.stop.id);
        entry.label = label.collect::<Vec<_>>().join(", ");
        self.read_loads(row, is_depot, &mut entry.stop.demand)?;
        self.read_rules(row, &mut entry)?;
        self.contents.push(entry)
    }

    fn text(&self, row: Row<'a>, role: Role) -> &'a str {
        self.columns.get(role).map_or("", |column| row.cell(column.index))
    }

    /// A customer may be called Total too, but has a position and a load of its own.
    fn is_total(&self, row: Row<'a>) -> bool {
        let lacks_position =
            self.position.is_none_or(|pair| pair.iter().any(|c| row.cell(c.index).is_empty()));
        (lacks_position || row.is_last())
            && says_total(row)
            && (lacks_position || self.adds_up(row))
    }

    /// Whether the row's load or its position is the sum of those above it.
    fn adds_up(&self, row: Row<'a>) -> bool {
        let entries = &self.contents.entries;
        let is_sum = |column: Option<&Column>, part: &dyn Fn(&Entry) -> f64| {
            let sum: f64 = entries.iter().map(part).sum();
            let stated = column.and_then(|column| row.value(column).coordinate().ok());
            stated.is_some_and(|total| (total - sum).abs() < 1e-3 * sum.abs())
        };
        // Of latitude and longitude, the second is x.
        let x = self.position.map(|pair| pair[usize::from(self.contents.metric.is_geographic())]);
        match self.loads.first() {
            _ if entries.len() < 3 => false,
            None => is_sum(x, &|entry| entry.point.unwrap_or_default().x),
            load => is_sum(load, &|entry| entry.stop.demand_in(0)),
        }
    }

    fn is_marked_depot(&self, row: Row<'a>) -> Result<bool> {
        let kind = self.text(row, Role::Type);
        if !kind.is_empty() && PICKUPS.contains(&Heading::new(kind).key.as_str()) {
            let message =
                format!("a stop of type {} loads the vehicle; ncfrs only delivers", quoted(kind));
            return Err(Error::unsupported(message).within(row.place()));
        }
        Ok([kind, self.text(row, Role::Id)].iter().any(|text| text.eq_ignore_ascii_case("depot")))
    }

    fn point(&self, row: Row<'a>) -> Result<Option<Point>> {
        let Some([first, second]) = self.position else { return Ok(None) };
        if row.value(first).is_blank() && row.value(second).is_blank() {
            return Ok(None);
        }
        if self.contents.metric != Metric::GreatCircle {
            let [x, y] = [first, second].map(|column| row.read(column, |value| value.coordinate()));
            return Ok(Some(Point::new(x?, y?)));
        }
        let latitude = row.read(first, |value| value.degrees(["N", "S"]))?;
        let longitude = row.read(second, |value| value.degrees(["E", "W"]))?;
        on_earth(latitude, longitude).map(Some).map_err(|error| error.within(row.place()))
    }

    fn read_loads(&mut self, row: Row<'a>, is_depot: bool, demand: &mut Vec<f64>) -> Result<()> {
        demand.clear();
        // Among several loads an empty cell is none of that kind; alone it is an omission.
        let may_be_empty = self.loads.iter().any(|load| !row.value(load).is_blank());
        for (column, first_unit) in self.loads.iter().zip(&mut self.load_units) {
            demand.push(row.read(column, |value| match value.text {
                _ if is_depot && value.is_blank() => Ok(0.0),
                "" | "-" if may_be_empty => Ok(0.0),
                "" => Err(Error::invalid("it is empty; write 0 for no load")),
                _ => loads::amount(value, first_unit),
            })?);
        }
        Ok(())
    }

    fn read_rules(&mut self, row: Row<'a>, entry: &mut Entry) -> Result<()> {
        let (stop, contents) = (&mut entry.stop, &mut self.contents);
        let given = |role| self.columns.get(role).filter(|&column| !row.value(column).is_blank());
        let with_way_out = |role: Role| {
            move |error: Error| {
                Error::new(
                    error.kind(),
                    format!("{error} (--column {}= leaves the column out)", role.name()),
                )
            }
        };
        if let Some(column) = given(Role::ServiceTime) {
            stop.service_time = row.read(column, |value| value.duration(&mut contents.clock))?;
        }
        let ends = [Role::WindowStart, Role::WindowEnd];
        for role in ends {
            if let Some(column) = given(role) {
                row.read(column, |value| value.moment(&mut contents.clock))
                    .map_err(with_way_out(role))?;
            }
        }
        let [start, end] = ends.map(|role| given(role).map_or(Value::default(), |c| row.value(c)));
        stop.window = value::window(start, end, &mut contents.clock)
            .map_err(|error| error.within(format_args!("{}, time window", row.place())))?;
        if let Some(column) = given(Role::Window) {
            let span = row.read(column, |value| value.span(&mut contents.clock))?;
            if stop.window != Window::ALWAYS && stop.window != span {
                return Err(row.error("there are two time windows; ncfrs takes one for each stop"));
            }
            stop.window = span;
        }
        if let Some(column) = given(Role::Skills) {
            stop.skills = row.value(column).list();
        }
        if let Some(column) = given(Role::Priority) {
            stop.priority =
                row.read(column, |value| value.count()).map_err(with_way_out(Role::Priority))?;
        }
        let times =
            [Role::ServiceTime, Role::Window, ends[0], ends[1]].into_iter().filter_map(given);
        times.for_each(|column| contents.note_bare_time(row, column));
        Ok(())
    }
}

impl Contents {
    /// Remembers the first time that has no unit, which may turn out to need one.
    pub(super) fn note_bare_time(&mut self, row: Row, column: &Column) {
        let value = row.value(column);
        if self.bare_time.is_none() && value.is_bare() {
            self.bare_time = Some(format!("{}: {}", row.place_of(column), quoted(value.text)));
        }
    }
}

/// A comment, or a rule under the header. An id such as `#1001` is neither.
pub(super) fn is_remark(row: Row) -> bool {
    let is_rule = |cell: &str| cell.chars().all(|c| "-=+:".contains(c));
    (row.cell(0).starts_with("# ") && row.filled_width() == 1) || row.cells().all(is_rule)
}

pub(super) fn says_total(row: Row) -> bool {
    let first = row.cells().find(|cell| !cell.is_empty()).unwrap_or_default();
    TOTALS.contains(&&*Heading::new(first.split(':').next().unwrap_or_default()).key)
}

fn repeated_id(entries: &[Entry]) -> Option<String> {
    let mut seen = HashSet::with_capacity(entries.len());
    let id = entries.iter().map(|entry| &entry.stop.id).find(|&id| !seen.insert(id))?;
    Some(format!("the id {} is on several rows, and each is a stop of its own", quoted(id)))
}
