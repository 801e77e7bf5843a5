//! The best valid plan of one search, kept up to date by copying only the routes that changed.

use super::routes::{Route, Slot};
use super::solution::{Score, Solution, Trip};
use super::space::Spot;

pub(super) struct Best {
    pub score: Score,
    /// By slot.
    trips: Vec<Trip>,
    changed: Vec<Slot>,
    has_changed: Vec<bool>,
}

impl Default for Best {
    fn default() -> Self {
        Self {
            score: Score::WORST,
            trips: Vec::new(),
            changed: Vec::new(),
            has_changed: Vec::new(),
        }
    }
}

impl Best {
    #[inline]
    pub fn note_change(&mut self, slot: Slot) {
        if slot as usize >= self.has_changed.len() {
            self.has_changed.resize(slot as usize + 1, false);
            self.trips.resize(slot as usize + 1, Trip::default());
        }
        if !std::mem::replace(&mut self.has_changed[slot as usize], true) {
            self.changed.push(slot);
        }
    }

    pub fn record(&mut self, routes: &[Route], score: Score) {
        self.score = score;
        for slot in self.changed.drain(..) {
            self.has_changed[slot as usize] = false;
            let (trip, route) = (&mut self.trips[slot as usize], &routes[slot as usize]);
            (trip.kind, trip.price) = (route.kind, route.price);
            trip.stops.clear();
            trip.stops.extend(route.stops());
        }
    }

    /// The number of routes and of stops on them.
    pub fn size(&self) -> (usize, usize) {
        let sizes = self.trips.iter().map(|trip| trip.stops.len()).filter(|&size| size > 0);
        sizes.fold((0, 0), |(routes, stops), size| (routes + 1, stops + size))
    }

    /// The plan, if the search of these `members` has had a valid one.
    pub fn solution(&self, members: &[Spot]) -> Option<Solution> {
        if self.score == Score::WORST {
            return None;
        }
        let trips: Vec<Trip> =
            self.trips.iter().filter(|trip| !trip.stops.is_empty()).cloned().collect();
        let mut unserved = Vec::new();
        if self.score.missed > 0 {
            let mut served: Vec<Spot> =
                trips.iter().flat_map(|trip| trip.stops.iter().copied()).collect();
            served.sort_unstable();
            unserved.extend(members.iter().filter(|stop| served.binary_search(stop).is_err()));
        }
        Some(Solution { trips, unserved, score: self.score })
    }
}
