//! A general day as the search reads it. A job is a stop alone, or both ends of a shipment.

use std::collections::HashMap;

use ncfrs_core::problem::{
    self, Call, Commitments, Day, Docks, Hold, Instance, Location, Stop, VehicleType, Way, Window,
    in_dimension, to_units,
};

use super::class::Class;
use super::goods::Goods;
use super::habits::Habits;
use super::node::Node;
use super::preferences::Preferences;
use super::spread::Spread;
use super::task::{Exchange, Task};
use super::ties::Ties;

/// The classes that have a job's skills, are allowed at its stops, and are on duty in its windows.
struct Needs {
    /// By class.
    are_met: Vec<bool>,
    classes: Vec<u32>,
}

pub struct Jobs<'a> {
    pub day: &'a Day,
    commitments: &'a Commitments<'a>,
    /// By node.
    pub tasks: Vec<Task<'a>>,
    /// Where the nodes after the stops are, the depot first.
    pub bases: Vec<Option<Location>>,
    pub classes: Vec<Class<'a>>,
    pub dimensions: usize,
    /// By dimension: what turns a load into a like overload in the instance's first dimension.
    pub load_scales: Vec<f64>,
    /// The overload that is as grave as a mean job too many.
    pub mean_load: f64,
    pub is_timed: bool,
    /// Whether some rule goes by times that depend on the time of day.
    pub has_traffic: bool,
    pub is_replanned: bool,
    pub has_prizes: bool,
    pub has_reloads: bool,
    /// Whether some vehicle's routes are limited together.
    pub has_totals: bool,
    /// Whether some class may not serve some job.
    pub has_restrictions: bool,
    pub cost_per_move: f64,
    pub cost_per_arrival_change: f64,
    /// Whether only the exact analysis can test some rule.
    pub has_unscanned_rule: bool,
    /// Whether a route's times follow from one window a stop, with no need of a timetable.
    pub has_simple_times: bool,
    /// See [`load_of_lateness`](super::lateness::load_of_lateness).
    pub load_of_lateness: f64,
    /// Whether a route's load is the sum of its stops' demands, in whatever order.
    pub only_delivers: bool,
    pub ties: Ties,
    /// By node; empty where no two stops are incompatible.
    pub goods: Vec<Goods>,
    pub preferences: Preferences,
    pub spread: Option<Spread>,
    pub habits: Option<Habits>,
    /// By depot that has any, with the loadings that have begun.
    pub docks: Vec<Docks>,
    /// Whether some class has a minimum of stops, and the classes that must be used.
    pub has_minimums: bool,
    pub must_be_used: Vec<u32>,
    pub has_rule: bool,
    /// By node, then dimension.
    exchanges: Vec<Exchange>,
    needs: Vec<Needs>,
}

