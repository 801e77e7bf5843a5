//! A broken rule, as data.

use super::{Route, ViolationKind};

/// One rule that a plan breaks in one place, or would break.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Violation {
    /// The rule.
    pub kind: ViolationKind,
    /// The vehicle whose route breaks it.
    pub vehicle: Option<String>,
    /// The index in the day of the stop where it is broken.
    pub stop: Option<usize>,
    /// That stop's id, or one that the day does not have.
    pub stop_id: Option<String>,
    /// The load dimension that is over its capacity.
    pub dimension: Option<usize>,
    /// By how much, in the day's own units.
    pub amount: f64,
    /// The same, for a person.
    pub message: String,
}

impl Violation {
    pub(super) fn new(kind: ViolationKind, amount: f64, message: String) -> Self {
        let (vehicle, stop, stop_id, dimension) = Default::default();
        Self { kind, vehicle, stop, stop_id, dimension, amount, message }
    }

    /// `what` reads on from the vehicle's name.
    pub(super) fn of(route: &Route, kind: ViolationKind, amount: f64, what: &str) -> Self {
        let shift = route.shift.map_or(String::new(), |at| format!("in its shift {} ", at + 1));
        let message = format!("vehicle {:?} {shift}{what}", route.vehicle);
        Self { vehicle: Some(route.vehicle.clone()), ..Self::new(kind, amount, message) }
    }

    pub(super) fn at(self, stop: usize, id: &str) -> Self {
        Self { stop: Some(stop), stop_id: Some(id.to_owned()), ..self }
    }

    /// The message without its vehicle.
    pub(super) fn predicate(&self) -> &str {
        let subject = self.vehicle.as_ref().map_or(0, |name| format!("vehicle {name:?} ").len());
        &self.message[subject..]
    }
}
