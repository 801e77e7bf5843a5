//! A model's graphs in ONNX Runtime.

use super::features::NodeFeatures;
use super::geometry::Geometry;
use super::inputs::{FLEETS, Rows, Sheet, Sizes, shape_range};
use super::join::{self, LARGEST, Part};
use super::links::Links;
use super::offers::Offers;
use super::outputs::{COSTS, add_embedding, place_rows, rows_of, seed_outputs};
use super::packing::Seeds;
use super::tile::Tile;
use crate::runtime::{Graph, RuntimeOptions};
use ncfrs_core::bundle::NEIGHBOURS;
use ncfrs_core::bundle::{CLUSTER_GRAPH, Description, Model, SEED_GRAPH, SKETCH_GRAPH};
use ncfrs_core::bundle::{Layout, Places};
use ncfrs_core::control::{Deadline, Workers};
use ncfrs_core::error::Result;
use ncfrs_core::problem::{Day, Geography, Instance, Neighbours, Point, Stop};

/// The smallest, usual and largest runs.
const SIZES: [Sizes; 3] = [
    Sizes { parts: 1, nodes: 1, seeds: 1, members: 1 },
    Sizes { parts: 1, nodes: 301, seeds: 30, members: 150 },
    LARGEST,
];

/// How much of the Clustering Transformer runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Depth {
    /// All its rounds.
    Whole,
    /// Its first rounds, on fewer seeds a stop; all of it, where the model has no such graph.
    Sketch,
}

/// The outputs of one part.
pub type Found = Vec<Vec<f32>>;

/// One graph, the shape of its inputs, and its multiply-adds a stop.
pub struct Stage {
    pub graph: Graph,
    outputs: &'static [&'static str],
    /// False for a Clustering Transformer of format version 1, which shares one slack among all seeds.
    can_join: bool,
    pub layout: Layout,
    pub work: u32,
}

pub struct Graphs {
    pub model: Model,
    pub seeds: Stage,
    pub whole: Stage,
    pub sketch: Option<Stage>,
}

impl Graphs {
    /// Loads the graphs and warms them up.
    pub fn new(model: &Model, options: &RuntimeOptions) -> Result<Self> {
        let points = (0..12).map(|at| Point::new(f64::from(at % 4), f64::from(at / 4)));
        let geography = Geography::planar(points.collect())?;
        let day = Day::new((1..12).map(|at| Stop::new("", at, 1.0)).collect(), 6.0);
        let (instance, never) = (&Instance::new(&geography, &day)?, &Deadline::never());
        let neighbours = Neighbours::new(instance, NEIGHBOURS, &Workers::single(), never)?;
        let geometry = Geometry::new(instance, &neighbours);
        let (layout, tile) = (&model.description().layout, Tile::whole(instance));
        let Description { work, sketch, .. } = *model.description();
        let load = |file, sheets: &Part, layout: Layout, outputs, work| -> Result<_> {
            let ranges: Vec<_> = sheets.iter().map(|it| shape_range(it, &layout, SIZES)).collect();
            let graph = Graph::new(model.file(file), &ranges, options)?;
            let can_join = file == SEED_GRAPH || sheets.iter().any(|sheet| sheet.name == FLEETS);
            let stage = Stage { graph, outputs, can_join, layout, work };
            Ok((stage.run_one(sheets, never)?.unwrap_or_default(), stage))
        };
        let features = NodeFeatures::new(instance, &geometry);
        let links = Links::new(instance, &geometry, layout);
        let mut sheets = tile.seed_inputs(instance, &geometry, (&features, &links), layout);
        let places = match layout.places {
            Places::Vocabulary(width) => vec![0.0; instance.node_count() * width],
            _ => place_rows(model, instance)?,
        };
        sheets.extend(rows_of("places", Rows::Nodes, 1, &places, instance, &tile));
        let (found, seeds) =
            load(SEED_GRAPH, &sheets, layout.clone(), seed_outputs(layout), work[0])?;
        let mut outputs: [Vec<f32>; 6] = Default::default();
        outputs.iter_mut().zip(found).for_each(|(all, found)| *all = found);
        let chosen = Seeds::bare(&geometry, &[10, 11]);
        let clustering = |file, candidates, work| -> Result<Stage> {
            let layout = Layout { candidates, ..layout.clone() };
            let offers = Offers::new(instance, &geometry, &chosen, candidates);
            let mut sheets = offers.cluster_inputs(&tile, &links, &layout);
            add_embedding(&mut sheets, model, instance, &outputs, &tile);
            Ok(load(file, &sheets, layout, &[COSTS], work)?.1)
        };
        let whole = clustering(CLUSTER_GRAPH, layout.candidates, work[1])?;
        let sketch =
            sketch.map(|it| clustering(SKETCH_GRAPH, it.candidates, it.work)).transpose()?;
        Ok(Self { model: model.clone(), seeds, whole, sketch })
    }

    /// The Clustering Transformer at a depth, or else the Seed Transformer.
    pub fn stage(&self, depth: Option<Depth>) -> &Stage {
        match (depth, &self.sketch) {
            (None, _) => &self.seeds,
            (Some(Depth::Sketch), Some(sketch)) => sketch,
            _ => &self.whole,
        }
    }
}

impl Stage {
    /// Each part's outputs, from as few runs as may be; `None` if the deadline passed first.
    pub fn run(&self, mut parts: &[&Part], deadline: &Deadline) -> Result<Option<Vec<Found>>> {
        let mut results = Vec::new();
        while !parts.is_empty() {
            let mut sizes = Sizes::default();
            let fitting = parts.iter().take_while(|part| self.can_join && sizes.add(part)).count();
            let together;
            (together, parts) = parts.split_at(fitting.max(1));
            let found = match together {
                [alone] => self.run_one(alone, deadline)?.map(|found| vec![found]),
                _ => (self.run_one(&join::join(together), deadline)?)
                    .map(|found| join::split(together, &found)),
            };
            let Some(found) = found else { return Ok(None) };
            results.extend(found);
        }
        Ok(Some(results))
    }

    fn run_one(&self, part: &Part, deadline: &Deadline) -> Result<Option<Found>> {
        let inputs: Vec<_> = part.iter().map(Sheet::as_input).collect();
        self.graph.run(&inputs, self.outputs, deadline)
    }
}
