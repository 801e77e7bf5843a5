//! The copy itself, and the ways to make one: from another by a small change, or from its nodes.

use std::ops::Range;

use ncfrs_core::problem::Window;

use super::composition::Composition;
use super::context::{Context, Splice, Stride};
use super::loads::Loads;
use super::rides::Rides;
use super::times::{Change, Times};
use super::traffic::InTraffic;
use crate::constraints::sequence::Assessment;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::vehicle::{Gaps, Service, later};
use crate::solution::routes::{STRIDE, sum};

/// Its arrays are by position, with the start and the end, and run on for a [`STRIDE`].
/// The fields that decide whether it is scanned come first, to share a line of the cache.
#[derive(Default)]
#[repr(C, align(64))]
pub struct RouteCopy {
    pub class: u32,
    /// What a unit of overload costs on it.
    pub weight: f32,
    /// The number of its stops and reloads.
    pub size: usize,
    /// Whether it is in use, and its vehicle may take one more stop.
    pub takes_more: bool,
    pub is_valid: bool,
    /// Its estimates. The cost is without penalties.
    pub excess: f32,
    pub cost: f64,
    pub loads: Loads,
    pub duration: f32,
    pub length: f64,
    /// In traffic, at the quickest.
    pub driving: f64,
    /// The time at its stops and reloads.
    pub stays: f64,
    pub reloads: usize,
    /// That of the [`Route`](crate::solution::routes::Route) which it copies.
    pub version: u64,
    /// What the analysis made of it, where it has been asked.
    pub exact: Assessment,
    pub nodes: Vec<Node>,
    pub x: Vec<f32>,
    pub y: Vec<f32>,
    /// The leg that ends at each position, and its entry in the class's table of durations.
    pub legs: Vec<f32>,
    durations: Vec<f32>,
    pub times: Times,
    pub rides: Rides,
    /// On a day with varying services.
    services: Vec<Service>,
    pub traffic: InTraffic,
    pub composition: Composition,
    /// On a day with habits, in the user's unit: what the leg to each position saves, and what the
    /// route pays in all.
    pub savings: Vec<f32>,
    pub cost_of_habits: f64,
}

impl RouteCopy {
    /// Its stops and reloads.
    #[inline(always)]
    pub fn stops(&self) -> &[Node] {
        &self.nodes[1..=self.size]
    }

    #[inline(always)]
    pub fn stop_count(&self) -> usize {
        self.size - self.reloads
    }

    /// By position: what its vehicle's pace turns into the drive there.
    #[inline(always)]
    pub fn drives<L: Legs>(&self, day: &Context<L>) -> &[f32] {
        if self.has_durations(day) { &self.durations } else { &self.legs }
    }

    /// Its driving time, on a day with terms.
    #[inline(always)]
    pub fn driving_time<L>(&self, day: &Context<L>) -> f64 {
        if day.has.traffic { self.traffic.driving.into() } else { self.driving }
    }

    /// Legs with no road are left out, so that no limit hides them.
    #[inline(always)]
    pub fn length_on_roads<L: Legs>(&self, day: &Context<L>) -> f32 {
        let no_road = day.has.missing_roads.then(|| day.roads(self.class).lengths.no_road());
        let missing =
            no_road.flatten().map_or(0.0, |leg| f64::from(leg) * self.count_legs(leg) as f64);
        (self.length - missing) as f32
    }

    fn count_legs(&self, length: f32) -> usize {
        self.legs[1..self.size + 2].iter().filter(|&&leg| leg == length).count()
    }

    /// At a position between the start and the end, or at the start on a day with varying services.
    #[inline(always)]
    pub fn service<L>(&self, day: &Context<L>, at: usize) -> Service {
        match day.has.varying_services {
            true => self.services[at],
            false => day.rounded.services[self.nodes[at] as usize],
        }
    }

