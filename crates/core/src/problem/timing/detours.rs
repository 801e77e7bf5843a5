//! On which leg a route drives to the break that has a place.

use super::clock::{is_better, keeps_to, later};
use super::duty::{Duty, breaks_where};
use super::terms::{Call, Detour, Ride, Times};
use super::timetable::{Purpose, Timetable};
use crate::problem::{Leg, Location, Roads, VehicleType, Window};

#[derive(Default)]
pub struct Detours<'a> {
    /// Those that have roads, each with whether it keeps the route's limits. These come first, and
    /// the cheapest first.
    all: Vec<(bool, Detour)>,
    bounds: Vec<Window>,
    /// The route with no detour, while one is being timed.
    calls: Vec<Call<'a>>,
    rides: Vec<Ride>,
    best: Times,
}

impl Detours<'_> {
    #[inline]
    pub fn clear(&mut self) {
        self.all.clear();
    }
}

impl Timetable<'_> {
    /// Lists the ways to `place` from a route through `locations`, whose legs sum to `total`.
    pub fn offer_detours(
        &mut self,
        (vehicle, roads): (&VehicleType, &Roads),
        place: Location,
        locations: impl Iterator<Item = Option<Location>> + Clone,
        total: Leg,
    ) {
        let within = |value, limit: Option<f64>| limit.is_none_or(|limit| keeps_to(value, limit));
        for (call, (from, to)) in locations.clone().zip(locations.skip(1)).enumerate() {
            let (there, onward) = (roads.leg(from, Some(place)), roads.leg(Some(place), to));
            let added = there + onward - roads.leg(from, to);
            let cost = vehicle.cost_per_distance * added.cost
                + vehicle.cost_per_driving_time * added.duration;
            let keeps_limits = within(total.distance + added.distance, vehicle.max_distance)
                && within(total.duration + added.duration, vehicle.max_driving_time);
            if cost.is_finite() {
                let ways =
                    [roads.way(from, Some(place), there), roads.way(Some(place), to, onward)];
                let detour = Detour { call, there, onward, ways, added: added.duration, cost };
                self.detours.all.push((keeps_limits, detour));
            }
        }
        self.detours.all.sort_by(|a, b| b.0.cmp(&a.0).then(a.1.cost.total_cmp(&b.1.cost)));
    }

    /// Times a duty, by the best detour if one of its breaks has a place.
    #[inline]
    pub(super) fn choose_detour(&mut self, duty: Duty, purpose: Purpose) -> bool {
        let Some(number) = placed_break(&duty) else { return self.time(duty, purpose) };
        let (vehicle, each) = (duty.vehicle, &duty.vehicle.breaks[number]);
        let (span, busy) = (Window::spanning(&each.windows), duty.busy(&self.calls));
        duty.bound_calls(&self.calls, &mut self.detours.bounds);
        let mut best = None::<[f64; 3]>;
        for at in 0..self.detours.all.partition_point(|it| it.0) {
            let detour @ Detour { call, there, onward, cost, .. } = self.detours.all[at].1;
            let bounds = self.detours.bounds[call];
            let start = later(bounds.start + there.duration, span.start);
            let duration = busy + there.duration + onward.duration - self.calls[call].drive;
            let least = [cost + vehicle.cost_of_duration(duration), duration, duty.hours.start];
            if keeps_to(start, span.end)
                && keeps_to(start + each.duration + onward.duration, bounds.end)
                && best.is_none_or(|best| is_better(least, best, start + duration))
                && self.time_by_way_of(detour, number, duty, purpose)
            {
                let rank = [self.times.cost(vehicle), self.times.duration(), self.times.departure];
                if best.is_none_or(|best| is_better(rank, best, self.times.end())) {
                    best = Some(rank);
                    std::mem::swap(&mut self.times, &mut self.detours.best);
                }
            }
        }
        std::mem::swap(&mut self.times, &mut self.detours.best);
        best.is_some()
    }

    /// Times a duty even if it is not valid: by the cheapest detour, or else without that break.
    pub(super) fn show_a_detour(&mut self, duty: Duty) -> bool {
        let Some(number) = placed_break(&duty) else { return self.time(duty, Purpose::Driver) };
        if !self.choose_detour(duty, Purpose::Driver) {
            let without = Duty { breaks: duty.breaks & !(1 << number), ..duty };
            match self.detours.all.first() {
                Some(&(_, detour)) => self.time_by_way_of(detour, number, duty, Purpose::Driver),
                None => self.time(without, Purpose::Driver),
            };
            return false;
        }
        true
    }

    /// Two more calls stand for the place, and the break may be only on the empty leg between them.
    fn time_by_way_of(
        &mut self,
        mut detour: Detour,
        number: usize,
        duty: Duty,
        to: Purpose,
    ) -> bool {
        let (Detour { call: at, there, onward, ways, .. }, bit) = (detour, 1 << number);
        self.detours.calls.clone_from(&self.calls);
        self.detours.rides.clone_from(&self.rides);
        let barred_breaks = self.calls[at].barred_breaks;
        self.calls.iter_mut().for_each(|call| call.barred_breaks |= bit);
        (self.calls[at].drive, self.calls[at].way) = (onward.duration, ways[1]);
        let to_the_place = Call {
            barred_breaks: barred_breaks | bit,
            way: ways[0],
            ..Call::any_time(there.duration, 0.0)
        };
        self.calls
            .splice(at..at, [to_the_place, Call { barred_breaks, ..Call::any_time(0.0, 0.0) }]);
        for call in self.rides.iter_mut().flat_map(|ride| &mut ride.calls) {
            *call += 2 * usize::from(*call >= at);
        }
        let is_valid = self.time(duty, to);

        std::mem::swap(&mut self.calls, &mut self.detours.calls);
        std::mem::swap(&mut self.rides, &mut self.detours.rides);
        if !is_valid && to == Purpose::Search {
            return false;
        }
        self.times.starts.drain(at..at + 2);
        if let Some(&[there, _, onward]) = self.times.drives.get(at..at + 3) {
            (detour.there.duration, detour.onward.duration) = (there, onward);
            self.times.drives.splice(at..at + 3, [there + onward]);
        }
        for pause in self.times.pauses.iter_mut().filter(|pause| pause.call > at) {
            pause.driven += if pause.call <= at + 2 { detour.there.duration } else { 0.0 };
            pause.call = pause.call.saturating_sub(2).max(at);
        }
        self.times.detour = Some(detour);
        is_valid
    }
}

#[inline]
fn placed_break(duty: &Duty) -> Option<usize> {
    let placed = duty.breaks & breaks_where(duty.vehicle, |each| each.place.is_some());
    (placed != 0).then(|| placed.trailing_zeros() as usize)
}
