// Generated from crates/fields by `make generate`; do not edit.

//! The fields that either of a shipment's two rows may state.

use crate::error::{Error, Result};
use crate::problem::Shipment;

/// The name of the first field that is not at its default.
pub fn first_stated(rules: &Shipment) -> Option<&'static str> {
    let fields = [
        ("max_ride", rules.max_ride.is_some()),
    ];
    fields.into_iter().find_map(|(name, is_stated)| is_stated.then_some(name))
}

/// What the two rows say together.
pub fn joined(from: &Shipment, to: &Shipment) -> Result<Shipment> {
    let usual = Shipment::with_defaults();
    Ok(Shipment {
        max_ride: agreed("max_ride", from.max_ride, to.max_ride, usual.max_ride)?,
        ..usual
    })
}

fn agreed<T: PartialEq>(name: &str, from: T, to: T, usual: T) -> Result<T> {
    if from != usual && to != usual && from != to {
        return Err(Error::invalid(format!("its pickup and its delivery differ in {name}")));
    }
    Ok(if from == usual { to } else { from })
}