impl<'a> Jobs<'a> {
    /// `originals` are the stops' nodes in the instance, and `renumbered` is the way back.
    pub fn new(
        instance: &'a Instance<'a>,
        originals: &[problem::Node],
        renumbered: &[Node],
        spacing: f64,
    ) -> Self {
        let (day, commitments) = (instance.day(), &instance.locations.commitments);
        let indices: Vec<usize> = originals.iter().map(|&node| instance.stop_index(node)).collect();
        let (mut classes, bases) = Class::all_of(instance);
        let (docks, nodes) = (docks(instance, &mut classes), indices.len() + bases.len());
        let is_underway = commitments.all.iter().any(|each| each.underway.is_some());
        let has_unscanned_rule = instance.has_unscanned_rule();
        let needs_timetable =
            is_underway || !docks.is_empty() || commitments.cost_per_arrival_change > 0.0;
        let is_timed = day.has_time_rules() || needs_timetable;
        let has_traffic = is_timed && classes.iter().any(|class| class.base.traffic.is_some());
        let has_reloads = classes.iter().any(|class| !class.reloads.is_empty());
        let load: i64 = instance.demands(0).iter().sum();
        let mut jobs = Self {
            day,
            commitments,
            tasks: Vec::with_capacity(indices.len()),
            has_totals: classes.iter().any(|class| !class.shifts.is_empty()),
            ties: Ties::new(instance, &indices, nodes),
            goods: Goods::all_of(instance, &indices, nodes),
            preferences: Preferences::new(instance, &indices),
            spread: Spread::new(instance, &indices),
            habits: Habits::new(instance, &indices, spacing),
            docks,
            has_minimums: classes.iter().any(|class| class.least_stops > 1 || class.must_be_used),
            must_be_used: Vec::new(),
            has_rule: instance.geography().has_rule(),
            bases,
            classes,
            dimensions: day.dimensions(),
            load_scales: Vec::new(),
            mean_load: (load as f64 / indices.len() as f64).max(1.0),
            is_timed,
            has_traffic,
            is_replanned: !commitments.all.is_empty(),
            has_prizes: day.stops.iter().any(|stop| stop.prize.is_some()),
            has_reloads,
            has_restrictions: false,
            cost_per_move: commitments.cost_per_move,
            cost_per_arrival_change: commitments.cost_per_arrival_change,
            has_unscanned_rule,
            load_of_lateness: 0.0,
            has_simple_times: has_simple_times(day)
                && !(needs_timetable || has_unscanned_rule || has_traffic),
            only_delivers: !(is_underway || has_reloads)
                && day.shipments.is_empty()
                && day.stops.iter().flat_map(|stop| &stop.pickup).all(|&load| load == 0.0),
            exchanges: vec![Exchange::default(); indices.len() * day.dimensions()],
            needs: Vec::new(),
        };
        jobs.add_tasks(instance, &indices, renumbered);
        jobs.has_restrictions = jobs.needs.iter().any(|needs| needs.are_met.contains(&false));
        jobs.pool_classes();
        jobs.preferences.list_favourites(&jobs.classes);
        let required = (0..).zip(&jobs.classes).filter(|(_, it)| it.must_be_used && it.count > 0);
        jobs.must_be_used = required.map(|(class, _)| class).collect();
        jobs.add_commitments(instance, renumbered);
        (0..jobs.dimensions).for_each(|dimension| jobs.add_loads(instance, &indices, dimension));
        jobs
    }

