//! Writes a geography on the Earth as ncfrs's own JSON.

use serde_json::json;

use crate::error::{Error, Result};
use crate::io::json::syntax::{compact, list};
use crate::problem::Geography;

/// The oldest that has all that is written.
const VERSION: u64 = 1;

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
    let mut text =
        format!("{{\n  \"version\": {VERSION},\n  \"depot\": {}", compact(&locations.next()));
    text += &format!(",\n  \"locations\": {}", list(locations));
    for (name, matrix) in [("distances", city.distances()), ("durations", city.durations())] {
        let Some(matrix) = matrix else { continue };
        append(&mut text, &format!(",\n  \"{name}\": ["))?;
        for (at, &from) in order.iter().enumerate() {
            // JSON has no infinity, so no road is written as null.
            let row: Vec<f64> = order.iter().map(|&to| matrix.get(from, to)).collect();
            append(&mut text, if at == 0 { "\n    " } else { ",\n    " })?;
            append(&mut text, &compact(&row))?;
        }
        append(&mut text, "\n  ]")?;
    }
    append(&mut text, "\n}\n")?;
    Ok(text)
}

fn append(text: &mut String, more: &str) -> Result<()> {
    text.try_reserve(more.len()).map_err(|_| Error::no_memory_for("the text of the city"))?;
    text.push_str(more);
    Ok(())
}
