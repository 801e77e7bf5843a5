//! The rows of a table of orders, one by one.

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Entry, Purpose};
use crate::io::faults::Faults;
use crate::io::fields::columns::StopField::{self, *};
use crate::io::fields::naming::Holds;
use crate::io::fields::rules::NAMED;
use crate::io::fields::words::{self, Term};
use crate::io::options::ReadOptions;
use crate::io::table::columns::Columns;
use crate::io::table::depot::Mark;
use crate::io::table::grid::{Column, Row};
use crate::io::table::header::Header;
use crate::io::table::notes::{is_remark, total_word};
use crate::io::table::pickups;
use crate::io::table::place_columns::PlaceColumns;
use crate::io::table::unused::Loose;
use crate::io::text::quoted;
use crate::io::values::bare_times::is_bare;
use crate::io::values::clock::{ends, spans};
use crate::io::values::value::Value;
use crate::problem;

/// Reads the rows above the one at `end`.
pub fn read<'a>(
    header: &Header<'a>,
    end: usize,
    (columns, loose): (&'a Columns, &'a [Loose<'a>]),
    options: &'a ReadOptions,
    purpose: Purpose,
    contents: &'a mut Contents,
) -> Result<()> {
    // Reports repeat their header on each page.
    let rows = header.body().take(end - header.index - 1);
    let rows = rows.filter(|&row| !row.cells().eq(header.row.cells()) && !is_remark(row));
    let value = |row: Row<'a>, field| {
        columns.get(field).map_or(Value::default(), |column| row.value(column))
    };
    let origins = columns.origins.iter();
    let mut fields = columns
        .all()
        .map(|it| it.0)
        .chain(origins.clone().flat_map(|it| &it.fields).map(|it| it.0));
    if fields.any(StopField::is_moment) {
        let holding = |holds| {
            let is_own = move |field: &StopField| {
                field.holds() == holds && !matches!(field, WindowStart | WindowEnd)
            };
            StopField::all().filter(is_own).collect::<Vec<_>>()
        };
        let (moments, windows) = (holding(Holds::Moment), holding(Holds::Windows));
        let windows = |row| {
            let moments = moments.iter().map(move |&field| [value(row, field), Value::default()]);
            let windows = windows.iter().flat_map(move |&field| spans(value(row, field)).map(ends));
            let of_origins = origins.clone().flat_map(move |it| {
                let own = [WindowStart, WindowEnd].map(|field| it.value(row, field));
                spans(it.value(row, Window)).map(ends).chain([own])
            });
            [[value(row, WindowStart), value(row, WindowEnd)]]
                .into_iter()
                .chain(of_origins)
                .chain(moments)
                .chain(windows)
        };
        contents.clock.survey(rows.clone().flat_map(windows))?;
    }
    let place = match (columns.get(Position), contents.metric.is_geographic()) {
        (Some(column), _) => Some(PlaceColumns::one_cell(column.clone())),
        (None, true) => columns
            .pair(header.row, [Latitude, Longitude])?
            .map(|it| PlaceColumns::Degrees(it.map(Column::clone))),
        (None, false) => {
            columns.pair(header.row, [X, Y])?.map(|it| PlaceColumns::Plane(it.map(Column::clone)))
        }
    };
    let mark = Mark::choose(rows.clone(), columns, options, purpose);
    let mut reader = Reader {
        header: header.row,
        last_line: header.table.row(end - 1).line,
        columns,
        loose,
        place,
        origins: Vec::new(),
        mark,
        mark_is_a_guess: mark != Mark::Literal
            && (mark != Mark::Word || purpose == Purpose::DayInCity),
        doubts_left: if purpose == Purpose::City { 0 } else { NAMED },
        options,
        contents,
    };
    let mut faults = Faults::default();
    rows.for_each(|row| _ = faults.keep(reader.read_row(row)));
    faults.finish()?;
    reader.contents.add_origins(reader.origins, options)
}

struct Reader<'a> {
    header: Row<'a>,
    last_line: usize,
    columns: &'a Columns,
    loose: &'a [Loose<'a>],
    place: Option<PlaceColumns>,
    /// The pickups of rows that are whole shipments, each with the index of its delivery.
    origins: Vec<(usize, Entry)>,
    mark: Mark,
    mark_is_a_guess: bool,
    /// How many more stops that look like a depot get a warning.
    doubts_left: usize,
    options: &'a ReadOptions,
    contents: &'a mut Contents,
}

