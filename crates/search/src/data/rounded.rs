//! A general day in the single floats that its vector scan reads, and the rules that it pays for.
//!
//! Times and limits are rounded so that a valid route always looks so. The exact analysis has the
//! last word.

use std::collections::HashMap;

use ncfrs_core::control::Deadline;
use ncfrs_core::error::Result;
use ncfrs_core::problem::{DEPOT, Span, VehicleType, Window};

use super::class::Class;
use super::jobs::Jobs;
use super::legs::Legs;
use super::nodes::{Node, Nodes};
use super::table::Table;
use super::task::{Exchange, Task};
use super::tuning::Tuning;
use super::vehicle::{Escape, FAR_OFF, Gap, Gaps, Roads, Service, Vehicle};

/// A limit is wider by this share, which is more than sums of `f32` lose.
const LEEWAY: f64 = 2e-6;
const RIDE_LEEWAY: f64 = 1e-4;
/// Estimates are not trusted where that is more than this share of the drive between neighbours.
const MOST_ERROR: f64 = 0.2;
const LEAST_OVERLAP: f32 = 0.01;
/// A step counts on this share of the most that a loose stop's familiar legs could win back.
const HOPED_SAVING: f64 = 0.5;
/// In metres. A flat map stretches a leg by a quarter of the square of its angle from the centre.
const EARTH_RADIUS: f64 = 6.3e6;

/// What a route's copy must keep track of on this day.
#[derive(Clone, Copy, Default)]
pub struct Features {
    /// Any driving time at all.
    pub time: bool,
    /// Earliest departures and latest arrivals.
    pub windows: bool,
    /// How late it comes at each position, where that is a soft constraint.
    pub warp: bool,
    /// The same again, for the other side of a break.
    pub breaks: bool,
    /// What gives the least duration among windows.
    pub duration: bool,
    /// Limits or prices on length, driving or duration.
    pub terms: bool,
    /// Services that depend on the route: by setups, vehicles or releases.
    pub dependent_services: bool,
    /// Those or reloads, for which a copy lists its own services.
    pub varying_services: bool,
    pub several_windows: bool,
    pub releases: bool,
    pub shipments: bool,
    pub rides: bool,
    /// Rules on the order of deliveries and pickups.
    pub backhauls: bool,
    pub missing_roads: bool,
    /// Driving times that depend on the time of day.
    pub traffic: bool,
    /// Rules that leave a stop only some positions: on the order of stops, and on unloading.
    pub order: bool,
    /// Rules and prices on which stops a route has, or on their order.
    pub composition: bool,
    pub groups: bool,
    pub minimums: bool,
    pub habits: bool,
}

pub struct Rounded {
    pub has: Features,
    /// Whether nothing but length, windows and order depends on a stop's position.
    pub has_windows_at_most: bool,
    /// Whether the scan's cheapest position is always allowed, and costs what the scan says.
    pub is_scan_exact: bool,
    /// Whether the day has a cost that a copy cannot estimate, so that each change is analysed.
    pub needs_analysis: bool,
    /// Whether that is so, or the estimates often mislead.
    pub may_be_slow: bool,
    /// By node: the span of its windows, and its service time.
    pub services: Vec<Service>,
    /// By node, at a delivery: its pickup, and the limit on the ride from there.
    pub rides: Vec<Option<(Node, f32)>>,
    /// The gaps between each stop's windows, and by node where its own begin.
    gaps: Vec<Gap>,
    first_gaps: Vec<u32>,
    /// By class.
    pub vehicles: Vec<Vehicle>,
    /// The load dimensions in which a route's order matters, and those in which it does not.
    pub ordered_loads: Vec<usize>,
    pub summed_loads: Vec<usize>,
    /// By job, on a day that pays for time or has habits.
    least_pay: Vec<f32>,
    tables: Vec<Table>,
    /// Times count from here, since they may be seconds since 1970, which a float cannot hold.
    origin: f64,
    width: usize,
    compatible: Vec<Node>,
}

