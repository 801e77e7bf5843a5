//! Restates what has happened to the orders as rules on their stops.

use super::commitment::Hold;
use super::instructions::Instructions;
use super::restate::Restatement;
use crate::problem::schedule::within_limit;
use crate::problem::{Shipment, Step, Stop, Window, in_dimension};

impl Restatement<'_, '_> {
    /// Whether a stop is the open delivery of a shipment that is on a broken-down vehicle.
    pub(super) fn is_stranded(&self, stop: usize) -> bool {
        let Instructions { routes, history, .. } = &self.instructions;
        let shipment = self.locations.shipment_of(&self.day, stop).filter(|it| it.delivery == stop);
        let carrier = shipment.and_then(|it| history.served_by.get(&it.pickup));
        carrier.is_some_and(|at| {
            routes[*at].is_broken_down && history.served_by.get(&stop) != Some(at)
        })
    }

    /// The shipments on such a vehicle become a pickup that is done and a delivery from a depot.
    pub(super) fn unload_the_broken_down(&mut self) {
        let stranded = self.day.shipments.iter().filter(|each| self.is_stranded(each.delivery));
        for each in stranded.cloned().collect::<Vec<_>>() {
            let add = |own: &[f64]| -> Vec<f64> {
                let dimensions = 0..own.len().max(each.load.len());
                dimensions.map(|at| in_dimension(own, at) + in_dimension(&each.load, at)).collect()
            };
            let stops = &mut self.day.stops;
            stops[each.delivery].demand = add(&stops[each.delivery].demand);
            inherit_goods(stops, &each);
            if !self.instructions.history.is_closed(each.delivery) {
                self.warnings.push(format!(
                    "the shipment to stop {:?} is on a broken-down vehicle, and is loaded anew at a depot",
                    stops[each.delivery].id
                ));
            }
            self.day.shipments.retain(|other| other.delivery != each.delivery);
        }
        self.locations.pair(&self.day);
    }

    /// Leaves such a stop the windows that open after its failure.
    pub(super) fn try_failures_again(&mut self) {
        for (&stop, &failed_at) in &self.instructions.history.retried {
            self.day.stops[stop].windows.retain(|window| window.start > failed_at);
        }
    }

    /// A shipment whose pickup is in a record becomes a stop alone, and the limit on its ride
    /// becomes the end of its windows.
    pub(super) fn unpair_what_is_collected(&mut self) {
        let (commitments, stops) = (&mut self.locations.commitments, &mut self.day.stops);
        for &stop in &self.instructions.history.failed {
            commitments.promises[stop].hold = Hold::Failed;
        }
        self.day.shipments.retain(|each| {
            let carrier = commitments.of_stop(each.pickup).and_then(|it| it.underway.as_ref());
            let pickup =
                carrier.and_then(|it| it.record.iter().find(|it| it.stop() == Some(each.pickup)));
            if let Some((Step { departure, .. }, limit)) = pickup.zip(each.max_ride) {
                close_by(&mut stops[each.delivery], departure + limit);
            }
            let is_open = commitments.hold(each.pickup) < Hold::Recorded;
            if !is_open {
                inherit_goods(stops, each);
            }
            is_open
        });
        self.locations.pair(&self.day);
    }

    /// Stops of the earlier plan and new ones come before those that it left out, and all before
    /// new ones whose windows have closed. Otherwise the order of priorities is as it was.
    pub(super) fn rank_stops(&mut self, now: f64) {
        let (own, earlier) = (&self.own.stops, self.earlier);
        let is_unplanned = |stop: usize| earlier.route_of[stop].is_none();
        let is_closed = |stop: usize| is_unplanned(stop) && has_closed(&own[stop], now);
        let is_left_out = |stop: usize| is_unplanned(stop) && !earlier.new_stops.contains(&stop);
        let required =
            (0..own.len()).filter(|&stop| self.locations.prize_of(&self.day, stop).is_none());
        let required = Vec::from_iter(required);
        if required.iter().any(|&stop| is_closed(stop) || is_left_out(stop)) {
            let scale = u32::try_from(own.len() + 1).unwrap_or(u32::MAX);
            for stop in required {
                let scaled = own[stop]
                    .priority
                    .saturating_mul(scale)
                    .saturating_add(u32::from(!is_left_out(stop)));
                self.day.stops[stop].priority = if is_closed(stop) { 0 } else { scaled };
            }
        }
    }

    /// A stop that is held allows its own vehicle alone, and comes before all that are not. A second try
    /// keeps its own priority.
    pub(super) fn bind_stops(&mut self) {
        let (stops, commitments) = (&mut self.day.stops, &self.locations.commitments);
        let retried = &self.instructions.history.retried;
        let is_first = |index: usize| match commitments.hold(index) {
            Hold::Fixed => true,
            Hold::Locked | Hold::OnBoard => {
                !retried.contains_key(&index) && !self.followers.contains(&index)
            }
            Hold::Free | Hold::Recorded | Hold::Failed => false,
        };
        let free = stops.iter().enumerate().filter(|&(index, _)| !is_first(index));
        let above_all = free.fold(1u32, |sum, (_, stop)| sum.saturating_add(stop.priority));
        let held = commitments
            .promises
            .iter()
            .enumerate()
            .filter(|it| it.1.hold != Hold::Free && it.1.hold < Hold::Recorded);
        for (index, promise) in held {
            let (stop, commitment) = (&mut stops[index], promise.vehicle.map(|at| at as usize));
            let name = commitment.and_then(|at| commitments.all[at].route.vehicle.clone());
            stop.allowed_vehicles = Vec::from_iter(name);
            if is_first(index) {
                stop.priority = stop.priority.saturating_add(above_all);
            }
        }
        let is_held = |stop: usize| {
            !matches!(commitments.hold(stop), Hold::Free | Hold::Failed)
                && !self.followers.contains(&stop)
        };
        for index in (0..self.day.stops.len()).filter(|&stop| is_held(stop)) {
            let job = self.locations.job_of(&self.day, index);
            job.for_each(|end| self.day.stops[end].prize = None);
        }
    }
}

/// A delivery that loses its pickup keeps the kind of goods that only the pickup named.
fn inherit_goods(stops: &mut [Stop], &Shipment { pickup, delivery, .. }: &Shipment) {
    stops[delivery].goods = stops[delivery].goods.take().or(stops[pickup].goods.clone());
}

pub(super) fn has_closed(stop: &Stop, now: f64) -> bool {
    !within_limit(now, stop.closes() + stop.max_lateness)
}

/// Lets no service of a stop start after `latest`, as long as that leaves it any time.
fn close_by(stop: &mut Stop, latest: f64) {
    let mut windows = stop.time_windows().to_vec();
    let first_opens = Window::spanning(&windows).start;
    let latest = latest.max(first_opens);
    let is_late_then = stop.closes() < latest;
    stop.max_lateness =
        if is_late_then { stop.max_lateness.min(latest - stop.closes()) } else { 0.0 };
    windows.retain(|window| window.start <= latest);
    windows.iter_mut().for_each(|window| window.end = window.end.min(latest));
    (stop.window, stop.windows) = (Window::ALWAYS, windows);
}
