//! A day as the solver sees it: numbered nodes, whole loads and distances on demand.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::Arc;

use super::classes::VehicleClass;
use super::habits::Prices;
use super::locations::{Base, Locations};
use super::minimums::refuse_too_little_work;
use super::paths::Paths;
use super::replan::{Hold, Situation};
use super::roads::{Location, Roads};
use super::rules::{first_rule, has_unscanned_rule};
use super::scene::Scene;
use super::schedule::drive;
use super::{
    Day, Geography, Matrix, Periods, Point, Reload, Stop, StopRoute, Terminal, VehicleType, load,
};
use crate::error::Result;

/// The depot, or a stop that some vehicle could carry and reach.
pub type Node = u32;
/// The depot's node. Stops are the nodes from 1.
pub const DEPOT: Node = 0;

/// A route by nodes: one vehicle's stops in driving order, without the depot.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct NodeRoute {
    /// An index into the instance's classes, which begin with the day's vehicle types.
    pub vehicle_type: usize,
    /// The stops.
    pub nodes: Vec<Node>,
    /// In driving order.
    pub reloads: Vec<Reload>,
    /// When it begins to load, if it needs a dock and has booked one.
    pub departure: Option<f64>,
}

impl From<Vec<Node>> for NodeRoute {
    fn from(nodes: Vec<Node>) -> Self {
        Self { nodes, ..Self::default() }
    }
}

/// A validated day in one city.
///
/// Nodes are numbered by distances and demands alone, so rotating, reflecting, shifting or
/// reordering the day leaves the numbers as they are. Whatever breaks its ties by node number
/// inherits that.
pub struct Instance<'a> {
    day: &'a Day,
    #[doc(hidden)]
    pub locations: Locations<'a>,
    rule: Option<&'static str>,
    reaches_every_node: bool,
    classes: Vec<VehicleClass>,
    nodes: Vec<Location>,
    /// For each node after the depot, its index in the day.
    stop_of: Vec<u32>,
    /// By dimension, then node.
    demands: Vec<Vec<i64>>,
    /// By dimension, then vehicle type.
    capacities: Vec<Vec<i64>>,
    /// Distances closer than this are ties.
    resolution: f64,
    /// Where the day is to keep to its city's habits.
    #[doc(hidden)]
    pub habits: Option<Arc<Prices>>,
}

impl<'a> Instance<'a> {
    /// Validates the day. Stops that no vehicle could ever carry or reach get no node.
    pub fn new(geography: &'a Geography, day: &'a Day) -> Result<Self> {
        Ok(Self::with_rule(Locations::new(geography, day)?, day, first_rule(geography, day), &[]))
    }

    /// Refuses a day that cannot have a valid plan, though any draft of it can be evaluated.
    #[doc(hidden)]
    pub fn refuse_too_little_work(&self) -> Result<()> {
        match self.locations.commitments.all.is_empty() {
            true => refuse_too_little_work(self.day),
            false => Ok(()),
        }
    }

    /// For a day as it stands. If it is to keep to habits, those tell some `drivers` apart.
    #[doc(hidden)]
    pub fn of(situation: &'a Situation<'a>, own: &'a Day, drivers: Option<&[String]>) -> Self {
        let (day, locations) = (situation.day(own), situation.locations.clone());
        let rule = match locations.commitments.all.is_empty() {
            true => first_rule(locations.roads.geography, day),
            false => Some("locks, events or a price on change"),
        };
        Self::with_rule(locations, day, rule.or(drivers.map(|_| "habits")), drivers.unwrap_or(&[]))
    }

    /// For a day that has capacity alone, by the city's distances even where it has a cost matrix.
    #[doc(hidden)]
    pub fn plain(geography: &'a Geography, day: &'a Day) -> Result<Self> {
        Ok(Self::with_rule(Locations::new(geography, day)?, day, None, &[]))
    }

