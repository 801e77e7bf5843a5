//! One day through both networks and all losses.

use anyhow::{Result, bail};
use burn::tensor::Tensor;
use fastrand::Rng;
use ncfrs::internals::network::{
    Geometry, Grain, Groups, Heads, Layout, Links, NEIGHBOURS, NOISE_SCALE, NodeFeatures, Offers,
    Places, Pools, Rows, SeedChoice, Sheet, Tile, Vocabulary, coordinates,
};
use ncfrs::internals::{Deadline, Instance, Neighbours, Workers};

use super::Recipe;
use super::losses::{self, Assignment};
use super::teacher::Teacher;
use crate::data::day::Routes;
use crate::net::{Architecture, clusters, seeds};
use crate::ops::{Tensors, values};

/// What the plans before the last count, together.
const EARLIER_PLANS_WEIGHT: f32 = 0.5;
const LINK_WEIGHT: f32 = 1.0;

/// The groups that the library would make of a day.
pub fn groups<'a>(instance: &Instance<'a>, grain: Grain) -> Result<Option<Groups<'a>>> {
    if grain.groups_of(instance) == instance.stop_count() {
        return Ok(None);
    }
    let (workers, never) = (&Workers::single(), &Deadline::never());
    let neighbours = Neighbours::new(instance, NEIGHBOURS, workers, never)?;
    Ok(Groups::new(instance, &neighbours, grain, workers, never)?)
}

/// A day, measured as the library measures it.
pub struct Prepared<'a> {
    pub instance: &'a Instance<'a>,
    pub geometry: Geometry,
    pub links: Links,
    pub tile: Tile,
}

impl<'a> Prepared<'a> {
    pub fn new(instance: &'a Instance<'a>, layout: &Layout) -> Result<Self> {
        let near = Neighbours::new(instance, NEIGHBOURS, &Workers::single(), &Deadline::never())?;
        let geometry = Geometry::new(instance, &near);
        let links = Links::new(instance, &geometry, layout);
        Ok(Self { instance, geometry, links, tile: Tile::whole(instance) })
    }

    pub fn seed_inputs(&self, layout: &Layout) -> Vec<Sheet> {
        let features = NodeFeatures::new(self.instance, &self.geometry);
        self.tile.seed_inputs(self.instance, &self.geometry, (&features, &self.links), layout)
    }

    pub fn places(
        &self,
        layout: &Layout,
        vocabulary: Option<&Vocabulary>,
    ) -> Result<Option<Sheet>> {
        let rows = match (layout.places, vocabulary) {
            (Places::None, _) => return Ok(None),
            (Places::Coordinates, _) => coordinates(self.instance)?,
            (_, Some(vocabulary)) => vocabulary.look_up(self.instance)?,
            (_, None) => bail!("the model reads a city's vocabulary, and has none"),
        };
        let columns = rows.len() / self.instance.node_count();
        Ok(Some(Sheet::floats("places", Rows::Nodes, columns, rows)))
    }
}

/// Sums over stops.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Scores {
    pub stops: f32,
    pub total: f32,
    seed: f32,
    contrastive: f32,
    bce: f32,
    transport: f32,
    covered: f32,
}

impl std::ops::Add for Scores {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            stops: self.stops + other.stops,
            total: self.total + other.total,
            seed: self.seed + other.seed,
            contrastive: self.contrastive + other.contrastive,
            bce: self.bce + other.bce,
            transport: self.transport + other.transport,
            covered: self.covered + other.covered,
        }
    }
}

impl std::fmt::Display for Scores {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let [total, seed, contrastive, bce, transport, covered] =
            [self.total, self.seed, self.contrastive, self.bce, self.transport, self.covered]
                .map(|sum| sum / self.stops.max(1.0));
        write!(
            formatter,
            "loss {total:.3} (seed {seed:.3}, contrastive {contrastive:.3}, BCE {bce:.3}, \
             transport {transport:.3}), {:.1}% offered their seed",
            100.0 * covered
        )
    }
}

pub struct Lesson<'a> {
    pub architecture: &'a Architecture,
    pub recipe: &'a Recipe,
    pub vocabulary: Option<&'a Vocabulary>,
}

impl Lesson<'_> {
    /// The day's loss, and its parts.
    pub fn teach(
        &self,
        ops: &mut Tensors,
        instance: &Instance,
        routes: &Routes,
        rng: &mut Rng,
    ) -> Result<(Tensor<1>, Scores)> {
        let Self { architecture, recipe, vocabulary } = *self;
        let (layout, day) = (&architecture.layout, &Prepared::new(instance, &architecture.layout)?);
        let (geometry, teacher) = (
            &day.geometry,
            &Teacher::new(instance, routes).weighing(instance, &day.geometry, layout),
        );
        ops.provide(day.seed_inputs(layout).into_iter().chain(day.places(layout, vocabulary)?));
        let outputs = seeds::run(ops, architecture);

        let (logits, pools) = (&values(&outputs.logits), &Pools::new(instance, geometry));
        let mut seeds = teacher.seeds(logits, rng);
        let seed = losses::seed(ops, teacher, &outputs.logits);
        let contrastive = losses::contrastive(ops, (day, pools, teacher), &outputs, &seeds, rng);
        let shapes = &outputs.shapes.as_ref().map(values).unwrap_or_default();
        let heads = Heads { logits, latents: &values(&outputs.latents), shapes };
        let choice = SeedChoice { instance, geometry, pools, heads, packing: layout.packing };
        if rng.f32() < recipe.own_seed_share {
            let picked = choice.pick(seeds.len(), Some((rng.u64(..), 0.5 * NOISE_SCALE)));
            seeds = teacher.match_seeds(instance, geometry, &seeds, &picked.nodes);
        }

        let packed = choice.pack(seeds.clone());
        let route_of = |seed| seeds.iter().position(|it| it == seed);
        let routes: Vec<Option<usize>> = packed.nodes.iter().map(route_of).collect();
        let offers = Offers::new(instance, geometry, &packed, layout.candidates);
        ops.provide(offers.cluster_inputs(&day.tile, &day.links, layout));
        let clusters = clusters::run(ops, architecture, &outputs.embedding);
        let assignment = Assignment::new(day, teacher, (&offers, &routes), layout.candidates);
        let bce = assignment.binary(ops, &clusters.scores);
        let mut earlier = assignment.transport(ops, &clusters.plans);
        let Some(transport) = earlier.pop() else { bail!("the network made no plan") };

        let parts = [&seed, &contrastive, &bce, &transport].map(|loss| values(loss)[0]);
        let mut total = seed + contrastive * recipe.contrastive_weight;
        total = total + bce * recipe.bce_weight + transport;
        let weight = EARLIER_PLANS_WEIGHT / earlier.len().max(1) as f32;
        total = earlier.into_iter().fold(total, |total, plan| total + plan * weight);
        if let Some(logits) = &outputs.link_logits {
            total = total + losses::links(ops, teacher, logits) * LINK_WEIGHT;
        }
        let [seed, contrastive, bce, transport] = parts;
        let (stops, covered) = (instance.stop_count() as f32, assignment.covered());
        let sum = values(&total)[0];
        Ok((total, Scores { stops, total: sum, seed, contrastive, bce, transport, covered }))
    }
}
