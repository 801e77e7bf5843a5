//! Puts loose jobs back, each in the cheapest place left.

use super::drafts::Drafts;
use super::places::{Place, Scan, Shortlist};
use crate::constraints::rules::Slot;
use crate::constraints::sequence::Sequence;
use crate::data::legs::Legs;
use crate::data::nodes::Node;

/// How many of a stop's neighbours bring their routes.
const NEIGHBOURS: usize = 12;
/// A wide look covers at most this many routes, and a usual one this many free classes.
const MOST_ROUTES: usize = 100;
const MOST_CLASSES: usize = 6;
/// With so few routes, every look is wide.
const FEW_ROUTES: usize = 8;
/// Where estimates may be wrong, this many places are tried.
const TRIES: usize = 6;
const WIDE_TRIES: usize = 24;

/// How one job is put back.
#[derive(Clone, Copy)]
pub struct Manner {
    /// A place must cost less.
    pub bound: f64,
    /// Whether all routes and classes are looked at, not just those nearby.
    pub is_wide: bool,
    pub may_overload: bool,
    pub may_blink: bool,
    /// Whether only a new route will do.
    pub opens: bool,
    pub most_routes: usize,
}

#[derive(Default)]
pub struct Reinsertion {
    shortlist: Shortlist,
    slots: Vec<Slot>,
    best: Sequence,
}

impl Reinsertion {
    /// False if the job has no place.
    pub fn insert<L: Legs>(&mut self, drafts: &mut Drafts<L>, job: Node, manner: Manner) -> bool {
        let tries = match drafts.jobs.are_estimates_exact {
            true => 1,
            false if manner.is_wide => WIDE_TRIES,
            false => TRIES,
        };
        self.shortlist.reset(tries, manner.bound, manner.may_blink);
        self.list_routes(drafts, job, manner);
        self.scan(drafts, job, manner);

        let (mut least, mut chosen) = (manner.bound, None);
        for place in &self.shortlist.places {
            let regained = place.slot.map_or(0.0, |slot| drafts.route(slot).arrival_cost);
            if place.estimate + 1e-9 * place.estimate.abs() - regained >= least {
                continue;
            }
            let slot = place.slot.unwrap_or_else(|| drafts.spare());
            if let Some(cost) =
                true_cost(drafts, job, place, slot, manner).filter(|&cost| cost < least)
            {
                (least, chosen) = (cost, Some(slot));
                std::mem::swap(&mut self.best, &mut drafts.copies.trial);
            }
        }
        let Some(slot) = chosen else { return false };
        std::mem::swap(&mut self.best, &mut drafts.copies.trial);
        drafts.adopt(slot);
        true
    }

    fn list_routes<L: Legs>(&mut self, drafts: &mut Drafts<L>, job: Node, manner: Manner) {
        let (routes, slots) = (&*drafts.routes, &mut self.slots);
        slots.clear();
        if manner.opens {
            return;
        }
        slots.extend(drafts.changed());
        let mut add = |slot: Slot| {
            if routes.route(slot).size > 0 && !slots.contains(&slot) {
                slots.push(slot);
            }
        };
        for stop in drafts.jobs.stops_of(job) {
            routes
                .nodes
                .near(stop)
                .iter()
                .take(NEIGHBOURS)
                .for_each(|&other| add(routes.home(other).slot));
        }
        if manner.is_wide || routes.count <= FEW_ROUTES {
            let all = routes.all_slots();
            let skipped = drafts.random.usize(..=all.len().saturating_sub(MOST_ROUTES));
            all.skip(skipped).take(MOST_ROUTES).for_each(add);
        }
        slots.iter().for_each(|&slot| drafts.refresh(slot));
    }

    fn scan<L: Legs>(&mut self, drafts: &mut Drafts<L>, job: Node, manner: Manner) {
        let (jobs, mut random) = (drafts.jobs, drafts.random.fork());
        let classes = jobs.classes.len() as u32;
        let first = random.u32(..classes);
        let is_free = |&class: &u32| {
            drafts.route_count < manner.most_routes
                && drafts.routes.has_free(class)
                && jobs.suits(class, job)
        };
        let wanted = match manner {
            Manner { opens: true, .. } => 1,
            Manner { is_wide: true, .. } => usize::MAX,
            _ => MOST_CLASSES,
        };
        let free = (first..classes).chain(0..first).filter(is_free).take(wanted);
        let new = free.map(|class| (None, &drafts.sequences.empty[class as usize]));
        let in_use = self.slots.iter().map(|&slot| (Some(slot), drafts.route(slot)));
        for (slot, route) in in_use.filter(|(_, route)| route.stops > 0).chain(new) {
            let weight = slot
                .filter(|_| manner.may_overload)
                .map_or(f64::INFINITY, |slot| drafts.weight(slot));
            let base_cost = drafts.balance.map_or(0.0, |balance| {
                let stays: f64 =
                    jobs.stops_of(job).map(|stop| jobs.task(stop).stay(route.class, None)).sum();
                let longer = (route.duration + stays, route.stops + jobs.stops_of(job).count());
                balance.replacing(route.workload(), longer).cost(jobs.day) - balance.cost(jobs.day)
            });
            Scan {
                jobs,
                route,
                slot,
                weight,
                base_cost,
                shortlist: &mut self.shortlist,
                random: &mut random,
            }
            .run(job);
        }
    }
}

/// Leaves the route with the job in it as the trial.
fn true_cost<L: Legs>(
    drafts: &mut Drafts<L>,
    job: Node,
    place: &Place,
    slot: Slot,
    manner: Manner,
) -> Option<f64> {
    let mut nodes = std::mem::take(&mut drafts.copies.trial.nodes);
    drafts.route(slot).nodes.clone_into(&mut nodes);
    place.apply(drafts.jobs.task(job).job, &mut nodes);
    (drafts.copies.trial.nodes, drafts.copies.trial.class) = (nodes, place.class);
    let is_allowed = drafts.try_out()
        && (manner.may_overload || drafts.copies.trial.excess <= drafts.route(slot).excess);
    is_allowed.then(|| drafts.added_by(slot, &drafts.copies.trial))
}
