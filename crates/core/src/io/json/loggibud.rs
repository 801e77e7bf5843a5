//! A day of the LoggiBUD benchmark.

use serde::Deserialize;

use crate::error::Result;
use crate::io::contents::{Contents, Entry};
use crate::io::json::scalar::Scalar;
use crate::io::json::syntax;
use crate::io::text::quoted;
use crate::io::values::position::on_earth;
use crate::problem::{Metric, VehicleType};

#[derive(Deserialize)]
struct File {
    name: Option<Scalar>,
    origin: Position,
    vehicle_capacity: Option<f64>,
    deliveries: Vec<Delivery>,
}

#[derive(Deserialize)]
struct Delivery {
    id: Scalar,
    point: Position,
    size: f64,
}

#[derive(Deserialize)]
struct Position {
    lat: f64,
    lng: f64,
}

pub fn read(text: &str) -> Result<Contents> {
    let file: File = syntax::parse(text)?;
    let mut contents =
        Contents { metric: Metric::GreatCircle, depot: Some(0), ..Contents::default() };
    let origin =
        on_earth(file.origin.lat, file.origin.lng).map_err(|error| error.within("origin"))?;
    contents.push(Entry::new("depot", Some(origin)))?;
    for Delivery { id, point, size } in file.deliveries {
        let point = on_earth(point.lat, point.lng)
            .map_err(|error| error.within(format_args!("delivery {}", quoted(&id.0))))?;
        let mut entry = Entry::new(id.0, Some(point));
        entry.stop.demand[0] = size;
        contents.push(entry)?;
    }
    contents.fleet.extend(file.vehicle_capacity.map(VehicleType::new));
    contents.legend.title = file.name.unwrap_or_default().text();
    Ok(contents)
}
