//! The exact analysis of a route of a general day: whether it is allowed, and what it costs.

use ncfrs_core::problem::{Call, Docks, Leg, Ride, Timetable, Way, Workload, keeps_to, later};

use super::composition::{goods_of, keeps_order};
use super::duration::{Drive, DurationSegment};
use super::earlier::{cost_of_change, keeps_commitment};
use super::lateness::warp_and_duration;
use super::on_board::weigh;
use crate::data::class::Class;
use crate::data::jobs::Jobs;
use crate::data::nodes::{Node, Nodes};
use crate::data::spread::Moments;

/// What the rules make of a route. On a plain day it is all zero.
#[derive(Clone, Copy, Debug, Default)]
pub struct Assessment {
    /// In the user's unit.
    pub cost: f64,
    /// It may be 0 on a day where time costs nothing.
    pub duration: f64,
    pub driving: f64,
    /// How far it breaks the soft rules, as an overload in the first dimension of like gravity.
    pub excess: f32,
    pub stops: u32,
    /// The part of its cost that its [approval](Sequence::approve) has added.
    pub surcharge: f64,
    /// When it begins to load, if it needs a dock. Until it is approved, that is only its wish.
    pub departure: Option<f64>,
}

impl Assessment {
    #[inline]
    pub fn workload(&self) -> Workload {
        (self.duration, self.stops as usize)
    }
}

/// A route's legs and stays, all told.
#[derive(Default)]
struct Totals {
    legs: Leg,
    service: f64,
    stops: usize,
    missing_roads: usize,
}

/// The memory in which one route after another is analysed.
pub struct Sequence<'a> {
    jobs: &'a Jobs<'a>,
    pub(super) nodes: &'a Nodes<'a>,
    pub(super) docks: Docks,
    /// In the user's unit: well above any detour, and well below a stop that is left out.
    pub high_surcharge: f64,
    timetable: Timetable<'a>,
    /// What a leg with no road counts in place of its cost, where a route may have one.
    no_road: Option<f64>,
    /// By stop: the node and the class of the last leg to it, and that leg. Most legs outlast a
    /// change to their route.
    last_legs: Vec<((Node, u32), Leg)>,
}

#[derive(Default)]
struct Times {
    duration: f64,
    /// That of priced lateness, of a detour for a break, and of traffic.
    extra_cost: f64,
    warp: f64,
}

impl Times {
    fn of(Timetable { times, .. }: &Timetable) -> Self {
        Self { duration: times.duration(), extra_cost: times.extra_cost(), warp: 0.0 }
    }
}

impl<'a> Sequence<'a> {
    pub fn new(nodes: &'a Nodes<'a>, no_road: Option<f64>) -> Self {
        Self {
            jobs: nodes.jobs(),
            nodes,
            docks: Docks::default(),
            high_surcharge: f64::INFINITY,
            timetable: Timetable::default(),
            no_road: no_road.filter(|_| nodes.instance.reaches_every_node()),
            last_legs: vec![((Node::MAX, 0), Leg::default()); nodes.stops],
        }
    }

    /// The stops and reloads `nodes`, driven by this class. `None` if that breaks a hard rule.
    #[inline]
    pub fn analyse(&mut self, number: u32, nodes: &[Node]) -> Option<Assessment> {
        self.analyse_leaving(number, nodes, None)
    }

