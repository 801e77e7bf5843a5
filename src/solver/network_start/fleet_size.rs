//! How many seeds to draw.

use std::collections::BTreeMap;

use ncfrs_core::problem::Instance;

/// The stops' loads from stop 0, and the capacity of a cluster, which none of them exceeds.
pub fn loads(instance: &Instance) -> (Vec<i64>, i64) {
    let capacity = instance.capacity(instance.roomiest_type(), 0);
    (instance.demands(0)[1..].iter().map(|&load| load.min(capacity)).collect(), capacity)
}

/// The paper's K and K + 1, where K vehicles hold the total load; more if they cannot be packed.
pub fn first_tries(demands: &[i64], capacity: i64) -> Vec<usize> {
    let total = demands.iter().sum::<i64>() as u64;
    let least = (total.div_ceil(capacity.max(1) as u64) as usize).max(1);
    let packed = best_fit_decreasing(demands, capacity);
    let first = if packed > least + 1 { packed } else { least };
    let second = first + 1;
    let mut sizes = vec![first.min(demands.len()), second.min(demands.len())];
    sizes.dedup();
    sizes
}

/// How many vehicles there are, if the day says.
pub fn available(instance: &Instance) -> Option<usize> {
    let mut counts = instance.day().fleet.iter().map(|vehicle_type| vehicle_type.count);
    counts.try_fold(0, |sum: usize, count| Some(sum.saturating_add(count?)))
}

/// Whether many more vehicles than `needed` are to be had for no more than their driving.
pub fn has_spares(instance: &Instance, needed: usize) -> bool {
    instance.day().fleet[instance.roomiest_type()].fixed_cost == 0.0
        && available(instance).is_none_or(|count| count >= 2 * needed)
}

/// The vehicles that a good packing needs when it may ignore where the stops are.
fn best_fit_decreasing(demands: &[i64], capacity: i64) -> usize {
    let mut demands = demands.to_vec();
    demands.sort_unstable();
    let mut vehicles_by_room = BTreeMap::<i64, usize>::new();
    for &demand in demands.iter().rev() {
        let mut room = capacity;
        if let Some((&tightest, count)) = vehicles_by_room.range_mut(demand..).next() {
            (room, *count) = (tightest, *count - 1);
            if *count == 0 {
                vehicles_by_room.remove(&tightest);
            }
        }
        *vehicles_by_room.entry(room - demand).or_default() += 1;
    }
    vehicles_by_room.values().sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_follow_the_load_and_its_packing() {
        assert_eq!(first_tries(&[4, 4, 4], 10), [2, 3]);
        assert_eq!(first_tries(&[6; 10], 10), [10]);
        assert_eq!(first_tries(&[4; 20], 10), [10, 11]);
        assert_eq!(first_tries(&[0, 0], 0), [1, 2]);
        assert_eq!(first_tries(&[7], i64::MAX / 2), [1]);
    }
}