impl<'a> Reader<'a> {
    fn read_row(&mut self, row: Row<'a>) -> Result<()> {
        if self.is_total(row) {
            self.contents.warnings.push(format!("{} is a total, not an order", row.place()));
            return Ok(());
        }
        row.fits_under(self.header)?;
        let id = self.text(row, Id);
        let is_marked = self.mark.is_on(row, self.columns);
        let is_depot = is_marked || self.options.depot.as_deref() == Some(id);
        let id = match id {
            "" if is_depot => "depot".to_owned(),
            "" if self.columns.get(Id).is_some() => return Err(row.error("the id is empty")),
            "" => (self.contents.entries.len() + usize::from(self.contents.depot.is_none()))
                .to_string(),
            id => id.to_owned(),
        };
        let point = self.place.as_ref().map_or(Ok(None), |place| place.point(row))?;
        let mut entry = Entry::new(id, point);
        entry.loose = self.loose.iter().map(|column| column.number(row)).collect();
        if entry.point.is_none() {
            self.contents.first_unplaced.get_or_insert_with(|| row.place());
        }
        let label = [Name, Address].map(|field| self.text(row, field));
        let label = label.into_iter().filter(|part| !part.is_empty() && *part != entry.stop.id);
        entry.label = label.collect::<Vec<_>>().join(", ");
        self.read_rules(row, &mut entry)?;
        self.read_loads(row, is_depot || entry.shipment.is_some(), &mut entry.stop.demand)?;
        self.read_pickups(row, &mut entry)?;
        if let Some(origins) = self.columns.origins.as_ref().filter(|_| !is_depot) {
            let pickup = origins.read(row, &entry, self.contents)?;
            self.origins.extend(pickup.map(|pickup| (self.contents.entries.len(), pickup)));
        }
        self.add(row, entry, is_marked, is_depot)
    }

    fn add(&mut self, row: Row<'a>, entry: Entry, is_marked: bool, is_depot: bool) -> Result<()> {
        let (line, id) = (|| row.place(), || quoted(&entry.stop.id));
        if is_marked {
            if self.mark_is_a_guess && self.contents.depot.is_none() {
                self.contents.warnings.push(format!("{} ({}) is taken as the depot", line(), id()));
            }
            return self.contents.push_depot(entry).map_err(|error| error.within(row.place()));
        }
        let is_again = |first: &Entry| {
            (&first.stop.id, first.point, first.stop.window)
                == (&entry.stop.id, entry.point, entry.stop.window)
        };
        if is_depot
            && entry.stop.demand.iter().all(|&load| load == 0.0)
            && self.contents.entries.iter().any(is_again)
        {
            return Ok(());
        }
        if !is_depot && self.doubts_left > 0 && Mark::Within.is_on(row, self.columns) {
            self.doubts_left -= 1;
            let doubt =
                "looks like a depot, but is routed as a stop; the type \"depot\" would make it one";
            self.contents.warnings.push(format!("{} ({}) {doubt}", line(), id()));
        }
        self.contents.push(entry)
    }