    fn with_rule(
        locations: Locations<'a>,
        day: &'a Day,
        rule: Option<&'static str>,
        drivers: &[String],
    ) -> Self {
        let (geography, paths) = (locations.roads.geography, Paths::new(&locations));
        let classes = VehicleClass::all_of(day, &locations.commitments, drivers);
        let reaches_every_node = has_one_network(day, &locations);
        let may_lack_roads = geography.has_matrix() && reaches_every_node;
        // Stops that allow the same vehicles mostly suit the same class, so that is asked first.
        let mut suited: HashMap<&[String], usize> = HashMap::new();
        let open = (0..day.stops.len()).filter(|&stop| {
            locations.commitments.hold(stop) < Hold::Recorded && !locations.is_superseded(day, stop)
        });
        let servable = open.filter(|&stop| {
            let serves = |class: &VehicleClass| {
                let vehicle = class.commitment.map_or(&day.fleet[class.vehicle_type], |at| {
                    &locations.commitments.all[at].vehicle
                });
                let suits = |end: usize| {
                    vehicle.can_carry(&day.stops[end]) && class.is_allowed_at(day, &day.stops[end])
                };
                locations.job_of(day, stop).all(suits)
                    && locations
                        .shipment_of(day, stop)
                        .is_none_or(|it| vehicle.overload(&it.load).is_none())
                    && (!may_lack_roads || paths.reach(stop, vehicle.open_route))
            };
            let is_fit = |&at: &usize| classes[at].count != Some(0) && serves(&classes[at]);
            let allowed = &day.stops[stop].allowed_vehicles[..];
            if allowed.is_empty() {
                return (0..classes.len()).any(|at| is_fit(&at));
            }
            let found =
                suited.get(allowed).copied().into_iter().chain(0..classes.len()).find(is_fit);
            found.inspect(|&at| _ = suited.insert(allowed, at)).is_some()
        });
        let mut servable: Vec<u32> = servable.map(|stop| stop as u32).collect();
        if locations.ties.has_any {
            locations.keep_complete(day, &mut servable);
        }
        let dimensions = tightest_first(day, &servable);
        let (stop_of, resolution) = canonical_order(day, &locations, servable, dimensions[0]);
        let stop_locations = stop_of.iter().map(|&stop| locations.stops[stop as usize]);
        let nodes = std::iter::once(locations.depot).chain(stop_locations).collect();
        let (demands, capacities) = dimensions
            .into_iter()
            .map(|dimension| {
                let loads =
                    stop_of.iter().map(|&stop| day.stops[stop as usize].demand_in(dimension));
                let loads: Vec<f64> = std::iter::once(0.0).chain(loads).collect();
                let limits: Vec<f64> =
                    day.fleet.iter().map(|vehicle| vehicle.capacity[dimension]).collect();
                load::to_units(&loads, &limits)
            })
            .unzip();
        Self {
            day,
            locations,
            rule,
            reaches_every_node,
            classes,
            nodes,
            stop_of,
            demands,
            capacities,
            resolution,
            habits: None,
        }
    }

    /// The day with only the stops `kept`, in rising order, as its nodes. Each node's load goes to
    /// the new node that `merged_into` names.
    pub fn merged(&self, kept: &[Node], merged_into: &[Node]) -> Self {
        let sum = |demands: &Vec<i64>| {
            let mut sums = vec![0; kept.len() + 1];
            merged_into.iter().zip(demands).for_each(|(&node, load)| sums[node as usize] += load);
            sums
        };
        Self {
            locations: self.locations.clone(),
            classes: self.classes.clone(),
            nodes: [DEPOT].iter().chain(kept).map(|&node| self.nodes[node as usize]).collect(),
            stop_of: kept.iter().map(|&node| self.stop_of[node as usize - 1]).collect(),
            demands: self.demands.iter().map(sum).collect(),
            capacities: self.capacities.clone(),
            habits: None,
            ..*self
        }
    }

