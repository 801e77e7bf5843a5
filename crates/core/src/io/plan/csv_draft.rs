//! Reads a drivers' list back, even after it was sorted or edited in a spreadsheet.

use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::io::fields::heading::Heading;
use crate::io::options::ReadOptions;
use crate::io::plan::csv::is_formula;
use crate::io::source::Source;
use crate::io::table::find::find;
use crate::io::table::grid::Row;
use crate::io::table::header::Header;
use crate::io::text::trim;
use crate::io::values::value::Value;
use crate::problem::{Day, Draft, DraftRoute, DraftStop, Reload, Step, StepKind};

enum Item {
    Stop(DraftStop),
    /// With the index of its place.
    Reload(usize),
}

fn original(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| is_formula(rest)).unwrap_or(cell)
}

const VEHICLE: &[&str] = &["vehicle", "vehicleid", "route"];
const ID: &[&str] = &["id", "stopid", "stop"];

pub fn read(source: Source, options: &ReadOptions, day: &Day) -> Result<Draft> {
    let score = |row: Row| {
        let has = |keys: &[&str]| row.cells().any(|cell| keys.contains(&&*Heading::new(cell).key));
        6 * usize::from(has(VEHICLE) && has(ID))
    };
    let (table, header_index) =
        find(&source, options, None, &score, &mut Vec::new())?.ok_or_else(|| {
            Error::invalid("this is no plan: not JSON, not .sol, and no table of vehicle and id")
        })?;
    let header = Header::new(&table, header_index);
    let column = |keys: &[&str]| {
        let at = header.first_by(|_, heading| keys.iter().position(|key| *key == heading.key))?;
        Ok::<_, Error>(at.unwrap_or(usize::MAX))
    };
    let (vehicle, id, type_column) = (column(VEHICLE)?, column(ID)?, column(&["vehicletype"])?);
    let (sequence, index) = (column(&["sequence", "seq", "position"])?, column(&["index"])?);
    let (step, reload_place) = (column(&["step"])?, column(&["reloadplace"])?);
    // Lists of other days may have a column of that name for something else.
    let has_shifts = day.fleet.iter().any(|vehicle| !vehicle.shifts.is_empty());
    let shift = if has_shifts { column(&["shift"])? } else { usize::MAX };
    let has_docks = day.fleet.iter().any(|vehicle| vehicle.docks.is_some());
    let loads_at = if has_docks { column(&["loadsat"])? } else { usize::MAX };
    header.refuse_formulas(|_, at| [vehicle, id, type_column, sequence, shift].contains(&at))?;

    let mut draft = Draft::default();
    let mut routes: Vec<Vec<((f64, bool), Item)>> = Vec::new();
    let mut route_of = HashMap::new();
    for row in header.body() {
        let text = |column| Some(original(row.cell(column))).filter(|text| !text.is_empty());
        let number = |column| {
            let number = text(column).map(|text| Value::new(text).amount()).transpose();
            number.map_err(|error| error.within(row.place()))
        };
        let stop = DraftStop::new(text(id).unwrap_or(""), number(index)?.map(|at| at as usize));
        let Some(name) = text(vehicle) else {
            draft.unserved.push(stop);
            continue;
        };
        let item = match text(step) {
            Some("start" | "break" | "end" | "failed" | "position") => continue,
            Some("reload") => {
                Item::Reload((number(reload_place)?.unwrap_or(1.0) as usize).saturating_sub(1))
            }
            _ => Item::Stop(stop),
        };
        let shift = text(shift).map(|text| match Value::new(text).count() {
            Ok(number @ 1..) => Ok(number as usize - 1),
            _ => Err(Value::new(text).is_not("a shift's number, from 1").within(row.place())),
        });
        let shift = shift.transpose()?;
        let route = *route_of.entry((name, shift)).or_insert_with(|| {
            let (vehicle, vehicle_type) =
                (Some(name.to_owned()), text(type_column).map(str::to_owned));
            draft.routes.push(DraftRoute { vehicle, vehicle_type, shift, ..DraftRoute::default() });
            routes.push(Vec::new());
            routes.len() - 1
        });
        if let Some(arrival) = number(loads_at)?.filter(|_| draft.routes[route].steps.is_empty()) {
            draft.routes[route].steps.push(Step {
                kind: StepKind::Start,
                arrival,
                ..Step::with_defaults()
            });
        }
        // A row without a number stays behind the one above it, and a reload behind the stop of its own.
        let above = routes[route].last().map_or((0.0, false), |(place, _)| *place);
        let place = number(sequence)?.map(|number| (number, matches!(item, Item::Reload(_))));
        routes[route].push((place.unwrap_or(above), item));
    }
    for (route, mut items) in draft.routes.iter_mut().zip(routes) {
        items.sort_by(|(a, _), (b, _)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        for (_, item) in items {
            match item {
                Item::Stop(stop) => route.stops.push(stop),
                Item::Reload(place) => route.reloads.push(Reload::new(route.stops.len(), place)),
            }
        }
    }
    restore_spaces(&mut draft, day);
    Ok(draft)
}

/// A table's cells are trimmed, and the day's names need not be.
fn restore_spaces(draft: &mut Draft, day: &Day) {
    fn spellings<'n>(names: impl Iterator<Item = &'n String> + Clone) -> impl Fn(&mut String) {
        let padded = names.clone().filter(|name| trim(name) != *name);
        let mut padded: HashMap<&str, &String> = padded.map(|name| (trim(name), name)).collect();
        names.for_each(|name| _ = padded.remove(name.as_str()));
        move |name| padded.get(name.as_str()).into_iter().for_each(|own| name.clone_from(own))
    }
    let of_stop = spellings(day.stops.iter().map(|stop| &stop.id));
    let of_type = spellings(day.fleet.iter().map(|vehicle| &vehicle.id));
    let of_vehicle = spellings(day.fleet.iter().flat_map(|vehicle| &vehicle.vehicle_ids));
    for route in &mut draft.routes {
        route.vehicle.iter_mut().for_each(&of_vehicle);
        route.vehicle_type.iter_mut().for_each(&of_type);
    }
    for stop in draft.routes.iter_mut().flat_map(|it| &mut it.stops).chain(&mut draft.unserved) {
        match stop.index.and_then(|index| day.stops.get(index)) {
            Some(own) if trim(&own.id) == stop.id => stop.id.clone_from(&own.id),
            _ => of_stop(&mut stop.id),
        }
    }
}
