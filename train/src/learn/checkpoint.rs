//! A run's whole state in one file: a line of JSON, then the numbers that it lists.

use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use ncfrs::internals::network::{checksum, locations};
use serde::{Deserialize, Serialize};

use super::Recipe;
use crate::blueprint::Blueprint;
use crate::files::{self, Format, Stamp};
use crate::net::Architecture;
use crate::net::weights::{Weight, Weights};

/// Version 2 added remote links and claims to the architecture.
const FORMAT: Format = Format { name: "ncfrs checkpoint", version: 2 };
const FILE: &str = "checkpoint.bin";
const VOCABULARY: &str = "psi";

/// How far a run has come.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Tally {
    pub steps: u64,
    pub stops: u64,
    pub seconds: f64,
    /// How many sets of weights the average holds.
    pub averaged: u32,
}

pub struct Checkpoint {
    pub model: Blueprint,
    pub recipe: Recipe,
    pub tally: Tally,
    pub moments: [Weights; 2],
    pub average: Weights,
}

#[derive(Serialize, Deserialize)]
struct Header {
    #[serde(flatten)]
    stamp: Stamp,
    architecture: Architecture,
    recipe: Recipe,
    tally: Tally,
    /// Names and shapes of the weights, both moments, the average and the vocabulary.
    groups: [Vec<(String, [usize; 2])>; 5],
    /// The city follows the numbers, if there is one.
    has_city: bool,
    checksum: String,
}

impl Checkpoint {
    pub fn new(model: Blueprint, recipe: Recipe) -> Self {
        let (tally, moments, average) = Default::default();
        Self { model, recipe, tally, moments, average }
    }

    pub fn exists(run: &Path) -> bool {
        run.join(FILE).exists()
    }

    /// The run's result so far.
    pub fn into_model(self) -> Blueprint {
        if self.average.is_empty() {
            self.model
        } else {
            Blueprint { weights: self.average, ..self.model }
        }
    }

    pub fn save(&self, run: &Path) -> Result<()> {
        let Self { model, moments: [means, squares], average, .. } = self;
        let vocabulary = model.vocabulary.iter().map(|it| (VOCABULARY.to_owned(), it.clone()));
        let groups = [&model.weights, means, squares, average, &vocabulary.collect()];
        let weights = groups.iter().flat_map(|group| group.values());
        let mut body: Vec<u8> = weights.flat_map(Weight::to_bytes).collect();
        if let Some(city) = &model.city {
            body.extend(locations::encode(city)?);
        }
        let header = Header {
            stamp: FORMAT.stamp(),
            architecture: model.architecture.clone(),
            recipe: self.recipe.clone(),
            tally: self.tally,
            groups: groups
                .map(|it| it.iter().map(|(name, it)| (name.clone(), it.shape())).collect()),
            has_city: model.city.is_some(),
            checksum: checksum(&body),
        };
        files::write(&run.join(FILE), &[serde_json::to_vec(&header)?, vec![b'\n'], body].concat())
    }

    pub fn load(run: &Path) -> Result<Self> {
        let path = run.join(FILE);
        Self::parse(&files::read(&path)?).with_context(|| path.display().to_string())
    }

    fn parse(bytes: &[u8]) -> Result<Self> {
        let mut parts = bytes.splitn(2, |&byte| byte == b'\n');
        let header: Header = FORMAT.parse(parts.next().unwrap_or_default())?;
        let mut body = parts.next().unwrap_or_default();
        ensure!(checksum(body) == header.checksum, "it is damaged: its checksum is wrong");
        let mut groups: [Weights; 5] = Default::default();
        for (group, listed) in groups.iter_mut().zip(header.groups) {
            for (name, [rows, columns]) in listed {
                let size = rows.saturating_mul(columns).saturating_mul(size_of::<f32>());
                let bytes = body.split_off(..size).filter(|bytes| !bytes.is_empty());
                let bytes = bytes.with_context(|| format!("it is damaged: {name} is missing"))?;
                group.insert(name, Weight::from_bytes(bytes, columns));
            }
        }
        let [weights, means, squares, average, mut vocabulary] = groups;
        let city = header.has_city.then(|| locations::decode(body)).transpose()?.map(Arc::new);
        let (architecture, vocabulary) = (header.architecture, vocabulary.remove(VOCABULARY));
        let model = Blueprint { architecture, weights, city, vocabulary }.completed(0)?;
        let (recipe, tally) = (header.recipe, header.tally);
        Ok(Self { model, recipe, tally, moments: [means, squares], average })
    }
}
