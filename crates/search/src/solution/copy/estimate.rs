//! What a copy costs, and whether it keeps to the hard rules, as far as single floats can tell.

use super::context::Context;
use super::route::RouteCopy;
use super::times::{Change, Times};
use crate::data::legs::Legs;
use crate::data::vehicle::{Gaps, later};
use crate::solution::routes::sum;

impl RouteCopy {
    /// Works out its times from position `first` on and from `last` back, and its estimates.
    #[inline(always)]
    pub(super) fn finish<L: Legs>(&mut self, day: &Context<L>, first: usize, last: usize) {
        let (vehicle, count) = (day.vehicle(self.class), self.size + 2);
        self.is_valid = self.stop_count() <= vehicle.max_stops;
        self.takes_more = (self.size > 0) & (self.stop_count() < vehicle.max_stops);
        if day.has.traffic {
            self.is_valid &= self.in_traffic::<false, L>(day, first, last);
        } else if day.has.windows {
            let drives = if self.has_durations(day) { &self.durations } else { &self.legs };
            let (drives, nodes, pace) = (&drives[..count], &self.nodes[..count], vehicle.pace);
            let gaps = |at: usize| day.rounded.gaps(nodes[at]);
            let service = |at: usize| day.rounded.services[nodes[at] as usize];
            self.is_valid &= if day.has.varying_services {
                let service = |at: usize| self.services[at];
                self.times
                    .update(day.has, &Change { vehicle, service, gaps, drives, pace, first, last })
            } else if day.has.several_windows {
                self.times
                    .update(day.has, &Change { vehicle, service, gaps, drives, pace, first, last })
            } else {
                let gaps = |_| Gaps(&[]);
                self.times
                    .update(day.has, &Change { vehicle, service, gaps, drives, pace, first, last })
            };
        }
        self.excess = self.loads.excess(day, self.class, &self.nodes[1..count - 1]);
        if day.has.warp {
            self.excess += (sum(&self.times.warp[1..count]) * day.jobs.load_of_lateness) as f32;
        }
        self.cost = f64::from(vehicle.fixed) + f64::from(vehicle.rate) * self.length;
        if day.has.terms {
            let (driving, stays) = (self.driving_time(day) as f32, self.stays as f32);
            self.duration = driving + stays + vehicle.break_time;
            if day.has.duration {
                let Times { last_start, first_end, .. } = self.times;
                self.duration += vehicle.escape.time_lost(last_start, first_end);
                let timed =
                    if day.has.traffic { self.traffic.duration } else { first_end - last_start };
                self.duration = later(self.duration, timed);
            }
            self.is_valid &= self.length_on_roads(day) <= vehicle.max_length
                && driving <= vehicle.max_driving
                && self.duration <= vehicle.max_duration;
            let service = stays - self.reloads as f32 * vehicle.loading_time;
            let of_work = vehicle.driving_rate * driving + vehicle.service_rate * service;
            self.cost += f64::from(of_work + vehicle.cost_of_duration(self.duration));
        }
        if day.has.missing_roads {
            self.check_roads(day);
        }
        if day.has.backhauls {
            self.check_backhauls(day);
        }
        if day.has.composition {
            self.is_valid &= self.composition.is_valid;
            self.cost += self.composition.cost() / day.fleet.unit;
        }
        if day.has.habits {
            self.cost += self.cost_of_habits / day.fleet.unit;
        }
        if self.size == 0 {
            (self.cost, self.excess, self.duration, self.is_valid) = (0.0, 0.0, 0.0, true);
        }
    }

    /// In traffic, fills in what only the scans read. A trial that is not adopted never needs it.
    #[inline(always)]
    pub fn prepare_for_scans<L: Legs>(&mut self, day: &Context<L>) {
        if day.has.traffic {
            self.in_traffic::<true, L>(day, 1, self.size);
        }
    }

    /// Times the positions from `first` to `last` anew, or prepares for `SCANS`.
    #[inline(never)]
    fn in_traffic<const SCANS: bool, L: Legs>(
        &mut self,
        day: &Context<L>,
        first: usize,
        last: usize,
    ) -> bool {
        let (vehicle, count) = (day.vehicle(self.class), self.size + 2);
        let lane = if self.has_durations(day) { &self.durations } else { &self.legs };
        let (drives, nodes, pace) = (&lane[..count], &self.nodes[..count], vehicle.pace);
        let gaps = |at: usize| day.rounded.gaps(nodes[at]);
        let service = |at: usize| match day.has.varying_services {
            true => self.services[at],
            false => day.rounded.services[nodes[at] as usize],
        };
        let change = &Change { vehicle, service, gaps, drives, pace, first, last };
        day.isa.run(
            #[inline(always)]
            || {
                if SCANS {
                    self.traffic.prepare_for_scans(
                        (day, self.class),
                        &mut self.times,
                        change,
                        lane,
                    );
                }
                SCANS || self.traffic.update((day, self.class), &mut self.times, change)
            },
        )
    }

    #[inline(never)]
    fn check_roads<L: Legs>(&mut self, day: &Context<L>) {
        if let Some(no_road) = day.roads(self.class).lengths.no_road() {
            let missing = self.count_legs(no_road);
            self.excess += missing as f32 * day.jobs.mean_load as f32;
            self.is_valid &= missing == 0 || day.nodes.instance.reaches_every_node();
        }
    }

    #[inline(never)]
    fn check_backhauls<L>(&mut self, day: &Context<L>) {
        let (jobs, vehicle) = (day.jobs, day.jobs.class(self.class).vehicle);
        for trip in self.nodes[1..=self.size].split(|&node| jobs.is_reload(node)) {
            let collects = trip.iter().position(|&stop| jobs.task(stop).collects);
            let delivers = trip.iter().rposition(|&stop| jobs.task(stop).delivers);
            self.is_valid &= match (collects, delivers) {
                (Some(first), Some(last)) => !vehicle.deliveries_first || last <= first,
                (Some(_), None) => !vehicle.requires_delivery,
                (None, _) => true,
            };
        }
    }
}
