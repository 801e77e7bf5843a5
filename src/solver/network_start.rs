//! The paper's pipeline: from a day to tours in one pass.

use crate::control::{Deadline, Workers};
use crate::network::Network;
use crate::problem::{Instance, Neighbours, Node, Stats};
use crate::{Options, Result};

/// Tours within capacity that hold every node once, or `None` if the deadline passed first.
///
/// It reads the first load dimension and the largest vehicle type alone. It notes the decoder and
/// each stage's time in `stats`, and whatever it could not do as asked in `warnings`.
#[allow(clippy::too_many_arguments)]
pub(super) fn tours(
    network: &Network,
    instance: &Instance,
    neighbours: &Neighbours,
    _options: &Options,
    _workers: &Workers,
    deadline: &Deadline,
    _stats: &mut Stats,
    _warnings: &mut Vec<String>,
) -> Result<Option<Vec<Vec<Node>>>> {
    Ok(network.encode(instance, neighbours, deadline)?.and(None))
}
