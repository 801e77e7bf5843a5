//! The kinds of goods that never share a trip, as bits.

use ncfrs_core::problem::Instance;

/// The goods of one node's job.
#[derive(Clone, Copy, Default)]
pub struct Goods {
    pub kinds: u64,
    /// The kinds that are incompatible with those.
    pub clashes: u64,
    /// Whether they are on a vehicle that has left, and stay there through any reload.
    pub are_on_board: bool,
}

impl Goods {
    /// By node, of which there are so many `nodes`; empty if no two stops are incompatible. `indices`
    /// are the stops' own in the day.
    pub(super) fn all_of(instance: &Instance, indices: &[usize], nodes: usize) -> Vec<Self> {
        let (day, locations) = (instance.day(), &instance.locations);
        if locations.goods.is_empty() {
            return Vec::new();
        }
        let (bits, commitments) = (locations.goods.bits(), &locations.commitments);
        let of_stop = |&index: &usize| {
            // An anchor stands for the stops that its trip has served.
            let underway = commitments.of_stop(index).and_then(|it| it.underway.as_ref());
            let served =
                underway.filter(|it| it.anchor == index).into_iter().flat_map(|it| it.trip_stops());
            let stops = locations.job_of(day, index).chain(served);
            let own = stops.filter_map(|it| bits.get(day.stops[it].goods.as_deref()?));
            let [kinds, clashes] = own.fold([0; 2], |all, it| [all[0] | it[0], all[1] | it[1]]);
            let are_on_board =
                commitments.is_loaded(index) || commitments.shipped_to(index).is_some();
            Self { kinds, clashes, are_on_board }
        };
        let mut all = Vec::from_iter(indices.iter().map(of_stop));
        let kinds = all.iter().fold(0, |kinds, goods| kinds | goods.kinds);
        all.resize(
            if all.iter().any(|it| it.clashes & kinds != 0) { nodes } else { 0 },
            Self::default(),
        );
        all
    }
}
