//! Writes a geography on the Earth as ncfrs's own JSON.

use serde_json::json;

use crate::error::{Error, Result};
use crate::io::json::syntax::{compact, list};
use crate::problem::{Geography, Matrix, Pace};

/// The depot comes first, and then the other locations in their order.
pub fn city_json(city: &Geography) -> Result<String> {
    let others = (0..city.location_count()).filter(|&location| location != city.depot());
    let order: Vec<usize> = [city.depot()].into_iter().chain(others).collect();
    let mut locations = order.iter().map(|&location| {
        // A number would match the id of some other day's order.
        let id =
            city.ids().map_or_else(|| format!("location {location}"), |ids| ids[location].clone());
        match city.points().map(|points| points[location]) {
            Some(point) => json!({"id": id, "lat": point.y, "lon": point.x}),
            None => json!({"id": id}),
        }
    });
    // The oldest that has all that is written.
    let version = if city.periods().is_some() || !city.incompatible().is_empty() { 3 } else { 1 };
    let mut text =
        format!("{{\n  \"version\": {version},\n  \"depot\": {}", compact(&locations.next()));
    text += &format!(",\n  \"locations\": {}", list(locations));
    if !city.incompatible().is_empty() {
        let pairs = city.incompatible().iter().map(|pair| [&pair.first, &pair.second]);
        text += &format!(",\n  \"incompatible\": {}", list(pairs));
    }
    let append_matrix = |text: &mut String, name: &str, matrix: &Matrix| {
        append(text, &format!(",\n  \"{name}\": ["))?;
        for (at, &from) in order.iter().enumerate() {
            // JSON has no infinity, so no road is written as null.
            let row: Vec<f64> = order.iter().map(|&to| matrix.get(from, to)).collect();
            append(text, if at == 0 { "\n    " } else { ",\n    " })?;
            append(text, &compact(&row))?;
        }
        append(text, "\n  ]")
    };
    let own = city.own_roads();
    for (name, matrix) in [("distances", &own.distances), ("durations", &own.durations)] {
        matrix.as_ref().map_or(Ok(()), |matrix| append_matrix(&mut text, name, matrix))?;
    }
    if let Some(periods) = city.periods() {
        for (at, (from, pace)) in periods.all().iter().enumerate() {
            let opening = if at == 0 { ",\n  \"periods\": [" } else { ", " };
            append(&mut text, &format!("{opening}{{\"from\": {from}"))?;
            match pace {
                Pace::SpeedFactor(factor) => {
                    append(&mut text, &format!(", \"speed_factor\": {factor}"))
                }
                Pace::Durations(matrix) => append_matrix(&mut text, "durations", matrix),
            }?;
            append(&mut text, "}")?;
        }
        let repeat = periods.repeat().map(|repeat| format!(",\n  \"periods_repeat\": {repeat}"));
        append(&mut text, &format!("]{}", repeat.unwrap_or_default()))?;
    }
    append(&mut text, "\n}\n")?;
    Ok(text)
}

fn append(text: &mut String, more: &str) -> Result<()> {
    text.try_reserve(more.len()).map_err(|_| Error::no_memory_for("the text of the city"))?;
    text.push_str(more);
    Ok(())
}
