//! The Seed Transformer.

use ncfrs::internals::network::{LATENT_WIDTH, PAIR_FEATURES, Places};

use super::Architecture;
use super::layers::{Encoder, Then, linear, mlp};
use crate::ops::{HEAD, Ops, Unary};

/// The width inside the networks on links.
const LINK_HIDDEN: usize = 32;

/// What the Clustering Transformer takes over.
pub struct Embedding<V> {
    pub hidden: V,
    /// With geometry: each link's embedding, and the filter for the messages along it.
    pub links: Option<[V; 2]>,
}

pub struct SeedOutputs<V> {
    pub logits: V,
    pub latents: V,
    pub embedding: Embedding<V>,
    /// With geometry: what each pair feature adds to a node's similarities.
    pub shapes: Option<V>,
    /// With geometry, in training: whether a link's ends share a route, and follow one another.
    pub link_logits: Option<V>,
}

impl<V> SeedOutputs<V> {
    /// In the order of the library's `SEED_OUTPUTS`.
    pub fn exported(&self) -> Vec<&V> {
        let Embedding { hidden, links } = &self.embedding;
        let always = [&self.logits, &self.latents, hidden];
        always.into_iter().chain(&self.shapes).chain(links.iter().flatten()).collect()
    }
}

pub fn run<O: Ops>(ops: &mut O, architecture: &Architecture) -> SeedOutputs<O::Value> {
    let Architecture { width, feed_forward, seed_layers: layers, ref layout, .. } = *architecture;
    let links = layout.geometry.then(|| {
        let edges = ops.input("edges");
        mlp(ops, "st.edges", &edges, [LINK_HIDDEN, HEAD], Then::Nothing)
    });
    let nodes = embed(ops, architecture);
    let encoder = Encoder { name: "st", layers, feed_forward, table: "neighbours" };
    let hidden = encoder.run(ops, nodes, links.as_ref());

    let logits = mlp(ops, "st.seed", &hidden, [width / 2, 1], Then::Added);
    let contrast = linear(ops, "st.contrast", &hidden, width, Then::Relu);
    let latents = linear(ops, "st.latent", &contrast, LATENT_WIDTH, Then::Nothing);
    let latents = ops.unary(Unary::Norm, &latents);
    let latents = ops.affine(&latents, 1.0 / (LATENT_WIDTH as f32).sqrt(), 0.0);
    let shapes =
        layout.geometry.then(|| linear(ops, "st.shape", &contrast, PAIR_FEATURES, Then::Nothing));
    let (links, link_logits) = links.map(|links| filters(ops, &hidden, links)).unzip();
    SeedOutputs { logits, latents, embedding: Embedding { hidden, links }, shapes, link_logits }
}

fn embed<O: Ops>(ops: &mut O, architecture: &Architecture) -> O::Value {
    let (width, nodes) = (architecture.width, ops.input("nodes"));
    let places = (architecture.layout.places != Places::None).then(|| ops.input("places"));
    match places {
        // The paper's equation 2: half for the place and half for the demand.
        Some(places) if !architecture.layout.geometry => {
            let place = linear(ops, "st.place", &places, width / 2, Then::Nothing);
            let demand = linear(ops, "st.demand", &nodes, width / 2, Then::Nothing);
            ops.join(&place, &demand)
        }
        _ => {
            let nodes = mlp(ops, "st.nodes", &nodes, [width, width], Then::Nothing);
            let place = places.map(|it| linear(ops, "st.place", &it, width, Then::Grafted));
            place.map_or_else(|| nodes.clone(), |place| ops.add(&nodes, &place))
        }
    }
}

/// Each link's filter, from its geometry and both its ends.
fn filters<O: Ops>(ops: &mut O, hidden: &O::Value, links: O::Value) -> ([O::Value; 2], O::Value) {
    let mut mixed = linear(ops, "st.filter.link", &links, LINK_HIDDEN, Then::Nothing);
    for (name, table) in [("st.filter.own", "link_nodes"), ("st.filter.other", "neighbours")] {
        let end = linear(ops, name, hidden, LINK_HIDDEN, Then::Added);
        mixed = ops.add_gathered(&mixed, &end, table);
    }
    let mixed = ops.unary(Unary::Relu, &mixed);
    let filters = linear(ops, "st.filter.out", &mixed, HEAD, Then::Added);
    let logits = linear(ops, "st.filter.route", &filters, 2, Then::Nothing);
    ([links, filters], logits)
}
