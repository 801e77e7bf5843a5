//! A model off any device, and its way to and from a bundle.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use ncfrs::internals::Instance;
use ncfrs::internals::network::{
    CLUSTER_GRAPH, COSTS, DESCRIPTION, Description, MANIFEST, Offers, Places, Rows, SEED_GRAPH,
    SEED_OUTPUTS, SKETCH_GRAPH, Seeds, Sheet, Sketch, VOCABULARY, locations, manifest,
};
use ncfrs::{Geography, Model};
use prost::Message;

use crate::data::generate;
use crate::learn::Prepared;
use crate::net::seeds::Embedding;
use crate::net::weights::{Weight, Weights};
use crate::net::{Architecture, clusters, seeds};
use crate::onnx::{GraphBuilder, proto};
use crate::ops::{HEAD, Ops};
use crate::{files, random};

/// The size of the day whose shapes the graphs are traced on.
const SAMPLE_STOPS: usize = 49;

#[derive(Clone)]
pub struct Blueprint {
    pub architecture: Architecture,
    pub weights: Weights,
    /// The city that it is for, if any.
    pub city: Option<Arc<Geography>>,
    /// Psi: a row for each of the city's locations.
    pub vocabulary: Option<Weight>,
}

struct Traced {
    graphs: [proto::Model; 2],
    work: [u32; 2],
}

impl Blueprint {
    /// An untrained model.
    pub fn new(architecture: Architecture, seed: u64) -> Result<Self> {
        Self { architecture, weights: Weights::new(), city: None, vocabulary: None }.completed(seed)
    }

    /// Draws the weights that the architecture has and the model lacks.
    pub fn completed(mut self, seed: u64) -> Result<Self> {
        trace(&self.architecture, &mut self.weights, seed)?;
        Ok(self)
    }

    /// The model in a bundle.
    pub fn of(model: &Model) -> Result<Self> {
        let description = model.description();
        let mut architecture: Architecture = serde_json::from_value(description.trainer.clone())
            .with_context(|| format!("{DESCRIPTION} does not describe a known architecture"))?;
        architecture.layout = description.layout.clone();
        let mut weights = Weights::new();
        for file in [SEED_GRAPH, CLUSTER_GRAPH] {
            weights.append(&mut weights_in(model, file)?);
        }
        let vocabulary = match architecture.layout.places {
            Places::Vocabulary(width) => Some(Weight::from_bytes(model.file(VOCABULARY), width)),
            _ => None,
        };
        let city = model.geography()?.map(Arc::new);
        Self { architecture, weights, city, vocabulary }.completed(0)
    }

    /// The model in a bundle, with the inputs that are newer than it.
    pub fn to_tune(model: &Model) -> Result<Self> {
        let mut model = Self::of(model)?;
        model.architecture.add_newer_inputs();
        model.completed(0)
    }

    pub fn weight_count(&self) -> usize {
        self.weights.values().map(|weight| weight.values.len()).sum()
    }

    pub fn export(&self, name: &str, folder: &Path) -> Result<()> {
        write_bundle(name, &self.files()?, folder)
    }

    fn files(&self) -> Result<BTreeMap<&'static str, Vec<u8>>> {
        let Traced { graphs: [seeds, clusters], work } =
            trace(&self.architecture, &mut self.weights.clone(), 0)?;
        let sketch = self.architecture.sketch().map(|short| -> Result<_> {
            let Traced { graphs: [_, graph], work: [_, work] } =
                trace(&short, &mut self.weights.clone(), 0)?;
            Ok((Sketch { candidates: short.layout.candidates, work }, graph))
        });
        let (sketch, sketch_graph) = sketch.transpose()?.unzip();
        let description = Description {
            layout: self.architecture.layout.clone(),
            cluster_inputs: clusters.graph.input.iter().map(|it| it.name.clone()).collect(),
            work,
            sketch,
            trainer: serde_json::to_value(&self.architecture)?,
        };
        let mut files = BTreeMap::from([
            (SEED_GRAPH, seeds.encode_to_vec()),
            (CLUSTER_GRAPH, clusters.encode_to_vec()),
            (DESCRIPTION, serde_json::to_vec_pretty(&description)?),
        ]);
        files.extend(sketch_graph.map(|graph| (SKETCH_GRAPH, graph.encode_to_vec())));
        if let Some(city) = &self.city {
            files.insert(locations::FILE, locations::encode(city)?);
        }
        files.extend(self.vocabulary.as_ref().map(|it| (VOCABULARY, it.to_bytes())));
        Ok(files)
    }
}

