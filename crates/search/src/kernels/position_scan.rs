//! The cheapest positions for a stop on routes of a general day, eight positions at once.
//!
//! Where the day has rules that the scan does not know, it may pass a position that is not allowed,
//! but it never fails one that is. In traffic that holds for windows; its costs, and the limits on
//! duration and driving, go by estimates. Every processor gives the same result.

use ncfrs_core::vector::Vector;

use super::lanes::{EightLegs, LANES, beyond, first_in_time, saved_by_habits, slowed};
use super::route_terms::{Buffers, Candidate, Position, Shortlist, Terms, spare_length};
use crate::data::eight::Eight;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::vehicle::{Gaps, Service, Vehicle};
use crate::solution::copy::Context;

/// Positions whose time warp is sure to cost more than so many spacings are not looked at.
const MOST_WARP_COST: f32 = 5.0;

/// The cheapest position in each lane.
struct Best {
    costs: Eight,
    /// The route's slot and the position of lane 0, as the bits of floats.
    slots: Eight,
    firsts: Eight,
}

impl Best {
    #[inline(always)]
    fn new(bound: f32) -> Self {
        Self { costs: Eight::all(bound), slots: Eight::default(), firsts: Eight::default() }
    }

    /// Moves the cheapest to the shortlist.
    #[inline(always)]
    fn hand_over(mut self, shortlist: &mut Shortlist) {
        for _ in 0..shortlist.length.min(LANES) {
            let cost = self.costs.least();
            if cost >= shortlist.bound {
                break;
            }
            let equal =
                (0..LANES).fold(0u32, |all, at| all | u32::from(self.costs.0[at] == cost) << at);
            let lane = equal.trailing_zeros() as usize % LANES;
            self.costs.0[lane] = f32::MAX;
            let after = [self.firsts.0[lane].to_bits() + lane as u32; 2];
            shortlist.offer(Position {
                cost,
                slot: self.slots.0[lane].to_bits(),
                after,
                reload: None,
            });
        }
    }
}

/// Offers the shortlist the cheapest positions for `stop`, at most eight.
#[inline]
pub fn scan<'r, L: Legs>(
    day: &Context<L>,
    candidates: impl Iterator<Item = Candidate<'r>>,
    stop: Node,
    (buffers, shortlist): (&mut Buffers, &mut Shortlist),
) {
    day.isa.run(
        #[inline(always)]
        || {
            let mut best = Best::new(shortlist.bound);
            let wants_one = shortlist.length == 1;
            if day.rounded.has_windows_at_most {
                for each in candidates {
                    // No position makes a route shorter, so its charge alone may rule it out.
                    if wants_one && each.charge > 0.0 && each.charge >= best.costs.least() {
                        continue;
                    }
                    let mut scan = Scan::<L, false>::new(day, each, stop, buffers);
                    if day.has.order {
                        scan.terms.keep_to_the_order(day, each.route, stop);
                    }
                    scan.run(&mut best);
                }
            } else {
                for each in candidates {
                    Scan::<L, true>::new(day, each, stop, buffers).run(&mut best);
                }
            }
            best.hand_over(shortlist);
        },
    );
}

/// One stop and one route. Without `RULES`, only length, windows and order depend on the position.
struct Scan<'s, 'a, L, const RULES: bool> {
    day: &'s Context<'a, L>,
    candidate: Candidate<'s>,
    terms: Terms<'s>,
    vehicle: &'s Vehicle,
    stop: Node,
    service: Service,
    gaps: Gaps<'s>,
    setup: f32,
    /// From when the stop is late, and what a unit of that costs.
    lateness: (f32, f32),
}

/// The drives to and from the stop, its stay, and the first and the last start that are in time.
#[derive(Clone, Copy)]
struct Passage {
    there: Eight,
    onward: Eight,
    stay: Eight,
    start: Eight,
    latest: Eight,
}

