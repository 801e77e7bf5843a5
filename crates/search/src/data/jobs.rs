//! A general day as the search reads it. A job is a stop alone, or both ends of a shipment.

use std::collections::HashMap;

use ncfrs_core::problem::{
    self, Base, Commitment, Day, Hold, Instance, Location, Stop, Underway, VehicleType,
    in_dimension, to_units,
};

/// The search's own number for a node.
type Node = u32;

/// One stop.
pub struct Task<'a> {
    pub stop: &'a Stop,
    pub location: Location,
    /// No service starts earlier or later, lateness included.
    pub earliest: f64,
    pub latest: f64,
    /// The job's first stop, and a shipment's delivery.
    pub job: (Node, Option<Node>),
    pub max_ride: Option<f64>,
    /// What leaving the stop out costs, if it may be.
    pub prize: Option<f64>,
    /// Whether it takes goods from its trip's start, and whether it hands some over until its end.
    pub delivers: bool,
    pub collects: bool,
    /// Whether its job is never taken out, and whether its goods have left the depot.
    pub is_fixed: bool,
    pub is_loaded: bool,
    /// The class that serves it without the price of a move, and its arrival in the earlier plan.
    pub earlier_class: Option<u32>,
    pub earlier_arrival: Option<f64>,
    /// An index into `Jobs::suits`, which holds for the whole job.
    suits: u32,
    /// Setup and service times by class, where they differ.
    times: Vec<[f64; 2]>,
}

/// What a stop does in one load dimension.
#[derive(Clone, Copy, Default)]
pub struct Exchange {
    pub delivered: i64,
    pub collected: i64,
    /// A shipment's load: below zero at its delivery.
    pub shipped: i64,
}

/// Vehicles that no rule tells apart.
pub struct Class<'a> {
    pub vehicle: &'a VehicleType,
    pub base: &'a Base<'a>,
    /// By dimension.
    pub capacity: Vec<i64>,
    /// The most on board during a break: the break's number, the dimension and the load.
    pub break_loads: Vec<(usize, usize, i64)>,
    pub commitment: Option<&'a Commitment<'a>>,
    /// The nodes that its route begins with.
    pub fixed: Vec<Node>,
    /// By dimension: the goods of open stops that it has on board.
    pub carried: Vec<i64>,
}

pub struct Jobs<'a> {
    pub day: &'a Day,
    /// By node.
    pub tasks: Vec<Task<'a>>,
    pub classes: Vec<Class<'a>>,
    pub dimensions: usize,
    /// By dimension: what turns a load into mean jobs.
    pub load_scales: Vec<f64>,
    /// Whether a constant-time test can tell for sure if an insertion is allowed, and what it costs.
    pub are_estimates_exact: bool,
    pub is_timed: bool,
    pub has_prizes: bool,
    pub cost_per_move: f64,
    pub cost_per_arrival_change: f64,
    /// Whether a route's times follow from its windows alone, with no need of a timetable.
    pub has_simple_times: bool,
    /// Whether all loads are deliveries, so that it does not matter where on a trip they are made.
    pub only_delivers: bool,
    /// By node, then dimension.
    exchanges: Vec<Exchange>,
    /// For each set of needs, whether each class meets them.
    suits: Vec<Vec<bool>>,
}

