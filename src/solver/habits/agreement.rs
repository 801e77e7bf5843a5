//! How far a plan is from the one that was driven.

use std::collections::{HashMap, HashSet};

use ncfrs_core::problem::habits::PastDay;
use ncfrs_core::problem::{HabitMethod, HabitTrial, Plan};

/// Counts over some days: of what differs, and of what could.
#[derive(Clone, Copy, Default)]
pub struct Agreement {
    days: usize,
    drivers: [usize; 2],
    routes: [usize; 2],
    legs: [usize; 2],
}

impl Agreement {
    pub fn add(&mut self, real: &PastDay, plan: &Plan) {
        let driven = real.routes.iter().map(|route| {
            Vec::from_iter(real.sites[route.sites.clone()].iter().map(|site| site.id.as_str()))
        });
        let planned =
            plan.routes.iter().map(|it| Vec::from_iter(it.visits.iter().map(|at| at.id.as_str())));
        let (driven, planned) = (Vec::from_iter(driven), Vec::from_iter(planned));
        let route_of: HashMap<&str, usize> = planned
            .iter()
            .enumerate()
            .flat_map(|(at, ids)| ids.iter().map(move |&id| (id, at)))
            .collect();
        let mut overlaps = HashMap::<[usize; 2], usize>::new();
        for (at, (route, ids)) in real.routes.iter().zip(&driven).enumerate() {
            for ours in ids.iter().map(|id| route_of.get(id).copied()) {
                ours.inspect(|&ours| *overlaps.entry([at, ours]).or_default() += 1);
                if let Some(driver) = &route.driver {
                    self.drivers[0] +=
                        usize::from(ours.is_none_or(|it| plan.routes[it].vehicle != *driver));
                    self.drivers[1] += 1;
                }
            }
        }
        let (real_legs, stops) = (legs(&driven), real.sites.len());
        self.routes = [self.routes[0] + stops - matched(overlaps), self.routes[1] + stops];
        self.legs[0] += real_legs.difference(&legs(&planned)).count();
        self.legs[1] += real_legs.len();
        self.days += 1;
    }

    pub fn trial(&self, method: Option<HabitMethod>) -> HabitTrial {
        let share = |[part, whole]: [usize; 2]| part as f64 / whole.max(1) as f64;
        let drivers = (self.drivers[1] > 0).then(|| share(self.drivers));
        HabitTrial::new(method, self.days, drivers, [self.routes, self.legs].map(share))
    }
}

/// `None` is the depot.
fn legs<'a>(routes: &[Vec<&'a str>]) -> HashSet<(Option<&'a str>, Option<&'a str>)> {
    let of_route = |ids: &Vec<&'a str>| {
        let stops = ids.iter().copied().map(Some);
        Vec::from_iter([None].into_iter().chain(stops.clone()).zip(stops.chain([None])))
    };
    routes.iter().flat_map(of_route).collect()
}

/// The stops that routes have in common, when those that have most are paired first.
fn matched(overlaps: HashMap<[usize; 2], usize>) -> usize {
    let mut pairs = Vec::from_iter(overlaps);
    pairs.sort_unstable_by_key(|&(pair, stops)| (std::cmp::Reverse(stops), pair));
    let (mut real, mut ours, mut total) = (HashSet::new(), HashSet::new(), 0);
    for ([one, other], stops) in pairs {
        if !real.contains(&one) && ours.insert(other) {
            real.insert(one);
            total += stops;
        }
    }
    total
}