impl Rounded {
    /// `unit` is the user's cost for a cost of 1.
    pub fn new(
        nodes: &Nodes,
        legs: &impl Legs,
        (unit, tuning): (f64, &Tuning),
        deadline: &Deadline,
    ) -> Result<Self> {
        let (jobs, (origin, latest)) = (nodes.jobs(), horizon(nodes.jobs()));
        let is_summed = |&dimension: &usize| {
            let is_delivery = |it: Exchange| it.collected == 0 && it.shipped == 0;
            !jobs.has_reloads
                && (0..nodes.depot()).all(|stop| is_delivery(jobs.exchanges(stop)[dimension]))
        };
        let (summed_loads, ordered_loads) = (0..jobs.dimensions).partition(is_summed);
        let mut day = Self {
            has: features(jobs),
            has_windows_at_most: false,
            is_scan_exact: false,
            needs_analysis: false,
            may_be_slow: false,
            services: Vec::new(),
            rides: Vec::new(),
            gaps: Vec::new(),
            first_gaps: vec![0],
            vehicles: Vec::new(),
            ordered_loads,
            summed_loads,
            least_pay: Vec::new(),
            tables: Vec::new(),
            origin,
            width: nodes.near(0).len(),
            compatible: Vec::new(),
        };
        let of_task = |task: &Task| day.service(task.span(), task.times(u32::MAX)[1]);
        let bases = jobs.bases.iter().map(|_| Service::ANY_TIME);
        day.services = jobs.tasks.iter().map(of_task).chain(bases).collect();
        jobs.tasks.iter().for_each(|task| day.add_gaps(task.call.windows));
        jobs.bases.iter().for_each(|_| day.add_gaps(&[]));
        if day.has.rides {
            let ride = |node: Node| {
                let task = jobs.tasks.get(node as usize).filter(|it| it.job.1 == Some(node))?;
                Some((task.job.0, (task.max_ride? * (1.0 + RIDE_LEEWAY)) as f32))
            };
            day.rides = (0..day.services.len() as Node).map(ride).collect();
        }
        day.add_vehicles(nodes, legs, unit, deadline)?;
        day.list_least_pay(jobs);
        day.add_hopes_of_habits(jobs, unit);
        day.has.terms = day.vehicles.iter().any(Vehicle::has_terms) || day.has.duration;
        day.has.missing_roads =
            (0..).zip(&jobs.classes).any(|(at, _)| day.roads(legs, at).lengths.no_road().is_some());
        let near = nodes.near(0).last().copied().unwrap_or(nodes.depot());
        let (length, drive) = day.roads(legs, 0).leg(0, near);
        let usual_drive = f64::from(drive / length.max(1e-9)) * nodes.spacing / legs.unit();
        let is_coarse = day.has.windows && LEEWAY * (latest - origin) > MOST_ERROR * usual_drive;
        let prices_lateness = jobs.tasks.iter().any(|task| task.call.cost_per_lateness > 0.0);
        let has_detours = jobs.classes.iter().any(|class| class.base.break_place().is_some());
        day.needs_analysis =
            is_coarse && usual_drive > 0.0 || prices_lateness || has_detours || jobs.is_replanned;
        day.may_be_slow = day.needs_analysis || has_loose_bounds(jobs, day.has);
        let Features { breaks, duration, varying_services, several_windows, shipments, .. } =
            day.has;
        day.is_scan_exact = !(day.may_be_slow || varying_services || day.has.traffic)
            && !(breaks && duration
                || shipments && (breaks || duration || several_windows || day.has.habits))
            && jobs.day.cost_per_uneven_duration + jobs.day.cost_per_uneven_stops == 0.0;
        let Features { terms, backhauls, missing_roads, .. } = day.has;
        day.has_windows_at_most = day.ordered_loads.is_empty()
            && !(day.needs_analysis
                || varying_services
                || several_windows
                || day.has.rides
                || day.has.traffic
                || breaks
                || terms
                || backhauls
                || missing_roads);
        day.compatible = day.list_compatible(nodes, legs, tuning);
        Ok(day)
    }

    #[inline(always)]
    pub fn roads<'a, L: Legs>(&'a self, legs: &'a L, class: u32) -> Roads<'a, L> {
        let Vehicle { lengths, durations, pace, .. } = self.vehicles[class as usize];
        let table =
            |index: Option<usize>| index.filter(|_| !L::HAS_POINTS).map(|at| &self.tables[at]);
        Roads { lengths: legs.or_own(table(lengths)), durations: table(durations), pace }
    }

    /// A stop's neighbours, but those that a route could serve just before or after it first.
    #[inline]
    pub fn compatible(&self, stop: Node) -> &[Node] {
        &self.compatible[stop as usize * self.width..][..self.width]
    }

    /// About the least that a job's service adds to any route's cost; 0 if it may be left out, or
    /// is not placed alone.
    #[inline(always)]
    pub fn least_pay(&self, job: Node) -> f64 {
        self.least_pay.get(job as usize).map_or(0.0, |&pay| f64::from(pay))
    }

