//! Both transformers in ONNX Runtime.

use std::cmp::Reverse;

use super::features::NodeFeatures;
use super::geometry::{Geometry, PAIR_FEATURES};
use super::inputs::{Rows, Sheet, Sizes, shape_range};
use super::layout::{Layout, Places, SoftPacking};
use super::model::{CLUSTER_GRAPH, Model, SEED_GRAPH};
use super::offers::Offers;
use super::regions::ordered;
use super::seeds::{Heads, LATENT_WIDTH, NOISE_SCALE, Pools, SeedChoice, gumbel};
use super::tile::{TILE_NODES, TILE_STOPS, Tile};
use super::{Candidates, NEIGHBOURS, places};
use crate::control::{Deadline, Workers};
use crate::problem::{Instance, Neighbours, Node};
use crate::runtime::Graph;
use crate::{Day, Error, ErrorKind, Geography, Point, Result, RuntimeOptions, Stop};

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
    cluster_graph: Graph,
    tile_stops: usize,
}

/// What the Seed Transformer made of one day.
pub struct Encoding {
    geometry: Geometry,
    pools: Pools,
    tiles: Vec<Tile>,
    packing: Option<SoftPacking>,
    /// In the order of [`SEED_OUTPUTS`], each with the same number of values for every node.
    outputs: [Vec<f32>; 6],
}

impl Network {
    /// Loads both graphs and warms them up.
    pub fn new(model: &Model, options: &RuntimeOptions) -> Result<Self> {
        let points = (0..12).map(|at| Point::new(f64::from(at % 4), f64::from(at / 4)));
        let geography = Geography::planar(points.collect())?;
        let day = Day::new((1..12).map(|at| Stop::new("", at, 1.0)).collect(), 6.0);
        let (instance, never) = (&Instance::new(&geography, &day)?, &Deadline::never());
        let neighbours = Neighbours::new(instance, NEIGHBOURS, &Workers::single(), never)?;
        let geometry = Geometry::new(instance, &neighbours);
        let (layout, tile) = (&model.description().layout, Tile::whole(instance));
        let load = |file, sheets: &[Sheet]| {
            let range = |it: &Sheet| shape_range((it.name, it.rows, it.columns), layout, SIZES);
            let ranges: Vec<_> = sheets.iter().map(range).collect();
            Graph::new(model.file(file), &ranges, options)
        };
        let features = NodeFeatures::new(instance, &geometry);
        let mut sheets = tile.seed_inputs(instance, &geometry, &features, layout);
        let places = match layout.places {
            Places::Vocabulary(width) => vec![0.0; instance.node_count() * width],
            _ => place_rows(model, instance)?,
        };
        sheets.extend(rows_of("places", Rows::Nodes, 1, &places, instance, &tile));
        let seed_graph = load(SEED_GRAPH, &sheets)?;
        let mut outputs: [Vec<f32>; 6] = Default::default();
        let found = run(&seed_graph, &sheets, seed_outputs(layout), never)?.unwrap_or_default();
        outputs.iter_mut().zip(found).for_each(|(all, found)| *all = found);
        let offers = Offers::new(instance, &geometry, &[10, 11], layout.candidates);
        let sheets = cluster_inputs(model, instance, &outputs, &offers, &tile);
        let cluster_graph = load(CLUSTER_GRAPH, &sheets)?;
        run(&cluster_graph, &sheets, &[COSTS], never)?;
        Ok(Self { model: model.clone(), seed_graph, cluster_graph, tile_stops: TILE_STOPS })
    }

    /// The same network with smaller tiles than [`TILE_STOPS`].
    #[must_use]
    pub fn with_tiles_of(self, stops: usize) -> Self {
        Self { tile_stops: stops.clamp(1, TILE_STOPS), ..self }
    }

