//! The legs to and from the places that a city does not have yet.

use std::collections::HashSet;

use ncfrs::{Day, Geography, MatrixKind, Metric, NewLocation, Place, Point, Terminal};

use crate::failure::Failure;
use crate::osrm::server::{Fault, Server};
use crate::osrm::table::{Block, in_blocks};
use crate::progress::Counter;
use crate::terminal;

/// All positions that a day names, those of stops with their ids.
pub fn places_of(day: &Day) -> Vec<(Option<String>, Point)> {
    let of_fleet = day.fleet.iter().flat_map(|vehicle| {
        let ends =
            [&vehicle.start, &vehicle.end].into_iter().filter_map(|terminal| match terminal {
                Terminal::At(place) => Some(place),
                _ => None,
            });
        let breaks = vehicle.breaks.iter().filter_map(|each| each.place.as_ref());
        ends.chain(&vehicle.reload_places).chain(breaks)
    });
    let reports = day.replan.iter().flat_map(|replan| &replan.vehicle_reports);
    let positions =
        reports.filter(|it| it.distances.is_empty()).filter_map(|it| it.position.as_ref());
    let others = day.depot.iter().chain(of_fleet).chain(positions).map(|place| (None, place));
    let places = day.stops.iter().map(|stop| (Some(&stop.id), &stop.place)).chain(others);
    let points = places.filter_map(|(id, place)| match place {
        Place::Point(point) => Some((id.cloned(), *point)),
        _ => None,
    });
    points.collect()
}

/// One for each distinct position that the city lacks, with no legs yet. Where its own id is taken,
/// its position is its id.
pub fn new_locations(city: &Geography, places: &[(Option<String>, Point)]) -> Vec<NewLocation> {
    let (mut points, mut ids) = (HashSet::new(), HashSet::new());
    let is_new = |(_, point): &&(_, Point)| {
        city.find_point(*point).is_none() && points.insert([point.x, point.y].map(f64::to_bits))
    };
    let location = |(id, point): &(Option<String>, Point)| {
        let own = id.clone().filter(|id| city.find_id(id).is_none() && ids.insert(id.clone()));
        let id = city.ids().map(|_| own.unwrap_or_else(|| format!("{},{}", point.y, point.x)));
        NewLocation::new(id, Some(*point))
    };
    places.iter().filter(is_new).map(location).collect()
}

/// Gives new locations their legs. Returns the point on a road that stands for each.
pub fn fetch(
    server: &mut Server,
    city: &Geography,
    new: &mut [NewLocation],
    mut side: usize,
    quiet: bool,
) -> Result<Vec<Point>, Failure> {
    let old = city.points().unwrap_or_default();
    let points = Vec::from_iter(old.iter().copied().chain(new.iter().filter_map(|it| it.point)));
    let (first, depot) = (old.len(), old[city.depot()]);
    let found = in_blocks(&mut side, |side| legs(server, &points, (first, depot), side, quiet))?;
    if !quiet && !new.is_empty() {
        let count = terminal::counted(new.len(), "new location");
        terminal::note(&format!("Roads to and from {count}, in blocks of up to {side}"));
    }
    let mut snapped = Vec::new();
    for (location, Legs { road, distances, durations }) in new.iter_mut().zip(found) {
        let kinds = [
            (MatrixKind::Distances, city.distances(), distances),
            (MatrixKind::Durations, city.durations(), durations),
        ];
        for (kind, _, [outward, inward]) in kinds.into_iter().filter(|each| each.1.is_some()) {
            *location = std::mem::take(location).with_legs(None, kind, outward, inward);
        }
        snapped.push(road);
    }
    Ok(snapped)
}

/// From one new location to every location, and back.
#[derive(Clone, Default)]
struct Legs {
    road: Point,
    distances: [Vec<f64>; 2],
    durations: [Vec<f64>; 2],
}

/// The points from `first` on are new. Each block of them takes two requests for each block of all.
fn legs(
    server: &mut Server,
    points: &[Point],
    (first, depot): (usize, Point),
    side: usize,
    quiet: bool,
) -> Result<Vec<Legs>, Fault> {
    let (new, mut all) = (&points[first..], vec![Legs::default(); points.len() - first]);
    let count = new.chunks(side).len() * points.chunks(side).len();
    let mut counter = Counter::new("blocks of roads", count, quiet);
    for (own, found) in new.chunks(side).zip(all.chunks_mut(side)) {
        for others in points.chunks(side) {
            let blocks = [
                Block::request(server, [own, others], depot)?,
                Block::request(server, [others, own], depot)?,
            ];
            for (at, legs) in found.iter_mut().enumerate() {
                legs.road = blocks[0].snapped(at);
                for (other, &point) in others.iter().enumerate() {
                    for (way, [row, column]) in [[at, other], [other, at]].into_iter().enumerate() {
                        // OSRM may give a negative number between near neighbours.
                        let leg = |grid: &[Vec<Option<f64>>], estimate: f64| match grid[row][column]
                        {
                            Some(leg) if leg < 0.0 => estimate,
                            leg => leg.unwrap_or(f64::INFINITY),
                        };
                        let line = Metric::GreatCircle.distance(own[at], point);
                        legs.distances[way].push(leg(&blocks[way].distances, line));
                        legs.durations[way].push(leg(&blocks[way].durations, 0.0));
                    }
                }
            }
            counter.step();
        }
    }
    Ok(all)
}