    #[inline]
    pub fn class(&self, class: u32) -> &Class<'a> {
        &self.classes[class as usize]
    }

    #[inline]
    pub fn location(&self, node: Node) -> Option<Location> {
        match self.tasks.get(node as usize) {
            Some(task) => Some(task.location),
            None => self.bases[node as usize - self.tasks.len()],
        }
    }

    /// A leg in traffic.
    #[inline]
    pub fn way(&self, class: u32, ends: [Node; 2]) -> Way {
        let (roads, [from, to]) = (&self.class(class).roads, ends.map(|node| self.location(node)));
        roads.way(from, to, roads.leg(from, to))
    }

    /// Within a route, a node that is no stop is a reload.
    #[inline]
    pub fn is_reload(&self, node: Node) -> bool {
        node as usize >= self.tasks.len()
    }

    #[inline]
    pub fn task(&self, node: Node) -> &Task<'a> {
        &self.tasks[node as usize]
    }

    /// A stop's exchange in each dimension.
    #[inline]
    pub fn exchanges(&self, node: Node) -> &[Exchange] {
        &self.exchanges[node as usize * self.dimensions..][..self.dimensions]
    }

    /// All that a stop loads and unloads, on one scale.
    pub fn weight_of(&self, node: Node) -> f64 {
        let loads = self.exchanges(node).iter().map(|it| it.delivered + it.collected + it.shipped);
        loads.zip(&self.load_scales).map(|(load, scale)| load as f64 * scale).sum()
    }

    /// Whether a class has the skills for a stop's job, and is allowed there.
    #[inline]
    pub fn suits(&self, class: u32, node: Node) -> bool {
        !self.has_restrictions || self.needs[self.task(node).needs as usize].are_met[class as usize]
    }

    /// The classes that suit a stop's job and have a vehicle.
    #[inline]
    pub fn suitable(&self, node: Node) -> &[u32] {
        &self.needs[self.task(node).needs as usize].classes
    }

    /// About how likely it is that a class which suits `other` suits `stop` too.
    pub fn overlap(&self, stop: Node, other: Node) -> f32 {
        let goods = self.goods.get(stop as usize).zip(self.goods.get(other as usize));
        if goods.is_some_and(|(own, theirs)| own.clashes & theirs.kinds != 0) {
            return 0.0;
        } else if !self.has_restrictions || self.task(stop).needs == self.task(other).needs {
            return 1.0;
        }
        let classes = self.suitable(other);
        let sample = classes.iter().step_by(classes.len() / 8 + 1);
        let suiting = sample.clone().filter(|&&class| self.suits(class, stop));
        suiting.count() as f32 / sample.len().max(1) as f32
    }

    /// Whether a class may serve `stops` on a route of `size`, by the hard rules that ignore order.
    pub fn admits(&self, class: u32, stops: &[Node], size: usize) -> bool {
        self.class(class).vehicle.max_stops.is_none_or(|most| size <= most)
            && stops.iter().all(|&stop| self.suits(class, stop))
    }

    /// The stops of the job that `node` belongs to.
    #[inline]
    pub fn stops_of(&self, node: Node) -> impl Iterator<Item = Node> + Clone + use<> {
        let (first, delivery) = self.task(node).job;
        std::iter::once(first).chain(delivery)
    }

    /// Whether a route that the analysis allows must still find a dock, or please the city's own rule.
    #[inline]
    pub fn needs_approval(&self) -> bool {
        self.has_rule || !self.docks.is_empty()
    }

    /// The earliest start of a route that has a stop on its first trip.
    #[inline]
    pub fn first_release(&self, task: &Task, vehicle: &VehicleType) -> f64 {
        task.release.max(if task.needs_loading { self.commitments.loaded_by(vehicle) } else { 0.0 })
    }

    #[inline]
    pub fn prices_change(&self) -> bool {
        self.cost_per_move + self.cost_per_arrival_change > 0.0
    }

    /// What it costs that a vehicle of this class serves a stop, where stops are to stay on theirs.
    /// A new stop pays too, or it would gain by taking an old one's place.
    #[inline]
    pub fn cost_of_move(&self, class: u32, task: &Task) -> f64 {
        let stays = task.earlier_class.map_or(task.prize.is_some(), |own| own == class);
        if stays { 0.0 } else { self.cost_per_move }
    }

    /// Fleets are often listed vehicle by vehicle, though most of those are alike.
    fn pool_classes(&mut self) {
        let mut pools: HashMap<_, Vec<(usize, VehicleType)>> = HashMap::new();
        let by_class = Vec::from_iter(self.tasks.iter().filter(|it| !it.class_times.is_empty()));
        for at in 0..self.classes.len() {
            let mut vehicle = self.classes[at].vehicle.clone();
            (vehicle.id, vehicle.count, vehicle.vehicle_ids, vehicle.skills) = Default::default();
            let suits = Vec::from_iter(self.needs.iter().map(|needs| needs.are_met[at]));
            let times =
                Vec::from_iter(by_class.iter().map(|it| it.class_times[at].map(f64::to_bits)));
            let Class { start, end, commitment, .. } = self.classes[at];
            let own = (commitment.is_some() || vehicle.has_totals() || self.has_rule).then_some(at);
            let key = (
                suits,
                times,
                start,
                end,
                vehicle.fixed_cost.to_bits(),
                own,
                self.preferences.key(at),
                self.habits.as_ref().map(|habits| habits.key(at)),
            );
            let alike = pools.entry(key).or_default();
            match alike.iter().find(|other| other.1 == vehicle) {
                Some(&(pool, _)) => {
                    let count = std::mem::take(&mut self.classes[at].count);
                    self.classes[at].pool = pool as u32;
                    self.classes[pool].count = self.classes[pool].count.saturating_add(count);
                }
                None => alike.push((at, vehicle)),
            }
        }
        for Needs { are_met, classes } in &mut self.needs {
            let on_hand = (0..).zip(&self.classes).filter(|(_, class)| class.count > 0);
            classes.extend(on_hand.map(|(at, _)| at).filter(|&at| are_met[at as usize]));
        }
    }

    fn add_commitments(&mut self, instance: &Instance, renumbered: &[Node]) {
        let by_stop = instance.nodes_by_stop();
        let node = |stop: usize| Some(renumbered[by_stop[stop]? as usize]);
        let mut class_of = vec![None; instance.locations.commitments.all.len()];
        for (number, (class, own)) in (0..).zip(self.classes.iter_mut().zip(instance.classes())) {
            let (Some(commitment), Some(at)) = (class.commitment, own.commitment) else { continue };
            class_of[at] = Some(number);
            class.fixed = commitment.route.stops.iter().filter_map(|&stop| node(stop)).collect();
            for reload in commitment.route.reloads.iter().rev() {
                class.fixed.insert(reload.after, class.reloads[reload.place]);
            }
        }
        for (stop, promise) in instance.locations.commitments.promises.iter().enumerate() {
            let Some(task) = node(stop).map(|node| &mut self.tasks[node as usize]) else {
                continue;
            };
            (task.is_fixed, task.is_loaded) = (promise.hold == Hold::Fixed, promise.is_loaded);
            task.earlier_class = promise.vehicle.and_then(|at| class_of[at as usize]);
            task.earlier_arrival = promise.arrival;
        }
    }

    fn add_tasks(&mut self, instance: &Instance, indices: &[usize], renumbered: &[Node]) {
        let (day, locations) = (self.day, &instance.locations);
        let (by_stop, mut numbers) = (instance.nodes_by_stop(), HashMap::new());
        let type_names: Vec<String> =
            instance.classes().iter().map(|class| day.type_name(class.vehicle_type)).collect();
        let (shifts, bits) = distinct_shifts(instance);
        let commitments = &locations.commitments;
        let has_stretched = commitments.all.iter().any(|each| each.is_stretched);
        for (node, &index) in (0..).zip(indices) {
            let (stop, ends) = (&day.stops[index], locations.job_of(day, index));
            let members = ends.clone().map(|end| &day.stops[end]);
            let needs: Vec<_> =
                members.clone().map(|end| (&end.skills, &end.allowed_vehicles)).collect();
            let missed =
                (0..).zip(&shifts).filter(|(_, it)| members.clone().any(|end| misses(**it, end)));
            let missed = missed.fold(0, |all, (bit, _)| all | 1u64 << bit);
            let held = ends.clone().find(|&end| commitments.hold(end) != Hold::Free);
            let held_by = held.map(|end| commitments.promise(end).vehicle);
            let planned_for = commitments.promise(index).vehicle.filter(|_| has_stretched);
            let needs =
                *numbers.entry((needs, missed, held_by, planned_for)).or_insert_with(|| {
                    let meets = instance.classes().iter().zip(&bits).map(|(class, bit)| {
                        let vehicle = &day.fleet[class.vehicle_type];
                        let suits = |end: &Stop| {
                            vehicle.has_skills(&end.skills) && class.is_allowed_at(day, end)
                        };
                        let takes = |at: usize| {
                            !commitments.all[at].is_stretched || planned_for == Some(at as u32)
                        };
                        missed & bit == 0
                            && class.commitment.is_none_or(takes)
                            && held
                                .is_none_or(|end| !commitments.is_held_elsewhere(end, class.shift))
                            && members.clone().all(suits)
                    });
                    self.needs.push(Needs { are_met: meets.collect(), classes: Vec::new() });
                    self.needs.len() as u32 - 1
                });
            let mut job = ends.filter_map(|end| Some(renumbered[by_stop[end]? as usize]));
            let Stop { max_lateness, cost_per_lateness, .. } = *stop;
            let windows = stop.time_windows();
            let names = if stop.type_times.is_empty() { &[][..] } else { &type_names };
            let (delivers, collects) = commitments.role(index, stop);
            // No break comes before an anchor, where the vehicle's load is not yet known.
            let barred_breaks = if commitments.promise(index).is_anchor { u64::MAX } else { 0 };
            self.tasks.push(Task {
                location: locations.stops[index],
                call: Call {
                    windows,
                    max_lateness,
                    cost_per_lateness,
                    barred_breaks,
                    ..Call::any_time(0.0, 0.0)
                },
                release: stop.release_time,
                job: (job.next().unwrap_or(node), job.next()),
                max_ride: locations.shipment_of(day, index).and_then(|shipment| shipment.max_ride),
                prize: locations.prize_of(day, index),
                priority: stop.priority,
                delivers,
                collects,
                needs_loading: commitments.needs_loading(index, stop),
                is_fixed: false,
                is_loaded: false,
                earlier_class: None,
                earlier_arrival: None,
                needs,
                times: [stop.setup_time, stop.service_time],
                class_times: names.iter().map(|name| stop.times_for(name)).collect(),
            });
        }
    }

    /// Brings all loads and limits of a dimension into one whole unit.
    fn add_loads(&mut self, instance: &Instance, indices: &[usize], dimension: usize) {
        let day = self.day;
        let loads = indices.iter().flat_map(|&index| {
            let shipment = instance.locations.shipment_of(day, index).map(|it| &it.load[..]);
            let shipped = shipment.or(self.commitments.shipped_to(index)).unwrap_or_default();
            [&day.stops[index].demand, &day.stops[index].pickup, shipped]
                .map(|it| in_dimension(it, dimension))
        });
        let limits = self.classes.iter().flat_map(|class| {
            let of_breaks =
                class.vehicle.breaks.iter().filter_map(|each| each.max_load.get(dimension));
            std::iter::once(&class.vehicle.capacity[dimension]).chain(of_breaks).copied()
        });
        let (loads, limits) = to_units(&loads.collect::<Vec<_>>(), &limits.collect::<Vec<_>>());
        for (node, &[delivered, collected, shipped]) in loads.as_chunks().0.iter().enumerate() {
            let shipped = if self.tasks[node].job.0 as usize == node { shipped } else { -shipped };
            self.exchanges[node * self.dimensions + dimension] =
                Exchange { delivered, collected, shipped };
        }
        self.load_scales.push(
            self.mean_load * indices.len() as f64
                / loads.iter().map(|&load| load as f64).sum::<f64>().max(1.0),
        );
        self.classes.iter_mut().for_each(|class| class.carried.push(0));
        for (node, (task, &index)) in self.tasks.iter().zip(indices).enumerate() {
            let Some(class) = task.earlier_class else { continue };
            let exchange = &mut self.exchanges[node * self.dimensions + dimension];
            let shipped = self
                .commitments
                .shipped_to(index)
                .map_or(0, |_| std::mem::take(&mut exchange.shipped));
            // Loaded goods stay on board through a reload, as a shipment does.
            let loaded = if task.is_loaded { std::mem::take(&mut exchange.delivered) } else { 0 };
            self.classes[class as usize].carried[dimension] += shipped + loaded;
            exchange.shipped -= shipped + loaded;
        }
        let mut limits = limits.into_iter();
        for class in &mut self.classes {
            class.capacity.extend(limits.next());
            let limited = class
                .vehicle
                .breaks
                .iter()
                .enumerate()
                .filter(|(_, each)| dimension < each.max_load.len());
            class.break_loads.extend(
                limited.zip(&mut limits).map(|((number, _), most)| (number, dimension, most)),
            );
        }
    }
}

