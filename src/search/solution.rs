//! Routes at rest: what the search takes, keeps and gives back.

use super::space::Spot;

#[derive(Clone, Debug, Default)]
pub(super) struct Trip {
    pub kind: u32,
    /// What the search had learnt that overload should cost on it.
    pub price: f32,
    pub stops: Vec<Spot>,
}

/// How good a plan is: lower is better, and `missed` counts first.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub(super) struct Score {
    /// The summed importance of the stops left out.
    pub missed: i128,
    pub cost: f64,
}

impl Score {
    pub const WORST: Self = Self { missed: i128::MAX, cost: f64::INFINITY };

    /// Better by more than the noise of running sums.
    #[inline]
    pub fn beats(self, other: Self) -> bool {
        Self { cost: self.cost + 1e-5, ..self } < other
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Solution {
    pub trips: Vec<Trip>,
    pub unserved: Vec<Spot>,
    pub score: Score,
}

impl Solution {
    pub fn stop_count(&self) -> usize {
        self.trips.iter().map(|trip| trip.stops.len()).sum::<usize>() + self.unserved.len()
    }

    /// Joins the solutions of separate regions.
    pub fn union(parts: impl IntoIterator<Item = Self>) -> Self {
        parts.into_iter().fold(Self::default(), |mut whole, part| {
            whole.trips.extend(part.trips);
            whole.unserved.extend(part.unserved);
            whole.score.missed += part.score.missed;
            whole.score.cost += part.score.cost;
            whole
        })
    }
}
