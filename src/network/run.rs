//! Both transformers in ONNX Runtime.

use super::encoding::Encoding;
use super::features::NodeFeatures;
use super::geometry::{Geometry, PAIR_FEATURES};
use super::inputs::{Rows, Sheet, Sizes, shape_range};
use super::layout::{Layout, Places};
use super::links::Links;
use super::model::{CLUSTER_GRAPH, Description, Model, SEED_GRAPH, SKETCH_GRAPH};
use super::offers::Offers;
use super::packing::Seeds;
use super::seeds::{LATENT_WIDTH, Pools};
use super::tile::{TILE_NODES, TILE_STOPS, Tile};
use super::{Candidates, NEIGHBOURS, places};
use crate::control::{Deadline, Workers};
use crate::error::{Error, ErrorKind, Result};
use crate::problem::{Day, Geography, Instance, Neighbours, Point, Stop};
use crate::runtime::{Graph, RuntimeOptions};

/// The Seed Transformer's outputs; a model without geometry has the first three alone.
pub const SEED_OUTPUTS: [&str; 6] = ["logits", "latents", "hidden", "shapes", "links", "filters"];
/// The Clustering Transformer's output.
pub const COSTS: &str = "costs";

/// One core's time for each multiply-add, with the gathers and features that go with it.
const SECONDS_A_STEP: f64 = 1e-10;
const SECONDS_A_RUN: f64 = 3e-4;

/// A model loaded into ONNX Runtime. Many threads may use it at once.
pub struct Network {
    model: Model,
    seed_graph: Graph,
    whole: Clustering,
    sketch: Option<Clustering>,
    tile_stops: usize,
}

/// How much of the Clustering Transformer runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// All its rounds.
    Whole,
    /// Its first rounds, on fewer seeds a stop; all of it, where the model has no such graph.
    Sketch,
}

/// A Clustering Transformer, the shape of its inputs, and its multiply-adds a stop.
struct Clustering {
    graph: Graph,
    layout: Layout,
    work: u32,
}

impl Network {
    /// Loads the graphs and warms them up.
    pub fn new(model: &Model, options: &RuntimeOptions) -> Result<Self> {
        let points = (0..12).map(|at| Point::new(f64::from(at % 4), f64::from(at / 4)));
        let geography = Geography::planar(points.collect())?;
        let day = Day::new((1..12).map(|at| Stop::new("", at, 1.0)).collect(), 6.0);
        let (instance, never) = (&Instance::new(&geography, &day)?, &Deadline::never());
        let neighbours = Neighbours::new(instance, NEIGHBOURS, &Workers::single(), never)?;
        let geometry = Geometry::new(instance, &neighbours);
        let (layout, tile) = (&model.description().layout, Tile::whole(instance));
        let load = |file, sheets: &[Sheet], layout: &Layout| {
            let range = |it: &Sheet| shape_range((it.name, it.rows, it.columns), layout, SIZES);
            let ranges: Vec<_> = sheets.iter().map(range).collect();
            Graph::new(model.file(file), &ranges, options)
        };
        let features = NodeFeatures::new(instance, &geometry);
        let links = Links::new(instance, &geometry, layout);
        let mut sheets = tile.seed_inputs(instance, &geometry, (&features, &links), layout);
        let places = match layout.places {
            Places::Vocabulary(width) => vec![0.0; instance.node_count() * width],
            _ => place_rows(model, instance)?,
        };
        sheets.extend(rows_of("places", Rows::Nodes, 1, &places, instance, &tile));
        let seed_graph = load(SEED_GRAPH, &sheets, layout)?;
        let mut outputs: [Vec<f32>; 6] = Default::default();
        let found = run(&seed_graph, &sheets, seed_outputs(layout), never)?.unwrap_or_default();
        outputs.iter_mut().zip(found).for_each(|(all, found)| *all = found);
        let seeds = Seeds::bare(&geometry, &[10, 11]);
        let clustering = |file, candidates, work| -> Result<Clustering> {
            let layout = Layout { candidates, ..layout.clone() };
            let offers = Offers::new(instance, &geometry, &seeds, candidates);
            let mut sheets = offers.cluster_inputs(&tile, &links, &layout);
            add_embedding(&mut sheets, model, instance, &outputs, &tile);
            let graph = load(file, &sheets, &layout)?;
            run(&graph, &sheets, &[COSTS], never)?;
            Ok(Clustering { graph, layout, work })
        };
        let Description { work, sketch, .. } = *model.description();
        let whole = clustering(CLUSTER_GRAPH, layout.candidates, work[1])?;
        let sketch =
            sketch.map(|it| clustering(SKETCH_GRAPH, it.candidates, it.work)).transpose()?;
        Ok(Self { model: model.clone(), seed_graph, whole, sketch, tile_stops: TILE_STOPS })
    }

    /// Whether the model reads distances, and not just places as the paper's do.
    pub fn reads_geometry(&self) -> bool {
        self.whole.layout.geometry
    }

    fn clustering(&self, depth: Depth) -> &Clustering {
        self.sketch.as_ref().filter(|_| depth == Depth::Sketch).unwrap_or(&self.whole)
    }

    /// The same network with smaller tiles than [`TILE_STOPS`].
    #[must_use]
    pub fn with_tiles_of(self, stops: usize) -> Self {
        Self { tile_stops: stops.clamp(1, TILE_STOPS), ..self }
    }

