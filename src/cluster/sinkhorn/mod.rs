//! Entropic optimal transport of loads to clusters, with a slack row for the unused capacity.

mod blocks;
mod scaling;

use super::Problem;
use blocks::Wide;
use ncfrs_core::control::Deadline;
use ncfrs_core::vector::Isa;

/// The paper's regularisation at inference.
pub const EPSILON: f32 = 0.001;

/// A transport plan.
#[derive(Clone, Debug)]
pub struct Transport {
    /// Each cluster's dual price: what a full one adds to its costs to turn load away.
    pub prices: Vec<f32>,
    /// For each pair, the share of the stop that goes to the cluster. A stop's shares sum to 1.
    pub shares: Vec<f32>,
}

/// The instructions that Sinkhorn runs on. All but `Scalar` give the same bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lanes {
    /// One stop at a time: the reference.
    Scalar,
    /// Sixteen stops at a time.
    Vector(Isa),
}

impl Lanes {
    /// Those that this processor has, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        std::iter::once(Self::Scalar).chain(Isa::available().map(Self::Vector))
    }

    /// The fastest that this processor has.
    pub fn best() -> Self {
        Self::Vector(Isa::best())
    }
}

/// The transport plan, or `None` if the deadline passed first.
///
/// Where the candidates admit no flow within capacity, prices stay finite and the crowded clusters
/// stay overloaded.
pub fn sinkhorn(
    problem: &Problem,
    epsilon: f32,
    lanes: Lanes,
    deadline: &Deadline,
) -> Option<Transport> {
    match lanes {
        Lanes::Scalar => scaling::transport::<f32>(problem, epsilon, deadline),
        Lanes::Vector(isa) => isa.run(
            #[inline(always)]
            || scaling::transport::<Wide>(problem, epsilon, deadline),
        ),
    }
}
