//! Says why a stop was left out.

use std::collections::{BTreeSet, HashMap};

use super::faults::faults;
use super::limits::{BrokenLimit, broken_limits};
use super::paths::Paths;
use super::replan::Hold;
use super::scene::Scene;
use super::schedule::{drive, within_limit};
use super::{StepKind, Stop, StopRoute, Terminal, Unserved, VehicleType, ViolationKind, load};

/// Why a stop was left out. Where several types fail it, the one that came closest tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum UnservedCause {
    /// No vehicle has all the skills that it needs.
    Skills,
    /// Its demand is more than a vehicle holds.
    TooHeavy,
    /// No roads lead from the depot to it, or back, not even by way of other stops.
    Unreachable,
    /// A route to it alone breaks a limit on distance, duration or stops.
    RouteLimit,
    /// No vehicle can be there within its window and be done within the shift.
    TimeWindow,
    /// It could be served, but no vehicle had room for it beside the others.
    FleetFull,
    /// It is optional, and serving it would cost more than its prize.
    Optional,
    /// None of the vehicles that it allows is on hand.
    NotAllowed,
    /// A vehicle was there, or at the pickup of its shipment, and could not serve it.
    Failed,
    /// It goes together with other stops or after them, and no route could take them all.
    Tied,
    /// The city's own rule forbids a route to it alone.
    UserRule,
}

impl UnservedCause {
    /// Its name, as JSON spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Skills => "skills",
            Self::TooHeavy => "too-heavy",
            Self::Unreachable => "unreachable",
            Self::RouteLimit => "route-limit",
            Self::TimeWindow => "time-window",
            Self::FleetFull => "fleet-full",
            Self::Optional => "optional",
            Self::NotAllowed => "not-allowed",
            Self::Failed => "failed",
            Self::Tied => "tied",
            Self::UserRule => "user-rule",
        }
    }

    /// Rises with how close a vehicle came to serving the stop.
    fn closeness(self) -> (Self, bool) {
        if self == Self::UserRule { (Self::TimeWindow, true) } else { (self, false) }
    }
}

impl VehicleType {
    /// Whether it has the skills and, when empty, the room.
    pub(crate) fn can_carry(&self, stop: &Stop) -> bool {
        self.has_skills(&stop.skills)
            && self.overload(&stop.demand).or(self.overload(&stop.pickup)).is_none()
    }

    pub(super) fn overload(&self, loads: &[f64]) -> Option<(f64, f64)> {
        let mut loads = loads.iter().copied().zip(self.capacity.iter().copied());
        loads.find(|&(demand, capacity)| !load::fits(demand, capacity))
    }
}

/// The reasons for these stops.
pub(super) fn explain(scene: Scene, stops: &[usize]) -> Vec<Unserved> {
    let Scene { day, locations, .. } = scene;
    let (paths, mut types) = (Paths::new(locations), HashMap::new());
    // A large fleet takes long to look through, so each name is looked up once.
    let mut type_of = |name| {
        *types.entry(name).or_insert_with(|| {
            let committed = locations.commitments.of_vehicle(name).map(|it| it.route.vehicle_type);
            committed.or(day.vehicle_named(name).map(|(own, _)| own)).or(day.type_named(name))
        })
    };
    let explain = |&stop: &usize| {
        if locations.commitments.hold(stop) == Hold::Failed {
            let reason = "a vehicle went for this order, and could not serve it".to_owned();
            let (id, cause) = (day.stops[stop].id.clone(), UnservedCause::Failed);
            return Unserved { stop, id, cause, reason, obstacles: Vec::new() };
        }
        let job: Vec<usize> = locations.job_of(day, stop).collect();
        let lists =
            job.iter().map(|&end| &day.stops[end].allowed_vehicles).filter(|list| !list.is_empty());
        let allowed = lists
            .map(|list| BTreeSet::from_iter(list.iter().filter_map(|name| type_of(name.as_str()))));
        match allowed.reduce(|one, other| &one & &other) {
            Some(types) => explain_one(scene, &paths, (stop, &job), types.into_iter()),
            None => explain_one(scene, &paths, (stop, &job), 0..day.fleet.len()),
        }
    };
    let mut all = Vec::from_iter(stops.iter().map(explain));
    if locations.ties.has_any {
        blame_ties(scene, &mut all);
    }
    all
}