    /// The day itself.
    pub fn day(&self) -> &'a Day {
        self.day
    }

    /// The city's locations.
    pub fn geography(&self) -> &'a Geography {
        self.roads().geography
    }

    /// The number of nodes, the depot among them.
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The number of nodes that are stops.
    pub fn stop_count(&self) -> usize {
        self.stop_of.len()
    }

    /// How many of the day's stops no plan can serve.
    pub fn unservable_count(&self) -> usize {
        let (nodes, commitments) = (self.nodes_by_stop(), &self.locations.commitments);
        let is_served =
            |stop: usize| nodes[stop].is_some() || commitments.hold(stop) == Hold::Recorded;
        self.locations.left_out(self.day, is_served).len()
    }

    /// The nodes that are stops.
    pub fn stops(&self) -> std::ops::Range<Node> {
        1..self.nodes.len() as Node
    }

    /// The index in the day of a node other than the depot.
    pub fn stop_index(&self, node: Node) -> usize {
        self.stop_of[node as usize - 1] as usize
    }

    /// The stop behind a node other than the depot.
    pub fn stop(&self, node: Node) -> &'a Stop {
        &self.day.stops[self.stop_index(node)]
    }

    /// For each stop of the day, its node if it has one.
    pub fn nodes_by_stop(&self) -> Vec<Option<Node>> {
        let mut nodes = vec![None; self.day.stops.len()];
        for node in self.stops() {
            nodes[self.stop_index(node)] = Some(node);
        }
        nodes
    }

    /// The node's location in the city, or `None` for a new address.
    pub fn location(&self, node: Node) -> Option<usize> {
        self.nodes[node as usize].index.map(|index| index as usize)
    }

    /// The node's position, if the city has coordinates.
    pub fn point(&self, node: Node) -> Option<Point> {
        self.geography().points().map(|_| self.nodes[node as usize].point)
    }

    /// A leg's distance in the user's unit; infinity where there is no road.
    #[inline]
    pub fn distance(&self, from: Node, to: Node) -> f64 {
        self.roads().distance(self.nodes[from as usize], self.nodes[to as usize])
    }

    /// A leg's distance and driving time; both are infinity where there is no road.
    #[inline]
    pub fn leg(&self, from: Node, to: Node) -> (f64, f64) {
        let (from, to) = (self.nodes[from as usize], self.nodes[to as usize]);
        let distance = self.roads().distance(from, to);
        (distance, self.roads().duration(from, to, distance))
    }

    /// The distance from the depot through `nodes` and back.
    pub fn route_distance(&self, nodes: &[Node]) -> f64 {
        let from = std::iter::once(&DEPOT).chain(nodes);
        let to = nodes.iter().chain([&DEPOT]);
        from.zip(to).map(|(&from, &to)| self.distance(from, to)).sum()
    }

    /// A distance as a whole number in which the noise of a rotation or a change of unit is lost.
    pub fn rank(&self, distance: f64) -> i64 {
        rank(distance, self.resolution)
    }

    /// Whether every leg is as long and as slow as the leg back.
    pub fn is_symmetric(&self) -> bool {
        let city = self.geography();
        let matrices =
            [city.distances(), city.durations(), city.periods().and_then(Periods::quickest)];
        matrices.into_iter().flatten().all(Matrix::is_symmetric)
    }

    /// Each node's load in one dimension, in whole units; the depot's is 0. Dimensions are in the
    /// solver's own order: the one that fills the fleet most comes first.
    pub fn demands(&self, dimension: usize) -> &[i64] {
        &self.demands[dimension]
    }

    /// What a vehicle type holds in one dimension, in the units of [`demands`](Self::demands).
    /// No limit is `i64::MAX / 2`, far above the sum of all demands.
    pub fn capacity(&self, vehicle_type: usize, dimension: usize) -> i64 {
        self.capacities[dimension][vehicle_type]
    }

    /// The vehicle type on hand that holds most in the first load dimension.
    pub fn roomiest_type(&self) -> usize {
        let on_hand = (0..self.day.fleet.len())
            .filter(|&vehicle_type| self.day.fleet[vehicle_type].count != Some(0));
        on_hand.max_by_key(|&vehicle_type| self.capacity(vehicle_type, 0)).unwrap_or(0)
    }

    /// Names the first rule that a plan must follow other than one capacity and a fleet size.
    pub fn rule_beyond_capacity(&self) -> Option<&'static str> {
        self.rule
    }

    /// Whether only the exact analysis of a whole route can test some rule of the day.
    #[doc(hidden)]
    pub fn has_unscanned_rule(&self) -> bool {
        let vehicles = self.classes.iter().map(|class| self.vehicle_of(class).0);
        has_unscanned_rule(self.day(), vehicles)
    }

    /// A class's vehicle as things stand, in its shift.
    #[doc(hidden)]
    pub fn vehicle_of(&self, class: &VehicleClass) -> (&VehicleType, &Base<'a>) {
        match class.commitment.map(|at| &self.locations.commitments.all[at]) {
            Some(own) => (&own.vehicle, &own.base),
            None => self.locations.in_shift(self.day, class.vehicle_type, class.shift),
        }
    }

    /// A route by the day's own indices.
    pub(super) fn stop_route(&self, route: &NodeRoute) -> StopRoute {
        let VehicleClass { vehicle_type, shift, ref vehicle, .. } =
            self.classes[route.vehicle_type];
        StopRoute {
            stops: route.nodes.iter().map(|&node| self.stop_index(node)).collect(),
            reloads: route.reloads.clone(),
            departure: route.departure,
            ..StopRoute::empty(vehicle_type, vehicle.clone(), shift)
        }
    }

    /// What the city's own rule adds to a route's cost; `None` if it forbids the route.
    #[doc(hidden)]
    pub fn surcharge(&self, route: &NodeRoute) -> Option<f64> {
        let (scene, route) = (Scene::new(self.day, &self.locations), self.stop_route(route));
        let own = scene.driven(&route);
        if own.commitment.is_some_and(|commitment| commitment.is_excused) {
            return Some(0.0);
        }
        let mut driven = drive(scene, &route).0;
        own.underway().inspect(|underway| underway.lengthen(scene, &mut driven));
        scene.surcharge(&mut driven)
    }

    /// Whether some way along the roads is known to lead to each node and back.
    pub fn reaches_every_node(&self) -> bool {
        self.reaches_every_node
    }

    /// Where a node is.
    pub fn place(&self, node: Node) -> Location {
        self.nodes[node as usize]
    }

    /// The vehicles that no rule tells apart: the day's types, and then further shifts and named
    /// vehicles.
    pub fn classes(&self) -> &[VehicleClass] {
        &self.classes
    }

    #[inline]
    fn roads(&self) -> &Roads<'a> {
        &self.locations.roads
    }
}

