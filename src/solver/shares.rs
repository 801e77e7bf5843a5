//! The first plans of a general day: each depot's share is clustered as a plain day of its own.

use std::collections::BTreeMap;

use super::first_plan::FirstPlan;
use super::pipeline::neighbours;
use super::solve::Solve;
use ncfrs_core::error::Result;
use ncfrs_core::problem::{
    Day, Instance, Location, Node, NodeRoute, Place, Start, StartUsed, Stop, VehicleType,
    in_dimension,
};

/// With more depots than this, their shares are too small to be worth clustering.
const MOST_DEPOTS: usize = 32;

/// The stops that are nearest to one place where vehicles start.
struct Share {
    depot: Location,
    /// The class there that holds most.
    class: usize,
    nodes: Vec<Node>,
}

impl Solve<'_> {
    /// Insertion alone, where clusters by distance and load say little about a good plan.
    pub(super) fn first_plans_by_depot(&mut self) -> Result<Vec<FirstPlan>> {
        let (instance, options) = (self.instance, self.options);
        let insertion = FirstPlan { made_by: StartUsed::Insertion, routes: Vec::new() };
        let shares = shares(instance);
        let rule = rule_against_clusters(instance.day()).filter(|_| options.start == Start::Auto);
        if let Some(rule) = rule.or(shares.is_empty().then_some("no depot, or very many")) {
            let reason = format!(
                "the network and savings cluster by depot and load, and the day has {rule}"
            );
            if options.start != Start::Auto || self.city.joining_network().is_some() {
                self.warnings.push(format!("{reason}, so insertion made the first plan"));
            }
            self.stats.start_reason = Some(reason);
            return Ok(vec![insertion]);
        }
        let mut plans: Vec<FirstPlan> = Vec::new();
        for share in shares {
            let mut made = self.cluster(&share)?;
            made.dedup_by_key(|plan| plan.made_by);
            for FirstPlan { made_by, routes } in made {
                match plans.iter_mut().find(|plan| plan.made_by == made_by) {
                    Some(plan) => plan.routes.extend(routes),
                    None => plans.push(FirstPlan { made_by, routes }),
                }
            }
        }
        plans.extend((options.start == Start::Auto).then_some(insertion));
        Ok(plans)
    }

    /// The first plans of one share, in the whole day's nodes.
    fn cluster(&mut self, share: &Share) -> Result<Vec<FirstPlan>> {
        let whole = self.instance;
        let vehicle = &whole.day().fleet[whole.classes()[share.class].vehicle_type];
        let stops = share.nodes.iter().map(|&node| {
            let Stop { place, demand, pickup, .. } = whole.stop(node);
            // Deliveries and pickups are not on board at once.
            Stop::new(
                "",
                place.clone(),
                in_dimension(demand, 0).max(in_dimension(pickup, 0) * 1e-3),
            )
        });
        let mut day = Day::with_fleet(stops.collect(), vec![VehicleType::new(vehicle.capacity[0])]);
        day.depot = Some(
            share
                .depot
                .index
                .map_or(Place::Point(share.depot.point), |index| Place::Location(index as usize)),
        );
        let instance = &Instance::plain(whole.geography(), &day)?;
        let neighbours = neighbours(instance, self.workers, &self.deadline)?;
        let mut part = Solve {
            instance,
            deadline: self.deadline.clone(),
            stats: std::mem::take(&mut self.stats),
            warnings: Vec::new(),
            initial: None,
            on_progress: &mut |_| {},
            ..*self
        };
        let mut plans = part.first_plans_from_one_depot(&neighbours, None)?;
        self.stats = part.stats;
        self.warnings.extend(
            part.warnings
                .into_iter()
                .filter(|warning| !self.warnings.contains(warning))
                .collect::<Vec<_>>(),
        );
        for route in plans.iter_mut().flat_map(|plan| &mut plan.routes) {
            let mut nodes: Vec<Node> =
                route.nodes.iter().map(|&node| share.nodes[instance.stop_index(node)]).collect();
            if vehicle.deliveries_first {
                nodes.sort_by_key(|&node| whole.stop(node).pickup.iter().any(|&load| load > 0.0));
            }
            *route = NodeRoute { vehicle_type: share.class, ..nodes.into() };
        }
        Ok(plans)
    }
}

fn rule_against_clusters(day: &Day) -> Option<&'static str> {
    let rules = [
        (day.stops.iter().any(Stop::has_window), "time windows"),
        (!day.shipments.is_empty(), "shipments"),
        (day.stops.iter().any(|stop| stop.prize.is_some()), "optional stops"),
    ];
    rules.into_iter().find_map(|(applies, name)| applies.then_some(name))
}

/// None where no vehicle has a start, or they have too many.
fn shares(instance: &Instance) -> Vec<Share> {
    let (locations, mut by_start) = (&instance.locations, BTreeMap::new());
    let capacity = |class: usize| instance.capacity(instance.classes()[class].vehicle_type, 0);
    for (class, each) in
        instance.classes().iter().enumerate().filter(|(_, each)| each.count != Some(0))
    {
        let Some(depot) = locations.bases[each.vehicle_type].start else { continue };
        let share = by_start.entry((depot.index, depot.point.key())).or_insert(Share {
            depot,
            class,
            nodes: Vec::new(),
        });
        share.class = if capacity(class) > capacity(share.class) { class } else { share.class };
    }
    let mut shares: Vec<Share> = by_start.into_values().collect();
    shares.truncate(if shares.len() > MOST_DEPOTS { 0 } else { MOST_DEPOTS });
    for node in instance.stops() {
        let distance = |share: &Share| {
            locations.roads.distance(share.depot, locations.stops[instance.stop_index(node)])
        };
        let nearest = shares.iter_mut().min_by(|a, b| distance(a).total_cmp(&distance(b)));
        nearest.into_iter().for_each(|share| share.nodes.push(node));
    }
    shares.retain(|share| !share.nodes.is_empty());
    shares
}
