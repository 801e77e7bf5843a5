//! Li and Lim's format for days of shipments.

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Entry, ShipmentEnd};
use crate::io::text::{quoted, trim};
use crate::io::values::value::Value;
use crate::io::vrplib::rows::number;
use crate::problem::{Point, VehicleType, Window};

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().map(trim)).filter(|(_, line)| !line.is_empty())
}

fn numbers(line: &str) -> Result<Vec<f64>> {
    line.split_whitespace().take(10).map(number).collect()
}

/// A line of three numbers, and then the depot's of nine.
pub fn is_li_lim(text: &str) -> bool {
    lines(text).take(2).map(|(_, line)| numbers(line).map_or(0, |all| all.len())).eq([3, 9])
}

pub fn parse(text: &str) -> Result<Contents> {
    let mut contents = Contents { depot: Some(0), ..Contents::default() };
    for (line, content) in lines(text) {
        let read = match contents.fleet.is_empty() {
            true => vehicles(content, &mut contents),
            false => {
                task(content, contents.entries.is_empty()).and_then(|entry| contents.push(entry))
            }
        };
        read.map_err(|error| error.within(format_args!("line {line}")))?;
    }
    Ok(contents)
}

fn vehicles(line: &str, contents: &mut Contents) -> Result<()> {
    let words: Vec<Value> = line.split_whitespace().map(Value::new).collect();
    let [count, capacity, speed] = words[..] else {
        return Err(Error::invalid("it should have the vehicles' number, capacity and speed"));
    };
    contents.fleet.push(VehicleType {
        count: Some(count.count()? as usize),
        ..VehicleType::new(capacity.limit()?)
    });
    // Some of the published files have 0 for the usual speed.
    contents.speed = Some(speed.amount()?).filter(|speed| ![0.0, 1.0].contains(speed));
    Ok(())
}

fn task(line: &str, is_depot: bool) -> Result<Entry> {
    let [own, x, y, load, ready, due, service, pickup, delivery] = numbers(line)?[..] else {
        return Err(Error::invalid(format!("the row {} should have 9 numbers", quoted(line))));
    };
    let mut entry = Entry::new(own.to_string(), Some(Point::new(x, y)));
    (entry.stop.window, entry.stop.service_time) = (Window::new(ready, due), service);
    if is_depot {
        return Ok(entry);
    }
    let is_pickup = pickup == 0.0;
    if is_pickup == (delivery == 0.0) || (is_pickup && load < 0.0) || (!is_pickup && load > 0.0) {
        return Err(Error::invalid(
            "a pickup names its delivery, and a delivery names its pickup and has a load below zero",
        ));
    }
    let name =
        if is_pickup { format!("{own} to {delivery}") } else { format!("{pickup} to {own}") };
    entry.shipment = Some(Box::new(ShipmentEnd::new(name, is_pickup, vec![load.abs()])));
    Ok(entry)
}
