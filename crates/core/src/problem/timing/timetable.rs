//! Times a route by the quickest method that is sure of the best schedule.
//!
//! A greedy pass times the simple routes, and shows what an invalid one misses. Where that may not
//! be best, the exact timing decides. Traffic has a method of its own, which uses both.

use super::clock::is_better;
use super::detours::Detours;
use super::duty::Duty;
use super::exact::{ExactTiming, Itinerary};
use super::greedy::Choices;
use super::rush_hour::RushHour;
use super::terms::{Call, Ride, Times};
use crate::limits::MAX_RESTS;
use crate::problem::{Traffic, Underway, VehicleType};

/// A route to be timed, and its times. Its memory serves one route after another.
#[derive(Default)]
#[doc(hidden)]
pub struct Timetable<'a> {
    /// The last is the route's end.
    pub calls: Vec<Call<'a>>,
    pub rides: Vec<Ride>,
    /// When the goods of the first trip are ready.
    pub release: f64,
    /// Where the route goes on from a record. Its first call is then its anchor.
    pub underway: Option<&'a Underway>,
    /// Where there is any, each call has its way.
    pub traffic: Option<&'a Traffic<'a>>,
    pub times: Times,
    pub(super) trial: Times,
    /// The best schedule so far, while sets of breaks are compared.
    pub(super) best: Times,
    pub(super) detours: Detours<'a>,
    pub(super) choices: Choices,
    pub(super) rush_hour: RushHour,
    /// A route with no rests has far smaller labels.
    exact: ExactTiming<0>,
    exact_with_rests: ExactTiming<MAX_RESTS>,
    /// Whether the exact timing tried every choice on its last route.
    pub(super) is_complete: bool,
}

/// Who a schedule is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Search,
    Driver,
}

impl Timetable<'_> {
    #[inline]
    pub fn clear(&mut self) {
        self.calls.clear();
        self.rides.clear();
        self.detours.clear();
        (self.release, self.underway, self.traffic) = (0.0, None, None);
    }

    /// Finds the cheapest valid schedule, of those the briefest, and of those the earliest. Unless
    /// it `may_delay`, the route leaves as soon as it can. Returns false if there is none.
    #[inline]
    pub fn plan(&mut self, vehicle: &VehicleType, may_delay: bool) -> bool {
        self.choose_optional_breaks(
            Duty::new(vehicle, self.release, (self.underway, self.traffic), may_delay),
            Purpose::Search,
        )
    }

    /// As [`plan`](Self::plan), but it also times an invalid route, and keeps the greedy schedule
    /// unless that is worse: its breaks come as soon as they may.
    pub fn plan_for_the_driver(&mut self, vehicle: &VehicleType, may_delay: bool) -> bool {
        let duty = Duty::new(vehicle, self.release, (self.underway, self.traffic), may_delay);
        self.choose_optional_breaks(duty, Purpose::Driver)
            || vehicle.has_choice_of_breaks() && self.show_what_is_missed(duty)
    }

    /// What a detour and traffic add to the calls' own drives.
    #[inline]
    pub fn added_driving(&self) -> f64 {
        self.times.detour.map_or(0.0, |detour| detour.added) + self.times.hold_up
    }

    /// The timing of releases 1.0 and 1.1, whose plans state its cost.
    pub(crate) fn plan_as_released(&mut self, vehicle: &VehicleType) -> bool {
        let duty = Duty::new(vehicle, self.release, (self.underway, self.traffic), true);
        match vehicle.has_choice_of_breaks() || self.traffic.is_some() {
            true => self.plan_for_the_driver(vehicle, true),
            false => self.plan_greedily(&duty.with_rests(duty.rest_rules())),
        }
    }

    /// Times the calls as they stand, with all of the duty's breaks.
    #[inline]
    pub(super) fn time(&mut self, duty: Duty, purpose: Purpose) -> bool {
        self.times.reset();
        self.trial.reset();
        let duty = &duty.with_rests_for(&self.calls);
        match (duty.traffic, purpose) {
            (Some(traffic), _) => self.time_in_traffic(duty, traffic, purpose),
            (None, Purpose::Search) => self.time_for_the_search(duty),
            (None, Purpose::Driver) => self.time_for_the_driver(duty),
        }
    }

    #[inline]
    fn time_for_the_search(&mut self, duty: &Duty) -> bool {
        if !duty.has_pauses() || !self.rides.is_empty() {
            let is_timely = self.plan_early(duty);
            if !is_timely && !duty.has_pauses() && self.rides.is_empty() {
                return false;
            } else if is_timely && self.is_early_best(duty, duty.may_delay) {
                return !self.times.is_too_long(duty.vehicle);
            }
        }
        let is_valid = self.plan_exactly(duty, Purpose::Search);
        if is_valid {
            std::mem::swap(&mut self.times, &mut self.trial);
        }
        is_valid || !self.is_complete && self.plan_greedily(duty)
    }

    fn time_for_the_driver(&mut self, duty: &Duty) -> bool {
        let mut is_valid = self.plan_greedily(duty);
        if is_valid && self.is_early_best(duty, true) {
            return true;
        }
        // With no delay there are fewer choices, and the search may have found a schedule so.
        for may_delay in [duty.may_delay, false] {
            if self.plan_exactly(&Duty { may_delay, ..*duty }, Purpose::Driver) {
                let rank = |times: &Times| [times.cost(duty.vehicle), times.duration()];
                if !is_valid || is_better(rank(&self.trial), rank(&self.times), self.trial.end()) {
                    std::mem::swap(&mut self.times, &mut self.trial);
                }
                is_valid = true;
            }
            if self.is_complete {
                break;
            }
        }
        is_valid
    }

    /// Whether nothing can beat the greedy schedule, if that is in time.
    #[inline]
    fn is_early_best(&self, duty: &Duty, may_delay: bool) -> bool {
        let Times { waiting, lateness_cost, ref pauses, .. } = self.times;
        let is_brief = waiting == 0.0 && pauses.len() == duty.breaks.count_ones() as usize;
        let is_earliest = pauses.is_empty() && self.times.departure == duty.hours.start;
        lateness_cost == 0.0 && (is_brief || !may_delay && !duty.vehicle.minds_duration())
            || is_earliest && (is_brief || !may_delay)
    }

    /// Fills in `trial`, unless it finds no valid schedule.
    pub(super) fn plan_exactly(&mut self, duty: &Duty, purpose: Purpose) -> bool {
        let (calls, rides, times) = (&self.calls, &self.rides, &mut self.trial);
        let route = Itinerary {
            duty,
            calls,
            rides,
            may_be_late: true,
            is_thorough: purpose == Purpose::Driver,
        };
        if duty.rest_count > 0 {
            let is_valid = self.exact_with_rests.solve(route, times);
            self.is_complete = self.exact_with_rests.is_complete;
            return is_valid;
        }
        // Lateness makes far more labels, and cannot pay on a route that need not wait.
        let is_never_idle = duty.may_delay
            && calls.iter().any(|call| call.cost_per_lateness > 0.0)
            && self.exact.solve(Itinerary { may_be_late: false, ..route }, times)
            && !is_better([duty.busy(calls)], [times.duration()], times.end());
        let is_valid = is_never_idle || self.exact.solve(route, times);
        self.is_complete = self.exact.is_complete;
        is_valid
    }
}
