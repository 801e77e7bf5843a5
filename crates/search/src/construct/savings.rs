//! Clarke and Wright's savings, over near neighbours.

use super::chains::{Chains, Shape};
use super::fill::fill_inwards;
use ncfrs_core::control::Deadline;
use ncfrs_core::problem::{Instance, Neighbours, NodeRoute, Stop, VehicleType};

/// Routes of this many stops on average count as long.
const LONG_ROUTE: i128 = 18;
/// From this many stops a search seldom repacks heavy stops, so they are joined first.
const LARGE_DAY: usize = 350;
const LOAD_WEIGHT: f64 = 0.25;

const CLASSIC: Shape =
    Shape { leg_weight: 1.0, radial_share: 0.0, load_weight: 0.0, is_timely: false };
const TIMELY: Shape = Shape { is_timely: true, ..CLASSIC };
const SLENDER: Shape = Shape { leg_weight: 4.0, radial_share: 0.7, ..CLASSIC };

/// Tours within the capacity of the roomiest vehicle type, where a stop fits it at all.
///
/// It knows capacity alone: the search repairs whatever else the routes break.
pub fn savings(instance: &Instance, neighbours: &Neighbours) -> Vec<NodeRoute> {
    shaped_savings(instance, neighbours, CLASSIC)
}

/// [`savings`] whose long routes are slender and point at the depot, as those of the best plans
/// do. They cost more at first, but a search repairs that far sooner than it changes their shape.
pub fn savings_for_search(instance: &Instance, neighbours: &Neighbours) -> Vec<NodeRoute> {
    shaped_savings(instance, neighbours, shape_for_search(instance))
}

/// What a search may start from: savings that keep to the day's windows and limits or, if it
/// `has_time`, [`savings_for_search`]; then [`savings`], with its part-filled routes joined or
/// filled inwards, whichever is shorter.
pub fn savings_starts(
    instance: &Instance,
    neighbours: &Neighbours,
    has_time: bool,
    deadline: &Deadline,
) -> Vec<Vec<NodeRoute>> {
    let mut chains = Chains::of_neighbours(instance, neighbours, CLASSIC);
    let is_plain = instance.rule_beyond_capacity().is_none();
    let filled = is_plain.then(|| fill_inwards(instance, neighbours, chains.routes(), deadline));
    chains.join_lightest(CLASSIC);
    let classic = chains.routes();
    let length = |routes: &[NodeRoute]| -> f64 {
        routes.iter().map(|route| instance.route_distance(&route.nodes)).sum()
    };
    let wins = |filled: &Vec<NodeRoute>| {
        filled.len() <= classic.len() && length(filled) < length(&classic)
    };
    let shortest = filled.flatten().filter(wins).unwrap_or(classic);
    let is_limited =
        |vehicle: &VehicleType| vehicle.max_duration.or(vehicle.max_distance).is_some();
    let must_be_timely = instance.day().stops.iter().any(Stop::has_window)
        || instance.day().fleet.iter().all(is_limited);
    let shape = if must_be_timely { TIMELY } else { shape_for_search(instance) };
    let is_wanted = (must_be_timely || has_time && shape != CLASSIC) && !deadline.has_passed();
    is_wanted
        .then(|| shaped_savings(instance, neighbours, shape))
        .into_iter()
        .chain([shortest])
        .collect()
}

fn shape_for_search(instance: &Instance) -> Shape {
    let load: i128 = instance.demands(0).iter().map(|&demand| i128::from(demand)).sum();
    let capacity = i128::from(instance.capacity(instance.roomiest_type(), 0));
    let is_long = capacity * instance.stop_count() as i128 >= LONG_ROUTE * load;
    let is_alike = instance.day().fleet.len() == 1;
    let mut shape = if is_long && is_alike { SLENDER } else { CLASSIC };
    if is_alike && instance.stop_count() >= LARGE_DAY {
        shape.load_weight = LOAD_WEIGHT;
    }
    shape
}

fn shaped_savings(instance: &Instance, neighbours: &Neighbours, shape: Shape) -> Vec<NodeRoute> {
    let mut chains = Chains::of_neighbours(instance, neighbours, shape);
    chains.join_lightest(shape);
    chains.routes()
}