    /// About how long one pass of the Seed Transformer and one of the Clustering Transformer take
    /// on one core. It comes from the model's size, not from a clock.
    pub fn expected_seconds(&self, stops: usize) -> f64 {
        let [seed, cluster] = self.model.description().work.map(f64::from);
        let context = if stops > self.tile_stops { 1.7 } else { 1.0 };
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
        let places = place_rows(&self.model, instance)?;
        let tiles = Tile::cover(instance, &geometry, self.tile_stops);
        let mut outputs: [Vec<f32>; 6] = Default::default();
        for tile in &tiles {
            let mut sheets = tile.seed_inputs(instance, &geometry, &features, layout);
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
        Ok(Some(Encoding { geometry, pools, tiles, packing: layout.packing, outputs }))
    }

    /// Runs the Clustering Transformer for these seeds; `None` if the deadline passed first.
    pub fn candidates(
        &self,
        instance: &Instance,
        encoding: &Encoding,
        seeds: &[Node],
        deadline: &Deadline,
    ) -> Result<Option<Candidates>> {
        if seeds.is_empty() {
            let (seeds, clusters, costs) = Default::default();
            return Ok(Some(Candidates { seeds, width: 0, clusters, costs }));
        }
        if deadline.has_passed() {
            return Ok(None);
        }
        let slots = self.model.description().layout.candidates;
        let offers = Offers::new(instance, &encoding.geometry, seeds, slots);
        let (width, mut costs) = (offers.width(), Vec::new());
        for tile in &encoding.tiles {
            let tile = &offers.widen(tile);
            let sheets = cluster_inputs(&self.model, instance, &encoding.outputs, &offers, tile);
            let Some(mut found) = run(&self.cluster_graph, &sheets, &[COSTS], deadline)? else {
                return Ok(None);
            };
            let found = found.pop().unwrap_or_default();
            expect_len(COSTS, &found, tile.nodes.len() * slots)?;
            keep_core(instance, tile, found, &mut costs);
        }
        let costs = costs.chunks(slots).skip(1).flat_map(|row| &row[..width]);
        Ok(Some(Candidates {
            seeds: seeds.to_vec(),
            width,
            clusters: instance.stops().flat_map(|stop| offers.of(stop)).copied().collect(),
            costs: costs.map(|cost| cost.clamp(0.0, 2.0)).collect(),
        }))
    }
}

impl Encoding {
    /// Algorithm 1: exactly `count` distinct seeds, at most one a stop. `noise` seeds a random draw.
    pub fn seeds(&self, instance: &Instance, count: usize, noise: Option<u64>) -> Vec<Node> {
        let noise = noise.map(|seed| (seed, NOISE_SCALE));
        let Self { geometry, pools, packing, outputs: [logits, latents, _, shapes, ..], .. } = self;
        let heads = Heads { logits, latents, shapes };
        SeedChoice { instance, geometry, pools, heads, packing: *packing }.pick(count, noise)
    }

    /// The likeliest seed of each of the `count` longest clusters, which is the kind of seed that
    /// the Clustering Transformer learnt from. `noise` seeds a random draw.
    pub fn seeds_of(
        &self,
        mut clusters: Vec<Vec<Node>>,
        count: usize,
        noise: Option<u64>,
    ) -> Vec<Node> {
        let mut noise = noise.map(fastrand::Rng::with_seed);
        let mut score = |stop: Node| {
            let shift = noise.as_mut().map_or(0.0, |rng| NOISE_SCALE * gumbel(rng));
            (ordered(self.outputs[0][stop as usize] + shift), stop)
        };
        clusters.sort_by_key(|cluster| Reverse(cluster.len()));
        let seed = |cluster: &Vec<Node>| cluster.iter().map(|&stop| score(stop)).max();
        clusters.iter().take(count).filter_map(seed).map(|(_, stop)| stop).collect()
    }

    /// Each stop's seed logit; that of node `n` is at `n - 1`.
    pub fn seed_logits(&self) -> &[f32] {
        &self.outputs[0][1..]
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

fn cluster_inputs(
    model: &Model,
    instance: &Instance,
    [_, _, hidden, _, links, filters]: &[Vec<f32>; 6],
    offers: &Offers,
    tile: &Tile,
) -> Vec<Sheet> {
    let description = model.description();
    let slots = description.layout.slots();
    let mut sheets = offers.cluster_inputs(tile, &description.layout);
    sheets.extend(rows_of("hidden", Rows::Nodes, 1, hidden, instance, tile));
    sheets.extend(rows_of("links", Rows::Links, slots, links, instance, tile));
    sheets.extend(rows_of("filters", Rows::Links, slots, filters, instance, tile));
    sheets.retain(|sheet| description.cluster_inputs.iter().any(|name| name == sheet.name));
    sheets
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
