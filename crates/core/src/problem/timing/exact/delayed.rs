//! A quantity that depends on how much later than it might a route leaves.

use crate::problem::timing::clock::{keeps_to, later, sooner};

/// It is `least` until the delay has used up all waiting before it, and then grows with the delay.
#[derive(Clone, Copy, PartialEq)]
pub struct Delayed {
    pub least: f64,
    /// From then on it is the delay plus this, which is at most `least`.
    pub offset: f64,
}

impl Delayed {
    pub const NONE: Self = Self::fixed(f64::NEG_INFINITY);

    #[inline]
    pub const fn fixed(value: f64) -> Self {
        Self { least: value, offset: f64::NEG_INFINITY }
    }

    #[inline]
    pub fn at(self, delay: f64) -> f64 {
        later(self.least, delay + self.offset)
    }

    #[inline]
    pub fn max(self, other: Self) -> Self {
        Self { least: later(self.least, other.least), offset: later(self.offset, other.offset) }
    }

    #[inline]
    pub fn plus(self, amount: f64) -> Self {
        Self { least: self.least + amount, offset: self.offset + amount }
    }

    /// Whether it is at most `other` at every delay up to `slack`, but for `noise`.
    #[inline]
    pub fn is_within(self, other: Self, slack: f64, noise: f64) -> bool {
        self.least <= other.least + noise && slack + self.offset <= other.at(slack) + noise
    }

    /// How much of `slack` keeps it within `limit`; `None` if even no delay does.
    #[inline]
    pub fn slack_until(self, limit: f64, slack: f64) -> Option<f64> {
        keeps_to(self.least, limit).then(|| sooner(slack, later(limit - self.offset, 0.0)))
    }
}
