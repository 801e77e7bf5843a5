//! A model as it is stored: its graphs, their layout, and the city that it was trained for.

pub(crate) mod entries;
mod layout;
pub mod locations;
mod model;
mod vocabulary;

pub use layout::{Layout, NEIGHBOURS, Places, SoftPacking};
pub use model::{
    CLUSTER_GRAPH, DESCRIPTION, Description, HABIT_GRAPH, MANIFEST, Model, SEED_GRAPH,
    SKETCH_GRAPH, Sketch, VOCABULARY, checksum, manifest,
};
pub use vocabulary::Vocabulary;
