//! The way back from parts to their orders.

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::problem::{Plan, Route, Stop, Violation};

#[derive(Default)]
pub struct Wholes {
    /// By its index: each order that is split, and the indices of its parts, the largest first.
    pub(super) orders: BTreeMap<usize, (Stop, Vec<usize>)>,
    /// By part: its order's index, and its share of that.
    pub(super) parts: HashMap<usize, (usize, f64)>,
}

impl Wholes {
    pub(super) fn add(&mut self, part: usize, (whole, order): (usize, &Stop), share: f64) {
        self.orders.entry(whole).or_insert_with(|| (order.clone(), Vec::new())).1.push(part);
        self.parts.insert(part, (whole, share));
    }

    /// Puts a plan of the parts in the terms of the user's day.
    pub fn join(&self, plan: &mut Plan) {
        plan.routes.iter_mut().for_each(|route| self.join_route(route));
        let obstacles = plan.unserved.iter_mut().flat_map(|left| &mut left.obstacles);
        for Violation { stop, stop_id, .. } in obstacles.chain(&mut plan.violations) {
            stop.iter_mut().zip(stop_id).for_each(|(stop, id)| self.rename(stop, id));
        }
        let moved = plan.familiarity.iter_mut().flat_map(|it| &mut it.moved);
        for change in moved.chain(&mut plan.changes) {
            change.stop.iter_mut().for_each(|stop| self.rename(stop, &mut change.id));
        }
        let mut counts = HashMap::<_, usize>::new();
        for left in &mut plan.unserved {
            self.rename(&mut left.stop, &mut left.id);
            *counts.entry(left.stop).or_default() += 1;
        }
        let mut listed = HashSet::new();
        plan.unserved.retain(|left| listed.insert(left.stop));
        plan.unserved.sort_by_key(|left| left.stop);
        for left in &mut plan.unserved {
            if let Some((_, parts)) = self.orders.get(&left.stop) {
                let (count, all) = (counts[&left.stop], parts.len());
                left.reason = format!("{}; it lacks {count} of its {all} visits", left.reason);
            }
        }
    }

    pub fn join_route(&self, route: &mut Route) {
        route.visits.iter_mut().for_each(|visit| self.rename(&mut visit.stop, &mut visit.id));
        for step in route.steps.iter_mut().filter(|step| step.is_visit()) {
            if let Some(&(whole, share)) = step.index.and_then(|part| self.parts.get(&part)) {
                (step.index, step.share) = (Some(whole), share);
            }
        }
    }

    fn rename(&self, stop: &mut usize, id: &mut String) {
        if let Some(&(whole, _)) = self.parts.get(stop) {
            *stop = whole;
            id.clone_from(&self.orders[&whole].0.id);
        }
    }
}