impl<'s, 'a, L: Legs, const RULES: bool> Scan<'s, 'a, L, RULES> {
    #[inline(always)]
    fn new(
        day: &'s Context<'a, L>,
        candidate: Candidate<'s>,
        stop: Node,
        buffers: &'s mut Buffers,
    ) -> Self {
        let terms = if RULES {
            Terms::new(day, candidate, stop, buffers)
        } else {
            Terms::none(candidate.route)
        };
        let mut service = day.rounded.services[stop as usize];
        let gaps = if RULES { day.rounded.gaps(stop) } else { Gaps(&[]) };
        let (class, mut setup, mut lateness) = (candidate.route.class, 0.0, (0.0, 0.0));
        if RULES && day.has.varying_services {
            [setup, service.duration] = day.jobs.task(stop).times(class).map(|time| time as f32);
        }
        if RULES && day.rounded.needs_analysis {
            let task = day.jobs.task(stop);
            let from = day.rounded.time(task.span().end - task.call.max_lateness);
            if task.call.cost_per_lateness > 0.0 && from.is_finite() {
                lateness = (from, (task.call.cost_per_lateness / day.fleet.unit) as f32);
            }
        }
        Self {
            day,
            candidate,
            terms,
            vehicle: day.vehicle(class),
            stop,
            service,
            gaps,
            setup,
            lateness,
        }
    }

    #[inline(always)]
    fn run(&self, best: &mut Best) {
        let Self { day, stop, service, ref terms, .. } = *self;
        let Candidate { route, slot, charge, .. } = self.candidate;
        let (all, times, roads) = (Eight::all, &route.times, day.roads(route.class));
        let price_of_warp =
            (self.candidate.weight * day.jobs.load_of_lateness as f32).min(f32::MAX);
        let reach = if day.has.warp {
            MOST_WARP_COST * day.fleet.spacing as f32 / price_of_warp
        } else {
            0.0
        };
        let (opens, closes) = (service.opens - reach, service.closes + reach);
        let mut first = if day.has.windows {
            first_in_time(route, terms.first, Service { opens, ..service })
        } else {
            terms.first
        };
        while first <= terms.last as u32 as usize {
            let legs = EightLegs::new(&roads, route, first, stop);
            let lengths = legs.lengths;
            let detour = lengths[0] + lengths[1] - Eight::of(&route.legs, first + 1);
            let mut cost = detour * all(self.vehicle.rate) + all(charge);
            if let Some(costs) = terms.costs {
                cost = cost + Eight::of(costs, first);
            }
            if let Some(habits) = day.habits {
                // The charge has counted on the most that its legs can save.
                let most = all(2.0 * habits.of(stop).price_of_legs());
                let saved = saved_by_habits(habits, route, first, stop);
                cost = cost + (most - saved) * all(day.share_of_unit);
            }
            // A position is allowed where this is at most 0.
            let mut fault = beyond(terms.last, first);
            if RULES || day.has.windows {
                let drives = legs.drives(&roads, stop);
                let mut stay = all(service.duration);
                if RULES && self.setup > 0.0 {
                    // Beside a stop at its address, one setup serves both.
                    let setup = |a: f32, b: f32| if a > 0.0 && b > 0.0 { self.setup } else { 0.0 };
                    stay = stay + lengths[0].with(lengths[1], setup);
                }
                let in_traffic = RULES && day.has.traffic;
                let least = in_traffic.then_some(&route.traffic.least_slowdowns[..]);
                let mut passage = self.passage(first, slowed(drives, least, first), stay);
                let Passage { there, onward, .. } = passage;
                if day.has.warp {
                    let warp = (passage.start - passage.latest).max(all(0.0));
                    cost = cost + warp * all(price_of_warp);
                } else if day.has.windows {
                    fault = (passage.start - passage.latest).max(fault);
                }
                if RULES && day.has.breaks {
                    fault = self.missed_by_break(first, passage).max(fault);
                }
                if RULES && day.has.rides {
                    let old = Eight::of(route.drives(day), first + 1) * all(self.vehicle.pace);
                    let spare = Eight::of(&route.rides.spare, first);
                    fault = (there + stay + onward - old - spare).max(fault);
                }
                if RULES && self.lateness.1 > 0.0 {
                    let late = (passage.start - all(self.lateness.0)).max(all(0.0));
                    cost = cost + late * all(self.lateness.1);
                }
                if RULES && day.has.terms {
                    if in_traffic {
                        let drives = slowed(drives, Some(&route.traffic.slowdowns), first);
                        passage = self.passage(first, drives, stay);
                    }
                    let (added, beyond) = self.terms_of_vehicle(first, detour, passage);
                    (cost, fault) = (cost + added, beyond.max(fault));
                }
            }
            let (slot, tag) = (f32::from_bits(slot), f32::from_bits(first as u32));
            for lane in 0..LANES {
                let wins = (fault.0[lane] <= 0.0) & (cost.0[lane] < best.costs.0[lane]);
                best.costs.0[lane] = if wins { cost.0[lane] } else { best.costs.0[lane] };
                best.slots.0[lane] = if wins { slot } else { best.slots.0[lane] };
                best.firsts.0[lane] = if wins { tag } else { best.firsts.0[lane] };
            }
            first += LANES;
            if day.has.windows && times.ready[first] > closes {
                break;
            }
        }
    }