    #[inline(always)]
    pub fn gaps(&self, node: Node) -> Gaps<'_> {
        let first = |node: Node| self.first_gaps[node as usize] as usize;
        Gaps(if self.has.several_windows { &self.gaps[first(node)..first(node + 1)] } else { &[] })
    }

    #[inline]
    pub fn time(&self, time: f64) -> f32 {
        ((time - self.origin) as f32).min(FAR_OFF)
    }

    /// The way back from [`time`](Self::time).
    #[inline]
    pub fn moment(&self, time: f32) -> f64 {
        self.origin + f64::from(time)
    }

    #[inline]
    pub fn service(&self, window: Window, duration: f64) -> Service {
        let closes = self.time(window.end + LEEWAY * (window.end - self.origin).abs());
        Service { opens: self.time(window.start), closes, duration: duration as f32 }
    }

    fn list_least_pay(&mut self, jobs: &Jobs) {
        let on_hand = self.vehicles.iter().zip(&jobs.classes).filter(|(_, class)| class.count > 0);
        let rates = on_hand.map(|(vehicle, _)| vehicle.wage + vehicle.service_rate);
        let Some(rate) = rates.reduce(f32::min).filter(|&rate| rate > 0.0) else { return };
        let service = |stop: Node| jobs.task(stop).least_service() as f32;
        let pay = |(job, task): (Node, &Task)| match task.prize {
            None if jobs.ties.group(job).len() + jobs.ties.alternatives(&job).len() == 1 => {
                rate * jobs.stops_of(job).map(service).sum::<f32>()
            }
            _ => 0.0,
        };
        self.least_pay = (0..).zip(&jobs.tasks).map(pay).collect();
    }

    /// A job that mends a familiar route saves more than it pays.
    fn add_hopes_of_habits(&mut self, jobs: &Jobs, unit: f64) {
        let Some(habits) = &jobs.habits else { return };
        self.least_pay.resize(jobs.tasks.len(), 0.0);
        for (job, pay) in (0..).zip(&mut self.least_pay) {
            let most: f32 = jobs.stops_of(job).map(|stop| habits.of(stop).price_of_legs()).sum();
            *pay -= (HOPED_SAVING / unit) as f32 * most;
        }
    }

    fn add_gaps(&mut self, windows: &[Window]) {
        for &Window { end, .. } in windows {
            let ahead = windows.iter().filter(|other| other.end > end).map(|other| other.start);
            if let Some(start) = ahead.reduce(f64::min).filter(|&start| start > end) {
                let Service { opens, closes, .. } = self.service(Window { start, end }, 0.0);
                self.gaps.push(Gap { closes, opens });
            }
        }
        self.first_gaps.push(self.gaps.len() as u32);
    }

    fn add_vehicles<L: Legs>(
        &mut self,
        nodes: &Nodes,
        legs: &L,
        unit: f64,
        deadline: &Deadline,
    ) -> Result<()> {
        let (instance, mut profiles) = (nodes.instance, HashMap::new());
        let mut leeway = LEEWAY;
        if L::HAS_POINTS && instance.geography().metric().is_geographic() {
            let reach = instance.distance(DEPOT, instance.stop_count() as Node);
            leeway += (reach / EARTH_RADIUS).powi(2).min(0.5) / 2.0;
        }
        for (number, class) in (0..).zip(&nodes.jobs().classes) {
            let Class { vehicle, roads, .. } = class;
            if !profiles.contains_key(&vehicle.profile) {
                let mut add = |table| {
                    self.tables.push(table);
                    self.tables.len() - 1
                };
                let has_lengths =
                    !L::HAS_POINTS && (vehicle.profile.is_some() || !roads.cost_distance());
                let lengths = has_lengths.then(|| Table::of_costs(nodes, roads, deadline));
                let lacks_roads = legs.or_own(lengths.iter().flatten().next()).no_road().is_some();
                let has_durations = self.has.time && (roads.pace().is_none() || lacks_roads);
                let durations = has_durations.then(|| Table::of_durations(nodes, roads, deadline));
                let tables =
                    [lengths.transpose()?, durations.transpose()?].map(|it| it.map(&mut add));
                profiles.insert(&vehicle.profile, (tables, vehicle.speed_factor));
            }
            let ([lengths, durations], tabled_speed) = profiles[&vehicle.profile];
            let pace = match durations {
                Some(_) => tabled_speed / vehicle.speed_factor,
                None => roads.pace().unwrap_or(0.0) * legs.unit() / (1.0 + leeway - LEEWAY),
            };
            let terms = self.vehicle(class, [unit, legs.unit(), leeway]);
            let is_quiet = match self.vehicles.get(class.twin as usize) {
                Some(twin) => twin.is_quiet.clone(),
                None => quiet_spans(nodes, number),
            };
            self.vehicles.push(Vehicle {
                lengths,
                durations,
                pace: pace as f32,
                is_quiet,
                ..terms
            });
        }
        Ok(())
    }

    /// A class, but for its roads.
    fn vehicle(&self, class: &Class, [unit, length_unit, leeway]: [f64; 3]) -> Vehicle {
        let vehicle = class.vehicle;
        let cost = |cost: f64| (cost / unit).min(1e18) as f32;
        let limit = |limit: Option<f64>| {
            limit.map_or(FAR_OFF, |limit| ((limit * (1.0 + leeway)) as f32).min(FAR_OFF))
        };
        let longest = vehicle.breaks.iter().max_by(|a, b| a.duration.total_cmp(&b.duration));
        let main_break = longest.map_or(Service::ANY_TIME, |it| {
            self.service(Window::spanning(&it.windows), it.duration)
        });
        let loading = vehicle.first_loading();
        let escape = longest.filter(|it| it.only_if_out).map_or(Escape::NONE, |_| Escape {
            leaves: main_break.opens + loading as f32,
            returns: main_break.closes,
            saves: main_break.duration,
        });
        let taken = vehicle.breaks.iter().filter(|each| !each.only_if_out);
        // With no windows, a shift is only a limit on duration.
        let shift = (!self.has.windows).then_some(vehicle.shift.end - vehicle.shift.start);
        let max_distance = vehicle.max_distance.filter(|_| class.roads.cost_distance());
        Vehicle {
            start: class.start,
            end: class.end,
            lengths: None,
            durations: None,
            pace: 0.0,
            fixed: cost(vehicle.fixed_cost + vehicle.cost_per_time * loading),
            rate: cost(vehicle.cost_per_distance * length_unit),
            driving_rate: cost(vehicle.cost_per_driving_time),
            service_rate: cost(vehicle.cost_per_service_time),
            wage: cost(vehicle.cost_per_time),
            overtime_rate: cost(vehicle.cost_per_overtime),
            overtime_after: vehicle
                .overtime_after
                .map_or(FAR_OFF, |after| (after - loading) as f32),
            max_length: limit(max_distance.map(|most| most / length_unit)),
            max_driving: limit(vehicle.max_driving_time),
            max_duration: limit(vehicle.max_duration).min(limit(shift)) - loading as f32,
            max_stops: vehicle.max_stops.unwrap_or(usize::MAX),
            shift: self.service(vehicle.shift, loading),
            main_break,
            break_time: taken.map(|each| each.duration as f32).sum(),
            escape,
            loading_time: vehicle.loading_time as f32,
            has_period_matrices: class.base.traffic.as_ref().is_some_and(|it| it.has_matrices()),
            is_quiet: Vec::new(),
        }
    }

    /// By the proximity of Vidal et al. (2013): the drive, some of the least waiting, and lateness.
    /// A stop counts as farther, the less likely its vehicle suits, or if one of the two collects.
    fn list_compatible(&self, nodes: &Nodes, legs: &impl Legs, tuning: &Tuning) -> Vec<Node> {
        let (Tuning { waiting_weight, lateness_weight, .. }, roads) = (tuning, self.roads(legs, 0));
        let (jobs, all) = (nodes.jobs(), 0..nodes.depot());
        if !(self.has.windows
            || self.has.backhauls
            || jobs.has_restrictions
            || !jobs.goods.is_empty())
        {
            return all.flat_map(|stop| nodes.near(stop)).copied().collect();
        }
        let proximity = |from: Node, to: Node| {
            let (first, second) = (self.services[from as usize], self.services[to as usize]);
            let (length, drive) = roads.leg(from, to);
            let waiting = second.opens - (first.closes + first.duration + drive);
            let lateness = first.opens + first.duration + drive - second.closes;
            let delay = waiting_weight * waiting.max(0.0) + lateness_weight * lateness.max(0.0);
            if self.has.windows { drive + delay } else { length }
        };
        let (mut lists, mut ranked) = (Vec::with_capacity(nodes.stops * self.width), Vec::new());
        for stop in all {
            ranked.extend(nodes.near(stop).iter().map(|&other| {
                let mut apart = proximity(stop, other).min(proximity(other, stop));
                apart /= jobs.overlap(stop, other).max(LEAST_OVERLAP);
                if self.has.backhauls && jobs.task(stop).collects != jobs.task(other).collects {
                    apart *= 2.0;
                }
                u64::from(apart.to_bits()) << Node::BITS | u64::from(other)
            }));
            ranked.sort_unstable();
            lists.extend(ranked.drain(..).map(|key| key as Node));
        }
        lists
    }
}