/// Mends the reasons of stops that could be served alone, but need others. `all` rise by index.
fn blame_ties(Scene { day, locations, .. }: Scene, all: &mut [Unserved]) {
    use UnservedCause::*;
    let is_servable = |cause| matches!(cause, FleetFull | Optional);
    let hopeless = all.iter().filter(|left| !is_servable(left.cause)).map(|left| left.stop);
    let hopeless = BTreeSet::from_iter(hopeless);
    let groups = locations.ties.together.iter();
    let culprits: HashMap<_, _> =
        groups.map(|(name, stops)| (name, stops.iter().find(|it| hopeless.contains(it)))).collect();
    for left in all {
        let stop = &day.stops[left.stop];
        let mates = locations.ties.together_with(stop).iter().copied();
        let first = locations.ties.before(stop).chain(mates).find(|&other| other != left.stop);
        let culprit = stop.together.as_ref().and_then(|name| culprits[name].copied());
        let culprit = culprit.or(locations.ties.before(stop).find(|it| hopeless.contains(it)));
        let why = match (culprit, first) {
            (Some(other), _) if is_servable(left.cause) => Some((other, "which cannot be served")),
            (_, Some(other)) if left.cause == FleetFull => {
                Some((other, "and no route could take all that are tied so"))
            }
            _ => None,
        };
        if let Some((other, why)) = why {
            let id = &day.stops[other].id;
            (left.cause, left.reason) = (Tied, format!("it needs stop {id:?} on its route, {why}"));
        } else if locations.ties.alternatives_of(stop).len() > 1 {
            left.reason += "; none of its alternatives is served either";
        }
    }
}

/// Why none of the `allowed` vehicle types serves a stop with its job.
fn explain_one(
    scene: Scene,
    paths: &Paths,
    (stop, job): (usize, &[usize]),
    allowed: impl Iterator<Item = usize>,
) -> Unserved {
    let Scene { day, locations, .. } = scene;
    let is_on_hand = |&vehicle_type: &usize| day.fleet[vehicle_type].count != Some(0);
    let mut closest = match (0..day.fleet.len()).find(is_on_hand) {
        Some(_) => {
            (UnservedCause::NotAllowed, "none of the vehicles that it allows is on hand".to_owned())
        }
        None => (UnservedCause::FleetFull, "the fleet has no vehicles".to_owned()),
    };
    let shifts = |at: usize| day.fleet[at].shift_numbers().map(move |shift| (at, shift));
    // Of a type's shifts that miss a window, the first comes closest.
    let mut last_type = None;
    for (vehicle_type, shift) in allowed.filter(is_on_hand).flat_map(shifts) {
        let found = obstacle(scene, paths, StopRoute::empty(vehicle_type, None, shift), job);
        let before = last_type.replace(vehicle_type);
        if before.is_none()
            || found.0.closeness() > closest.0.closeness()
            || found.0 == closest.0 && before != last_type
        {
            closest = found;
        }
        if closest.0 == UnservedCause::FleetFull {
            break;
        }
    }
    if closest.0 == UnservedCause::FleetFull && locations.prize_of(day, stop).is_some() {
        closest = (
            UnservedCause::Optional,
            "it is optional, and no place for it was worth its prize".to_owned(),
        );
    }
    Unserved {
        stop,
        id: day.stops[stop].id.clone(),
        cause: closest.0,
        reason: closest.1,
        obstacles: Vec::new(),
    }
}

