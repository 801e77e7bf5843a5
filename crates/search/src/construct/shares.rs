//! A day's stops by the depot that is nearest, each share as a day that savings and the network
//! know.

use std::collections::BTreeMap;

use ncfrs_core::problem::{
    Day, Instance, Location, Node, NodeRoute, Place, Stop, VehicleType, Window, in_dimension,
};

/// With more depots than this, their shares are too small to be worth clustering.
const MOST_DEPOTS: usize = 32;
/// Depots are one if they are closer than this share of the mean way to a stop.
const SAME_DEPOT: f64 = 0.05;

/// The jobs that are nearest to one place where vehicles start.
pub struct DepotShare {
    /// Their first stops as deliveries, for any number of the roomiest vehicle there.
    pub day: Day,
    class: usize,
    nodes: Vec<Node>,
}

impl DepotShare {
    /// Whether savings and the network cannot take the day as it is.
    pub fn are_needed(whole: &Instance) -> bool {
        !whole.reaches_every_node() || whole.day().fleet.iter().any(|it| it.deliveries_first)
    }

    /// There are none where the day has no depot, or very many.
    pub fn all_of(whole: &Instance) -> Vec<Self> {
        let (day, locations) = (whole.day(), &whole.locations);
        let mut depots = Vec::from_iter(depots(whole).into_iter().map(|it| (it, Vec::new())));
        let is_job = |&node: &Node| {
            let stop = whole.stop_index(node);
            locations.shipment_of(day, stop).is_none_or(|shipment| shipment.pickup == stop)
        };
        for node in whole.stops().filter(is_job) {
            let distance = |depot: Location| locations.roads.distance(depot, whole.place(node));
            let nearest =
                depots.iter_mut().min_by(|a, b| distance(a.0.0).total_cmp(&distance(b.0.0)));
            nearest.into_iter().for_each(|(_, nodes)| nodes.push(node));
        }
        depots.retain(|(_, nodes)| !nodes.is_empty());
        let share = |((depot, class), nodes): (_, Vec<Node>)| Self {
            day: simplified(whole, depot, class, &nodes),
            class,
            nodes,
        };
        depots.into_iter().map(share).collect()
    }

    /// Routes of the `part` that was made of its day, in the nodes of the `whole`.
    pub fn routes(
        &self,
        whole: &Instance,
        part: &Instance,
        routes: &[NodeRoute],
    ) -> Vec<NodeRoute> {
        let (day, by_stop) = (whole.day(), whole.nodes_by_stop());
        let vehicle = &day.fleet[whole.classes()[self.class].vehicle_type];
        let convert = |route: &NodeRoute| {
            let jobs =
                route.nodes.iter().map(|&node| whole.stop_index(self.nodes[part.stop_index(node)]));
            let stops = jobs.flat_map(|stop| whole.locations.job_of(day, stop));
            let mut nodes: Vec<Node> = stops.filter_map(|stop| by_stop[stop]).collect();
            if vehicle.deliveries_first {
                nodes.sort_by_key(|&node| whole.stop(node).pickup.iter().any(|&load| load > 0.0));
            }
            NodeRoute { vehicle_type: self.class, ..nodes.into() }
        };
        routes.iter().map(convert).collect()
    }
}

/// Each place where vehicles start, and the class there that holds most.
fn depots(instance: &Instance) -> Vec<(Location, usize)> {
    let (locations, mut by_start) = (&instance.locations, BTreeMap::new());
    for (class, each) in instance.classes().iter().enumerate().filter(|(_, it)| it.count != Some(0))
    {
        if let Some(depot) = locations.bases[each.vehicle_type].start {
            by_start
                .entry((depot.index, depot.point.key()))
                .or_insert((depot, Vec::new()))
                .1
                .push(class);
        }
    }
    if by_start.len() > MOST_DEPOTS {
        return Vec::new();
    }
    let mut depots: Vec<(Location, Vec<usize>)> = Vec::new();
    for (depot, classes) in by_start.into_values() {
        let sample = instance.stops().step_by(instance.stop_count() / 64 + 1);
        let ways = sample.clone().map(|node| locations.roads.distance(depot, instance.place(node)));
        let near =
            SAME_DEPOT * ways.filter(|way| way.is_finite()).sum::<f64>() / sample.len() as f64;
        match depots.iter_mut().find(|other| locations.roads.distance(other.0, depot) <= near) {
            Some(other) => other.1.extend(classes),
            None => depots.push((depot, classes)),
        }
    }
    let roomiest = |classes: Vec<usize>| {
        let capacity = |class: usize| instance.capacity(instance.classes()[class].vehicle_type, 0);
        classes.into_iter().max_by_key(|&class| (capacity(class), usize::MAX - class))
    };
    depots.into_iter().filter_map(|(depot, classes)| Some((depot, roomiest(classes)?))).collect()
}

fn simplified(whole: &Instance, depot: Location, class: usize, nodes: &[Node]) -> Day {
    let (day, real) = (whole.day(), whole.vehicle_of(&whole.classes()[class]).0);
    let stop = |&node: &Node| {
        let (real, shipment) =
            (whole.stop(node), whole.locations.shipment_of(day, whole.stop_index(node)));
        let shipped = shipment.map_or(&[][..], |shipment| &shipment.load);
        // Deliveries and pickups are not on board at once.
        let load = |at| {
            let [delivered, collected, shipped] =
                [&real.demand[..], &real.pickup, shipped].map(|it| in_dimension(it, at));
            delivered.max(collected * 1e-3).max(shipped)
        };
        let mut stop = Stop::new("", real.place.clone(), 0.0);
        (stop.demand, stop.service_time) =
            ((0..day.dimensions()).map(load).collect(), real.service_time);
        stop.window = Window::spanning(real.time_windows());
        stop
    };
    let mut vehicle = VehicleType::new(0.0);
    // In the middle of the day, a shift may be over before it starts.
    let shift = Window::new(real.shift.start, real.shift.end.max(real.shift.start));
    (vehicle.capacity, vehicle.shift) = (real.capacity.clone(), shift);
    (vehicle.max_duration, vehicle.max_distance) = (real.max_duration, real.max_distance);
    let mut share = Day::with_fleet(nodes.iter().map(stop).collect(), vec![vehicle]);
    share.depot =
        Some(depot.index.map_or(Place::Point(depot.point), |it| Place::Location(it as usize)));
    // Where only profiles have durations, times are a guess that the search repairs.
    share.speed = day.speed.or((!whole.locations.roads.knows_time).then_some(f64::from(u16::MAX)));
    share
}
