//! Runs both transformers on a day.

use std::sync::Arc;

use once_cell::sync::OnceCell;

use super::Candidates;
use super::encoding::Encoding;
use super::features::NodeFeatures;
use super::geometry::{Geometry, PAIR_FEATURES};
use super::graphs::{Depth, Found, Graphs};
use super::inputs::{Rows, Sizes};
use super::join::Part;
use super::links::Links;
use super::meeting::Seat;
use super::offers::Offers;
use super::outputs::{
    COSTS, SEED_OUTPUTS, add_embedding, expect_len, keep_core, place_rows, rows_of,
};
use super::packing::Seeds;
use super::seeds::{LATENT_WIDTH, Pools};
use super::tile::{TILE_STOPS, Tile};
use crate::runtime::{self, RuntimeOptions};
use ncfrs_core::bundle::Model;
use ncfrs_core::control::Deadline;
use ncfrs_core::error::Result;
use ncfrs_core::problem::{Instance, Neighbours, Provider};

/// One core's time for each multiply-add, with the gathers and features that go with it.
const SECONDS_A_STEP: f64 = 1e-10;
const SECONDS_A_RUN: f64 = 3e-4;

/// A model loaded into ONNX Runtime. Many threads may use it at once.
pub struct Network {
    graphs: Arc<Graphs>,
    tile_stops: usize,
    joins: bool,
    seat: Option<Seat>,
}

impl Network {
    /// Loads the graphs and warms them up.
    pub fn new(model: &Model, options: &RuntimeOptions) -> Result<Self> {
        Ok(Self::of(Arc::new(Graphs::new(model, options)?), options))
    }

    /// As [`new`](Self::new), but the general model is loaded on the CPU once in a process.
    pub fn shared(model: &Model, options: &RuntimeOptions) -> Result<Self> {
        static GENERAL: OnceCell<Arc<Graphs>> = OnceCell::new();
        if options.provider != Provider::Cpu || !model.is_general() {
            return Self::new(model, options);
        }
        runtime::start(options)?;
        let graphs = GENERAL.get_or_try_init(|| Graphs::new(model, options).map(Arc::new))?;
        Ok(Self::of(Arc::clone(graphs), options))
    }

    fn of(graphs: Arc<Graphs>, options: &RuntimeOptions) -> Self {
        Self {
            graphs,
            tile_stops: TILE_STOPS,
            joins: options.provider != Provider::Cpu,
            seat: None,
        }
    }

    /// Whether tiles, draws and days are joined into few runs. A GPU's time goes by the run, and
    /// a CPU's by the stop.
    pub fn joins(&self) -> bool {
        self.joins
    }

    /// The same network, which joins its runs on any provider.
    #[cfg(test)]
    pub(crate) fn joining(self) -> Self {
        Self { joins: true, ..self }
    }

    /// The same network, for one day of a meeting.
    #[must_use]
    pub fn seated(&self, seat: Seat) -> Self {
        Self { graphs: Arc::clone(&self.graphs), seat: Some(seat), ..*self }
    }

    /// How often its graphs have run.
    #[cfg(test)]
    pub(crate) fn run_count(&self) -> u64 {
        let Graphs { seeds, whole, sketch, .. } = &*self.graphs;
        [seeds, whole].into_iter().chain(sketch).map(|stage| stage.graph.run_count()).sum()
    }

    /// Whether the model reads distances, and not just places as the paper's do.
    pub fn reads_geometry(&self) -> bool {
        self.graphs.seeds.layout.geometry
    }

    /// The same network with smaller tiles than [`TILE_STOPS`].
    #[must_use]
    pub fn with_tiles_of(self, stops: usize) -> Self {
        Self { tile_stops: stops.clamp(1, TILE_STOPS), ..self }
    }

