//! The graphs' outputs, and the way from a tile's rows to the whole day's and back.

use super::coordinates;
use super::inputs::{Rows, Sheet};
use super::tile::Tile;
use ncfrs_core::bundle::Model;
use ncfrs_core::bundle::{Layout, Places};
use ncfrs_core::error::{Error, ErrorKind, Result};
use ncfrs_core::problem::Instance;

/// The Seed Transformer's outputs; a model without geometry has the first three alone.
pub const SEED_OUTPUTS: [&str; 6] = ["logits", "latents", "hidden", "shapes", "links", "filters"];
/// The Clustering Transformer's output.
pub const COSTS: &str = "costs";

pub fn seed_outputs(layout: &Layout) -> &'static [&'static str] {
    if layout.geometry { &SEED_OUTPUTS } else { &SEED_OUTPUTS[..3] }
}

pub fn place_rows(model: &Model, instance: &Instance) -> Result<Vec<f32>> {
    match (model.description().layout.places, model.vocabulary()) {
        (Places::Coordinates, _) => coordinates(instance),
        (_, Some(vocabulary)) => vocabulary.look_up(instance),
        _ => Ok(Vec::new()),
    }
}

/// Adds the Seed Transformer's outputs, and drops the inputs that the model does not read.
pub fn add_embedding(
    sheets: &mut Vec<Sheet>,
    model: &Model,
    instance: &Instance,
    [_, _, hidden, _, links, filters]: &[Vec<f32>; 6],
    tile: &Tile,
) {
    let description = model.description();
    let slots = description.layout.slots();
    sheets.extend(rows_of("hidden", Rows::Nodes, 1, hidden, instance, tile));
    sheets.extend(rows_of("links", Rows::Links, slots, links, instance, tile));
    sheets.extend(rows_of("filters", Rows::Links, slots, filters, instance, tile));
    sheets.retain(|sheet| description.cluster_inputs.iter().any(|name| name == sheet.name));
}

/// The tile's part of a matrix that has `rows_a_node` rows for each node of the day.
pub fn rows_of(
    name: &'static str,
    rows: Rows,
    rows_a_node: usize,
    all: &[f32],
    instance: &Instance,
    tile: &Tile,
) -> Option<Sheet> {
    let width = all.len() / instance.node_count();
    let mut entries = Vec::with_capacity(tile.nodes.len() * width);
    tile.nodes.iter().for_each(|&node| entries.extend(&all[node as usize * width..][..width]));
    (width >= rows_a_node).then(|| Sheet::floats(name, rows, width / rows_a_node, entries))
}

/// Copies the rows of the depot and the tile's core into a matrix for the whole day.
pub fn keep_core(instance: &Instance, tile: &Tile, found: Vec<f32>, all: &mut Vec<f32>) {
    if tile.core.len() == instance.stop_count() {
        *all = found;
        return;
    }
    let width = found.len() / tile.nodes.len();
    all.resize(instance.node_count() * width, 0.0);
    for &node in tile.core.iter().chain(&tile.nodes[..1]) {
        let row = tile.row(node).unwrap_or(0);
        all[node as usize * width..][..width].copy_from_slice(&found[row * width..][..width]);
    }
}

pub fn expect_len(name: &str, values: &[f32], len: usize) -> Result<()> {
    if values.len() == len && values.iter().all(|value| value.is_finite()) {
        return Ok(());
    }
    Err(Error::new(ErrorKind::Bundle, format!("the model's {name} are not {len} finite numbers")))
}