impl<'a> Jobs<'a> {
    /// `originals` are the stops' nodes in the instance, and `renumbered` is the way back.
    pub fn new(
        instance: &'a Instance<'a>,
        originals: &[problem::Node],
        renumbered: &[Node],
    ) -> Self {
        let day = instance.day();
        let indices: Vec<usize> = originals.iter().map(|&node| instance.stop_index(node)).collect();
        let commitments = &instance.locations.commitments;
        let classes = instance.classes().iter().map(|class| {
            let commitment = class.commitment.map(|at| &commitments.all[at]);
            let (capacity, break_loads, fixed, carried) = Default::default();
            let (vehicle, base) = commitment.map_or(
                (&day.fleet[class.vehicle_type], &instance.locations.bases[class.vehicle_type]),
                |own| (&own.vehicle, &own.base),
            );
            Class { vehicle, base, capacity, break_loads, commitment, fixed, carried }
        });
        let is_underway = commitments.all.iter().any(|each| each.underway.is_some());
        let needs_timetable = is_underway || commitments.cost_per_arrival_change > 0.0;
        let mut jobs = Self {
            day,
            tasks: Vec::with_capacity(indices.len()),
            classes: classes.collect(),
            dimensions: day.dimensions(),
            load_scales: Vec::new(),
            are_estimates_exact: are_estimates_exact(day) && !needs_timetable,
            has_simple_times: has_simple_times(day) && !needs_timetable,
            only_delivers: !is_underway
                && day.shipments.is_empty()
                && day.stops.iter().flat_map(|stop| &stop.pickup).all(|&load| load == 0.0),
            is_timed: day.has_time_rules() || needs_timetable,
            cost_per_move: commitments.cost_per_move,
            cost_per_arrival_change: commitments.cost_per_arrival_change,
            has_prizes: day.stops.iter().any(|stop| stop.prize.is_some()),
            exchanges: vec![Exchange::default(); indices.len() * day.dimensions()],
            suits: Vec::new(),
        };
        jobs.add_tasks(instance, &indices, renumbered);
        jobs.add_commitments(instance, renumbered);
        (0..jobs.dimensions).for_each(|dimension| jobs.add_loads(instance, &indices, dimension));
        jobs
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

    /// Whether a class has the skills for a stop's job, and is allowed there.
    #[inline]
    pub fn suits(&self, class: u32, node: Node) -> bool {
        self.suits[self.task(node).suits as usize][class as usize]
    }

    /// The stops of the job that `node` belongs to.
    #[inline]
    pub fn stops_of(&self, node: Node) -> impl Iterator<Item = Node> + Clone + use<> {
        let (first, delivery) = self.task(node).job;
        std::iter::once(first).chain(delivery)
    }

    /// The index among its vehicle's reload places of a node that is no stop.
    #[inline]
    pub fn reload_place(&self, node: Node) -> Option<usize> {
        (node as usize).checked_sub(self.tasks.len() + 1)
    }

    pub fn reload_node(&self, place: usize) -> Node {
        (self.tasks.len() + 1 + place) as Node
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

    fn add_commitments(&mut self, instance: &Instance, renumbered: &[Node]) {
        let (by_stop, first_reload) = (instance.nodes_by_stop(), self.reload_node(0));
        let node = |stop: usize| Some(renumbered[by_stop[stop]? as usize]);
        let mut class_of = vec![None; instance.locations.commitments.all.len()];
        for (number, (class, own)) in (0..).zip(self.classes.iter_mut().zip(instance.classes())) {
            let (Some(commitment), Some(at)) = (class.commitment, own.commitment) else { continue };
            class_of[at] = Some(number);
            class.fixed = commitment.route.stops.iter().filter_map(|&stop| node(stop)).collect();
            for reload in commitment.route.reloads.iter().rev() {
                class.fixed.insert(reload.after, first_reload + reload.place as Node);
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
        for (node, &index) in (0..).zip(indices) {
            let (stop, ends) = (&day.stops[index], locations.job_of(day, index));
            let members = ends.clone().map(|end| &day.stops[end]);
            let needs: Vec<_> =
                members.clone().map(|end| (&end.skills, &end.allowed_vehicles)).collect();
            let suits = *numbers.entry(needs).or_insert_with(|| {
                let meets = instance.classes().iter().map(|class| {
                    let vehicle = &day.fleet[class.vehicle_type];
                    members
                        .clone()
                        .all(|end| vehicle.has_skills(&end.skills) && class.is_allowed_at(day, end))
                });
                self.suits.push(meets.collect());
                self.suits.len() as u32 - 1
            });
            let mut job = ends.filter_map(|end| Some(renumbered[by_stop[end]? as usize]));
            let (windows, by_class) = (stop.time_windows().iter(), !stop.type_times.is_empty());
            self.tasks.push(Task {
                stop,
                location: locations.stops[index],
                earliest: windows.clone().map(|window| window.start).fold(f64::INFINITY, f64::min),
                latest: windows.map(|window| window.end).fold(0.0, f64::max) + stop.max_lateness,
                job: (job.next().unwrap_or(node), job.next()),
                max_ride: locations.shipment_of(day, index).and_then(|shipment| shipment.max_ride),
                prize: locations.prize_of(day, index),
                delivers: stop.delivers(),
                collects: stop.pickup.iter().any(|&load| load > 0.0),
                is_fixed: false,
                is_loaded: false,
                earlier_class: None,
                earlier_arrival: None,
                suits,
                times: type_names
                    .iter()
                    .filter(|_| by_class)
                    .map(|name| stop.times_for(name))
                    .collect(),
            });
        }
    }

    /// Brings all loads and limits of a dimension into one whole unit.
    fn add_loads(&mut self, instance: &Instance, indices: &[usize], dimension: usize) {
        let day = self.day;
        let loads = indices.iter().flat_map(|&index| {
            let shipped = instance.locations.shipment_of(day, index).map_or(&[][..], |it| &it.load);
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
            indices.len() as f64 / loads.iter().map(|&load| load as f64).sum::<f64>().max(1.0),
        );
        self.classes.iter_mut().for_each(|class| class.carried.push(0));
        for (node, index) in indices.iter().enumerate() {
            let class =
                self.tasks[node].earlier_class.map(|class| &mut self.classes[class as usize]);
            let carries =
                |class: &&mut Class| class.underway().is_some_and(|it| it.on_board.contains(index));
            // Such goods stay on board through a reload, as a shipment does.
            if let Some(class) = class.filter(carries) {
                let exchange = &mut self.exchanges[node * self.dimensions + dimension];
                class.carried[dimension] += exchange.delivered;
                exchange.shipped -= std::mem::take(&mut exchange.delivered);
            }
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

impl<'a> Class<'a> {
    #[inline]
    pub fn underway(&self) -> Option<&'a Underway> {
        self.commitment?.underway.as_ref()
    }

    /// Whether its route begins with nodes that cannot move to another vehicle.
    #[inline]
    pub fn has_fixed_nodes(&self) -> bool {
        !self.fixed.is_empty()
    }

    /// Whether its route may have nothing but its fixed nodes.
    #[inline]
    pub fn is_closed(&self) -> bool {
        self.commitment.is_some_and(|commitment| commitment.is_closed)
    }
}

impl Task<'_> {
    /// How long a vehicle of this class stays, coming from `previous`.
    #[inline]
    pub fn stay(&self, class: u32, previous: Option<Location>) -> f64 {
        let own = [self.stop.setup_time, self.stop.service_time];
        let [setup, service] = self.times.get(class as usize).copied().unwrap_or(own);
        if setup == 0.0 || previous == Some(self.location) { service } else { setup + service }
    }
}

fn has_simple_times(day: &Day) -> bool {
    let minds_duration = day.fleet.iter().any(VehicleType::minds_duration);
    let is_simple = |stop: &Stop| {
        stop.max_lateness == 0.0
            && !(minds_duration && (stop.windows.len() > 1 || stop.release_time > 0.0))
    };
    day.stops.iter().all(is_simple)
        && day.fleet.iter().all(|vehicle| vehicle.breaks.is_empty() && vehicle.rest_after.is_none())
        && day.shipments.iter().all(|shipment| shipment.max_ride.is_none())
        && day.cost_per_uneven_duration == 0.0
}

fn are_estimates_exact(day: &Day) -> bool {
    let minds_duration = day.fleet.iter().any(VehicleType::minds_duration);
    let has_reloads = day.fleet.iter().any(|vehicle| !vehicle.reload_places.is_empty());
    let is_simple = |stop: &Stop| {
        stop.cost_per_lateness + stop.setup_time == 0.0
            && stop.type_times.is_empty()
            && !(minds_duration && (stop.windows.len() > 1 || stop.release_time > 0.0))
    };
    day.stops.iter().all(is_simple)
        && day.fleet.iter().all(|vehicle| vehicle.breaks.is_empty() && vehicle.rest_after.is_none())
        && day.shipments.iter().all(|shipment| shipment.max_ride.is_none() && !minds_duration)
        && day.cost_per_uneven_duration + day.cost_per_uneven_stops == 0.0
        && !has_reloads
}
