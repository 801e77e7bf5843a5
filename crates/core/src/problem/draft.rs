//! A plan by names alone, as it comes from a file or an earlier day.

use std::collections::{HashMap, HashSet, VecDeque};

use super::{Day, Plan, Route, Step, StepKind, Violation, ViolationKind as Kind};
use crate::limits::MAX_MAGNITUDE;

/// Routes that nobody has checked yet: the input of [`check`](crate::problem::check), and a start for
/// `solve`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Draft {
    /// The routes.
    pub routes: Vec<DraftRoute>,
    /// The stops that it admits to leaving out.
    pub unserved: Vec<DraftStop>,
    /// The cost that it claims, if any.
    pub cost: Option<f64>,
    /// The times that were planned, for a [`Replan`](crate::problem::Replan). A check ignores them.
    pub times: Vec<Timing>,
}

/// When a plan serves one stop.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Timing {
    /// The stop.
    pub stop: DraftStop,
    /// When its trip starts, or the reload for it.
    pub loaded: f64,
    /// When the vehicle gets there.
    pub arrival: f64,
    /// When service starts.
    pub start: f64,
    /// When the vehicle leaves again.
    pub departure: f64,
}

impl Timing {
    pub(crate) fn all_of(route: &Route) -> impl Iterator<Item = Self> {
        let (mut visits, mut loaded) = (route.visits.iter(), route.departure);
        route.steps.iter().filter_map(move |step| {
            if step.kind == StepKind::Reload {
                loaded = step.start();
            }
            let stop = DraftStop { index: Some(step.stop()?), id: visits.next()?.id.clone() };
            let Step { arrival, departure, .. } = *step;
            Some(Self { stop, loaded, arrival, start: step.start(), departure })
        })
    }

    /// Whether its times could be those of a day.
    pub(super) fn is_sound(&self) -> bool {
        [self.loaded, self.arrival, self.start, self.departure]
            .iter()
            .all(|time| (0.0..=MAX_MAGNITUDE).contains(time))
    }
}

/// One route of a [`Draft`].
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct DraftRoute {
    /// The vehicle's name, which in a mixed fleet also tells its type.
    pub vehicle: Option<String>,
    /// The id of the vehicle's type.
    pub vehicle_type: Option<String>,
    /// The stops in driving order.
    pub stops: Vec<DraftStop>,
    /// Its reloads. Breaks are not listed: they are placed anew.
    pub reloads: Vec<Reload>,
    /// An index into its type's `shifts`. With none, it gets the free shift that suits it best.
    pub shift: Option<usize>,
    /// All that was planned for it, for a [`Replan`](crate::problem::Replan), which ignores them once
    /// they no longer match `stops` and `reloads`. A check takes only two hints from them: when a
    /// route that needs a dock begins to load, and the `share` of a visit to an order that is split.
    pub steps: Vec<Step>,
}

/// A reload on a route.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reload {
    /// How many of the route's stops come before it.
    pub after: usize,
    /// An index into the vehicle type's reload places.
    pub place: usize,
}

impl Reload {
    /// A reload after so many stops, at the type's reload place of this index.
    pub fn new(after: usize, place: usize) -> Self {
        Self { after, place }
    }

    /// The reloads among a route's steps.
    pub(crate) fn all_of(steps: &[Step]) -> Vec<Self> {
        let (mut reloads, mut after) = (Vec::new(), 0);
        for step in steps {
            after += usize::from(step.kind == StepKind::Stop);
            let place = step.index.filter(|_| step.kind == StepKind::Reload);
            reloads.extend(place.map(|place| Self { after, place }));
        }
        reloads
    }

    /// Keeps the stops that `keep` gives something for, and moves the reloads to match.
    #[doc(hidden)]
    pub fn keeping<'s, T, U>(
        stops: &'s [T],
        reloads: &[Self],
        mut keep: impl FnMut(&'s T) -> Option<U>,
    ) -> (Vec<U>, Vec<Self>) {
        let (mut kept, mut counts) = (Vec::with_capacity(stops.len()), vec![0]);
        for stop in stops {
            kept.extend(keep(stop));
            counts.push(kept.len());
        }
        let moved =
            |reload: &Self| Self { after: counts[reload.after.min(stops.len())], ..*reload };
        let mut reloads: Vec<Self> = reloads.iter().map(moved).collect();
        reloads.sort_by_key(|reload| reload.after);
        (kept, reloads)
    }
}

