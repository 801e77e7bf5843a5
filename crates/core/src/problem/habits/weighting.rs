//! How much each past day counts for a day.

use serde::{Deserialize, Serialize};

use super::recall::{Recall, Today};
use super::{Habits, PastDay};
use crate::control::Deadline;

/// The weightings are tried on so many of the last days, and on so many stops in all.
const TRIED_DAYS: usize = 21;
const TRIED_STOPS: usize = 8000;
/// One that is less steady must foresee this share more of what happened.
const CLEAR_GAIN: f64 = 0.03;
/// The days after which a visit counts half: in a forecast, and for who is the usual driver.
const HALF_LIFE: f64 = 7.0;
const USUAL_HALF_LIFE: f64 = 28.0;
/// Old days never fall below this over their age, since a rare customer has no others.
const LEAST_WEIGHT: f64 = 0.1;

/// Some firms keep the same territories all week, and others have a plan for each weekday.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[doc(hidden)]
pub enum Weighting {
    /// By age alone.
    #[default]
    Steady,
    /// The same weekday counts more.
    Weekly,
    /// It counts far more, and so does a day with the same stops and as many vehicles.
    Alike,
}

/// How a past day compares with today.
pub(super) struct Likeness {
    /// In days, from 1.
    pub age: f64,
    pub is_same_weekday: bool,
    /// The stops of both days over those of either, as a share of the best past day's.
    pub shared_stops: f64,
    pub other_vehicles: usize,
}

impl Weighting {
    pub(super) fn weight(self, likeness: &Likeness) -> f64 {
        let &Likeness { age, is_same_weekday, shared_stops, other_vehicles } = likeness;
        let (weekday, sharpness, of_a_vehicle) = match self {
            Self::Steady => (1.0, 0, 1.0),
            Self::Weekly => (10.0, 0, 1.0),
            Self::Alike => (30.0, 10, 0.4f64),
        };
        self.recency(age)
            * if is_same_weekday { weekday } else { 1.0 }
            * shared_stops.max(0.1).powi(sharpness)
            * of_a_vehicle.powi(other_vehicles.min(5) as i32)
    }

    /// What turns a day's weight into that by which a stop has a usual driver.
    pub(super) fn longer_memory(self, age: f64) -> f64 {
        if self == Self::Alike { 1.0 } else { (-age / USUAL_HALF_LIFE).exp2() / self.recency(age) }
    }

    fn recency(self, age: f64) -> f64 {
        let half_life = if self == Self::Alike { HALF_LIFE / 2.0 } else { HALF_LIFE };
        (-age / half_life).exp2() + LEAST_WEIGHT / age
    }
}

impl Habits {
    /// Finds the weighting by which the last days best follow from those before them, and how well
    /// their order then does.
    #[doc(hidden)]
    #[must_use]
    pub fn fitted(mut self) -> Self {
        const ALL: [Weighting; 3] = [Weighting::Steady, Weighting::Weekly, Weighting::Alike];
        let (mut scores, mut stops) = ([[0; 2]; ALL.len()], 0);
        for day in self.days().iter().skip(1).rev().take(TRIED_DAYS) {
            let mut recall = Recall::of(&self, Today::of_past(day), &Deadline::never());
            for (score, weighting) in scores.iter_mut().zip(ALL) {
                recall.weigh(weighting);
                *score = [
                    score[0] + foreseen_legs(&recall, day),
                    score[1] + foreseen_drivers(&recall, day),
                ];
            }
            stops += day.sites.len();
            if stops >= TRIED_STOPS {
                break;
            }
        }
        let total = |at: usize| (scores[at][0] + scores[at][1]) as f64;
        let better =
            |best, at| if total(at) > total(best) * (1.0 + CLEAR_GAIN) { at } else { best };
        let best = (1..ALL.len()).fold(0, better);
        self.weighting = ALL[best];
        self.foreseen_legs = (stops > 0).then(|| scores[best][0] as f64 / stops as f64);
        self
    }
}

/// For how many of a day's visits the likeliest next stop is right.
fn foreseen_legs(recall: &Recall, day: &PastDay) -> usize {
    let (mut is_judged, mut right) = (vec![false; day.sites.len()], 0);
    for leg in recall.legs() {
        let Some(from) = leg.from.filter(|&from| !is_judged[from]) else { continue };
        let next = Some(from + 1).filter(|next| day.route_at(from as u32).sites.contains(next));
        (is_judged[from], right) = (true, right + usize::from(leg.to == next));
    }
    right
}

/// The same for the likeliest driver.
fn foreseen_drivers(recall: &Recall, day: &PastDay) -> usize {
    let names = recall.likeliest_territories().map(|it| recall.territories.all[it?].name);
    let is_right = |&(visit, name): &(u32, Option<&str>)| {
        name.is_some() && name == day.route_at(visit).driver.as_deref()
    };
    (0..).zip(names).filter(is_right).count()
}