    #[inline(always)]
    fn passage(&self, first: usize, [there, onward]: [Eight; 2], stay: Eight) -> Passage {
        let mut passage = Passage { there, onward, stay, start: stay, latest: stay };
        if self.day.has.windows {
            let due = Eight::of(&self.candidate.route.times.due, first + 1);
            passage.start = self.start(Eight::of(self.terms.ready, first) + there);
            passage.latest = self.latest(due - onward, stay);
        }
        passage
    }

    #[inline(always)]
    fn start(&self, arrival: Eight) -> Eight {
        arrival.max(self.gaps.opening(self.service.opens, arrival))
    }

    #[inline(always)]
    fn latest(&self, departure: Eight, stay: Eight) -> Eight {
        (departure - stay).min(self.gaps.closing(self.service.closes, departure - stay))
    }

    /// By how much the stop is out of time with the break before it or after it, whichever is less.
    #[inline(always)]
    fn missed_by_break(&self, first: usize, passage: Passage) -> Eight {
        let (times, pause) = (&self.candidate.route.times, &self.vehicle.main_break);
        let [ready, rested] = [self.terms.ready, &times.rested].map(|lane| Eight::of(lane, first));
        let [due, unrested] =
            [&times.due, &times.due_unrested].map(|lane| Eight::of(lane, first + 1));
        let start = self.start(pause.arrival_after(ready, rested, passage.there));
        let latest =
            self.latest(pause.departure_before(due, unrested, passage.onward), passage.stay);
        (start - passage.latest).min(passage.start - latest)
    }

    /// What the added driving, service and duration cost, and how far they go beyond a limit.
    #[inline(always)]
    fn terms_of_vehicle(&self, first: usize, detour: Eight, passage: Passage) -> (Eight, Eight) {
        let (day, vehicle, route, all) = (self.day, self.vehicle, self.candidate.route, Eight::all);
        let Passage { there, onward, stay, start, latest } = passage;
        let mut old_drive = Eight::of(route.drives(day), first + 1) * all(vehicle.pace);
        if day.has.traffic {
            old_drive = old_drive * Eight::of(&route.traffic.slowdowns, first + 1);
        }
        let driving = there + onward - old_drive;
        let busy = (route.driving_time(day) + route.stays) as f32;
        let mut duration = driving + stay + all(busy + vehicle.break_time);
        if day.has.duration {
            let (times, so_far) = (&route.times, Eight::of(&route.times.busy, first));
            let end = (start + stay + onward + (all(busy) - so_far - old_drive))
                .max(Eight::of(&times.first_ends, first + 1))
                .max(all(times.first_end));
            let departure = (latest - there - so_far)
                .min(Eight::of(&times.last_starts, first))
                .min(all(times.last_start));
            if vehicle.escape.saves > 0.0 {
                duration = duration + vehicle.escape.time_lost(departure, end);
            }
            duration = duration.max(end - departure);
        }
        let overtime = (duration - all(vehicle.overtime_after)).max(all(0.0));
        let cost = driving * all(vehicle.driving_rate)
            + stay * all(vehicle.service_rate)
            + (duration * all(vehicle.wage) + overtime * all(vehicle.overtime_rate)
                - all(vehicle.cost_of_duration(route.duration)));
        let beyond = (detour - all(spare_length(day, route)))
            .max(driving - all(vehicle.max_driving - route.driving_time(day) as f32))
            .max(duration - all(vehicle.max_duration));
        (cost, beyond)
    }
}
