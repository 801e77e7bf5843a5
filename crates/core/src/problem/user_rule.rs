//! A rule of the user's own, and how it is asked.

use std::panic::AssertUnwindSafe;
use std::sync::{Arc, OnceLock};

use super::Route;
use super::scene::Scene;
use crate::control::CancelToken;
use crate::error::{Error, Result};
use crate::limits::MAX_MAGNITUDE;

/// What a [rule of your own](super::Geography::with_rule) says of a route.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Verdict {
    /// It may be driven.
    Allowed,
    /// It may be driven, and costs this much more. That must be 0 or more.
    Costs(f64),
    /// It may not be driven.
    Forbidden,
}

impl Verdict {
    /// Other languages answer with a number alone, which is infinity to forbid.
    #[doc(hidden)]
    pub fn of_number(cost: f64) -> Self {
        if cost == f64::INFINITY { Self::Forbidden } else { Self::Costs(cost) }
    }
}

type Function = dyn Fn(&Route) -> Result<Verdict> + Send + Sync;

/// A rule is pure, so a panic leaves nothing of it half changed.
#[derive(Clone)]
pub(super) struct UserRule(Arc<AssertUnwindSafe<Box<Function>>>);

impl UserRule {
    pub fn new(function: Box<Function>) -> Self {
        Self(Arc::new(AssertUnwindSafe(function)))
    }

    /// What a route costs more; `None` if it is forbidden.
    fn surcharge(&self, route: &Route) -> Result<Option<f64>> {
        match (self.0.0)(route)? {
            Verdict::Allowed => Ok(Some(0.0)),
            Verdict::Forbidden => Ok(None),
            Verdict::Costs(cost) if (0.0..=MAX_MAGNITUDE).contains(&cost) => Ok(Some(cost)),
            Verdict::Costs(cost) => Err(Error::invalid(format!(
                "it gave a cost of {cost:?}, which is not a number from 0 to {MAX_MAGNITUDE:e}"
            ))),
        }
    }
}

impl std::fmt::Debug for UserRule {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("UserRule")
    }
}

/// The questions of one call to the rule. After its first failure it is asked no more, every route
/// counts as forbidden, and the call is cancelled.
#[derive(Default)]
#[doc(hidden)]
pub struct Inquiry {
    failure: OnceLock<Error>,
    cancel: CancelToken,
}

impl Inquiry {
    pub(super) fn new(cancel: CancelToken) -> Self {
        Self { failure: OnceLock::new(), cancel }
    }

    /// The rule's failure if there was one, since that is then the cause of any other result.
    pub fn outcome<T>(&self, result: Result<T>) -> Result<T> {
        self.failure.get().map_or(result, |failure| Err(failure.clone()))
    }
}

impl Scene<'_> {
    /// What the city's own rule adds to the cost of a whole route; `None` if it forbids that.
    pub(super) fn surcharge(&self, route: &mut Route) -> Option<f64> {
        let rule = self.locations.roads.geography.rule();
        let Some(rule) = rule.filter(|_| route.distance.is_finite() && !route.visits.is_empty())
        else {
            return Some(0.0);
        };
        self.inquiry.failure.get().is_none().then_some(())?;
        // The search does not know which vehicle of a type will drive, so no answer may depend on it.
        let name = std::mem::take(&mut route.vehicle);
        let answer = match &self.locations.wholes {
            None => rule.surcharge(route),
            Some(wholes) => {
                let mut joined = route.clone();
                wholes.join_route(&mut joined);
                rule.surcharge(&joined)
            }
        };
        route.vehicle = name;
        answer.unwrap_or_else(|error| {
            self.inquiry.failure.get_or_init(|| error.within("the city's own rule failed"));
            self.inquiry.cancel.cancel();
            None
        })
    }
}
