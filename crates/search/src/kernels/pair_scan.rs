//! The cheapest positions for the two ends of a shipment on one route.
//!
//! A vector pass finds where each end alone is in time, and only those positions are paired. It
//! knows nothing of breaks, and only a bound for rides, so it may pass a pair that is not allowed.

use std::ops::Range;

use ncfrs_core::vector::Vector;

use super::lanes::{EightLegs, LANES, beyond, first_in_time, slowed};
use super::route_terms::{Buffers, Candidate, Position, Shortlist, Terms, spare_length};
use crate::data::eight::Eight;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::vehicle::{FAR_OFF, Service, later, sooner};
use crate::solution::copy::{Context, RouteCopy};

/// One end of the shipment, by the position that it would follow.
#[derive(Default)]
struct End {
    service: Service,
    /// The positions that are filled in.
    stretch: Range<usize>,
    /// What its detour costs, or [`FAR_OFF`] where it is out of time.
    costs: Vec<f32>,
    /// The lengths of the legs to it and from it, and their drives.
    lengths: [Vec<f32>; 2],
    drives: [Vec<f32>; 2],
}

impl End {
    /// Returns the least cost.
    #[inline(always)]
    fn measure<L: Legs>(
        &mut self,
        day: &Context<L>,
        route: &RouteCopy,
        stop: Node,
        service: Service,
    ) -> f32 {
        let (vehicle, roads, times) =
            (day.vehicle(route.class), day.roads(route.class), &route.times);
        if self.costs.len() < route.size + 1 + LANES {
            let lanes = self.lengths.iter_mut().chain(&mut self.drives).chain([&mut self.costs]);
            lanes.for_each(|lane| lane.resize(2 * (route.size + LANES), 0.0));
        }
        let (all, start) = (Eight::all, first_in_time(route, 0, service));
        let (mut first, mut least) = (start, all(FAR_OFF));
        while first <= route.size && times.ready[first] <= service.closes {
            let legs = EightLegs::new(&roads, route, first, stop);
            let slowdowns = day.has.traffic.then_some(&route.traffic.least_slowdowns[..]);
            let drives @ [there, onward] = slowed(legs.drives(&roads, stop), slowdowns, first);
            let old = Eight::of(route.drives(day), first + 1) * all(vehicle.pace);
            let begins = (Eight::of(&times.ready, first) + there).max(all(service.opens));
            let latest = (Eight::of(&times.due, first + 1) - onward - all(service.duration))
                .min(all(service.closes));
            let mut fault = (begins - latest).max(beyond(route.size, first));
            let detour = legs.lengths[0] + legs.lengths[1] - Eight::of(&route.legs, first + 1);
            let driving = there + onward - slowed([old; 2], slowdowns, first)[0];
            if day.has.rides {
                let spare = Eight::of(&route.rides.spare, first);
                fault = (driving + all(service.duration) - spare).max(fault);
            }
            let cost = detour * all(vehicle.rate) + driving * all(vehicle.driving_rate);
            let cost = cost.with(fault, |cost, fault| if fault <= 0.0 { cost } else { FAR_OFF });
            self.costs[first..][..LANES].copy_from_slice(&cost.0);
            for (side, drive) in drives.iter().enumerate() {
                self.lengths[side][first..][..LANES].copy_from_slice(&legs.lengths[side].0);
                self.drives[side][first..][..LANES].copy_from_slice(&drive.0);
            }
            (first, least) = (first + LANES, least.min(cost));
        }
        (self.service, self.stretch) = (service, start..first.min(route.size + 1));
        least.least()
    }

    /// The length and the drive of the leg to it, for side 0, or from it.
    #[inline(always)]
    fn leg(&self, side: usize, at: usize) -> [f32; 2] {
        [self.lengths[side][at], self.drives[side][at]]
    }
}

#[derive(Default)]
pub struct PairScan {
    pickup: End,
    delivery: End,
}

impl PairScan {
    pub fn run<'r, L: Legs>(
        &mut self,
        day: &Context<L>,
        candidates: impl Iterator<Item = Candidate<'r>>,
        ends @ [pickup, delivery]: [Node; 2],
        (buffers, shortlist): (&mut Buffers, &mut Shortlist),
    ) {
        day.isa.run(
            #[inline(always)]
            || {
                for candidate @ Candidate { route, charge, .. } in candidates {
                    let [mut from, mut to] = ends.map(|stop| least_service(day, route.class, stop));
                    let direct = day.roads(route.class).leg(pickup, delivery);
                    to.opens = later(to.opens, from.opens + from.duration + direct.1);
                    from.closes = sooner(from.closes, to.closes - direct.1 - from.duration);
                    let bound = sooner(shortlist.bound - charge, FAR_OFF);
                    if self.pickup.measure(day, route, pickup, from) < bound {
                        let least = self.delivery.measure(day, route, delivery, to);
                        if least < bound {
                            let terms = Terms::new(day, candidate, pickup, buffers);
                            self.pickup.stretch.end = self.pickup.stretch.end.min(terms.last + 1);
                            if day.has.order {
                                let (open, own) = (
                                    route.open_positions(day, delivery),
                                    &mut self.delivery.stretch,
                                );
                                *own = own.start.max(*open.start())..own.end.min(open.end() + 1);
                            }
                            let ride = day.rounded.rides.get(delivery as usize);
                            let longest_ride = ride.copied().flatten().map_or(FAR_OFF, |it| it.1);
                            let direct = [direct.0, direct.1];
                            Pairing {
                                day,
                                candidate,
                                terms,
                                ends: self,
                                direct,
                                least,
                                longest_ride,
                            }
                            .run(shortlist);
                        }
                    }
                }
            },
        );
    }
}

