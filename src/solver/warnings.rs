//! Input that is legal, but probably not what the user meant.

use ncfrs_core::problem::{DEPOT, Instance, Metric, Point, Rounding};

/// Farther than any delivery round, in metres.
const FAR_AWAY: f64 = 1_000_000.0;
/// A rounding step above this share of the mean depot distance changes which plan is best.
const COARSE_ROUNDING: f64 = 0.2;

pub(super) fn about(instance: &Instance) -> Vec<String> {
    let checks = [zero_matrix, misplaced_stops, coarse_rounding, free_preference, harmless_goods];
    checks.iter().filter_map(|check| check(instance)).collect()
}

fn free_preference(instance: &Instance) -> Option<String> {
    let mut stops = instance.day().stops.iter();
    let id = &stops.find(|it| !it.preferred_vehicles.is_empty() && !it.has_preference())?.id;
    Some(format!(
        "stop {id:?} prefers some vehicles, but has no cost per other vehicle, so any will do"
    ))
}

fn harmless_goods(instance: &Instance) -> Option<String> {
    let (goods, stops) = (&instance.locations.goods, &instance.day().stops);
    let kind = stops.iter().find_map(|stop| stop.goods.as_ref())?;
    stops.iter().all(|stop| goods.kind_of(stop).is_none()).then(|| {
        format!(
            "stops have goods such as {kind:?}, but none of their kinds is said to be incompatible"
        )
    })
}

fn zero_matrix(instance: &Instance) -> Option<String> {
    let matrix = instance.geography().distances()?;
    (matrix.size() > 1 && matrix.legs().all(|leg| leg == 0.0)).then(|| {
        "the distance matrix is all zero, so every order of stops costs the same".to_owned()
    })
}

fn misplaced_stops(instance: &Instance) -> Option<String> {
    if instance.geography().metric() != Metric::GreatCircle {
        return None;
    }
    let depot = instance.point(DEPOT)?;
    let from_depot = |point| Metric::GreatCircle.distance(depot, point);
    let placed = instance.stops().filter_map(|node| Some((node, instance.point(node)?)));
    let mut far = placed.filter(|&(_, point)| from_depot(point) > FAR_AWAY);
    let (node, point) = far.next()?;
    let id = &instance.stop(node).id;
    let cause = if point == Point::default() || depot == Point::default() {
        "0,0 usually marks an address that was not found"
    } else if from_depot(Point::new(point.y, point.x)) < FAR_AWAY {
        "its latitude and longitude, or the depot's, look swapped"
    } else {
        "check its position"
    };
    let others = match far.count() {
        0 => String::new(),
        more => format!(" (and {more} more)"),
    };
    Some(format!(
        "stop {id:?}{others} is {:.0} km from the depot: {cause}",
        from_depot(point) / 1e3
    ))
}

fn coarse_rounding(instance: &Instance) -> Option<String> {
    let geography = instance.geography();
    let step = match geography.rounding() {
        Rounding::Nearest | Rounding::Up => 1.0,
        Rounding::Dimacs => 0.1,
        _ => return None,
    };
    let depot = instance.point(DEPOT).filter(|_| geography.distances().is_none())?;
    let points = instance.stops().filter_map(|node| instance.point(node));
    let total: f64 = points.map(|point| geography.metric().distance(depot, point)).sum();
    let mean = total / instance.stop_count() as f64;
    (mean > 0.0 && step > COARSE_ROUNDING * mean).then(|| {
        format!(
            "rounding distances to steps of {step} distorts this plan, since stops are only \
             {mean:.3} from the depot on average; use rounding \"none\""
        )
    })
}
