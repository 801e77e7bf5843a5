//! Tells which part of an order a draft means each time that it names the order.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::cut::Parts;
use crate::problem::draft::vehicle_type;
use crate::problem::{Draft, DraftRoute, DraftStop, Step, StepKind, Stop, in_dimension};

/// One visit of a draft to an order that is split.
struct Mention {
    route: usize,
    position: usize,
    /// The share that its step states, and the share that its trip has room for.
    stated: Option<f64>,
    room: f64,
    part: Option<usize>,
}

/// The stops of the parted day by id. A split order's is that of its first part.
struct Ids<'p> {
    parts: &'p Parts,
    by_id: HashMap<&'p str, usize>,
}

impl<'p> Ids<'p> {
    fn new(parts: &'p Parts) -> Self {
        let all = (0..parts.day.stops.len()).rev();
        Self { parts, by_id: all.map(|at| (parts.own_id(at), at)).collect() }
    }

    fn find(&self, stop: &DraftStop) -> Option<usize> {
        let is_its =
            |&at: &usize| at < self.parts.day.stops.len() && self.parts.own_id(at) == stop.id;
        stop.index.filter(is_its).or_else(|| self.by_id.get(stop.id.as_str()).copied())
    }

    fn order(&self, stop: &DraftStop) -> Option<usize> {
        self.find(stop).filter(|at| self.parts.wholes.orders.contains_key(at))
    }
}

impl Parts {
    /// The same draft for the parted day.
    pub fn draft(&self, own: &Draft) -> Draft {
        let (ids, mut draft) = (Ids::new(self), own.clone());
        let listed = own.routes.iter().flat_map(|route| &route.stops).chain(&own.unserved);
        let taken = HashSet::<_>::from_iter(
            listed.filter(|it| ids.order(it).is_none()).flat_map(|it| it.index),
        );
        // A draft's indices may be those of an older day, and a part's must differ from them all.
        let index =
            |part: usize| Some(if taken.contains(&part) { usize::MAX - part } else { part });
        let named = |part: usize| DraftStop::new(&self.day.stops[part].id, index(part));
        let (mut mentions, mut times) = (self.mentions(own, &ids), BTreeMap::<_, Vec<_>>::new());
        for timing in &mut draft.times {
            ids.order(&timing.stop).inspect(|&whole| times.entry(whole).or_default().push(timing));
        }
        draft.unserved.retain(|stop| ids.order(stop).is_none());
        for (&whole, (_, parts)) in &self.wholes.orders {
            let mentions = mentions.entry(whole).or_default();
            let left = self.assign(own, mentions, parts.clone());
            let mut times = times.remove(&whole).unwrap_or_default().into_iter();
            for &Mention { route, position, part, .. } in mentions.iter() {
                let (stop, route) = (named(part.unwrap_or(whole)), &mut draft.routes[route]);
                let mut steps = route.steps.iter_mut().filter(|step| step.kind == StepKind::Stop);
                steps.nth(position).into_iter().for_each(|step| step.index = stop.index);
                times.next().into_iter().for_each(|timing| timing.stop = stop.clone());
                route.stops[position] = stop;
            }
            let admitted = own.unserved.iter().find(|stop| ids.order(stop) == Some(whole));
            draft.unserved.extend(left.iter().filter(|_| admitted.is_some()).map(|&it| named(it)));
            let first = mentions.first().map(|it| &own.routes[it.route].stops[it.position]);
            let (old, mut left) = (admitted.or(first).and_then(|stop| stop.index), left);
            for (at, route) in own.routes.iter().enumerate() {
                let steps = route.steps.iter().zip(&mut draft.routes[at].steps);
                for (failed, step) in
                    steps.filter(|it| (it.0.kind, it.0.index) == (StepKind::Failed, old))
                {
                    let retried = mentions.iter().find(|it| it.route == at).and_then(|it| it.part);
                    let given_up = take(&mut left, |part| self.has_share(part, failed.share));
                    step.index = given_up.or(retried).and_then(index);
                }
            }
        }
        draft
    }

    fn own_id(&self, stop: usize) -> &str {
        self.wholes.orders.get(&stop).map_or(&self.day.stops[stop].id, |(order, _)| &order.id)
    }

    fn share(&self, part: usize) -> f64 {
        self.wholes.parts[&part].1
    }

    fn has_share(&self, part: usize, share: f64) -> bool {
        (self.share(part) - share).abs() < 1e-9
    }

