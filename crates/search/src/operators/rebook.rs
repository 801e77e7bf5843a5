//! Gives each route of a finished plan the best departure that the docks leave it.

use crate::constraints::approval::Booking;
use crate::data::legs::Legs;
use crate::solution::current::Solution;

/// The search packs the docks, and keeps a departure as long as no other is cheaper. So a route may
/// leave sooner or later than it need.
pub fn rebook<L: Legs>(solution: &mut Solution<L>) {
    let routes = &solution.routes;
    let booked =
        routes.in_use().filter_map(|it| Some((routes.route(it).assessment.departure?, it)));
    let mut booked = Vec::from_iter(booked);
    booked.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (_, slot) in booked {
        let route = solution.routes.route(slot);
        let (class, stops, old) = (route.vehicle_type, route.stops().to_vec(), route.assessment);
        let others = |other, own: Option<_>| own.filter(|_| other != slot);
        let new = solution.assess(class, &stops);
        let new = new
            .and_then(|it| solution.approve((class, &stops), it, Booking::Cheapest(None), others));
        let noise = 1.0 + 1e-9;
        if let Some(new) =
            new.filter(|it| it.cost <= old.cost * noise && it.duration <= old.duration * noise)
        {
            solution.install(slot, class, &stops, new);
        }
    }
}
