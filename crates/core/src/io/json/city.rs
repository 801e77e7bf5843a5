//! Writes a geography on the Earth as ncfrs's own JSON.

use serde_json::json;

use crate::io::json::syntax::{compact, list};
use crate::problem::Geography;

/// The oldest that has all that is written.
const VERSION: u64 = 1;

/// The depot comes first, and then the other locations in their order.
pub fn city_json(city: &Geography) -> String {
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
        // JSON has no infinity, so no road is written as null.
        let row = |&from: &usize| order.iter().map(|&to| matrix.get(from, to)).collect::<Vec<_>>();
        text.extend([",\n  \"", name, "\": ", &list(order.iter().map(row))]);
    }
    text + "\n}\n"
}