    /// About how long one pass of the Seed Transformer and one of the Clustering Transformer take
    /// on one core. It comes from the model's size, not from a clock.
    pub fn expected_seconds(&self, stops: usize, depth: Depth) -> f64 {
        let [seed, cluster] =
            [self.model.description().work[0], self.clustering(depth).work].map(f64::from);
        let context = if stops > self.tile_stops { 1.3 } else { 1.0 };
        2.0 * SECONDS_A_RUN + context * stops as f64 * (seed + cluster) * SECONDS_A_STEP
    }

    /// Builds the features and runs the Seed Transformer; `None` if the deadline passed first.
    pub fn encode(
        &self,
        instance: &Instance,
        neighbours: &Neighbours,
        deadline: &Deadline,
    ) -> Result<Option<Encoding>> {
        if deadline.has_passed() {
            return Ok(None);
        }
        let layout = &self.model.description().layout;
        let geometry = Geometry::new(instance, neighbours);
        let features = NodeFeatures::new(instance, &geometry);
        let links = Links::new(instance, &geometry, layout);
        let places = place_rows(&self.model, instance)?;
        let tiles = Tile::cover(instance, &geometry, self.tile_stops);
        let mut outputs: [Vec<f32>; 6] = Default::default();
        for tile in &tiles {
            let mut sheets = tile.seed_inputs(instance, &geometry, (&features, &links), layout);
            sheets.extend(rows_of("places", Rows::Nodes, 1, &places, instance, tile));
            let Some(found) = run(&self.seed_graph, &sheets, seed_outputs(layout), deadline)?
            else {
                return Ok(None);
            };
            for (all, found) in outputs.iter_mut().zip(found) {
                keep_core(instance, tile, found, all);
            }
        }
        let widths = [(0, 1), (1, LATENT_WIDTH), (3, PAIR_FEATURES * usize::from(layout.geometry))];
        for (at, width) in widths {
            expect_len(SEED_OUTPUTS[at], &outputs[at], width * instance.node_count())?;
        }
        let pools = Pools::new(instance, &geometry);
        Ok(Some(Encoding { geometry, links, pools, tiles, packing: layout.packing, outputs }))
    }

    /// Runs the Clustering Transformer for these seeds; `None` if the deadline passed first.
    pub fn candidates(
        &self,
        instance: &Instance,
        encoding: &Encoding,
        seeds: &Seeds,
        depth: Depth,
        deadline: &Deadline,
    ) -> Result<Option<Candidates>> {
        if seeds.nodes.is_empty() {
            let (seeds, clusters, costs) = Default::default();
            return Ok(Some(Candidates { seeds, width: 0, clusters, costs }));
        }
        if deadline.has_passed() {
            return Ok(None);
        }
        let Clustering { graph, layout, .. } = self.clustering(depth);
        let slots = layout.candidates;
        let offers = Offers::new(instance, &encoding.geometry, seeds, slots);
        let (width, mut costs) = (offers.width(), Vec::new());
        for tile in &encoding.tiles {
            let tile = &offers.widen(tile);
            let mut sheets = offers.cluster_inputs(tile, &encoding.links, layout);
            add_embedding(&mut sheets, &self.model, instance, &encoding.outputs, tile);
            let Some(mut found) = run(graph, &sheets, &[COSTS], deadline)? else {
                return Ok(None);
            };
            let found = found.pop().unwrap_or_default();
            expect_len(COSTS, &found, tile.nodes.len() * slots)?;
            keep_core(instance, tile, found, &mut costs);
        }
        let costs = costs.chunks(slots).skip(1).flat_map(|row| &row[..width]);
        Ok(Some(Candidates {
            seeds: seeds.nodes.clone(),
            width,
            clusters: instance.stops().flat_map(|stop| offers.of(stop)).copied().collect(),
            costs: costs.map(|cost| cost.clamp(0.0, 2.0)).collect(),
        }))
    }
}

/// The smallest, usual and largest runs. A tile also holds the stops of its seeds.
const SIZES: [Sizes; 3] = [
    Sizes { nodes: 1, seeds: 1, members: 1 },
    Sizes { nodes: 301, seeds: 30, members: 150 },
    Sizes { nodes: 2 * TILE_NODES, seeds: TILE_NODES, members: 2 * TILE_NODES },
];

fn seed_outputs(layout: &Layout) -> &'static [&'static str] {
    if layout.geometry { &SEED_OUTPUTS } else { &SEED_OUTPUTS[..3] }
}

fn place_rows(model: &Model, instance: &Instance) -> Result<Vec<f32>> {
    match (model.description().layout.places, model.vocabulary()) {
        (Places::Coordinates, _) => places::coordinates(instance),
        (_, Some(vocabulary)) => vocabulary.look_up(instance),
        _ => Ok(Vec::new()),
    }
}

/// Adds the Seed Transformer's outputs, and drops the inputs that the model does not read.
fn add_embedding(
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
fn rows_of(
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
fn keep_core(instance: &Instance, tile: &Tile, found: Vec<f32>, all: &mut Vec<f32>) {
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

fn run(
    graph: &Graph,
    sheets: &[Sheet],
    outputs: &[&str],
    deadline: &Deadline,
) -> Result<Option<Vec<Vec<f32>>>> {
    graph.run(&sheets.iter().map(Sheet::as_input).collect::<Vec<_>>(), outputs, deadline)
}

fn expect_len(name: &str, values: &[f32], len: usize) -> Result<()> {
    if values.len() == len && values.iter().all(|value| value.is_finite()) {
        return Ok(());
    }
    Err(Error::new(ErrorKind::Bundle, format!("the model's {name} are not {len} finite numbers")))
}