/// Whether every route is a way from the depot along the city's own roads, in any order of stops.
fn has_one_network(day: &Day, locations: &Locations) -> bool {
    let is_usual = |vehicle: &VehicleType| {
        [&vehicle.start, &vehicle.end] == [&Terminal::Depot; 2]
            && vehicle.profile.is_none()
            && vehicle.reload_places.is_empty()
            && vehicle.breaks.iter().all(|each| each.place.is_none())
    };
    day.fleet.iter().all(is_usual)
        && day.shipments.is_empty()
        && locations.commitments.all.is_empty()
        && locations.roads.geography.costs().is_none()
}

fn rank(distance: f64, resolution: f64) -> i64 {
    (distance / resolution + 0.5) as i64
}

/// The day's load dimensions, by how much of the fleet they fill. Ties go by the loads themselves,
/// so the user's order of columns does not matter.
fn tightest_first(day: &Day, stops: &[u32]) -> Vec<usize> {
    let mut dimensions: Vec<usize> = (0..day.dimensions()).collect();
    dimensions.sort_by_cached_key(|&dimension| {
        let loads = stops.iter().map(|&stop| day.stops[stop as usize].demand_in(dimension));
        let vehicles = day.fleet.iter().filter(|vehicle| vehicle.count != Some(0));
        let room = vehicles.map(|vehicle| {
            vehicle.count.unwrap_or(usize::MAX).min(stops.len()) as f64
                * vehicle.capacity[dimension]
        });
        let share = (loads.clone().sum::<f64>() / room.sum::<f64>().max(f64::MIN_POSITIVE)) as f32;
        Reverse(((share + 0.0).to_bits(), loads.map(f64::to_bits).collect::<Vec<_>>()))
    });
    dimensions
}

/// Sorts stops by distance from the depot, demand, and distance from the farthest stop. Only
/// mirror images and stops at one address tie on all three; their ids decide.
fn canonical_order(
    day: &Day,
    locations: &Locations,
    stops: Vec<u32>,
    dimension: usize,
) -> (Vec<u32>, f64) {
    let distance =
        |from: Location, stop: u32| locations.roads.distance(from, locations.stops[stop as usize]);
    let radii: Vec<f64> = stops.iter().map(|&stop| distance(locations.depot, stop)).collect();
    let reach = radii.iter().copied().filter(|radius| radius.is_finite()).fold(0.0, f64::max);
    // An odd divisor keeps the round numbers of a grid away from the edges between ranks.
    let resolution = if reach > 0.0 { reach / 1_000_000_007.0 } else { 1.0 };
    let key = |(&stop, &radius): (&u32, &f64)| {
        let demand = day.stops[stop as usize].demand_in(dimension) + 0.0;
        (rank(radius, resolution), demand.to_bits(), 0, stop)
    };
    let mut keys: Vec<_> = stops.iter().zip(&radii).map(key).collect();
    let id = |stop: u32| (&day.stops[stop as usize].id, stop);
    let order = |a: &(i64, u64, i64, u32), b: &(i64, u64, i64, u32)| {
        (a.0, a.1, a.2).cmp(&(b.0, b.1, b.2)).then_with(|| id(a.3).cmp(&id(b.3)))
    };
    if let Some(farthest) = keys.iter().copied().max_by(order) {
        for key in &mut keys {
            key.2 = rank(distance(locations.stops[farthest.3 as usize], key.3), resolution);
        }
    }
    keys.sort_unstable_by(order);
    (keys.into_iter().map(|key| key.3).collect(), resolution)
}
