//! The limits on the sum of one vehicle's routes in all its shifts. Each shift of such a vehicle is
//! a class of its own, with one route at most.

use super::routes::{Routes, Slot};
use crate::constraints::sequence::Assessment;
use crate::data::legs::Legs;

/// A duration and a driving time.
pub type Hours = [f64; 2];

/// A tenth of the checker's tolerance.
const TOLERANCE: f64 = 1e-13;

impl Assessment {
    #[inline]
    pub fn hours(&self) -> Hours {
        [self.duration, self.driving]
    }
}

impl<L: Legs> Routes<'_, L> {
    #[inline]
    pub fn has_totals(&self) -> bool {
        self.fleet.is_general() && self.nodes.jobs().has_totals
    }

    /// What the limits of a class's vehicle leave beside its routes. Those in slots that `is_stale`
    /// names do not count.
    pub fn spare_hours(&self, class: u32, is_stale: impl Fn(Slot) -> bool) -> Hours {
        let own = self.nodes.jobs().class(class);
        let limits = [own.vehicle.max_total_duration, own.vehicle.max_total_driving_time];
        let limits = limits.map(|it| it.map_or(f64::INFINITY, |limit| limit * (1.0 + TOLERANCE)));
        let routes = own.shifts.iter().filter_map(|&shift| {
            let slot = self.last_slots[shift as usize];
            let route = self.route(slot);
            (route.size > 0 && route.vehicle_type == shift && !is_stale(slot)).then_some(route)
        });
        routes.fold(limits, |spare, route| less(spare, route.assessment.hours()))
    }

    /// Whether a class's vehicle has the hours for one more route.
    pub fn has_hours_for(&self, class: u32, route: &Assessment) -> bool {
        !self.has_totals() || fits(route.hours(), self.spare_hours(class, |_| false))
    }
}

#[inline]
pub fn less(spare: Hours, used: Hours) -> Hours {
    [spare[0] - used[0], spare[1] - used[1]]
}

#[inline]
pub fn fits(hours: Hours, spare: Hours) -> bool {
    hours[0] <= spare[0] && hours[1] <= spare[1]
}
