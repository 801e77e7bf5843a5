//! Vehicles that no rule tells apart.

use std::collections::HashMap;

use ncfrs_core::problem::{
    Base, Commitment, Instance, Location, Roads, Underway, VehicleType, Window,
};

use super::node::Node;

pub struct Class<'a> {
    pub vehicle: &'a VehicleType,
    pub base: &'a Base<'a>,
    pub roads: Roads<'a>,
    /// The first class that drives by the same roads at the same speed.
    pub twin: u32,
    pub start: Node,
    pub end: Node,
    /// The first class that no rule or cost tells it from. The search gives that one all their
    /// vehicles, and the others none.
    pub pool: u32,
    pub count: usize,
    /// Where the sum of its one vehicle's shifts is limited: the classes of them all.
    pub shifts: Vec<u32>,
    /// By its type's reload places.
    pub reloads: Vec<Node>,
    /// By dimension.
    pub capacity: Vec<i64>,
    /// The most on board during a break: the break's number, the dimension and the load.
    pub break_loads: Vec<(usize, usize, i64)>,
    pub commitment: Option<&'a Commitment<'a>>,
    /// The nodes that its route begins with.
    pub fixed: Vec<Node>,
    /// By dimension: the goods of open stops that it has on board.
    pub carried: Vec<i64>,
    /// How many more stops its whole route has than one that begins with its anchor.
    pub recorded: isize,
    /// Whether its record has collected since it last loaded.
    pub has_collected: bool,
    /// The fewest stops on its route, and whether each of its vehicles must have one.
    pub least_stops: usize,
    pub must_be_used: bool,
    /// The index of its docks, if it needs one.
    pub docks: Option<usize>,
}

impl<'a> Class<'a> {
    /// The instance's classes, with no loads yet, and the places of the nodes that they add.
    pub(super) fn all_of(instance: &'a Instance<'a>) -> (Vec<Self>, Vec<Option<Location>>) {
        let (locations, mut shifts) = (&instance.locations, HashMap::<_, Vec<u32>>::new());
        for (number, class) in (0..).zip(instance.classes()).filter(|it| it.1.vehicle.is_some()) {
            if instance.vehicle_of(class).0.has_totals() {
                shifts.entry(&class.vehicle).or_default().push(number);
            }
        }
        let (mut bases, mut numbers, mut twins) = (Vec::new(), HashMap::new(), HashMap::new());
        // A place that a type lists twice gets two nodes, so that a plan can say which it means.
        let mut node = |location: Option<Location>, repeats: usize| {
            let key = (location.map(|it| (it.index, it.point.key())), repeats);
            *numbers.entry(key).or_insert_with(|| {
                bases.push(location);
                (instance.stop_count() + bases.len() - 1) as Node
            })
        };
        node(Some(locations.depot), 0);
        let classes = (0..).zip(instance.classes()).map(|(number, class)| {
            let commitment = class.commitment.map(|at| &locations.commitments.all[at]);
            let (vehicle, base) = instance.vehicle_of(class);
            let reloads = base.reloads.iter().enumerate().map(|(at, place)| {
                node(Some(*place), base.reloads[..at].iter().filter(|&it| it == place).count())
            });
            let (capacity, break_loads, fixed, carried, docks) = Default::default();
            let underway = commitment.and_then(|it| it.underway.as_ref());
            let mut trip = underway.into_iter().flat_map(Underway::trip_stops);
            let is_open = commitment.is_none_or(|commitment| !commitment.is_closed);
            Self {
                recorded: underway.map_or(0, |it| it.served.len() as isize - 1),
                has_collected: trip.any(|stop| instance.day().stops[stop].collects()),
                least_stops: if is_open {
                    vehicle.min_stops.max(vehicle.must_be_used.into())
                } else {
                    0
                },
                must_be_used: is_open && vehicle.must_be_used,
                docks,
                vehicle,
                base,
                roads: base.roads,
                shifts: shifts.get(&class.vehicle).cloned().unwrap_or_default(),
                twin: *twins
                    .entry((&vehicle.profile, vehicle.speed_factor.to_bits()))
                    .or_insert(number),
                pool: number,
                count: class.count.unwrap_or(usize::MAX),
                reloads: reloads.collect(),
                start: node(base.start, 0),
                end: node(base.end, 0),
                capacity,
                break_loads,
                commitment,
                fixed,
                carried,
            }
        });
        (classes.collect(), bases)
    }

    /// When it may start to reload at a node; `None` if that is not one of its places.
    #[inline]
    pub fn reload_windows(&self, node: Node) -> Option<&'a [Window]> {
        Some(&self.base.reload_windows[self.reloads.iter().position(|&own| own == node)?])
    }

    #[inline]
    pub fn underway(&self) -> Option<&'a Underway> {
        self.commitment?.underway.as_ref()
    }

    /// How many stops a route of so many lacks for its minimum. An empty one lacks none.
    #[inline]
    pub fn lacks(&self, stops: usize) -> usize {
        let lacking = self.least_stops.saturating_sub(stops.saturating_add_signed(self.recorded));
        if stops == 0 { 0 } else { lacking }
    }

    /// What such a route adds to the stops that the fleet lacks. A vehicle that must be used lacks
    /// its whole minimum until it has a route.
    #[inline]
    pub fn shortage(&self, stops: usize) -> i64 {
        let unused = if self.must_be_used && stops > 0 { self.least_stops } else { 0 };
        self.lacks(stops) as i64 - unused as i64
    }

    /// Whether its route may have nothing but its fixed nodes.
    #[inline]
    pub fn is_closed(&self) -> bool {
        self.commitment.is_some_and(|commitment| commitment.is_closed)
    }
}
