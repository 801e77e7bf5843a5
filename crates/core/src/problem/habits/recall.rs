//! For each of a day's stops, the past visits that stand in for it.

use super::past_day::fleet_size;
use super::territories::Territories;
use super::weighting::Likeness;
use super::{Habits, PastDay, Site, Weighting};
use crate::control::Deadline;
use crate::error::Result;
use crate::problem::{Date, Day, Geography};

/// A stop with so many visits of its own is a regular one, and needs none of its neighbours'.
pub(super) const REGULAR_VISITS: usize = 3;
/// Other stops look for near visits on so many of the last days.
const NEAR_DAYS: usize = 28;
/// A visit that is this share of the usual spacing away counts a quarter.
const NEAR_SPACINGS: f64 = 0.2;
/// A customer's position may move by this many spacings, as it does when it is looked up anew.
const MOVED_SPACINGS: f64 = 1.0;
/// The deadline is looked at after so many stops.
const STOPS_A_LOOK: usize = 1024;

/// A day as far as its likeness to others goes.
pub(super) struct Today {
    pub sites: Vec<Site>,
    date: Option<Date>,
    fleet_size: Option<usize>,
}

impl Today {
    pub fn of_past(day: &PastDay) -> Self {
        Self { sites: day.sites.clone(), date: Some(day.date), fleet_size: day.fleet_size }
    }
}

/// A past day's visit that speaks for a stop.
#[derive(Clone, Copy)]
pub(super) struct StandIn {
    /// An index into the recalled days, and one into that day's sites.
    pub day: u32,
    pub visit: u32,
    /// 1 for a visit to the stop itself.
    pub nearness: f32,
}

impl StandIn {
    pub fn is_own(&self) -> bool {
        self.nearness == 1.0
    }
}

pub(super) struct Recalled<'h> {
    pub past: &'h PastDay,
    pub likeness: Likeness,
    /// At most 1.
    pub weight: f64,
}

/// What a city's habits hold about one day.
#[doc(hidden)]
pub struct Recall<'h> {
    /// The days before it, the newest first.
    pub(super) days: Vec<Recalled<'h>>,
    /// By stop; at most one for each day.
    pub(super) stand_ins: Vec<Vec<StandIn>>,
    pub(super) territories: Territories<'h>,
    pub(super) weighting: Weighting,
    pub(super) foreseen_legs: Option<f64>,
    /// Whether the deadline left some days out.
    pub is_cut_short: bool,
}

impl<'h> Recall<'h> {
    pub fn new(
        habits: &'h Habits,
        city: &Geography,
        day: &Day,
        deadline: &Deadline,
    ) -> Result<Self> {
        let today = Today {
            sites: day.stops.iter().map(|stop| Site::of(city, stop)).collect(),
            date: day.date.as_deref().map(Date::parse).transpose()?,
            fleet_size: fleet_size(day),
        };
        let mut recall = Self::of(habits, today, deadline);
        recall.weigh(habits.weighting);
        recall.hand_out_territories(day);
        Ok(recall)
    }

    /// It has yet to be [weighed](Self::weigh).
    pub(super) fn of(habits: &'h Habits, today: Today, deadline: &Deadline) -> Self {
        let all = habits.days().iter().rev().map(|day| &**day);
        let past = Vec::from_iter(all.filter(|day| today.date.is_none_or(|date| day.date < date)));
        let mut spacings = Vec::from_iter(past.iter().map(|day| day.spacing));
        spacings.sort_by(f64::total_cmp);
        let spacing = spacings.get(spacings.len() / 2).copied().unwrap_or(0.0);
        let mut recall = Self {
            days: Vec::new(),
            stand_ins: vec![Vec::new(); today.sites.len()],
            territories: Territories::default(),
            weighting: habits.weighting,
            foreseen_legs: habits.foreseen_legs,
            is_cut_short: false,
        };
        recall.add_own_visits(&past, &today, spacing, &deadline.share(0.5));
        recall.add_near_visits(&today.sites, spacing, deadline);
        recall
    }

    /// Whether nothing is known of any stop.
    pub fn is_empty(&self) -> bool {
        self.stand_ins.iter().all(Vec::is_empty)
    }

