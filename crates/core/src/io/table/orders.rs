//! A table of orders or locations.

use std::collections::HashSet;

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Entry, Purpose};
use crate::io::fields::columns::StopField::{self, *};
use crate::io::fields::content::Content;
use crate::io::fields::heading::Fit;
use crate::io::fields::rules;
use crate::io::options::ReadOptions;
use crate::io::source::Source;
use crate::io::table::columns::Columns;
use crate::io::table::depot::Mark;
use crate::io::table::find::find;
use crate::io::table::grid::Row;
use crate::io::table::header::Header;
use crate::io::table::notes::{end_of_records, says_total};
use crate::io::table::unused::{Loose, refuse_telling};
use crate::io::table::{evidence, loads, pickups, rows};
use crate::io::text::quoted;
use crate::io::values::load::LoadUnit;
use crate::problem::Metric;

/// `None` if no row looks like a header. `capacities` are the headings of a fleet's.
pub fn read(
    source: &Source,
    options: &ReadOptions,
    purpose: Purpose,
    capacities: &[&str],
) -> Result<Option<Contents>> {
    let mut warnings = Vec::new();
    let needs_position = purpose != Purpose::DayInCity && options.distances.is_none();
    let score =
        |row: Row| evidence::score(row, options, needs_position && purpose == Purpose::City);
    let Some((table, index)) =
        find(source, options, options.sheet.as_deref(), &score, &mut warnings)?
    else {
        return Ok(None);
    };
    let header = Header::new(&table, index);
    let mut columns = Columns::new(&header, options, needs_position)?;
    let mut contents = Contents::default();
    let outcome = settle(&header, &mut columns, options, purpose, capacities, &mut contents)
        .and_then(|()| read_body(&header, &columns, options, purpose, &mut contents));
    contents.columns = columns.describe(&header);
    outcome.map_err(|error| contents.with_columns(error))?;
    contents.warnings.append(&mut warnings);
    Ok(Some(contents))
}

/// Says what was made of the likeliest header.
pub fn no_header(source: &Source, options: &ReadOptions) -> Error {
    let score =
        |row: Row| 3 * row.cells().filter(|cell| cell.starts_with(char::is_alphabetic)).count();
    let found = find(source, options, options.sheet.as_deref(), &score, &mut Vec::new());
    let columns = found.ok().flatten().and_then(|(table, index)| {
        let header = Header::new(&table, index);
        let mut columns = Columns::new(&header, options, true).ok()?;
        columns.loads = loads::choose(&header, &columns, options, &[]).unwrap_or_default();
        Some(format!(". Tried {}. {}", header.row.place(), columns.describe(&header)))
    });
    Error::invalid(format!(
        "found no header that names columns such as id, lat, lon and demand; add one, or name the \
         columns with --column lat=HEADING{}",
        columns.unwrap_or_default()
    ))
}

/// Keeps the columns that the purpose needs, and chooses the loads.
fn settle(
    header: &Header,
    columns: &mut Columns,
    options: &ReadOptions,
    purpose: Purpose,
    capacities: &[&str],
    contents: &mut Contents,
) -> Result<()> {
    if columns.get(Position).is_some() {
        contents.metric = Metric::GreatCircle;
        columns.keep(|field| field == Position || !field.is_position());
    } else if columns.pair(header.row, [Latitude, Longitude])?.is_some() {
        contents.metric = Metric::GreatCircle;
        columns.keep(|field| !matches!(field, X | Y));
    }
    if purpose == Purpose::City {
        let has_ids = columns.get(Id).is_some();
        columns.keep(|field| match field {
            Location => !has_ids,
            field => !field.is_time() && !field.is_rule(),
        });
    } else {
        columns.loads = loads::choose(header, columns, options, capacities)?;
        columns.pickups = pickups::choose(header, columns, options)?;
    }
    header.table.settle_marks(header.index + 1, columns.numeric());
    contents.legend.load_names = columns.loads.iter().map(|load| load.heading.clone()).collect();
    contents.load_units = columns.loads.iter().map(|load| LoadUnit::stated(&load.unit)).collect();
    contents.clock.is_real = options.is_in_real_time(contents.metric);
    Ok(())
}