/// Names a stop of a day.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct DraftStop {
    /// The stop's id.
    pub id: String,
    /// Its index in the day. It tells stops of one id apart, and is ignored if it has another id.
    pub index: Option<usize>,
}

impl DraftStop {
    /// The stop with this id and, where ids repeat, this index.
    pub fn new(id: impl Into<String>, index: Option<usize>) -> Self {
        Self { id: id.into(), index }
    }
}

impl DraftRoute {
    /// A route through the stops with these ids.
    pub fn new(ids: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let stops = ids.into_iter().map(|id| DraftStop::new(id, None)).collect();
        Self { stops, ..Self::default() }
    }
}

impl Draft {
    /// A draft of these routes that claims nothing else.
    pub fn new(routes: Vec<DraftRoute>) -> Self {
        Self { routes, ..Self::default() }
    }

    /// Admits to leaving out each stop that is on no route. The `ids` are those of the day's stops.
    #[doc(hidden)]
    pub fn leave_out_the_rest<'a>(&mut self, ids: impl Iterator<Item = &'a String>) {
        let planned = self.routes.iter().flat_map(|route| &route.stops);
        let planned: HashSet<usize> = planned.filter_map(|stop| stop.index).collect();
        let others = ids.enumerate().filter(|(at, _)| !planned.contains(at));
        self.unserved = others.map(|(at, id)| DraftStop::new(id, Some(at))).collect();
    }
}

impl DraftRoute {
    pub(super) fn of(route: &Route, has_times: bool) -> Self {
        let needs_steps = has_times || route.steps.iter().any(|step| step.share != 1.0);
        let stops = route.visits.iter().map(|visit| DraftStop::new(&visit.id, Some(visit.stop)));
        Self {
            vehicle: Some(route.vehicle.clone()),
            vehicle_type: Some(route.vehicle_type_id.clone()),
            stops: stops.collect(),
            reloads: Reload::all_of(&route.steps),
            shift: route.shift,
            steps: if needs_steps { route.steps.clone() } else { Vec::new() },
        }
    }
}

impl From<&Plan> for Draft {
    fn from(plan: &Plan) -> Self {
        let routes = plan.routes.iter().map(|route| DraftRoute::of(route, plan.has_times));
        let unserved = plan.unserved.iter().map(|left| DraftStop::new(&left.id, Some(left.stop)));
        let times =
            plan.routes.iter().filter(|_| plan.has_times).flat_map(Timing::all_of).collect();
        Self {
            routes: routes.collect(),
            unserved: unserved.collect(),
            cost: Some(plan.cost),
            times,
        }
    }
}

/// A route by indices into the day.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct StopRoute {
    pub vehicle_type: usize,
    pub vehicle: Option<String>,
    pub shift: Option<usize>,
    pub stops: Vec<usize>,
    /// In driving order.
    pub reloads: Vec<Reload>,
    /// When it begins to load, if it needs a dock and has booked one.
    pub departure: Option<f64>,
}

impl StopRoute {
    pub(super) fn empty(
        vehicle_type: usize,
        vehicle: Option<String>,
        shift: Option<usize>,
    ) -> Self {
        Self {
            vehicle_type,
            vehicle,
            shift,
            stops: Vec::new(),
            reloads: Vec::new(),
            departure: None,
        }
    }
}

/// A draft matched to a day: all that could be matched, and what could not.
#[doc(hidden)]
pub struct DraftMatch {
    pub routes: Vec<StopRoute>,
    pub faults: Vec<Violation>,
    /// Stops that the draft neither serves nor admits to leaving out, nor any of their alternatives.
    pub forgotten: Vec<usize>,
    /// By route: its index in the draft.
    pub(super) sources: Vec<usize>,
    /// Each index that the draft gives a stop, and the one that this has now.
    pub(super) indices: Vec<(usize, usize)>,
}

impl DraftMatch {
    pub fn new(day: &Day, draft: &Draft) -> Self {
        Self::keeping(day, draft, |route| !route.stops.is_empty())
    }