    /// The same for a route that begins to load at the time that is `booked`, if one is.
    pub(super) fn analyse_leaving(
        &mut self,
        number: u32,
        nodes: &[Node],
        booked: Option<f64>,
    ) -> Option<Assessment> {
        if nodes.is_empty() {
            return Some(Assessment::default());
        }
        let (jobs, class) = (self.jobs, self.jobs.class(number));
        let Totals { legs, service, stops, missing_roads } = self.lay_out(number, nodes)?;
        let (vehicle, calls) = (class.vehicle, &mut self.timetable.calls);
        let within = |value, limit: Option<f64>| limit.is_none_or(|limit| keeps_to(value, limit));
        let keeps_limits = within(legs.distance, vehicle.max_distance)
            && within(legs.duration, vehicle.max_driving_time)
            && vehicle.max_stops.is_none_or(|most| stops <= most)
            && vehicle.max_reloads.is_none_or(|most| {
                nodes.len() - stops - usize::from(jobs.ends_unloading(class, nodes)) <= most
            })
            && !jobs.lacks_unloading(class, nodes)
            && (!jobs.ties.has_order || keeps_order(jobs, class, nodes))
            && (jobs.goods.is_empty() || goods_of(jobs, nodes).0)
            && (class.commitment.is_none() || keeps_commitment(jobs, class, nodes, calls));
        keeps_limits.then_some(())?;
        let excess = weigh(jobs, class, nodes, calls) + missing_roads as f64 * jobs.mean_load;
        if let Some(place) = class.base.break_place() {
            let all = [&class.start].into_iter().chain(nodes).chain([&class.end]);
            let locations = all.map(|&node| jobs.location(node));
            self.timetable.offer_detours((vehicle, &class.roads), place, locations, legs);
        }
        let Times { duration, extra_cost, warp } = self.times(class, booked)?;
        let excess = excess + warp * jobs.load_of_lateness;
        let driving = legs.duration + self.timetable.added_driving();
        let mut cost = vehicle.cost(legs.cost, duration)
            + vehicle.cost_per_driving_time * legs.duration
            + vehicle.cost_per_service_time * service
            + extra_cost;
        if jobs.prices_change() {
            cost += cost_of_change(jobs, number, nodes, &self.timetable);
        }
        if !jobs.preferences.is_empty() {
            cost += jobs.preferences.cost(number, nodes.iter().copied());
        }
        if let Some(spread) = &jobs.spread {
            cost += spread.cost(spread.add(Moments::default(), nodes.iter().copied()));
        }
        if let Some(habits) = &jobs.habits {
            cost += habits.cost(number, nodes);
        }
        // Limits on several shifts, and balance, go by the whole route.
        let (driving, stops) = class.underway().map_or((driving, stops), |underway| {
            (underway.driven.duration + driving, underway.served.len() + stops - 1)
        });
        let (excess, departure) =
            (excess as f32, class.docks.map(|_| self.timetable.times.departure));
        Some(Assessment {
            cost,
            duration,
            driving,
            excess,
            stops: stops as u32,
            surcharge: 0.0,
            departure,
        })
    }

    /// Fills in the timetable's calls, and tests the rules on order.
    fn lay_out(&mut self, number: u32, nodes: &[Node]) -> Option<Totals> {
        let (jobs, class) = (self.jobs, self.jobs.class(number));
        let (vehicle, mut totals) = (class.vehicle, Totals::default());
        self.timetable.clear();
        self.timetable.underway = class.underway();
        self.timetable.traffic = class.base.traffic.as_deref().filter(|_| jobs.has_traffic);
        let (mut previous, mut loading) = (class.start, None::<usize>);
        let (mut has_delivered, mut has_collected, mut on_board) = (false, false, 0);
        for (at, &node) in nodes.iter().chain([&class.end]).enumerate() {
            let (leg, way) = self.leg(class, previous, node, &mut totals)?;
            let timetable = &mut self.timetable;
            let mut call = Call::any_time(leg.duration, 0.0);
            if let Some(task) = jobs.tasks.get(node as usize) {
                let is_out_of_order = vehicle.deliveries_first && task.delivers && has_collected;
                (jobs.suits(number, node) && !is_out_of_order).then_some(())?;
                (has_delivered, has_collected) =
                    (has_delivered | task.delivers, has_collected | task.collects);
                let stay = task.stay(number, jobs.location(previous));
                call = Call { drive: leg.duration, stay, ..task.call };
                if task.release > 0.0 || task.needs_loading {
                    let (ready, release) = match loading {
                        Some(at) => (&mut timetable.calls[at].not_before, task.release),
                        None => (&mut timetable.release, jobs.first_release(task, vehicle)),
                    };
                    *ready = later(*ready, release);
                }
                if let (pickup, Some(delivery)) = task.job {
                    on_board += if node == delivery { -1 } else { 1 };
                    if node == delivery {
                        let calls = [nodes[..at].iter().rposition(|&it| it == pickup)?, at];
                        timetable.rides.extend(task.max_ride.map(|limit| Ride { calls, limit }));
                    }
                }
                (totals.stops, totals.service) = (totals.stops + 1, totals.service + stay);
            } else {
                (!vehicle.requires_delivery || has_delivered || !has_collected).then_some(())?;
                (loading, has_delivered, has_collected) = (Some(at), false, false);
                if at < nodes.len() {
                    (call.stay, call.windows) = (vehicle.loading_time, class.reload_windows(node)?);
                }
            }
            timetable.calls.push(Call { way, ..call });
            previous = node;
        }
        (on_board == 0).then_some(totals)
    }