    fn text(&self, row: Row<'a>, field: StopField) -> &'a str {
        self.columns.get(field).map_or("", |column| row.cell(column.index))
    }

    /// A customer may be called Total too, but has a position and a load of its own.
    fn is_total(&self, row: Row<'a>) -> bool {
        let cells = self.columns.all().filter(|(field, _)| field.is_position());
        let mut cells = cells.map(|(_, column)| row.cell(column.index)).peekable();
        let has_positions = cells.peek().is_some();
        let lacks_position = !has_positions || cells.any(str::is_empty);
        (lacks_position || row.line == self.last_line)
            && total_word(row).is_some_and(|word| {
                (lacks_position && (has_positions || word.is_usual)) || self.adds_up(row)
            })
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
        let x = match &self.place {
            Some(PlaceColumns::Degrees([_, x]) | PlaceColumns::Plane([x, _])) => Some(x),
            _ => None,
        };
        match self.columns.loads.first() {
            _ if entries.len() < 3 => false,
            None => is_sum(x, &|entry| entry.point.unwrap_or_default().x),
            load => is_sum(load, &|entry| entry.stop.demand_in(0)),
        }
    }

    /// On a row of type `pickup`, and on both rows of a pair, the loads are not from the depot.
    fn read_pickups(&mut self, row: Row<'a>, entry: &mut Entry) -> Result<()> {
        let (kind, stop) = (self.text(row, Type), &mut entry.stop);
        let is_pickup =
            !kind.is_empty() && words::is(Term::Pickup, kind.split('(').next().unwrap_or(kind));
        for (load, column) in &self.columns.pickups {
            stop.pickup.resize(stop.pickup.len().max(load + 1), 0.0);
            let unit = &mut self.contents.load_units[*load];
            stop.pickup[*load] = row.read(column, |value| pickups::amount(value, unit))?;
        }
        let has = |loads: &[f64]| loads.iter().any(|&load| load > 0.0);
        if let Some(end) = &mut entry.shipment {
            let loads =
                if is_pickup && !has(&stop.demand) { &mut stop.pickup } else { &mut stop.demand };
            (end.is_pickup, end.load) = (is_pickup, std::mem::take(loads));
        } else if is_pickup && !has(&stop.pickup) {
            stop.pickup = std::mem::take(&mut stop.demand);
        } else if is_pickup && has(&stop.demand) {
            return Err(row.error("a stop of type pickup has both a load and a pickup"));
        }
        Ok(())
    }

    fn read_loads(&mut self, row: Row<'a>, needs_none: bool, demand: &mut Vec<f64>) -> Result<()> {
        demand.clear();
        // Among several loads an empty cell is none of that kind; alone it is an omission.
        let may_be_empty = self
            .columns
            .all()
            .any(|(field, load)| matches!(field, Demand | Pickup) && !row.value(load).is_blank());
        for (column, unit) in self.columns.loads.iter().zip(&mut self.contents.load_units) {
            demand.push(row.read(column, |value| match value.text {
                _ if needs_none && value.is_blank() => Ok(0.0),
                "" | "-" if may_be_empty => Ok(0.0),
                "" => Err(Error::invalid("it is empty; write 0 for no load")),
                _ => unit.load(value),
            })?);
        }
        Ok(())
    }

    fn given(&self, row: Row<'a>, field: StopField) -> Option<&'a Column> {
        self.columns.get(field).filter(|&column| !row.value(column).is_blank())
    }

    fn read_rules(&mut self, row: Row<'a>, entry: &mut Entry) -> Result<()> {
        let with_way_out = |field: StopField, error: Error| {
            Error::new(
                error.kind(),
                format!("{error} (--column {}= leaves the column out)", field.name()),
            )
        };
        let mut bounds = [Value::default(); 2];
        for (field, bound) in [WindowStart, WindowEnd].into_iter().zip(&mut bounds) {
            let Some(column) = self.given(row, field) else { continue };
            row.read(column, |value| self.contents.clock.time(value))
                .map_err(|error| with_way_out(field, error))?;
            *bound = row.value(column);
            self.contents.note_bare_time(row, column, true);
        }
        let window = self
            .contents
            .clock
            .window(bounds)
            .map_err(|error| error.within(format_args!("{}, time window", row.place())))?;
        entry.stop.window = window;
        // An id may well be `NA`, which elsewhere is a missing value.
        let location =
            self.columns.get(Location).filter(|column| !row.cell(column.index).is_empty());
        let rules = self
            .columns
            .all()
            .filter(|(field, column)| field.is_rule() && !row.value(column).is_blank());
        for (field, column) in
            rules.map(|(field, column)| (field, Some(column))).chain([(Location, location)])
        {
            let Some(column) = column else { continue };
            row.read(column, |value| field.set(entry, value, &mut self.contents.clock))
                .map_err(|error| with_way_out(field, error))?;
            if field.is_time() {
                self.contents.note_bare_time(row, column, field.is_moment());
            } else if field == CostPerLateness {
                self.contents.note_price(row.value(column), true, || row.place_of(column));
            }
        }
        if window != problem::Window::ALWAYS && window != entry.stop.window {
            return Err(row.error("two columns give different windows; write several in one cell, as in 08:00-12:00; 14:00-17:00"));
        }
        Ok(())
    }
}

impl Contents {
    /// Remembers the first time that has no unit, which may turn out to need one.
    pub(super) fn note_bare_time(&mut self, row: Row, column: &Column, is_moment: bool) {
        let value = row.value(column);
        if self.bare_time.is_none()
            && !(is_moment && self.clock.reads_figures())
            && (is_bare(value) || spans(value).flat_map(ends).any(is_bare))
        {
            self.bare_time = Some(format!("{}: {}", row.place_of(column), quoted(value.text)));
        }
    }
}