/// The weights in one of a bundle's graphs.
pub fn weights_in(model: &Model, file: &'static str) -> Result<Weights> {
    let graph = proto::Model::decode(model.file(file)).context(file)?.graph;
    // Other constants are named after their values.
    let tensors = graph.initializer.into_iter().filter(|it| !it.name.contains('['));
    let weights = tensors.map(|tensor| {
        let columns = tensor.dims.last().map_or(1, |&size| size.max(1) as usize);
        (tensor.name, Weight::from_bytes(&tensor.raw_data, columns))
    });
    Ok(weights.collect())
}

/// Writes a bundle. Its manifest comes last, so a bundle that was cut short is refused.
pub fn write_bundle(name: &str, files: &BTreeMap<&str, Vec<u8>>, folder: &Path) -> Result<()> {
    files.iter().try_for_each(|(name, bytes)| files::write(&folder.join(name), bytes))?;
    files::write(&folder.join(MANIFEST), &manifest(name, files)?)
}

/// Writes both graphs down, from the inputs that the library makes for a sample day.
fn trace(architecture: &Architecture, weights: &mut Weights, seed: u64) -> Result<Traced> {
    ensure!(architecture.is_sound(), "the model's sizes are out of range");
    let (layout, nodes) = (&architecture.layout, SAMPLE_STOPS + 1);
    let day = generate::day(&mut random::stream(0, 0), Some(SAMPLE_STOPS));
    let (geography, day) = day.open(None)?;
    let instance = Instance::new(&geography, &day)?;
    let day = Prepared::new(&instance, layout)?;
    let zeros = |name, rows, count: usize, columns: usize| {
        Sheet::floats(name, rows, columns, vec![0.0; count * columns])
    };
    let mut sheets = day.seed_inputs(layout);
    sheets.extend(match layout.places {
        Places::None => None,
        Places::Coordinates => Some(zeros("places", Rows::Nodes, nodes, 2)),
        Places::Vocabulary(width) => Some(zeros("places", Rows::Nodes, nodes, width)),
    });
    let mut graph = GraphBuilder::new(&sheets, weights, seed);
    let outputs = seeds::run(&mut graph, architecture);
    let (seed_work, mut misfits) = (graph.work, graph.misfits.clone());
    let outputs: Vec<_> = SEED_OUTPUTS.into_iter().zip(outputs.exported()).collect();
    let seed_graph = graph.finish("seeds", &outputs);

    let chosen = Seeds::bare(&day.geometry, &[1, 2, 3, 4, 5]);
    let offers = Offers::new(&instance, &day.geometry, &chosen, layout.candidates);
    let mut sheets = offers.cluster_inputs(&day.tile, &day.links, layout);
    sheets.push(zeros("hidden", Rows::Nodes, nodes, architecture.width));
    let link_inputs = ["links", "filters"];
    sheets.extend(link_inputs.map(|name| zeros(name, Rows::Links, nodes * layout.slots(), HEAD)));
    let mut graph = GraphBuilder::new(&sheets, weights, seed);
    let links = layout.geometry.then(|| link_inputs.map(|name| graph.input(name)));
    let embedding = Embedding { hidden: graph.input("hidden"), links };
    let costs = clusters::run(&mut graph, architecture, &embedding).costs;
    misfits.append(&mut graph.misfits);
    ensure!(misfits.is_empty(), "the weights {misfits:?} do not fit the architecture");
    let work = [seed_work, graph.work].map(|work| (work / nodes) as u32);
    Ok(Traced { graphs: [seed_graph, graph.finish("clusters", &[(COSTS, &costs)])], work })
}
