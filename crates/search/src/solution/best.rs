//! The best valid plan of one search, kept up to date by copying only the routes that changed.

use super::routes::{Route, Slot};
use super::stored::{Score, StoredRoute, StoredSolution, Summary};
use crate::data::nodes::{Node, Nodes};
use crate::data::ties::Ties;

pub struct Best {
    pub score: Score,
    /// By slot.
    routes: Vec<StoredRoute>,
    changed: Vec<Slot>,
    has_changed: Vec<bool>,
    leaves_out: bool,
}

impl Default for Best {
    fn default() -> Self {
        Self {
            score: Score::WORST,
            routes: Vec::new(),
            changed: Vec::new(),
            has_changed: Vec::new(),
            leaves_out: false,
        }
    }
}

impl Best {
    #[inline]
    pub fn note_change(&mut self, slot: Slot) {
        if slot as usize >= self.has_changed.len() {
            self.has_changed.resize(slot as usize + 1, false);
            self.routes.resize(slot as usize + 1, StoredRoute::default());
        }
        if !std::mem::replace(&mut self.has_changed[slot as usize], true) {
            self.changed.push(slot);
        }
    }

    pub fn record(&mut self, routes: &[Route], score: Score, leaves_out: bool) {
        (self.score, self.leaves_out) = (score, leaves_out);
        for slot in self.changed.drain(..) {
            self.has_changed[slot as usize] = false;
            let (stored, route) = (&mut self.routes[slot as usize], &routes[slot as usize]);
            (stored.vehicle_type, stored.weight) = (route.vehicle_type, route.weight);
            stored.departure = route.assessment.departure;
            stored.stops.clear();
            stored.stops.extend(route.stops());
        }
    }

    /// Of a search that routes the whole day.
    pub fn summary(&self, nodes: &Nodes) -> Summary {
        let served =
            self.routes.iter().flat_map(|route| &route.stops).filter(|&&node| nodes.is_stop(node));
        let routes = self.routes.iter().filter(|route| !route.stops.is_empty()).count();
        let orders = nodes.stops - nodes.ties().map_or(0, Ties::spare_count);
        Summary { score: self.score, routes, unserved: orders - served.count() }
    }

    /// The plan, if the search of these `members` has had a valid one.
    pub fn solution(&self, members: &[Node], nodes: &Nodes) -> Option<StoredSolution> {
        if self.score == Score::WORST {
            return None;
        }
        let routes: Vec<StoredRoute> =
            self.routes.iter().filter(|stored| !stored.stops.is_empty()).cloned().collect();
        let mut unserved = Vec::new();
        if self.leaves_out {
            let mut served: Vec<Node> =
                routes.iter().flat_map(|stored| stored.stops.iter().copied()).collect();
            served.sort_unstable();
            let is_served = |stop: &Node| served.binary_search(stop).is_ok();
            let is_left_out = |&stop: &&Node| match nodes.ties() {
                Some(ties) => !ties.alternatives(stop).iter().any(is_served),
                None => !is_served(stop),
            };
            unserved.extend(members.iter().filter(is_left_out));
        }
        Some(StoredSolution { routes, unserved, score: self.score })
    }
}