/// One shipment and one route, on which both of its ends have positions.
struct Pairing<'s, 'a, L> {
    day: &'s Context<'a, L>,
    candidate: Candidate<'s>,
    terms: Terms<'s>,
    ends: &'s PairScan,
    /// The length and the drive from the pickup to the delivery.
    direct: [f32; 2],
    /// The least that the delivery's detour costs.
    least: f32,
    longest_ride: f32,
}

impl<L: Legs> Pairing<'_, '_, L> {
    #[inline(always)]
    fn run(&self, shortlist: &mut Shortlist) {
        let (PairScan { pickup, delivery }, Candidate { route, charge, .. }) =
            (self.ends, self.candidate);
        let times = &route.times;
        let overload = |at: usize| self.terms.costs.map_or(0.0, |costs| costs[at]);
        let delivers = |at: usize, arrival: f32| {
            let Service { opens, closes, duration } = delivery.service;
            later(arrival, opens)
                <= sooner(closes, times.due[at + 1] - delivery.drives[1][at] - duration)
        };
        for first in
            pickup.stretch.start.max(self.terms.first)..pickup.stretch.end.min(delivery.stretch.end)
        {
            let (so_far, mut excess) = (charge + pickup.costs[first], overload(first));
            let start =
                later(self.terms.ready[first] + pickup.drives[0][first], pickup.service.opens);
            if so_far + excess >= shortlist.bound || start > pickup.service.closes {
                continue;
            }
            let (mut ready, mut drive, mut ride) =
                (start + pickup.service.duration, pickup.drives[1][first], 0.0);
            if first >= delivery.stretch.start && delivers(first, ready + self.direct(first)[1]) {
                self.offer(excess, [first, first], shortlist);
            }
            for second in first + 1..delivery.stretch.end {
                excess = later(excess, overload(second));
                if so_far + excess + self.least >= shortlist.bound
                    || ready + drive > times.due[second]
                    || ride > self.longest_ride
                {
                    break;
                }
                let busy = drive + route.service(self.day, second).duration;
                (ready, ride) = (later(ready + busy, times.ready[second]), ride + busy);
                drive = self.old(second)[1];
                if second >= delivery.stretch.start
                    && so_far + excess + delivery.costs[second] < shortlist.bound
                    && delivers(second, ready + delivery.drives[0][second])
                    && ride + delivery.drives[0][second] <= self.longest_ride
                {
                    self.offer(excess, [first, second], shortlist);
                }
            }
        }
    }

    /// The length and the drive of the leg that follows a position.
    #[inline(always)]
    fn old(&self, at: usize) -> [f32; 2] {
        let route = self.candidate.route;
        let drive = self.day.vehicle(route.class).pace * route.drives(self.day)[at + 1];
        [route.legs[at + 1], self.slowed(drive, at)]
    }

    /// The same for the leg from the pickup to the delivery, in the place of that.
    #[inline(always)]
    fn direct(&self, at: usize) -> [f32; 2] {
        [self.direct[0], self.slowed(self.direct[1], at)]
    }

    #[inline(always)]
    fn slowed(&self, drive: f32, at: usize) -> f32 {
        let slowdowns = &self.candidate.route.traffic.least_slowdowns;
        if self.day.has.traffic { drive * slowdowns[at + 1] } else { drive }
    }

    /// Offers a pair that is in time, unless it breaks a limit of the vehicle.
    #[inline(always)]
    fn offer(&self, excess: f32, [first, second]: [usize; 2], shortlist: &mut Shortlist) {
        let (PairScan { pickup, delivery }, Candidate { route, slot, charge, .. }) =
            (self.ends, self.candidate);
        let vehicle = self.day.vehicle(route.class);
        let old = |at: usize| self.old(at);
        let added = |part: usize| {
            let between = match first == second {
                true => self.direct(first)[part],
                false => {
                    pickup.leg(1, first)[part] + delivery.leg(0, second)[part] - old(second)[part]
                }
            };
            pickup.leg(0, first)[part] + between + delivery.leg(1, second)[part] - old(first)[part]
        };
        let (length, driving) = (added(0), added(1));
        let stays = pickup.service.duration + delivery.service.duration;
        if self.day.has.rides && first == second && driving + stays > route.rides.spare[first] {
            return;
        }
        let mut cost = charge + excess + vehicle.rate * length + vehicle.driving_rate * driving;
        if self.day.has.terms {
            let driving = route.driving_time(self.day) as f32 + driving;
            let duration = driving + route.stays as f32 + stays + vehicle.break_time;
            if length > spare_length(self.day, route)
                || driving > vehicle.max_driving
                || duration > vehicle.max_duration
            {
                return;
            }
            cost += vehicle.service_rate * stays
                + vehicle.cost_of_duration(later(duration, route.duration))
                - vehicle.cost_of_duration(route.duration);
        }
        shortlist.offer(Position {
            cost,
            slot,
            after: [first as u32, second as u32],
            reload: None,
        });
    }
}

/// A stop's service by this class, with no setup.
#[inline(always)]
pub fn least_service<L>(day: &Context<L>, class: u32, stop: Node) -> Service {
    let mut service = day.rounded.services[stop as usize];
    if day.has.varying_services {
        service.duration = day.jobs.task(stop).times(class)[1] as f32;
    }
    service
}