    /// Takes these stops and reloads. All else is out of date until it is
    /// [worked out](Self::work_out).
    pub fn set_nodes<L: Legs>(&mut self, day: &Context<L>, class: u32, nodes: &[Node]) {
        self.reserve(day, nodes.len());
        (self.class, self.size) = (class, nodes.len());
        self.reloads = nodes.iter().filter(|&&node| day.jobs.is_reload(node)).count();
        self.nodes[1..=self.size].copy_from_slice(nodes);
        let vehicle = day.vehicle(class);
        (self.nodes[0], self.nodes[self.size + 1]) = (vehicle.start, vehicle.end);
    }

    /// Works out all that follows from its nodes and class.
    pub fn work_out<L: Legs>(&mut self, day: &Context<L>) {
        let (end, class) = (self.size + 1, self.class);
        if L::HAS_POINTS {
            for at in 0..=end {
                [self.x[at], self.y[at]] = day.legs.point(self.nodes[at]);
            }
        }
        self.measure(day, 1..end + 1);
        if day.has.varying_services {
            self.list_services(day);
        }
        self.sum_up(day);
        if day.has.windows {
            let vehicle = day.vehicle(class);
            let loading = self.services.first().unwrap_or(&vehicle.shift);
            self.times.reset(day.has, end, loading.opens + loading.duration, vehicle);
        }
        self.traffic.leaving = None;
        self.finish(day, 1, self.size);
        if day.has.rides {
            let (mut rides, pace) = (std::mem::take(&mut self.rides), day.vehicle(class).pace);
            let drives = self.drives(day);
            let legs = (1..end).map(|at| [pace * drives[at], self.service(day, at).duration]);
            self.is_valid &= rides.follow(day.rounded, &self.nodes[..end], legs);
            self.rides = rides;
        }
        let own = day.jobs.class(class);
        self.takes_more &= !own.is_closed();
        let is_allowed = |&node: &Node| match day.jobs.is_reload(node) {
            true => own.reloads.contains(&node),
            false => day.jobs.suits(class, node),
        };
        self.is_valid &=
            own.vehicle.max_reloads.is_none_or(|most| self.counted_reloads(day) <= most)
                && (!day.jobs.has_restrictions && self.reloads == 0
                    || self.stops().iter().all(is_allowed));
    }

    // The next three are for days that do not need whole routes, and leave the reloads as they are.

    /// Becomes the positions of `head` up to `last`, and then those of `tail` from `first`. The two
    /// are of one class, on a day with no reloads.
    #[inline]
    pub fn join<L: Legs>(
        &mut self,
        day: &Context<L>,
        (head, last): (&Self, usize),
        (tail, first): (&Self, usize),
    ) {
        self.splice(
            day,
            head,
            tail,
            Splice { last, stop: None, first, rest: tail.size + 2 - first },
        );
        self.sum_up(day);
        self.finish(day, last + 1, last);
    }

    /// Becomes `route` without the stops at these positions.
    #[inline]
    pub fn cut<L: Legs>(&mut self, day: &Context<L>, route: &Self, cut: Range<usize>) {
        day.isa.run(
            #[inline(always)]
            || {
                let (last, first) = (cut.start - 1, cut.end);
                self.splice(
                    day,
                    route,
                    route,
                    Splice { last, stop: None, first, rest: route.size + 2 - first },
                );
                if day.has.varying_services {
                    self.services.clone_from(&route.services);
                    self.services.drain(cut.clone());
                }
                if day.has.composition {
                    self.compose(day, true);
                }
                self.shift_totals(day, route, cut.start..cut.start, cut);
                self.finish(day, last + 1, last);
            },
        );
    }

    /// Becomes `route` with `stop` after position `last`.
    #[inline]
    pub fn insert<L: Legs>(&mut self, day: &Context<L>, route: &Self, stop: Node, last: usize) {
        day.isa.run(
            #[inline(always)]
            || {
                let at = last + 1;
                self.splice(
                    day,
                    route,
                    route,
                    Splice { last, stop: Some(stop), first: at, rest: route.size + 2 - at },
                );
                if day.has.varying_services {
                    self.services.clone_from(&route.services);
                    self.services.insert(at, day.rounded.services[stop as usize]);
                }
                if day.has.composition {
                    self.compose_from(day, route, stop);
                }
                self.shift_totals(day, route, at..at + 1, at..at);
                self.finish(day, at, at);
            },
        );
    }

