//! The positions at which a stop begins a new trip, or ends one that is cut short.

use ncfrs_core::problem::Window;

use super::pair_scan::least_service;
use super::route_terms::{Candidate, Position, Shortlist};
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::vehicle::later;
use crate::solution::copy::Context;

/// Within a trip a reload is a long way round, and seldom worth a look. So it is offered only if
/// the scan `splits_trips`, or the vehicle has left without the goods.
pub fn scan<L: Legs>(
    day: &Context<L>,
    Candidate { route, slot, charge, .. }: Candidate,
    (stop, splits_trips): (Node, bool),
    shortlist: &mut Shortlist,
) {
    let (class, vehicle) = (day.jobs.class(route.class), day.vehicle(route.class));
    if route.size == 0 || !route.may_reload(day) {
        return;
    }
    let (roads, times, nodes) = (day.roads(route.class), &route.times, &route.nodes);
    let (service, loading) = (least_service(day, route.class, stop), vehicle.loading_time);
    let (drives, release) = (route.drives(day), day.rounded.time(day.jobs.task(stop).release));
    let open = if day.has.order { route.open_positions(day, stop) } else { 0..=route.size };
    for (&depot, windows) in class.reloads.iter().zip(&class.base.reload_windows) {
        let hours = day.rounded.service(Window::spanning(windows), 0.0);
        let (out, back) = (roads.leg(depot, stop), roads.leg(stop, depot));
        // A trip to the stop alone costs the way there at the very least.
        if !splits_trips
            && charge + vehicle.rate * out.0.min(back.0) >= shortlist.bound
            && class.underway().is_none()
        {
            continue;
        }
        for at in (class.fixed.len().max(*open.start())..=*open.end())
            .take_while(|&at| times.ready[at] <= service.closes)
        {
            let [begins_trip, ends_trip] = [at, at + 1].map(|at| day.jobs.is_reload(nodes[at]));
            let is_within = !begins_trip && !ends_trip;
            if is_within && !splits_trips && class.underway().is_none()
                || times.due[at + 1] < service.opens + service.duration
            {
                continue;
            }
            let mut offer = |legs: [(f32, f32); 3], arrival: f32, onward: f32, is_before| {
                let length = legs.iter().map(|leg| leg.0).sum::<f32>() - route.legs[at + 1];
                let driving =
                    legs.iter().map(|leg| leg.1).sum::<f32>() - vehicle.pace * drives[at + 1];
                let start = later(arrival, service.opens);
                if start <= service.closes && start + service.duration + onward <= times.due[at + 1]
                {
                    let cost = charge + vehicle.rate * length + vehicle.driving_rate * driving;
                    let (after, reload) = ([at as u32; 2], Some((depot, is_before)));
                    shortlist.offer(Position { cost, slot, after, reload });
                }
            };
            if ends_trip || is_within && (splits_trips || class.underway().is_some()) {
                let legs = [roads.leg(nodes[at], depot), out, roads.leg(stop, nodes[at + 1])];
                let loaded = later(times.ready[at] + legs[0].1, later(release, hours.opens));
                if loaded <= hours.closes {
                    offer(legs, loaded + loading + out.1, legs[2].1, true);
                }
            }
            if begins_trip || is_within && splits_trips {
                let legs = [roads.leg(nodes[at], stop), back, roads.leg(depot, nodes[at + 1])];
                // The old trip's goods need no longer be ready when this one is loaded.
                let ready = match at {
                    0 => later(vehicle.shift.opens, release) + vehicle.shift.duration,
                    _ if is_within => later(times.ready[at], release),
                    _ => later(times.ready[at - 1] + vehicle.pace * drives[at], release) + loading,
                };
                if ready + legs[0].1 + service.duration + back.1 <= hours.closes {
                    offer(legs, ready + legs[0].1, back.1 + loading + legs[2].1, false);
                }
            }
        }
    }
}