    /// About how long one pass of the Seed Transformer and one of the Clustering Transformer take
    /// on one core. It comes from the model's size, not from a clock.
    pub fn expected_seconds(&self, stops: usize, depth: Depth) -> f64 {
        let [seed, cluster] = [None, Some(depth)].map(|it| f64::from(self.graphs.stage(it).work));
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
        let layout = &self.graphs.seeds.layout;
        let geometry = Geometry::new(instance, neighbours);
        let features = NodeFeatures::new(instance, &geometry);
        let links = Links::new(instance, &geometry, layout);
        let places = place_rows(&self.graphs.model, instance)?;
        let tiles = Tile::cover(instance, &geometry, self.tile_stops);
        let mut outputs: [Vec<f32>; 6] = Default::default();
        let parts = tiles.iter().map(|tile| {
            let mut sheets = tile.seed_inputs(instance, &geometry, (&features, &links), layout);
            sheets.extend(rows_of("places", Rows::Nodes, 1, &places, instance, tile));
            (tile, sheets)
        });
        let keep = |tile, found: Found| {
            let each = outputs.iter_mut().zip(found);
            each.for_each(|(all, found)| keep_core(instance, tile, found, all));
            Ok(())
        };
        if !self.run_each(None, parts, keep, deadline)? {
            return Ok(None);
        }
        let widths = [(0, 1), (1, LATENT_WIDTH), (3, PAIR_FEATURES * usize::from(layout.geometry))];
        for (at, width) in widths {
            expect_len(SEED_OUTPUTS[at], &outputs[at], width * instance.node_count())?;
        }
        let pools = Pools::new(instance, &geometry);
        Ok(Some(Encoding { geometry, links, pools, tiles, packing: layout.packing, outputs }))
    }

    /// Runs the Clustering Transformer for at least one seed; `None` if the deadline passed first.
    pub fn candidates(
        &self,
        instance: &Instance,
        encoding: &Encoding,
        seeds: &Seeds,
        depth: Depth,
        deadline: &Deadline,
    ) -> Result<Option<Candidates>> {
        let found = self.candidates_of_each(instance, encoding, &[seeds], depth, deadline)?;
        Ok(found.and_then(|mut found| found.pop()))
    }

    /// The same for several draws of seeds, none of them empty.
    pub fn candidates_of_each(
        &self,
        instance: &Instance,
        encoding: &Encoding,
        draws: &[&Seeds],
        depth: Depth,
        deadline: &Deadline,
    ) -> Result<Option<Vec<Candidates>>> {
        if deadline.has_passed() {
            return Ok(None);
        }
        let (model, layout) = (&self.graphs.model, &self.graphs.stage(Some(depth)).layout);
        let slots = layout.candidates;
        let offer = |seeds| Offers::new(instance, &encoding.geometry, seeds, slots);
        let offers: Vec<Offers> = draws.iter().copied().map(offer).collect();
        let parts = offers.iter().enumerate().flat_map(|(draw, offers)| {
            encoding.tiles.iter().map(move |tile| {
                let tile = offers.widen(tile);
                let mut sheets = offers.cluster_inputs(&tile, &encoding.links, layout);
                add_embedding(&mut sheets, model, instance, &encoding.outputs, &tile);
                ((draw, tile), sheets)
            })
        });
        let mut costs = vec![Vec::new(); draws.len()];
        let keep = |(draw, tile): (usize, Tile), mut found: Found| {
            let found = found.pop().unwrap_or_default();
            expect_len(COSTS, &found, tile.nodes.len() * slots)?;
            keep_core(instance, &tile, found, &mut costs[draw]);
            Ok(())
        };
        if !self.run_each(Some(depth), parts, keep, deadline)? {
            return Ok(None);
        }
        let candidates = draws.iter().zip(&offers).zip(costs).map(|((seeds, offers), costs)| {
            let width = offers.width();
            let costs = costs.chunks(slots).skip(1).flat_map(|row| &row[..width]);
            Candidates {
                seeds: seeds.nodes.clone(),
                width,
                clusters: instance.stops().flat_map(|stop| offers.of(stop)).copied().collect(),
                costs: costs.map(|cost| cost.clamp(0.0, 2.0)).collect(),
            }
        });
        Ok(Some(candidates.collect()))
    }

    /// Gives `keep` each part's key and outputs. False if the deadline passed first.
    ///
    /// Only the inputs of about one run are in memory at a time.
    fn run_each<K>(
        &self,
        depth: Option<Depth>,
        parts: impl Iterator<Item = (K, Part)>,
        mut keep: impl FnMut(K, Found) -> Result<()>,
        deadline: &Deadline,
    ) -> Result<bool> {
        let mut parts = parts.peekable();
        while let Some(first) = parts.next() {
            let mut sizes = Sizes::default();
            let has_room = self.joins && sizes.add(&first.1);
            let next = || has_room.then(|| parts.next_if(|(_, part)| sizes.add(part)))?;
            let (keys, together): (Vec<K>, Vec<Part>) =
                std::iter::once(first).chain(std::iter::from_fn(next)).unzip();
            let found = match &self.seat {
                Some(seat) => seat.run(&self.graphs, depth, together, deadline)?,
                None => self.graphs.stage(depth).run(&Vec::from_iter(&together), deadline)?,
            };
            let Some(found) = found else { return Ok(false) };
            keys.into_iter().zip(found).try_for_each(|(key, found)| keep(key, found))?;
        }
        Ok(true)
    }
}