fn features(jobs: &Jobs) -> Features {
    let any_task = |test: fn(&Task) -> bool| jobs.tasks.iter().any(test);
    let any_class = |test: fn(&VehicleType) -> bool| jobs.classes.iter().any(|it| test(it.vehicle));
    let (breaks, shipments) =
        (any_class(|it| !it.breaks.is_empty()), !jobs.day.shipments.is_empty());
    let (several_windows, releases) =
        (any_task(|task| task.call.windows.len() > 1), any_task(|task| task.release > 0.0));
    let dependent_services = releases || jobs.is_timed && any_task(|task| task.has_varying_stay());
    let varying_services = dependent_services || jobs.has_reloads;
    let windows = any_task(|task| task.call.windows != [Window::ALWAYS])
        || breaks
        || shipments
        || jobs.has_traffic
        || varying_services;
    let minds_duration =
        any_class(VehicleType::minds_duration) || jobs.day.cost_per_uneven_duration > 0.0;
    Features {
        time: jobs.is_timed || windows,
        windows,
        warp: jobs.load_of_lateness > 0.0,
        breaks,
        duration: windows && minds_duration,
        terms: false,
        dependent_services,
        varying_services,
        several_windows,
        releases,
        shipments,
        rides: any_task(|task| task.max_ride.is_some()),
        backhauls: any_class(|it| it.deliveries_first || it.requires_delivery)
            && any_task(|task| task.collects),
        missing_roads: false,
        traffic: jobs.has_traffic,
        order: jobs.ties.has_order || any_class(|it| it.must_unload),
        composition: jobs.ties.has_order
            || jobs.spread.is_some()
            || !(jobs.goods.is_empty() && jobs.preferences.is_empty()),
        groups: jobs.ties.has_groups(),
        minimums: jobs.has_minimums,
        habits: jobs.habits.is_some(),
    }
}

