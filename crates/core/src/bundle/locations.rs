//! A geography as the JSON file that city bundles and label sets hold.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::problem::{Geography, Matrix, Metric, Point, Rounding};

/// The file's name in its folder.
pub const FILE: &str = "locations.json";

#[derive(Serialize, Deserialize)]
struct Stored {
    metric: Metric,
    rounding: Rounding,
    depot: usize,
    ids: Option<Vec<String>>,
    points: Option<Vec<[f64; 2]>>,
    distances: Option<StoredMatrix>,
    durations: Option<StoredMatrix>,
}

/// Row by row. JSON has no infinity, so a missing road is `null`.
type StoredMatrix = Vec<Option<f64>>;

/// The file's contents.
pub fn encode(geography: &Geography) -> Result<Vec<u8>> {
    let matrix = |matrix: &Matrix| -> StoredMatrix {
        matrix.entries().iter().map(|&leg| leg.is_finite().then_some(leg)).collect()
    };
    let stored = Stored {
        metric: geography.metric(),
        rounding: geography.rounding(),
        depot: geography.depot(),
        ids: geography.ids().map(<[String]>::to_vec),
        points: geography.points().map(|points| points.iter().map(|at| [at.x, at.y]).collect()),
        distances: geography.distances().map(matrix),
        durations: geography.durations().map(matrix),
    };
    serde_json::to_vec(&stored).map_err(|cause| Error::internal(cause.to_string()))
}

/// The geography that [`encode`] was given.
pub fn decode(bytes: &[u8]) -> Result<Geography> {
    let stored: Stored =
        serde_json::from_slice(bytes).map_err(|cause| Error::invalid(cause.to_string()))?;
    let matrix = |legs: StoredMatrix| {
        let size = legs.len().isqrt();
        Matrix::new(size, legs.into_iter().map(|leg| leg.unwrap_or(f64::INFINITY)).collect())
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
    builder.build()
}