    /// How many past days it knows.
    pub fn day_count(&self) -> usize {
        self.days.len()
    }

    fn add_own_visits(
        &mut self,
        past: &[&'h PastDay],
        today: &Today,
        spacing: f64,
        deadline: &Deadline,
    ) {
        // A day without a date follows the last one, and has no weekday.
        let date = today.date.or(past.first().map(|last| Date(last.date.0 + 1)));
        for (day, &past) in (0..).zip(past) {
            if day > 0 && deadline.has_passed() {
                self.is_cut_short = true;
                break;
            }
            let mut shared = 0;
            for (site, list) in today.sites.iter().zip(&mut self.stand_ins) {
                if let Some(visit) = past.visit_to(site, MOVED_SPACINGS * spacing) {
                    list.push(StandIn { day, visit, nearness: 1.0 });
                    shared += 1;
                }
            }
            let age = date.map_or(1, |date| date.0 - past.date.0);
            let either = (today.sites.len() + past.sites.len() - shared).max(shared);
            let sizes = today.fleet_size.zip(past.fleet_size);
            let likeness = Likeness {
                age: age as f64,
                is_same_weekday: today.date.is_some() && age % 7 == 0,
                shared_stops: (shared + 1) as f64 / (either + 1) as f64,
                other_vehicles: sizes.map_or(0, |(own, theirs)| own.abs_diff(theirs)),
            };
            self.days.push(Recalled { past, likeness, weight: 0.0 });
        }
        let most = self.days.iter().map(|day| day.likeness.shared_stops).fold(0.0, f64::max);
        self.days.iter_mut().for_each(|day| day.likeness.shared_stops /= most);
    }

    fn add_near_visits(&mut self, sites: &[Site], spacing: f64, deadline: &Deadline) {
        let is_rare = |&stop: &usize| self.stand_ins[stop].len() < REGULAR_VISITS;
        let rare = Vec::from_iter((0..sites.len()).filter(is_rare));
        let radius = (NEAR_SPACINGS * spacing).max(1e-9);
        for (day, Recalled { past, .. }) in (0..).zip(&self.days).take(NEAR_DAYS) {
            for (at, &stop) in rare.iter().enumerate() {
                if (day, at) != (0, 0) && at % STOPS_A_LOOK == 0 && deadline.has_passed() {
                    self.is_cut_short = true;
                    return;
                }
                let list = &mut self.stand_ins[stop];
                if list.iter().take(REGULAR_VISITS).all(|own| own.day != day)
                    && let Some((visit, squared)) = past.visit_near(&sites[stop])
                {
                    let nearness = (1.0 + squared / (radius * radius)).powi(-2) as f32;
                    list.push(StandIn { day, visit, nearness: nearness.max(f32::MIN_POSITIVE) });
                }
            }
        }
    }

    /// Gives each day its weight, and finds the territories, which depend on those.
    pub(super) fn weigh(&mut self, weighting: Weighting) {
        self.days.iter_mut().for_each(|day| day.weight = weighting.weight(&day.likeness));
        let most = self.days.iter().map(|day| day.weight).fold(0.0, f64::max);
        self.days.iter_mut().for_each(|day| day.weight /= most);
        (self.territories, self.weighting) =
            (Territories::new(&self.days, &self.stand_ins), weighting);
    }

    #[inline]
    pub(super) fn weight_of(&self, stand_in: &StandIn) -> f64 {
        self.days[stand_in.day as usize].weight * f64::from(stand_in.nearness)
    }

    pub(super) fn own_visits(&self, stop: usize) -> usize {
        self.stand_ins[stop].iter().filter(|it| it.is_own()).count()
    }

    /// How far along its route a stop usually is, from 0 to 1.
    pub fn usual_progress(&self, stop: usize) -> f64 {
        let (mut sum, mut total) = (0.0, f64::MIN_POSITIVE);
        for each in &self.stand_ins[stop] {
            let sites = &self.days[each.day as usize].past.route_at(each.visit).sites;
            // Squared, so that the order of the day that counts most is mostly kept.
            let weight = self.weight_of(each).powi(2);
            sum += weight * ((each.visit as usize - sites.start) as f64 + 0.5) / sites.len() as f64;
            total += weight;
        }
        sum / total
    }
}