fn read_body(
    header: &Header,
    columns: &Columns,
    options: &ReadOptions,
    purpose: Purpose,
    contents: &mut Contents,
) -> Result<()> {
    // Where stops are found by id, a lone cell may be a whole order.
    let is_by_id =
        columns.loads.is_empty() && (purpose == Purpose::DayInCity || options.distances.is_some());
    let needed =
        columns.all().filter(|(field, _)| (field.is_position() || *field == Demand) && !is_by_id);
    let needed: Vec<usize> = needed.map(|(_, column)| column.index).collect();
    let id = columns.get(Id).map(|column| column.index);
    let is_depot = |row: Row| {
        Mark::Literal.is_on(row, columns)
            || Mark::Word.is_on(row, columns)
            || id.is_some_and(|at| options.depot.as_deref() == Some(row.cell(at)))
    };
    let mut notes = Vec::new();
    let end = end_of_records(header, &needed, is_depot, &mut notes);
    refuse_formulas(header, columns, purpose, end)?;
    let loose = match purpose {
        Purpose::City => Vec::new(),
        _ => judge_unused(header, columns, contents)?,
    };
    for (field, column) in
        columns.all().filter(|(field, _)| options.columns.iter().all(|(stated, _)| stated != field))
    {
        if field.fit(&header.headings[column.index]).is_some_and(|(fit, _)| fit == Fit::Within) {
            contents.warnings.push(format!(
                "the column {} is taken as {}",
                quoted(&column.heading),
                field.name()
            ));
        }
    }
    rows::read(header, end, (columns, &loose), options, purpose, contents)?;
    contents.loose = loose.into_iter().map(|each| each.column).collect();
    contents.warnings.append(&mut notes);
    if let Some([x, y]) = columns.pair(header.row, [X, Y])? {
        let names = format!("the columns {} and {}", quoted(&x.heading), quoted(&y.heading));
        contents.doubt_the_plane(&names, "say --column lat=HEADING --column lon=HEADING");
    }
    if purpose != Purpose::City {
        contents.warnings.extend(repeated_id(&contents.entries));
    }
    Ok(())
}

/// Refuses the unused columns that matter, and returns those that may yet turn out to.
fn judge_unused<'a>(
    header: &Header<'a>,
    columns: &Columns,
    contents: &mut Contents,
) -> Result<Vec<Loose<'a>>> {
    let unused = (0..header.row.width).filter(|&at| !columns.uses(at));
    contents.unused = unused.clone().map(|at| header.row.cell(at).to_owned()).collect();
    let doubtful = unused.filter(|&at| !columns.left_out[at]);
    let way_out = "say what it holds with --column ROLE=HEADING";
    header.refuse_rules(doubtful.clone(), |at| is_rule(header, at, header.content(at)), way_out)?;
    let loose = |at: usize| {
        let own = Loose::new(header, at);
        let is_named =
            own.as_ref().is_some_and(|it| it.column.says_depot || it.column.says_vehicle);
        let ids = columns.get(Id).map(|column| column.index).filter(|_| !is_named);
        refuse_telling(header, at, ids).map(|()| own).transpose()
    };
    doubtful.filter_map(loose).collect()
}

/// A load is a rule only with a capacity, so one that has none may be passed over.
fn is_rule(header: &Header, at: usize, content: Content) -> bool {
    let heading = &header.headings[at];
    Demand.fit(heading).is_none_or(|(fit, _)| fit != Fit::Usual)
        && rules::is_of_stop(heading, content)
}

/// Formulas matter in the columns that the day is made of, and in those that it might have been.
fn refuse_formulas(header: &Header, columns: &Columns, purpose: Purpose, end: usize) -> Result<()> {
    if header.table.uncomputed.is_empty() {
        return Ok(());
    }
    let has_position = columns.all().any(|(field, _)| field.is_position());
    let matters = |at: usize| {
        let fits = |field: StopField| field.fit(&header.headings[at]).is_some();
        let is_read = columns
            .all()
            .any(|(field, column)| column.index == at && !matches!(field, Name | Address));
        let might_be = StopField::all().any(|field| {
            fits(field)
                && if field.is_position() {
                    !has_position
                } else {
                    field.is_time() && purpose != Purpose::City
                }
        });
        is_read
            || (!columns.left_out[at]
                && (might_be || (purpose != Purpose::City && is_rule(header, at, Content::Stamps))))
    };
    let matters: Vec<bool> = (0..header.row.width).map(matters).collect();
    let last = header.table.row(end - 1).line;
    header.refuse_formulas(|line, at| {
        let is_sum = || line > last && columns.loads.iter().any(|load| load.index == at);
        matters[at]
            && header
                .table
                .row_on(line)
                .map_or_else(|| !is_sum(), |row| line <= last && !says_total(row))
    })
}

fn repeated_id(entries: &[Entry]) -> Option<String> {
    let mut seen = HashSet::with_capacity(entries.len());
    let id = entries.iter().map(|entry| &entry.stop.id).find(|&id| !seen.insert(id))?;
    Some(format!("the id {} is on several rows, and each is a stop of its own", quoted(id)))
}
