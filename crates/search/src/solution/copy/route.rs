//! The copy itself, and how one is made from its nodes.

use std::ops::Range;

use ncfrs_core::problem::Window;

use super::composition::Composition;
use super::context::Context;
use super::loads::Loads;
use super::rides::Rides;
use super::times::Times;
use super::traffic::InTraffic;
use crate::constraints::sequence::Assessment;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::vehicle::{Service, later};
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
    pub(super) durations: Vec<f32>,
    pub times: Times,
    pub rides: Rides,
    /// On a day with varying services.
    pub(super) services: Vec<Service>,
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

    pub(super) fn count_legs(&self, length: f32) -> usize {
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

    #[inline(always)]
    pub(super) fn has_durations<L: Legs>(&self, day: &Context<L>) -> bool {
        !L::HAS_POINTS && day.vehicle(self.class).durations.is_some()
    }

    /// Fills in the legs that end at these positions.
    #[inline(always)]
    pub(super) fn measure<L: Legs>(&mut self, day: &Context<L>, positions: Range<usize>) {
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
    pub(super) fn sum_up<L: Legs>(&mut self, day: &Context<L>) {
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

    #[inline(always)]
    pub(super) fn stays_at<L>(&self, day: &Context<L>, positions: Range<usize>) -> f64 {
        positions.map(|at| f64::from(self.service(day, at).duration)).sum()
    }

    #[inline(always)]
    pub(super) fn reserve<L>(&mut self, day: &Context<L>, size: usize) {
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