    /// By order, in the draft's own order.
    fn mentions(&self, draft: &Draft, ids: &Ids) -> BTreeMap<usize, Vec<Mention>> {
        let mut all = BTreeMap::<_, Vec<_>>::new();
        for (number, route) in draft.routes.iter().enumerate() {
            let steps =
                Vec::<&Step>::from_iter(route.steps.iter().filter(|it| it.kind == StepKind::Stop));
            for (position, stop) in route.stops.iter().enumerate() {
                let Some(whole) = ids.order(stop) else { continue };
                let step = steps.get(position).filter(|_| steps.len() == route.stops.len());
                let (stated, room) =
                    (step.map(|it| it.share), self.room(route, (position, whole), ids));
                let mention = Mention { route: number, position, stated, room, part: None };
                all.entry(whole).or_default().push(mention);
            }
        }
        all
    }

    /// The share of an order that the trip of a position has room for. Other split orders count
    /// with their smallest parts.
    fn room(&self, route: &DraftRoute, (position, whole): (usize, usize), ids: &Ids) -> f64 {
        let reloads = route.reloads.iter().map(|reload| reload.after);
        let first = reloads.clone().filter(|&after| after <= position).max().unwrap_or(0);
        let end = reloads.filter(|&after| after > position).fold(route.stops.len(), usize::min);
        let smallest = |stop| self.wholes.orders.get(&stop).and_then(|it| it.1.last().copied());
        let stop_at = |at: usize| {
            let other = ids.find(&route.stops[at]).filter(|_| at != position)?;
            Some(&self.day.stops[smallest(other).unwrap_or(other)])
        };
        let trip = Vec::from_iter((first..end).map(|at| (at, stop_at(at))));
        let vehicle = &self.day.fleet[vehicle_type(&self.day, route).unwrap_or(0)];
        let mut room = f64::INFINITY;
        for (dimension, capacity) in vehicle.capacity.iter().enumerate() {
            let loads =
                |stop: &Stop| [&stop.demand, &stop.pickup].map(|it| in_dimension(it, dimension));
            let [demand, pickup] = loads(&self.wholes.orders[&whole].0);
            let mut others: f64 = trip.iter().filter_map(|it| it.1).map(|it| loads(it)[0]).sum();
            let mut limit = |own: f64, others: f64| {
                room = if own > 0.0 { room.min((capacity - others) / own) } else { room };
            };
            limit(demand, others);
            for &(at, stop) in &trip {
                let [leaves, boards] = stop.map_or([0.0; 2], loads);
                others += boards - leaves;
                limit(if at < position { demand } else { pickup }, others);
            }
        }
        room
    }

    /// Gives each mention one of the `left` parts, while they last, and returns the rest. It goes by
    /// the earlier plan, then by the share that is stated, and then by room.
    fn assign(&self, draft: &Draft, mentions: &mut [Mention], mut left: Vec<usize>) -> Vec<usize> {
        let time = |part: &usize| self.planned.get(part).map_or(f64::INFINITY, |it| it.1);
        left.sort_by(|a, b| time(a).total_cmp(&time(b)));
        for each in mentions.iter_mut() {
            let vehicle = &draft.routes[each.route].vehicle;
            each.part = take(&mut left, |part| {
                self.planned.get(&part).is_some_and(|planned| planned.0 == *vehicle)
                    && each.stated.map_or(self.fits(part, each.room), |it| self.has_share(part, it))
            });
        }
        left.sort_unstable();
        for each in mentions.iter_mut().filter(|each| each.part.is_none()) {
            each.part =
                take(&mut left, |part| each.stated.is_some_and(|it| self.has_share(part, it)));
        }
        let mut open = Vec::from_iter(mentions.iter_mut().filter(|each| each.part.is_none()));
        open.sort_by(|a, b| b.room.total_cmp(&a.room));
        let mut count = open.len();
        for each in open {
            // While there are no more parts than visits, the largest must go somewhere.
            let must = left.len() <= count;
            each.part =
                take(&mut left, |part| must || self.fits(part, each.room)).or_else(|| left.pop());
            count -= 1;
        }
        left
    }

    fn fits(&self, part: usize, room: f64) -> bool {
        self.share(part) <= room + 1e-9
    }
}

fn take(parts: &mut Vec<usize>, is_wanted: impl Fn(usize) -> bool) -> Option<usize> {
    parts.iter().position(|&part| is_wanted(part)).map(|at| parts.remove(at))
}