    #[inline(always)]
    fn has_durations<L: Legs>(&self, day: &Context<L>) -> bool {
        !L::HAS_POINTS && day.vehicle(self.class).durations.is_some()
    }

    #[inline(always)]
    fn splice<L: Legs>(&mut self, day: &Context<L>, head: &Self, tail: &Self, splice: Splice) {
        (self.version, self.class, self.weight) = (head.version, head.class, head.weight);
        self.traffic.leaving = head.traffic.leaving;
        (self.size, self.reloads) = (splice.resumes() + splice.rest - 2, head.reloads);
        self.reserve(day, self.size);
        self.put(day, 0, head, 0..splice.last + 1);
        self.put(day, splice.resumes(), tail, splice.first..splice.first + splice.rest);
        let at = splice.last + 1;
        if let Some(stop) = splice.stop {
            self.nodes[at] = stop;
            if day.has.windows {
                // No old value must pass for the new one.
                (self.times.ready[at], self.times.due[at]) = (f32::NAN, f32::NAN);
            }
            if L::HAS_POINTS {
                [self.x[at], self.y[at]] = day.legs.point(stop);
            }
        }
        self.measure(day, at..splice.resumes() + 1);
    }

    /// Copies these positions of another route, to begin at position `at`.
    #[inline(always)]
    fn put<L: Legs>(&mut self, day: &Context<L>, at: usize, from: &Self, positions: Range<usize>) {
        // No route is this long, and so no sum of positions needs a test for overflow.
        let (at, first) = (at as u32 as usize, positions.start as u32 as usize);
        for done in (0..positions.len() as u32 as usize).step_by(STRIDE) {
            let stride = Stride { from: first + done, to: at + done };
            stride.copy(&mut self.nodes, &from.nodes);
            stride.copy(&mut self.legs, &from.legs);
            if L::HAS_POINTS {
                stride.copy(&mut self.x, &from.x);
                stride.copy(&mut self.y, &from.y);
            } else if self.has_durations(day) {
                stride.copy(&mut self.durations, &from.durations);
            }
            if day.has.windows {
                self.times.copy(day.has, &from.times, stride);
            }
            if day.has.traffic {
                stride.copy(&mut self.traffic.ways, &from.traffic.ways);
            }
            if day.has.habits {
                stride.copy(&mut self.savings, &from.savings);
            }
        }
    }

    /// Fills in the legs that end at these positions.
    #[inline(always)]
    fn measure<L: Legs>(&mut self, day: &Context<L>, positions: Range<usize>) {
        let roads = day.roads(self.class);
        for at in positions {
            let (from, to) = (self.nodes[at - 1], self.nodes[at]);
            self.legs[at] = roads.length(from, to);
            if let Some(table) = roads.durations {
                self.durations[at] = table.entry(from, to);
            }
            if day.has.traffic {
                let least = roads.pace * self.drives(day)[at];
                self.traffic.ways[at] = day.way(self.class, [from, to], least);
            }
            if let Some(habits) = day.habits {
                self.savings[at] = habits.saving(from, to);
            }
        }
    }

    /// Fills in its services from start to end. A trip's loading opens when its goods are released.
    fn list_services<L: Legs>(&mut self, day: &Context<L>) {
        let (jobs, vehicle, services) = (day.jobs, day.vehicle(self.class), &mut self.services);
        let class = jobs.class(self.class);
        let has_hours = !class.vehicle.reload_windows.is_empty();
        services.clear();
        services.push(vehicle.shift);
        let mut loading = 0;
        for (at, pair) in (1..).zip(self.nodes[..self.size + 2].windows(2)) {
            let mut service = day.rounded.services[pair[1] as usize];
            match jobs.tasks.get(pair[1] as usize) {
                Some(task) => {
                    if task.has_varying_stay() {
                        service.duration = task.stay(self.class, jobs.location(pair[0])) as f32;
                    }
                    if task.release > 0.0 {
                        let opens = &mut services[loading].opens;
                        *opens = later(*opens, day.rounded.time(task.release));
                    }
                }
                None => {
                    let hours = class.reload_windows(pair[1]).filter(|_| has_hours);
                    service =
                        hours.map_or(service, |it| day.rounded.service(Window::spanning(it), 0.0));
                    (loading, service.duration) = (at, vehicle.loading_time);
                }
            }
            services.push(service);
        }
    }

