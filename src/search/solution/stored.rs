//! Routes at rest: what the search takes, keeps and gives back.

use crate::search::data::nodes::Node;

#[derive(Clone, Debug, Default)]
pub struct StoredRoute {
    pub vehicle_type: u32,
    /// What the search had learnt that overload should cost on it.
    pub weight: f32,
    pub stops: Vec<Node>,
}

/// How good a plan is: lower is better, and `missed` counts first.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Score {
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
pub struct StoredSolution {
    pub routes: Vec<StoredRoute>,
    pub unserved: Vec<Node>,
    pub score: Score,
}

impl StoredSolution {
    pub fn stop_count(&self) -> usize {
        self.routes.iter().map(|route| route.stops.len()).sum::<usize>() + self.unserved.len()
    }

    /// Joins the solutions of separate regions.
    pub fn union(parts: impl IntoIterator<Item = Self>) -> Self {
        parts.into_iter().fold(Self::default(), |mut whole, part| {
            whole.routes.extend(part.routes);
            whole.unserved.extend(part.unserved);
            whole.score.missed += part.score.missed;
            whole.score.cost += part.score.cost;
            whole
        })
    }
}
