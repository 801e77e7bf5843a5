//! A geography as the JSON file that city bundles and label sets hold.

use serde::{Deserialize, Serialize};

use super::entries::Entries;
use crate::error::{Error, Result};
use crate::problem::{Geography, Matrix, Metric, Point, Rounding};

/// The file's name in its folder.
pub const FILE: &str = "locations.json";

/// A matrix is stored row by row. JSON has no infinity, so a missing road is `null`.
#[derive(Serialize, Deserialize)]
struct Stored<M> {
    metric: Metric,
    rounding: Rounding,
    depot: usize,
    ids: Option<Vec<String>>,
    points: Option<Vec<[f64; 2]>>,
    distances: Option<M>,
    durations: Option<M>,
}

/// The file's contents.
pub fn encode(geography: &Geography) -> Result<Vec<u8>> {
    let stored = Stored {
        metric: geography.metric(),
        rounding: geography.rounding(),
        depot: geography.depot(),
        ids: geography.ids().map(<[String]>::to_vec),
        points: geography.points().map(|points| points.iter().map(|at| [at.x, at.y]).collect()),
        distances: geography.distances().map(Matrix::entries),
        durations: geography.durations().map(Matrix::entries),
    };
    serde_json::to_vec(&stored).map_err(|cause| Error::internal(cause.to_string()))
}

/// The geography that [`encode`] was given.
pub fn decode(bytes: &[u8]) -> Result<Geography> {
    decode_blaming(bytes, |fault| fault)
}

/// `blame` rewords the faults of the file. A lack of memory is none of them.
pub(super) fn decode_blaming(bytes: &[u8], blame: fn(Error) -> Error) -> Result<Geography> {
    let stored: Stored<Entries> =
        serde_json::from_slice(bytes).map_err(|cause| blame(Error::invalid(cause.to_string())))?;
    let matrix = |legs: Entries| {
        let legs = legs.into_vec()?;
        Matrix::new(legs.len().isqrt(), legs).map_err(blame)
    };
    let mut builder = Geography::builder().depot(stored.depot).rounding(stored.rounding);
    if let Some(points) = stored.points {
        let points = points.into_iter().map(|[x, y]| Point::new(x, y));
        builder = builder.points(stored.metric, points.collect());
    }
    if let Some(ids) = stored.ids {
        builder = builder.ids(ids);
    }
    if let Some(legs) = stored.distances {
        builder = builder.distances(matrix(legs)?);
    }
    if let Some(legs) = stored.durations {
        builder = builder.durations(matrix(legs)?);
    }
    builder.build().map_err(blame)
}
