//! Limits on rides, the one rule by which a later call holds an earlier one back.

use super::delayed::noise;
use super::labels::Index;
use super::{ExactTiming, Task};
use crate::problem::timetable::Ride;

impl ExactTiming {
    pub(super) fn tie_calls(&mut self, task: &Task) {
        self.first_tied.clear();
        if task.rides.is_empty() {
            return;
        }
        self.first_tied.extend(0..task.calls.len());
        for &Ride { calls: [from, to], .. } in task.rides {
            let first = self.first_tied[from];
            self.first_tied[from..=to].fill(first);
        }
    }

    /// The label of call `at`, with pickups held until every ride so far is short enough.
    #[inline]
    pub(super) fn keep_rides(&mut self, task: &Task, at: usize, label: Index) -> Option<Index> {
        let done = task.rides.partition_point(|ride| ride.calls[1] <= at);
        let Some(&Ride { calls: [from, _], limit }) =
            task.rides[..done].last().filter(|ride| ride.calls[1] == at)
        else {
            return Some(label);
        };
        let pickup = (from..at).fold(label, |label, _| self.labels[label].parent);
        let (left, delivery) = (&self.labels[pickup].progress, &self.labels[label]);
        let noise = noise(delivery.start.least);
        if delivery.start.is_within(left.time.plus(limit), delivery.progress.slack, noise) {
            return Some(label);
        }
        let busy = delivery.progress.busy - task.calls[at].stay - left.busy;
        (busy <= limit + noise).then_some(())?;
        let first = self.first_tied[at];
        let tied = task.rides[..done].partition_point(|ride| ride.calls[1] <= first);
        self.hold_pickups(task, &task.rides[tied..done], first..at + 1, label)
    }

    /// Makes the `calls` of these rides again, with the same choices as on the way to `last`.
    fn hold_pickups(
        &mut self,
        task: &Task,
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
                let hold = delivery.plus(-limit - task.calls[from].stay);
                if !hold.is_within(pickup.start, slack, noise(delivery.least)) {
                    (pickup.hold, held) = (pickup.hold.max(hold), held.min(from));
                }
            }
            if held == calls.end {
                return Some(last);
            }
            last = self.path[held - first].parent;
            for at in held..calls.end {
                let (mut label, call) = (self.path[at - first], &task.calls[at]);
                let (known, [from, to]) = (self.labels.halts.len(), label.halts);
                self.labels.halts.extend_from_within(from as usize..to as usize);
                (label.parent, label.halts) = (last, [0, to - from].map(|it| known as Index + it));
                let (left, halts) = (self.labels[last].progress, &mut self.labels.halts[known..]);
                let arrival = left.drive(call.drive, halts, task.most_driving())?;
                last = self.serve(task, call, label, arrival)?;
            }
        }
        None
    }
}
