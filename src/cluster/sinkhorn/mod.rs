//! Entropic optimal transport of loads to clusters, with a slack row for the unused capacity.

mod blocks;
mod scaling;

use super::Problem;
use crate::control::Deadline;
use blocks::Wide;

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
    /// Whatever vectors every processor of the target has.
    Portable,
    /// 256-bit vectors.
    Avx2,
    /// 512-bit vectors.
    Avx512,
}

impl Lanes {
    /// Those that this processor has, slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        [Self::Scalar, Self::Portable, Self::Avx2, Self::Avx512].into_iter().filter(|lanes| {
            match lanes {
                #[cfg(target_arch = "x86_64")]
                Self::Avx2 => is_x86_feature_detected!("avx2"),
                #[cfg(target_arch = "x86_64")]
                Self::Avx512 => is_x86_feature_detected!("avx512f"),
                other => matches!(other, Self::Scalar | Self::Portable),
            }
        })
    }

    /// The fastest that this processor has.
    pub fn best() -> Self {
        Self::available().last().unwrap_or(Self::Portable)
    }
}

/// The transport plan, or `None` if the deadline passed first.
///
/// Where the candidates admit no flow within capacity, prices stay finite and the crowded clusters
/// stay overloaded. Lanes that the processor lacks are replaced by portable ones.
pub fn sinkhorn(
    problem: &Problem,
    epsilon: f32,
    lanes: Lanes,
    deadline: &Deadline,
) -> Option<Transport> {
    match Lanes::available().find(|&available| available == lanes) {
        Some(Lanes::Scalar) => scaling::transport::<f32>(problem, epsilon, deadline),
        #[cfg(target_arch = "x86_64")]
        // SAFETY: the processor has AVX2.
        Some(Lanes::Avx2) => unsafe { on_avx2(problem, epsilon, deadline) },
        #[cfg(target_arch = "x86_64")]
        // SAFETY: the processor has AVX-512.
        Some(Lanes::Avx512) => unsafe { on_avx512(problem, epsilon, deadline) },
        _ => scaling::transport::<Wide>(problem, epsilon, deadline),
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn on_avx2(problem: &Problem, epsilon: f32, deadline: &Deadline) -> Option<Transport> {
    scaling::transport::<Wide>(problem, epsilon, deadline)
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn on_avx512(problem: &Problem, epsilon: f32, deadline: &Deadline) -> Option<Transport> {
    scaling::transport::<Wide>(problem, epsilon, deadline)
}
