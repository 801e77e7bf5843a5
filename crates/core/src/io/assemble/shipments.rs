//! Pairs the rows that are the two ends of a shipment.

use std::collections::HashMap;

use crate::error::{Error, Result};
use crate::io::contents::{Entry, ShipmentEnd};
use crate::io::fields::shipment::{first_stated, joined};
use crate::io::text::quoted;
use crate::problem::Shipment;

/// In the order in which they are first named. The entries are the day's stops.
pub(super) fn pair(entries: &[Entry]) -> Result<Vec<Shipment>> {
    let (mut groups, mut numbers) = (Vec::<Vec<(usize, &ShipmentEnd)>>::new(), HashMap::new());
    for (stop, entry) in entries.iter().enumerate() {
        let Some(end) = entry.shipment.as_deref() else { continue };
        if end.name.is_empty() {
            let id = quoted(&entry.stop.id);
            let field = first_stated(&end.rules).unwrap_or("shipment's field");
            return Err(Error::invalid(format!("stop {id} has a {field}, but is in no pair")));
        }
        let number = *numbers.entry(&end.name).or_insert(groups.len());
        groups.resize_with(groups.len().max(number + 1), Vec::new);
        groups[number].push((stop, end));
    }
    let named = |ends: &Vec<(usize, &ShipmentEnd)>| {
        shipment(ends)
            .map_err(|error| error.within(format_args!("pair {}", quoted(&ends[0].1.name))))
    };
    groups.iter().map(named).collect()
}

fn shipment(ends: &[(usize, &ShipmentEnd)]) -> Result<Shipment> {
    let ((pickup, from), (delivery, to)) = match *ends {
        [first, second] if first.1.is_pickup && !second.1.is_pickup => (first, second),
        [first, second] if second.1.is_pickup && !first.1.is_pickup => (second, first),
        _ => return Err(Error::invalid("it must be one stop of type pickup, and one delivery")),
    };
    let has_load = |end: &ShipmentEnd| end.load.iter().any(|&load| load > 0.0);
    if has_load(from) && has_load(to) && from.load != to.load {
        return Err(Error::invalid("its pickup and its delivery have different loads"));
    }
    let load = if has_load(to) { &to.load } else { &from.load };
    Ok(Shipment { pickup, delivery, load: load.clone(), ..joined(&from.rules, &to.rules)? })
}
