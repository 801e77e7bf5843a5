//! Prices that suit a day, from what its earlier plan costs.

use super::earlier::Earlier;
use crate::problem::scene::Scene;
use crate::problem::schedule::drive;

/// A move to another vehicle is worth this share of what a stop costs, or this many mean legs
/// between stops if that is less, as it is with a far depot.
const STOPS_A_MOVE: f64 = 0.2;
const LEGS_A_MOVE: f64 = 1.2;
/// An arrival that moves by this share of the longest route's duration is worth one such leg.
const DURATION_A_LEG: f64 = 0.02;
/// The prices are whole while at least this share of all stops is in both the plan and the day. On
/// a day that differs more, the new stops must fit between those that stay, which costs far more.
const ALIKE: f64 = 0.9;
/// At this share, arrivals are free to move.
const UNLIKE: f64 = 0.5;
/// So many new or cancelled stops do not count, so that a small day is not unlike itself at once.
const FEW_STOPS: usize = 5;
/// Lateness that can no longer be avoided costs this many times as much as time on the road.
const LATENESS_MARKUP: f64 = 5.0;

pub(super) struct Prices {
    pub of_move: f64,
    pub of_arrival_change: f64,
    pub of_lateness: f64,
}

impl Prices {
    pub fn new(scene: Scene, earlier: &Earlier) -> Self {
        let (mut cost, mut duration, mut longest) = (0.0, 0.0, 0f64);
        let (mut distance, mut between_stops, mut legs) = (0.0, 0.0, 0);
        for listed in &earlier.routes {
            let route = drive(scene, listed).0;
            if let ([first, .., last] | [first @ last], true) =
                (&route.visits[..], route.cost.is_finite())
            {
                cost += route.cost - scene.day.fleet[route.vehicle_type].fixed_cost;
                (duration, longest) = (duration + route.duration, longest.max(route.duration));
                distance += route.distance;
                between_stops += last.distance - first.distance;
                legs += route.visits.len() - 1;
            }
        }
        let per = |amount: f64, units: f64| if units > 0.0 { amount / units } else { 0.0 };
        let leg = per(cost, distance) * per(between_stops, legs as f64);
        let stop = per(cost, earlier.route_of.iter().flatten().count() as f64);
        let [leg, stop] = [[leg, stop], [stop, leg]]
            .map(|both| both.into_iter().find(|&it| it > 0.0).unwrap_or(1.0));
        let changed = earlier.new_stops.len() + earlier.cancelled.len();
        let kept = scene.day.stops.len() - earlier.new_stops.len();
        let alike = per((kept + FEW_STOPS) as f64, (kept + changed).max(1) as f64).min(ALIKE);
        Self {
            of_move: alike / ALIKE * (STOPS_A_MOVE * stop).min(LEGS_A_MOVE * leg),
            of_arrival_change: ((alike - UNLIKE) / (ALIKE - UNLIKE)).max(0.0).powi(2)
                * per(leg, DURATION_A_LEG * longest),
            of_lateness: LATENESS_MARKUP * per(cost.max(leg), duration),
        }
    }
}