/// The docks of each depot. It tells the classes which are theirs.
fn docks(instance: &Instance, classes: &mut [Class]) -> Vec<Docks> {
    let (mut places, mut all) = (Vec::new(), Vec::new());
    let waiting = classes.iter_mut().zip(instance.classes());
    for (class, own) in
        waiting.filter(|(it, _)| it.vehicle.docks.is_some() && it.underway().is_none())
    {
        let found = Docks::of(instance.day(), &instance.locations, own.vehicle_type);
        class.docks = found.map(|(place, docks)| {
            places.iter().position(|&other| other == place).unwrap_or_else(|| {
                places.push(place);
                all.push(docks);
                all.len() - 1
            })
        });
    }
    all
}

/// The first 64 hours that differ among the classes of several shifts, and by class the bit of its
/// own, or none.
fn distinct_shifts(instance: &Instance) -> (Vec<Window>, Vec<u64>) {
    let mut shifts = Vec::new();
    let bits = instance.classes().iter().map(|class| {
        let hours = instance.vehicle_of(class).0.shift;
        if class.shift.is_some() && shifts.len() < u64::BITS as usize && !shifts.contains(&hours) {
            shifts.push(hours);
        }
        shifts.iter().position(|&own| own == hours).map_or(0, |bit| 1 << bit)
    });
    let bits = bits.collect();
    (shifts, bits)
}

/// Whether no service of a stop can start in a shift.
fn misses(shift: Window, stop: &Stop) -> bool {
    let is_apart = |it: &Window| it.end + stop.max_lateness < shift.start || shift.end < it.start;
    stop.time_windows().iter().all(is_apart)
}

fn has_simple_times(day: &Day) -> bool {
    let is_simple =
        |stop: &Stop| stop.max_lateness + stop.release_time == 0.0 && stop.windows.len() <= 1;
    day.stops.iter().all(is_simple) && day.fleet.iter().all(|vehicle| vehicle.breaks.is_empty())
}