/// By span of a class's traffic: whether some legs from the depot are quicker in it than in the spans
/// beside it.
fn quiet_spans(nodes: &Nodes, class: u32) -> Vec<bool> {
    let jobs = nodes.jobs();
    let Some(traffic) = &jobs.class(class).base.traffic else { return Vec::new() };
    let sample = (0..nodes.depot()).step_by(nodes.stops / 64 + 1);
    let ways = Vec::from_iter(sample.map(|stop| jobs.way(class, [nodes.depot(), stop])));
    let total = |span: &Span| ways.iter().map(|&way| span.duration(way)).sum();
    let totals: Vec<f64> = traffic.spans().iter().map(total).collect();
    let is_quiet = |at: usize| {
        [at.wrapping_sub(1), at + 1]
            .iter()
            .filter_map(|&it| totals.get(it))
            .all(|&it| it >= totals[at])
    };
    (0..totals.len()).map(is_quiet).collect()
}

/// Whether the day has a limit of which a route's copy knows only a bound.
fn has_loose_bounds(jobs: &Jobs, has: Features) -> bool {
    let hides_distance =
        |class: &Class| class.vehicle.max_distance.is_some() && !class.roads.cost_distance();
    jobs.has_unscanned_rule
        || jobs.classes.iter().any(hides_distance)
        || has.several_windows && (has.breaks || has.duration)
}

/// The time to count from, and the last at which a window begins to matter.
fn horizon(jobs: &Jobs) -> (f64, f64) {
    let breaks = jobs.classes.iter().flat_map(|class| &class.vehicle.breaks);
    let windows = jobs.tasks.iter().flat_map(|task| task.call.windows);
    let windows = windows.chain(breaks.flat_map(|each| &each.windows));
    let releases = jobs.tasks.iter().map(|task| task.release).filter(|&time| time > 0.0);
    let times = windows.map(|it| if it.start > 0.0 { it.start } else { it.end }).chain(releases);
    let shifts = jobs.classes.iter().map(|class| class.vehicle.shift.start);
    let (first, last) = times
        .filter(|time| time.is_finite())
        .fold((f64::MAX, 0f64), |(first, last), time| (first.min(time), last.max(time)));
    let start = shifts.clone().fold(f64::MAX, f64::min);
    (start.max(first.min(last) - (last - first).max(0.0)), shifts.fold(last, f64::max))
}
