//! The load on each leg of a route with pickups, shipments and reloads.

use ncfrs_core::problem::Call;

use crate::data::class::Class;
use crate::data::jobs::Jobs;
use crate::data::nodes::Node;

/// Returns the trips' overloads, and marks in `calls` the breaks that each leg's load rules out.
pub fn weigh(jobs: &Jobs, class: &Class, nodes: &[Node], calls: &mut [Call]) -> f64 {
    let mut excess = 0.0;
    for dimension in 0..jobs.dimensions {
        let (mut legs, mut shipped) = (calls.iter_mut(), class.carried[dimension]);
        let mut carry = |load: i64| {
            let limits = class.break_loads.iter().filter(|limit| limit.1 == dimension);
            let barred = limits.fold(0, |all, limit| all | u64::from(load > limit.2) << limit.0);
            legs.next().into_iter().for_each(|call| call.barred_breaks |= barred);
        };
        for trip in nodes.split(|&node| jobs.is_reload(node)) {
            let exchanges = trip.iter().map(|&node| jobs.exchanges(node)[dimension]);
            let mut load = shipped + exchanges.clone().map(|each| each.delivered).sum::<i64>();
            let mut peak = load;
            if !jobs.only_delivers || !class.break_loads.is_empty() {
                carry(load);
                for each in exchanges {
                    load += each.collected + each.shipped - each.delivered;
                    (peak, shipped) = (peak.max(load), shipped + each.shipped);
                    carry(load);
                }
            }
            excess +=
                (peak - class.capacity[dimension]).max(0) as f64 * jobs.load_scales[dimension];
        }
    }
    excess
}