    pub(super) fn keeping(day: &Day, draft: &Draft, keep: impl Fn(&DraftRoute) -> bool) -> Self {
        let mut claims = Claims::new(day);
        let (mut routes, mut sources) = (Vec::new(), Vec::new());
        for (number, route) in draft.routes.iter().enumerate().filter(|(_, route)| keep(route)) {
            sources.push(number);
            let before = claims.faults.len();
            let vehicle_type = vehicle_type(day, route).unwrap_or_else(|| {
                let name = route.vehicle_type.as_ref().or(route.vehicle.as_ref());
                let fault = name.map_or("names no vehicle type".to_owned(), |name| {
                    format!("uses {name:?}, which is not in the fleet")
                });
                let message = format!("route {} {fault}", number + 1);
                claims.faults.push(Violation::new(Kind::Vehicle, 1.0, message));
                0
            });
            let (stops, mut reloads) =
                Reload::keeping(&route.stops, &route.reloads, |stop| claims.claim(stop));
            let places = day.fleet[vehicle_type].reload_places.len();
            if reloads.extract_if(.., |reload| reload.place >= places).count() > 0 {
                let message = format!("route {} reloads where its vehicle may not", number + 1);
                claims.faults.push(Violation::new(Kind::ReloadPlace, 1.0, message));
            }
            let shifts = day.fleet[vehicle_type].shifts.len();
            if route.shift.is_some_and(|shift| shift >= shifts.max(1)) {
                let message = format!("route {} is in a shift that its vehicle lacks", number + 1);
                claims.faults.push(Violation::new(Kind::Vehicle, 1.0, message));
            }
            claims.faults[before..].iter_mut().for_each(|it| it.vehicle.clone_from(&route.vehicle));
            let (vehicle, shift) = (route.vehicle.clone(), route.shift.filter(|&at| at < shifts));
            let start = route.steps.first().filter(|step| step.kind == StepKind::Start);
            let departure =
                start.map(|it| it.arrival).filter(|it| (0.0..=MAX_MAGNITUDE).contains(it));
            routes.push(StopRoute { vehicle_type, vehicle, shift, stops, reloads, departure });
        }
        for stop in &draft.unserved {
            claims.claim(stop);
        }
        let (all, choice) = (0..day.stops.len(), |stop: usize| day.stops[stop].one_of.as_ref());
        let chosen: HashSet<_> =
            all.clone().filter(|&it| claims.taken[it]).filter_map(choice).collect();
        let is_forgotten = |&stop: &usize| {
            !claims.taken[stop] && choice(stop).is_none_or(|it| !chosen.contains(it))
        };
        let forgotten = all.filter(is_forgotten).collect();
        Self { routes, faults: claims.faults, forgotten, sources, indices: claims.indices }
    }
}

pub(super) fn vehicle_type(day: &Day, route: &DraftRoute) -> Option<usize> {
    if day.fleet.len() == 1 {
        return Some(0);
    }
    let of_vehicle = || day.type_of_vehicle(route.vehicle.as_ref()?);
    route.vehicle_type.as_ref().map_or_else(of_vehicle, |name| day.type_named(name))
}

/// Hands out each stop of the day once.
pub(super) struct Claims<'a> {
    day: &'a Day,
    by_id: HashMap<&'a str, VecDeque<usize>>,
    taken: Vec<bool>,
    indices: Vec<(usize, usize)>,
    faults: Vec<Violation>,
}

impl<'a> Claims<'a> {
    pub fn new(day: &'a Day) -> Self {
        let mut by_id: HashMap<&str, VecDeque<usize>> = HashMap::new();
        for (index, stop) in day.stops.iter().enumerate() {
            by_id.entry(&stop.id).or_default().push_back(index);
        }
        Self {
            day,
            by_id,
            taken: vec![false; day.stops.len()],
            indices: Vec::new(),
            faults: Vec::new(),
        }
    }

    pub fn claim(&mut self, wanted: &DraftStop) -> Option<usize> {
        let fault = |kind, what: &str| Violation {
            stop_id: Some(wanted.id.clone()),
            ..Violation::new(kind, 1.0, format!("stop {:?} {what}", wanted.id))
        };
        let Some(namesakes) = self.by_id.get_mut(wanted.id.as_str()) else {
            self.faults.push(fault(Kind::UnknownStop, "is not in the day"));
            return None;
        };
        let is_free = |&index: &usize| {
            self.day.stops.get(index).is_some_and(|stop| stop.id == wanted.id) && !self.taken[index]
        };
        let found = (wanted.index.filter(is_free))
            .or_else(|| std::iter::from_fn(|| namesakes.pop_front()).find(is_free));
        match found {
            Some(index) => self.taken[index] = true,
            None => self.faults.push(fault(Kind::RepeatedStop, "is listed too often")),
        }
        self.indices.extend(wanted.index.zip(found));
        found
    }
}