    /// Sums its legs, stays and deliveries.
    #[inline(always)]
    fn sum_up<L: Legs>(&mut self, day: &Context<L>) {
        let legs = 1..self.size + 2;
        self.length = sum(&self.legs[legs.clone()]);
        if day.has.terms {
            self.driving = f64::from(day.vehicle(self.class).pace) * sum(&self.drives(day)[legs]);
            self.stays = self.stays_at(day, 1..self.size + 1);
        }
        self.loads.sum(day, self.class, &self.nodes[1..=self.size]);
        if let Some(habits) = day.habits {
            let saved = sum(&self.savings[1..self.size + 2]);
            self.cost_of_habits = habits.price_of_stops(self.class, self.stops()) - saved;
        }
        if day.has.composition {
            self.compose(day, false);
        }
    }

    /// The sums of `old`, whose stops at `removed` have given way to this route's at `added`.
    #[inline(always)]
    fn shift_totals<L: Legs>(
        &mut self,
        day: &Context<L>,
        old: &Self,
        added: Range<usize>,
        removed: Range<usize>,
    ) {
        let change = |own: &[f32], theirs: &[f32]| {
            let total = |legs: &[f32]| legs.iter().map(|&leg| f64::from(leg)).sum::<f64>();
            total(&own[added.start..=added.end]) - total(&theirs[removed.start..=removed.end])
        };
        self.length = old.length + change(&self.legs, &old.legs);
        if day.has.terms {
            let pace = f64::from(day.vehicle(self.class).pace);
            self.driving = old.driving + pace * change(self.drives(day), old.drives(day));
            self.stays =
                old.stays + self.stays_at(day, added.clone()) - old.stays_at(day, removed.clone());
        }
        if let Some(habits) = day.habits {
            self.cost_of_habits = old.cost_of_habits - change(&self.savings, &old.savings)
                + habits.price_of_stops(self.class, &self.nodes[added.clone()])
                - habits.price_of_stops(self.class, &old.nodes[removed.clone()]);
        }
        self.loads.shift(day, &old.loads, &self.nodes[added], &old.nodes[removed]);
    }

    #[inline(always)]
    fn stays_at<L>(&self, day: &Context<L>, positions: Range<usize>) -> f64 {
        positions.map(|at| f64::from(self.service(day, at).duration)).sum()
    }

    /// Works out its times from position `first` on and from `last` back, and its estimates.
    #[inline(always)]
    fn finish<L: Legs>(&mut self, day: &Context<L>, first: usize, last: usize) {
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

    #[inline(always)]
    fn reserve<L>(&mut self, day: &Context<L>, size: usize) {
        if self.nodes.len() < size + 2 + STRIDE {
            self.grow(day, size + 2 + 2 * STRIDE);
        }
    }

    #[cold]
    fn grow<L>(&mut self, day: &Context<L>, length: usize) {
        self.nodes.resize(length, 0);
        self.traffic.grow(if day.has.traffic { length } else { 0 });
        self.loads.ordered.resize_with(day.rounded.ordered_loads.len(), Default::default);
        let rooms = self.loads.ordered.iter_mut();
        let rooms = rooms.flat_map(|it| [&mut it.before, &mut it.here, &mut it.after]);
        let own =
            [&mut self.x, &mut self.y, &mut self.legs, &mut self.durations, &mut self.savings];
        for lane in own.into_iter().chain(self.times.lanes(day.has)).chain(rooms) {
            lane.resize(length, 0.0);
        }
    }
}