/// What keeps one vehicle type from serving a stop, or a shipment's two, on a route of their own.
fn obstacle(
    scene: Scene,
    paths: &Paths,
    mut route: StopRoute,
    job: &[usize],
) -> (UnservedCause, String) {
    use UnservedCause::*;
    let (vehicle, stops) = (scene.driven(&route).vehicle, job.iter().map(|&end| scene.stop(end)));
    if let Some(stop) = stops.clone().find(|stop| !vehicle.has_skills(&stop.skills)) {
        return (Skills, format!("no vehicle has the skills {}", stop.skills.join(" and ")));
    }
    route.stops = job.to_vec();
    route.settle_unloading(scene);
    let (mut alone, cargo) = drive(scene, &route);
    if let Some(overload) = cargo.overloads.first() {
        let (demand, capacity) = (overload.load, vehicle.capacity[overload.dimension]);
        return (
            TooHeavy,
            format!("its demand of {demand} is over the vehicle capacity of {capacity}"),
        );
    }
    if alone.distance.is_infinite() {
        let is_usual =
            [&vehicle.start, &vehicle.end] == [&Terminal::Depot; 2] && vehicle.profile.is_none();
        return match job {
            &[stop] if is_usual => {
                without_a_direct_road(paths.shortest(stop, vehicle.open_route), vehicle)
            }
            _ => (
                Unreachable,
                "no road leads straight to it, and no way by other stops was found".to_owned(),
            ),
        };
    }
    if let Some(BrokenLimit { what, value, limit, .. }) = broken_limits(vehicle, &alone).next() {
        let reason =
            format!("a route to it alone has a {what} of {value}, over the limit of {limit}");
        return (RouteLimit, reason);
    }
    let steps = alone.steps.iter().filter(|step| step.kind == StepKind::Stop);
    if let Some((stop, step)) =
        stops.zip(steps).find(|(stop, step)| step.lateness > stop.max_lateness)
    {
        let (arrival, closes) = (step.start(), stop.closes() + stop.max_lateness);
        return (
            TimeWindow,
            format!("the earliest arrival is {arrival}, after its time window ends at {closes}"),
        );
    }
    if !within_limit(alone.end, vehicle.shift.end) {
        let (end, shift_end) = (alone.end, vehicle.shift.end);
        return (
            TimeWindow,
            format!("a route to it alone ends at {end}, after the shift ends at {shift_end}"),
        );
    }
    // A vehicle with no name would be looked for in the whole fleet.
    alone.vehicle.clone_from(&alone.vehicle_type_id);
    let mut others = faults(scene, &route, &alone, &cargo).into_iter();
    // Which vehicle of the type drives, and what else it delivers, is open.
    let open = [ViolationKind::NotAllowed, ViolationKind::Lock, ViolationKind::DeliveriesFirst];
    if let Some(fault) = others.find(|fault| !open.contains(&fault.kind)) {
        let fault = fault.predicate();
        return (RouteLimit, format!("on a route to it alone, a vehicle {fault}"));
    }
    if scene.surcharge(&mut alone).is_none() {
        return (UserRule, "the city's own rule forbids a route to it alone".to_owned());
    }
    let stop = scene.stop(job[0]);
    let rules = [
        (scene.locations.goods.kind_of(stop).is_some(), "incompatible goods"),
        (stop.visit.is_some(), "its place on a route"),
        (vehicle.min_stops > 1, "the fewest stops on a route"),
        (vehicle.docks.is_some(), "the docks"),
        (scene.locations.roads.geography.has_rule(), "the city's own rule"),
    ];
    let rules = Vec::from_iter(rules.into_iter().filter_map(|(holds, rule)| holds.then_some(rule)));
    let given =
        if rules.is_empty() { String::new() } else { format!(", given {}", rules.join(" and ")) };
    (
        FleetFull,
        format!("the fleet is full: no vehicle had room for it beside the other stops{given}"),
    )
}

fn without_a_direct_road(shortest: f64, vehicle: &VehicleType) -> (UnservedCause, String) {
    use UnservedCause::*;
    if shortest.is_infinite() {
        return (
            Unreachable,
            "it is unreachable: no road leads from the depot to it and back".to_owned(),
        );
    }
    match vehicle.max_distance.filter(|&limit| !within_limit(shortest, limit)) {
        Some(limit) => (
            RouteLimit,
            format!(
                "a route to it has a distance of at least {shortest}, over the limit of {limit}"
            ),
        ),
        None => (
            FleetFull,
            "its roads lead only by way of other stops, and no route through those could take it"
                .to_owned(),
        ),
    }
}
