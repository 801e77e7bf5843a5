//! The Clustering Transformer for days with habits. Its seeds are the drivers, so it needs no Seed
//! Transformer, and its first plan is that of counting.

use ncfrs::internals::network::{HABIT_CANDIDATES, HABIT_NEIGHBOURS, Layout, Places};

use super::layers::{Then, mlp};
use super::seeds::Embedding;
use super::{Architecture, clusters};
use crate::ops::{HEAD, Ops};

const WIDTH: usize = 32;

/// The logits of the transport plan, after each round.
pub fn run<O: Ops>(ops: &mut O) -> Vec<O::Value> {
    let layout = Layout {
        geometry: true,
        places: Places::None,
        neighbour_ranks: (0..HABIT_NEIGHBOURS).collect(),
        remote_links: 0,
        candidates: HABIT_CANDIDATES,
        packing: None,
    };
    let architecture = Architecture {
        layout,
        width: WIDTH,
        feed_forward: WIDTH,
        seed_layers: 0,
        cluster_layers: 1,
        rounds: 4,
        pair_width: WIDTH,
        reads_claims: false,
    };
    let (nodes, edges) = (ops.input("nodes"), ops.input("edges"));
    let hidden = mlp(ops, "st.nodes", &nodes, [WIDTH; 2], Then::Nothing);
    let links = mlp(ops, "st.edges", &edges, [HEAD; 2], Then::Nothing);
    let filters = mlp(ops, "st.filter", &edges, [HEAD; 2], Then::Added);
    clusters::run(ops, &architecture, &Embedding { hidden, links: Some([links, filters]) }).plans
}
