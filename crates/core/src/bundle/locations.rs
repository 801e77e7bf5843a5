//! A geography as the JSON file that city bundles and label sets hold.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::entries::Entries;
use crate::error::{Error, Result};
use crate::problem::{
    Geography, GeographyBuilder, Matrix, Metric, Pace, Periods, Point, Profile, Rounding,
};

/// The file's name in its folder.
pub const FILE: &str = "locations.json";

/// A matrix is stored row by row. JSON has no infinity, so a missing road is `null`.
#[derive(Serialize, Deserialize)]
struct Stored<M> {
    /// It comes first, so that [`has_further_roads`] need not read on.
    #[serde(skip_serializing_if = "Option::is_none")]
    further_roads: Option<FurtherRoads<M>>,
    metric: Metric,
    rounding: Rounding,
    depot: usize,
    ids: Option<Vec<String>>,
    points: Option<Vec<[f64; 2]>>,
    distances: Option<M>,
    durations: Option<M>,
}

/// What bundles have held since version 3.
#[derive(Serialize, Deserialize)]
struct FurtherRoads<M> {
    costs: Option<M>,
    periods: Option<StoredPeriods<M>>,
    profiles: BTreeMap<String, StoredProfile<M>>,
    #[serde(default)]
    incompatible: Vec<[String; 2]>,
}

#[derive(Serialize, Deserialize)]
struct StoredProfile<M> {
    distances: Option<M>,
    durations: Option<M>,
    costs: Option<M>,
    periods: Option<StoredPeriods<M>>,
}

#[derive(Serialize, Deserialize)]
struct StoredPeriods<M> {
    all: Vec<(f64, StoredPace<M>)>,
    repeat: Option<f64>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredPace<M> {
    SpeedFactor(f64),
    Durations(M),
    /// The index of an earlier period with the same matrix.
    Like(usize),
}

/// The file's contents in a bundle.
pub fn encode(geography: &Geography) -> Result<Vec<u8>> {
    let StoredProfile { distances, durations, costs, periods } = store(geography.own_roads());
    let profiles = geography.profiles().iter().map(|(name, own)| (name.clone(), store(own)));
    let pairs = geography.incompatible().iter().map(|it| [it.first.clone(), it.second.clone()]);
    let further = FurtherRoads {
        costs,
        periods,
        profiles: profiles.collect(),
        incompatible: pairs.collect(),
    };
    let has_any = further.costs.is_some()
        || further.periods.is_some()
        || further.profiles.len() + further.incompatible.len() > 0;
    to_bytes(geography, [distances, durations], has_any.then_some(further))
}

/// The same with only what labels depend on: no costs, profiles or periods.
pub fn encode_for_labels(geography: &Geography) -> Result<Vec<u8>> {
    let matrices = [geography.distances(), geography.durations()];
    to_bytes(geography, matrices.map(|it| it.map(Matrix::entries)), None)
}

/// Whether what [`encode`] gave needs a bundle of version 3.
pub(super) fn has_further_roads(bytes: &[u8]) -> bool {
    bytes.starts_with(br#"{"further_roads":"#)
}

fn to_bytes<'g>(
    geography: &'g Geography,
    [distances, durations]: [Option<&'g [f64]>; 2],
    further_roads: Option<FurtherRoads<&'g [f64]>>,
) -> Result<Vec<u8>> {
    let stored = Stored {
        further_roads,
        metric: geography.metric(),
        rounding: geography.rounding(),
        depot: geography.depot(),
        ids: geography.ids().map(<[String]>::to_vec),
        points: geography.points().map(|points| points.iter().map(|at| [at.x, at.y]).collect()),
        distances,
        durations,
    };
    serde_json::to_vec(&stored).map_err(|cause| Error::internal(cause.to_string()))
}

fn store(profile: &Profile) -> StoredProfile<&[f64]> {
    let Profile { distances, durations, costs, periods } = profile;
    let [distances, durations, costs] =
        [distances, durations, costs].map(|it| it.as_ref().map(Matrix::entries));
    let periods = periods.as_ref().map(|periods| {
        let all = periods.all().iter().enumerate().map(|(at, (from, pace))| {
            let twin = || periods.all()[..at].iter().position(|other| other.1 == *pace);
            let pace = match pace {
                Pace::SpeedFactor(factor) => StoredPace::SpeedFactor(*factor),
                Pace::Durations(it) => {
                    twin().map_or_else(|| StoredPace::Durations(it.entries()), StoredPace::Like)
                }
            };
            (*from, pace)
        });
        StoredPeriods { all: all.collect(), repeat: periods.repeat() }
    });
    StoredProfile { distances, durations, costs, periods }
}

/// The geography that [`encode`] was given.
pub fn decode(bytes: &[u8]) -> Result<Geography> {
    decode_blaming(bytes, |fault| fault)
}

/// `blame` rewords the faults of the file. A lack of memory is none of them.
pub(super) fn decode_blaming(bytes: &[u8], blame: fn(Error) -> Error) -> Result<Geography> {
    let stored: Stored<Entries> =
        serde_json::from_slice(bytes).map_err(|cause| blame(Error::invalid(cause.to_string())))?;
    let mut builder = Geography::builder().depot(stored.depot).rounding(stored.rounding);
    if let Some(points) = stored.points {
        let points = points.into_iter().map(|[x, y]| Point::new(x, y));
        builder = builder.points(stored.metric, points.collect());
    }
    if let Some(ids) = stored.ids {
        builder = builder.ids(ids);
    }
    let none = FurtherRoads {
        costs: None,
        periods: None,
        profiles: BTreeMap::new(),
        incompatible: Vec::new(),
    };
    let FurtherRoads { costs, periods, profiles, incompatible } =
        stored.further_roads.unwrap_or(none);
    let (distances, durations) = (stored.distances, stored.durations);
    builder =
        builder.own_roads(restore(StoredProfile { distances, durations, costs, periods }, blame)?);
    for (name, profile) in profiles {
        builder = builder.profile(name, restore(profile, blame)?);
    }
    let with_pair =
        |builder: GeographyBuilder, [one, other]: [String; 2]| builder.incompatible(one, other);
    incompatible.into_iter().fold(builder, with_pair).build().map_err(blame)
}

fn restore(stored: StoredProfile<Entries>, blame: fn(Error) -> Error) -> Result<Profile> {
    let matrix = |legs: Entries| {
        let legs = legs.into_vec()?;
        Matrix::new(legs.len().isqrt(), legs).map_err(blame)
    };
    let periods = stored.periods.map(|StoredPeriods { all, repeat }| {
        let mut paces = Vec::<(f64, Pace)>::new();
        for (from, pace) in all {
            let pace = match pace {
                StoredPace::SpeedFactor(factor) => Pace::SpeedFactor(factor),
                StoredPace::Durations(legs) => Pace::Durations(matrix(legs)?),
                StoredPace::Like(at) => (paces.get(at).map(|it| it.1.clone()))
                    .ok_or_else(|| blame(Error::invalid("a period is like none before it")))?,
            };
            paces.push((from, pace));
        }
        Periods::new(paces, repeat).map_err(blame)
    });
    let [distances, durations, costs] =
        [stored.distances, stored.durations, stored.costs].map(|it| it.map(matrix).transpose());
    Ok(Profile {
        distances: distances?,
        durations: durations?,
        costs: costs?,
        periods: periods.transpose()?,
    })
}
