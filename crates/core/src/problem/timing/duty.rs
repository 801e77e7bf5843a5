//! The rules on time that hold for one route.

use super::clock::{keeps_to, later, sooner};
use super::terms::Call;
use crate::limits::MAX_RESTS;
use crate::problem::{Break, RestRule, Traffic, Underway, VehicleType, Window};

/// A bit for each of a vehicle type's breaks.
pub type Breaks = u64;

pub fn numbers(breaks: Breaks) -> impl Iterator<Item = usize> + Clone {
    let rest = std::iter::successors(Some(breaks), |left| Some(left & left.wrapping_sub(1)));
    rest.take_while(|&left| left != 0).map(|left| left.trailing_zeros() as usize)
}

pub fn breaks_where(vehicle: &VehicleType, test: impl Fn(&Break) -> bool) -> Breaks {
    let bits = vehicle.breaks.iter().enumerate().map(|(at, it)| Breaks::from(test(it)) << at);
    bits.fold(0, |all, bit| all | bit)
}

#[derive(Clone, Copy)]
pub struct Duty<'v> {
    pub vehicle: &'v VehicleType,
    /// The earliest departure and the latest end, and whether a later departure is tried.
    pub hours: Window,
    pub may_delay: bool,
    pub underway: Option<&'v Underway>,
    pub traffic: Option<&'v Traffic<'v>>,
    /// Those that the route takes.
    pub breaks: Breaks,
    /// The first `rest_count` hold, and the others never call for a rest.
    pub rests: [RestRule; MAX_RESTS],
    pub rest_count: usize,
}

impl<'v> Duty<'v> {
    /// With the breaks that every route takes, and no rests yet.
    #[inline]
    pub fn new(
        vehicle: &'v VehicleType,
        release: f64,
        (underway, traffic): (Option<&'v Underway>, Option<&'v Traffic<'v>>),
        may_delay: bool,
    ) -> Self {
        let release = if underway.is_some() { 0.0 } else { release };
        Self {
            vehicle,
            hours: Window::new(later(vehicle.shift.start, release), vehicle.shift.end),
            may_delay: may_delay && underway.is_none(),
            underway,
            traffic,
            breaks: breaks_where(vehicle, |each| !each.only_if_out),
            rests: [RestRule::NEVER; MAX_RESTS],
            rest_count: 0,
        }
    }

    /// With the rules that call for a rest on this route.
    #[inline]
    pub fn with_rests_for(self, calls: &[Call]) -> Self {
        let is_due = |&rule: &RestRule| {
            !keeps_to(rule.so_far + self.total(rule, calls) + self.most_hold_up(calls), rule.after)
        };
        self.with_rests(self.rest_rules().filter(is_due))
    }

    /// The vehicle's rules, each with what it has counted before the first call.
    #[inline]
    pub fn rest_rules(&self) -> impl Iterator<Item = RestRule> + use<'v> {
        let counted = self.underway.map_or(&[0.0; MAX_RESTS], |underway| &underway.counted);
        self.vehicle.rest_rules().zip(counted).map(|(rule, &so_far)| RestRule { so_far, ..rule })
    }

    /// When a route that began at `departure` can make for its first call.
    #[inline]
    pub fn ready(&self, departure: f64) -> f64 {
        self.underway.map_or(departure, |underway| later(underway.ready, departure))
    }

    #[inline]
    pub fn with_rests(mut self, rules: impl Iterator<Item = RestRule>) -> Self {
        for rule in rules {
            self.rests[self.rest_count] = rule;
            self.rest_count += 1;
        }
        self
    }

    /// The most that traffic can add to a route's driving.
    pub fn most_hold_up(&self, calls: &[Call]) -> f64 {
        let Some(traffic) = self.traffic else { return 0.0 };
        calls.iter().map(|call| traffic.slowest(call.way, self.hours) - call.drive).sum()
    }

    /// Lists by call, were there no pauses and no traffic, the earliest departure towards it and
    /// the latest arrival.
    pub fn bound_calls(&self, calls: &[Call], bounds: &mut Vec<Window>) {
        let mut time = self.hours.start;
        bounds.clear();
        for call in calls {
            let span = Window::spanning(call.windows);
            bounds.push(Window::new(time, span.end + call.max_lateness));
            time = later(time + call.drive, span.start) + call.stay;
        }
        time = self.hours.end;
        for (call, bound) in calls.iter().zip(bounds).rev() {
            bound.end = sooner(bound.end, time - call.stay);
            time = bound.end - call.drive;
        }
    }

    /// All that a rule counts on the route.
    pub fn total(&self, rule: RestRule, calls: &[Call]) -> f64 {
        let each = calls.iter().map(|call| call.drive + rule.counted(call.stay));
        rule.counted(self.vehicle.first_loading()) + each.sum::<f64>()
    }

    #[inline]
    pub fn rests(&self) -> &[RestRule] {
        &self.rests[..self.rest_count]
    }

    #[inline]
    pub fn has_pauses(&self) -> bool {
        self.breaks != 0 || self.rest_count > 0
    }

    pub fn taken_breaks(&self) -> impl Iterator<Item = &'v Break> + Clone + use<'v> {
        let vehicle = self.vehicle;
        numbers(self.breaks).map(move |number| &vehicle.breaks[number])
    }

    /// How long the route would last if it never waited or rested.
    pub fn busy(&self, calls: &[Call]) -> f64 {
        let stays = calls.iter().map(|call| call.drive + call.stay);
        let breaks = self.taken_breaks().map(|each| each.duration);
        self.vehicle.first_loading() + stays.chain(breaks).sum::<f64>()
    }
}
