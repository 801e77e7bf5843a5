//! Shipments in ncfrs's own JSON, which name two of the day's stops.

use std::collections::HashMap;

use serde::Deserialize;

use crate::error::{Error, Result};
use crate::io::contents::{Contents, ShipmentEnd};
use crate::io::json::scalar::{Scalar, Scalars, field};
use crate::io::text::quoted;

#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = "a shipment: an object with the ids of a pickup and a delivery"
)]
pub struct ShipmentIn {
    pickup: Scalar,
    delivery: Scalar,
    load: Option<Scalars>,
    max_ride: Option<Scalar>,
}

/// The row of each stop's id, or `None` where several have it.
type Rows = HashMap<String, Option<usize>>;

pub fn read(shipments: Vec<ShipmentIn>, contents: &mut Contents) -> Result<()> {
    if shipments.is_empty() {
        return Ok(());
    }
    let mut rows = Rows::new();
    for (row, entry) in contents.entries.iter().enumerate() {
        rows.entry(entry.stop.id.clone()).and_modify(|row| *row = None).or_insert(Some(row));
    }
    for depot in contents.depots() {
        rows.remove(&contents.entries[depot].stop.id);
    }
    (1usize..).zip(shipments).try_for_each(|(number, shipment)| {
        add(shipment, number, &rows, contents)
            .map_err(|error| error.within(format_args!("shipment {number}")))
    })
}

fn add(shipment: ShipmentIn, number: usize, rows: &Rows, contents: &mut Contents) -> Result<()> {
    let load = shipment.load.map(|load| load.loads(&mut contents.load_units)).transpose();
    let load = load.map_err(|error| error.within("load"))?.unwrap_or_default();
    let max_ride = field("max_ride", &shipment.max_ride, |value| contents.clock.duration(value))?;
    for (name, id) in [("pickup", shipment.pickup), ("delivery", shipment.delivery)] {
        let fault = match rows.get(&id.0) {
            None => "is not the id of a stop",
            Some(None) => "is the id of several stops",
            Some(&Some(row)) if contents.entries[row].shipment.is_some() => {
                "is an end of a shipment already"
            }
            Some(&Some(row)) => {
                let end = ShipmentEnd {
                    name: number.to_string(),
                    is_pickup: name == "pickup",
                    load: load.clone(),
                    max_ride,
                };
                contents.entries[row].shipment = Some(Box::new(end));
                continue;
            }
        };
        return Err(Error::invalid(format!("{name}: {} {fault}", quoted(&id.0))));
    }
    Ok(())
}
