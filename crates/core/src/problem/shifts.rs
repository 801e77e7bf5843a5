//! A vehicle type in each of its several shifts, and the shifts of routes that state none.

use std::collections::{BTreeMap, HashSet};

use super::faults::try_route;
use super::locations::Base;
use super::scene::Scene;
use super::{Break, Day, StopRoute, VehicleType, Window};

/// A vehicle type as if it had only one of its shifts, and that shift's breaks.
#[derive(Clone)]
#[doc(hidden)]
pub struct Shift<'a> {
    pub vehicle: VehicleType,
    pub base: Base<'a>,
}

impl<'a> Shift<'a> {
    /// Empty for a type that has no `shifts`.
    pub(super) fn all_of(own: &VehicleType, own_base: &Base<'a>) -> Vec<Self> {
        if own.shifts.is_empty() {
            return Vec::new();
        }
        let mut common = own.clone();
        (common.vehicle_ids, common.shifts, common.breaks) = Default::default();
        let tighter = |limits: [Option<f64>; 2]| limits.into_iter().flatten().reduce(f64::min);
        common.max_duration = tighter([own.max_duration, own.max_total_duration]);
        common.max_driving_time = tighter([own.max_driving_time, own.max_total_driving_time]);
        let of_shift = |&shift: &Window| {
            let breaks = own.breaks.iter().zip(&own_base.breaks);
            let breaks = breaks.filter_map(|(each, &site)| Some((each.in_shift(shift)?, site)));
            let (breaks, sites) = breaks.unzip();
            let vehicle = VehicleType { shift, breaks, ..common.clone() };
            Self { vehicle, base: Base { breaks: sites, ..own_base.clone() } }
        };
        own.shifts.iter().map(of_shift).collect()
    }
}

impl Break {
    /// With only the windows in which it could be taken in one of several shifts, if there are any.
    pub(super) fn in_shift(&self, shift: Window) -> Option<Self> {
        let fits = |window: &&Window| {
            let needs = if self.only_if_out { 0.0 } else { self.duration };
            shift.start <= window.end && window.start.max(shift.start) + needs <= shift.end
        };
        let windows = self.windows.iter().filter(fits).copied().collect();
        self.time_windows().iter().any(|it| fits(&it)).then(|| Self { windows, ..self.clone() })
    }
}

/// Gives each route that needs a shift and states none the one in which it breaks fewest rules, of
/// those that are free. The routes that have least choice go first.
pub(super) fn settle_shifts(scene: Scene, routes: &mut [StopRoute]) {
    let fleet = &scene.day.fleet;
    let (mut open, mut used, mut names) = (Vec::new(), Usage::default(), HashSet::new());
    for (at, route) in routes.iter().enumerate() {
        let shifts = 0..fleet[route.vehicle_type].shifts.len();
        if route.shift.is_some() {
            used.add(route.vehicle_type, route.shift);
            names.extend(route.vehicle.clone().map(|name| (name, route.shift)));
        } else if !shifts.is_empty() {
            let faults_in = |shift| {
                let faults = try_route(scene, &StopRoute { shift: Some(shift), ..route.clone() }).1;
                (faults.len(), faults.iter().map(|fault| fault.amount).sum::<f64>())
            };
            open.push((at, Vec::from_iter(shifts.map(faults_in))));
        }
    }
    open.sort_by_key(|(_, faults)| faults.iter().filter(|it| it.0 == 0).count());
    for (at, faults) in open {
        let route = &mut routes[at];
        let is_free = |shift: Option<usize>| {
            used.has_free(scene.day, route.vehicle_type, shift)
                && route.vehicle.clone().is_none_or(|name| !names.contains(&(name, shift)))
        };
        let rank = |shift: usize| (!is_free(Some(shift)), faults[shift]);
        route.shift = (0..faults.len()).reduce(|a, b| if rank(b) < rank(a) { b } else { a });
        used.add(route.vehicle_type, route.shift);
        names.extend(route.vehicle.clone().map(|name| (name, route.shift)));
    }
}

/// How many vehicles of each type are in use in each shift.
#[derive(Default)]
pub(super) struct Usage(pub BTreeMap<(usize, Option<usize>), usize>);

impl Usage {
    pub fn of(routes: &[StopRoute]) -> Self {
        let mut used = Self::default();
        routes.iter().for_each(|route| _ = used.add(route.vehicle_type, route.shift));
        used
    }

    /// Returns how many there were before.
    pub fn add(&mut self, vehicle_type: usize, shift: Option<usize>) -> usize {
        let count = self.0.entry((vehicle_type, shift)).or_default();
        std::mem::replace(count, *count + 1)
    }

    pub fn remove(&mut self, vehicle_type: usize, shift: Option<usize>) {
        self.0.entry((vehicle_type, shift)).and_modify(|count| *count -= 1);
    }

    pub fn has_free(&self, day: &Day, vehicle_type: usize, shift: Option<usize>) -> bool {
        let used = self.0.get(&(vehicle_type, shift)).copied().unwrap_or(0);
        day.fleet[vehicle_type].count.is_none_or(|count| used < count)
    }
}
