//! Asks the servers for what the input lacks.

use std::collections::{BTreeMap, HashMap};

use ncfrs::internals::io::vroom::{Grid, Input, Pair, Spot};
use ncfrs::{Matrix, Point};

use crate::failure::Failure;
use crate::vroom::flags::Flags;
use crate::vroom::itinerary::{Day, Itinerary, spots};
use crate::vroom::routers::{Router, routing_error};

const POLYLINE_DECIMALS: u32 = 5;

/// By profile.
pub type Routers = BTreeMap<String, Router>;
/// The streets of the routes that a server has driven already, by their place in the output.
pub type Lines = HashMap<usize, Vec<Point>>;

fn lacks_matrix(input: &Input, profile: &str, flags: &Flags) -> bool {
    let Some(own) = input.matrices.get(profile).filter(|own| own.durations.is_some()) else {
        return true;
    };
    let mut vehicles = input.vehicles.iter().filter(|vehicle| vehicle.profile() == profile);
    let needs_distances = flags.geometry || vehicles.any(|vehicle| vehicle.costs.per_km > 0.0);
    own.distances.is_none() && needs_distances
}

/// One for each profile that needs any. No socket is opened yet.
pub fn routers(input: &Input, flags: &Flags) -> Result<Routers, Failure> {
    let mut routers = Routers::new();
    for profile in input.vehicles.iter().map(|vehicle| vehicle.profile()) {
        if routers.contains_key(profile) || !(flags.geometry || lacks_matrix(input, profile, flags))
        {
            continue;
        } else if input.spots().any(|spot| spot.position.is_none()) {
            return Err(Failure::usage(format!(
                "the profile {profile:?} needs a routing server, and so every location its coordinates"
            )));
        }
        routers.insert(profile.to_owned(), Router::new(flags, profile)?);
    }
    Ok(routers)
}

fn point(spot: Spot) -> Point {
    let [lon, lat] = spot.position.unwrap_or_default().0;
    Point::lat_lon(lat, lon)
}

/// Gives every place an index, and every profile the matrices that it needs.
pub fn complete(input: &mut Input, routers: &mut Routers, flags: &Flags) -> Result<Lines, Failure> {
    let mut lines = Lines::new();
    if input.matrices.is_empty() {
        number_the_positions(input);
    }
    for (profile, router) in routers {
        if !lacks_matrix(input, profile, flags) {
            continue;
        }
        let size = input.spots().filter_map(|spot| spot.index).max().unwrap_or(0) + 1;
        let mut entries = [Matrix::filled(size, 0.0)?, Matrix::filled(size, 0.0)?];
        let store = |[from, to]: [Spot; 2], leg: [f64; 2]| {
            let at = from.index.unwrap_or(0) * size + to.index.unwrap_or(0);
            entries.iter_mut().zip(leg).for_each(|(entries, own)| entries[at] = own.round());
        };
        match flags.choose_eta {
            true => lines.extend(legs_of_steps(input, profile, router, store)?),
            false => all_legs(input, router, store)?,
        }
        let own = input.matrices.entry(profile.clone()).or_default();
        for (grid, entries) in [&mut own.distances, &mut own.durations].into_iter().zip(entries) {
            grid.get_or_insert_with(|| Grid::square(size, entries));
        }
    }
    Ok(lines)
}

fn number_the_positions(input: &mut Input) {
    let mut numbers = HashMap::new();
    let mut number = |position: Option<Pair>| {
        let next = numbers.len();
        Some(*numbers.entry(position?.0.map(f64::to_bits)).or_insert(next))
    };
    for vehicle in &mut input.vehicles {
        (vehicle.start_index, vehicle.end_index) = (number(vehicle.start), number(vehicle.end));
    }
    input.tasks_mut().for_each(|task| task.location_index = number(task.location));
}

fn all_legs(
    input: &Input,
    router: &mut Router,
    mut store: impl FnMut([Spot; 2], [f64; 2]),
) -> Result<(), Failure> {
    let mut spots = Vec::from_iter(input.spots());
    spots.sort_by_key(|spot| spot.index);
    spots.dedup_by_key(|spot| spot.index);
    if spots.len() == 1 {
        return Ok(());
    }
    let matrices = router.table(&Vec::from_iter(spots.iter().copied().map(point)))?;
    // How many legs have no road, from each location and to it.
    let mut missing = vec![[0; 2]; spots.len()];
    for (from, to) in (0..spots.len()).flat_map(|from| (0..spots.len()).map(move |to| (from, to))) {
        let leg = matrices.each_ref().map(|matrix| matrix.entries()[from * spots.len() + to]);
        store([spots[from], spots[to]], leg);
        if leg.iter().any(|entry| entry.is_infinite()) {
            missing[from][0] += 1;
            missing[to][1] += 1;
        }
    }
    let counts = spots
        .iter()
        .zip(missing)
        .flat_map(|(&spot, [from, to])| [(from, "from", spot), (to, "to", spot)]);
    match counts.rev().max_by_key(|(count, ..)| *count) {
        Some((1.., way, spot)) => {
            let Point { x, y } = point(spot);
            // Clients of VROOM read the location from these words.
            Err(routing_error(format!("Unfound route(s) {way} location [{x:.6},{y:.6}]")))
        }
        _ => Ok(()),
    }
}

/// Plan mode needs only the legs that are driven.
fn legs_of_steps(
    input: &Input,
    profile: &str,
    router: &mut Router,
    mut store: impl FnMut([Spot; 2], [f64; 2]),
) -> Result<Lines, Failure> {
    let mut lines = Lines::new();
    for (at, (vehicle, items)) in Day::new(input).given_items().enumerate() {
        let duties = items.iter().filter_map(|item| Some(item.task()?.1));
        if vehicle.profile() == profile && duties.clone().next().is_some() {
            let spots = spots(vehicle, duties);
            let drive = router.drive(&Vec::from_iter(spots.iter().copied().map(point)))?;
            for (ends, leg) in spots.windows(2).zip(drive.legs) {
                store([ends[0], ends[1]], [leg.distance, leg.duration]);
            }
            lines.insert(at, drive.line);
        }
    }
    Ok(lines)
}

/// The streets of a route that has a task, as an encoded polyline.
pub fn geometry(
    itinerary: &Itinerary,
    routers: &mut Routers,
    known: Option<Vec<Point>>,
) -> Result<Option<String>, Failure> {
    let router = routers.get_mut(itinerary.vehicle.profile());
    let Some(router) = router.filter(|_| itinerary.duties().next().is_some()) else {
        return Ok(None);
    };
    let line = match known {
        Some(line) => line,
        None => router.drive(&Vec::from_iter(itinerary.spots().into_iter().map(point)))?.line,
    };
    let encoded =
        polyline::encode_coordinates(line.iter().map(|at| (at.x, at.y).into()), POLYLINE_DECIMALS);
    encoded.map(Some).map_err(|error| routing_error(format!("the server's line is bad: {error}")))
}