    /// Adds a leg to the totals. One with no road takes no time, so that no limit hides it.
    #[inline]
    fn leg(
        &mut self,
        class: &Class,
        from: Node,
        to: Node,
        totals: &mut Totals,
    ) -> Option<(Leg, Way)> {
        let measure = || class.roads.leg(self.jobs.location(from), self.jobs.location(to));
        let mut leg = match self.last_legs.get_mut(to as usize) {
            Some((key, leg)) if *key == (from, class.twin) => *leg,
            Some(last) => {
                *last = ((from, class.twin), measure());
                last.1
            }
            None => measure(),
        };
        let way = match self.jobs.has_traffic {
            true => class.roads.way(self.jobs.location(from), self.jobs.location(to), leg),
            false => Way::default(),
        };
        if leg.cost.is_infinite() {
            leg = Leg { cost: self.no_road?, ..Leg::default() };
            totals.missing_roads += 1;
        }
        totals.legs = totals.legs + leg;
        Some((leg, way))
    }

    /// `None` if the route breaks a hard rule on time.
    fn times(&mut self, class: &Class, booked: Option<f64>) -> Option<Times> {
        let (jobs, vehicle, timetable) = (self.jobs, class.vehicle, &mut self.timetable);
        if !jobs.is_timed {
            return Some(Times::default());
        }
        if jobs.has_simple_times {
            let (start, end) = DurationSegment::ends(vehicle);
            let whole = timetable.calls.iter().fold(start, |head, call| {
                let drive = Drive { distance: 0.0, duration: call.drive };
                head.merge(drive, &DurationSegment::visit(call.windows[0], call.stay))
            });
            let whole = whole.merge(Drive::default(), &end);
            if !whole.is_timely() && jobs.load_of_lateness > 0.0 {
                let (warp, duration) = warp_and_duration(vehicle, &timetable.calls);
                let is_short = vehicle.max_duration.is_none_or(|limit| keeps_to(duration, limit));
                return (is_short && warp > 0.0).then_some(Times {
                    duration,
                    extra_cost: 0.0,
                    warp,
                });
            }
            let times = Times { duration: whole.duration, ..Times::default() };
            return whole.suits(vehicle).then_some(times);
        }
        if let Some(time) = booked {
            timetable.release = later(timetable.release, time);
            let is_timely = timetable.plan_for_the_driver(vehicle, false);
            return (is_timely && timetable.times.departure == time).then(|| Times::of(timetable));
        }
        let minds_departure = vehicle.minds_duration()
            || class.docks.is_some()
            || vehicle.has_choice_of_breaks()
            || jobs.has_traffic && vehicle.minds_driving()
            || jobs.day.cost_per_uneven_duration + jobs.cost_per_arrival_change > 0.0;
        // Where the arrivals or the durations of a schedule count, it must be the checker's.
        let is_timely = match jobs.cost_per_arrival_change > 0.0
            || vehicle.max_total_duration.is_some()
            || jobs.has_traffic && vehicle.has_totals()
        {
            true => timetable.plan_for_the_driver(vehicle, minds_departure || jobs.has_traffic),
            false => timetable.plan(vehicle, minds_departure),
        };
        is_timely.then(|| Times::of(timetable))
    }
}
