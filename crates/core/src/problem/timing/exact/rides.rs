//! Limits on rides, the one rule by which a later call holds an earlier one back.

use super::labels::Index;
use super::{ExactTiming, Itinerary};
use crate::problem::timing::clock::noise;
use crate::problem::timing::terms::Ride;

impl<const R: usize> ExactTiming<R> {
    pub(super) fn tie_calls(&mut self, route: &Itinerary) {
        self.first_tied.clear();
        if route.rides.is_empty() {
            return;
        }
        self.first_tied.extend(0..route.calls.len());
        for &Ride { calls: [from, to], .. } in route.rides {
            let first = self.first_tied[from];
            self.first_tied[from..=to].fill(first);
        }
    }

    /// The label of call `at`, with pickups held until every ride so far is short enough.
    #[inline]
    pub(super) fn keep_rides(
        &mut self,
        route: &Itinerary,
        at: usize,
        label: Index,
    ) -> Option<Index> {
        let done = route.rides.partition_point(|ride| ride.calls[1] <= at);
        let Some(&Ride { calls: [from, _], limit }) =
            route.rides[..done].last().filter(|ride| ride.calls[1] == at)
        else {
            return Some(label);
        };
        let pickup = (from..at).fold(label, |label, _| self.labels[label].parent);
        let (left, delivery) = (&self.labels[pickup].progress, &self.labels[label]);
        let noise = noise(delivery.start.least);
        if delivery.start.is_within(left.time.plus(limit), delivery.progress.slack, noise) {
            return Some(label);
        }
        let busy = delivery.progress.busy - route.calls[at].stay - left.busy;
        (busy <= limit + noise).then_some(())?;
        let first = self.first_tied[at];
        let tied = route.rides[..done].partition_point(|ride| ride.calls[1] <= first);
        self.hold_pickups(route, &route.rides[tied..done], first..at + 1, label)
    }

    /// Makes the `calls` of these rides again, with the same choices as on the way to `last`.
    fn hold_pickups(
        &mut self,
        route: &Itinerary,
        rides: &[Ride],
        calls: std::ops::Range<usize>,
        mut last: Index,
    ) -> Option<Index> {
        let first = calls.start;
        // Holds that still grow after a pass for each ride would grow for ever.
        for _ in 0..=rides.len() {
            let backwards = std::iter::successors(Some(last), |&at| Some(self.labels[at].parent));
            self.path.clear();
            self.path.extend(backwards.take(calls.len()).map(|at| self.labels[at]));
            self.path.reverse();
            let (slack, mut held) = (self.labels[last].progress.slack, calls.end);
            for &Ride { calls: [from, to], limit } in rides {
                let delivery = self.path[to - first].start;
                let pickup = &mut self.path[from - first];
                let hold = delivery.plus(-limit - route.calls[from].stay);
                if !hold.is_within(pickup.start, slack, noise(delivery.least)) {
                    (pickup.hold, held) = (pickup.hold.max(hold), held.min(from));
                }
            }
            if held == calls.end {
                return Some(last);
            }
            last = self.path[held - first].parent;
            for at in held..calls.end {
                let (mut label, call) = (self.path[at - first], &route.calls[at]);
                let (known, [from, to]) = (self.labels.pauses.len(), label.pauses);
                self.labels.pauses.extend_from_within(from as usize..to as usize);
                (label.parent, label.pauses) = (last, [0, to - from].map(|it| known as Index + it));
                let (left, pauses) = (self.labels[last].progress, &mut self.labels.pauses[known..]);
                let arrival = left.drive(call.drive, pauses, route.duty.rests())?;
                last = self.serve(route, call, label, arrival)?;
            }
        }
        None
    }
}
