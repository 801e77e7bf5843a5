//! Shipments in ncfrs's own JSON, which name two of the day's stops.

use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::io::contents::{Contents, ShipmentEnd};
use crate::io::json::objects::ShipmentIn;
use crate::io::text::quoted;
use crate::problem::Shipment;

/// The row of each stop's id, or `None` where several have it.
type Rows = HashMap<String, Option<usize>>;

pub fn read(shipments: Vec<ShipmentIn>, version: u64, contents: &mut Contents) -> Result<()> {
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
        add(shipment, number, &rows, version, contents)
            .map_err(|error| error.within(format_args!("shipment {number}")))
    })
}

fn add(
    shipment: ShipmentIn,
    number: usize,
    rows: &Rows,
    version: u64,
    contents: &mut Contents,
) -> Result<()> {
    shipment.refuse_newer_fields(version)?;
    let load = shipment.load.as_ref().map(|load| load.loads(&mut contents.load_units)).transpose();
    let load = load.map_err(|error| error.within("load"))?.unwrap_or_default();
    let mut rules = Shipment::with_defaults();
    shipment.read_fields(&mut rules, version, contents)?;
    for (name, id) in [("pickup", shipment.pickup), ("delivery", shipment.delivery)] {
        let fault = match rows.get(id.0.as_str()) {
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
                    rules: rules.clone(),
                };
                contents.entries[row].shipment = Some(Box::new(end));
                continue;
            }
        };
        return Err(Error::invalid(format!("{name}: {} {fault}", quoted(&id.0))));
    }
    Ok(())
}
