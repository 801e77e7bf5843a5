//! The search's hot loop: the cost of putting one stop into each of a few hundred legs.

#[cfg(target_arch = "aarch64")]
use super::insertion_scan_neon as neon;
#[cfg(target_arch = "x86_64")]
use super::insertion_scan_x86 as x86;
use crate::data::chain::{CHAIN, Chain, INDEX_BITS, MOST_EDITS, Measure};
use ncfrs_core::vector::Isa;

/// The cheapest leg's cost, to 14 bits, and the index of the node that ends it. Every instruction
/// set gives the same result, bit for bit.
///
/// A scan that `LISTS` also fills in `costs`.
#[inline]
pub fn cheapest<const LISTS: bool>(
    isa: Isa,
    chain: &mut Chain,
    measure: Measure,
    demand: f32,
) -> (f32, usize) {
    let key = match isa {
        #[cfg(target_arch = "x86_64")]
        // SAFETY: an `Isa` of this width exists only where the processor has AVX-512F.
        _ if isa.has_avx512() => unsafe { x86::avx512::cheapest::<LISTS>(chain, measure, demand) },
        #[cfg(target_arch = "x86_64")]
        // SAFETY: an `Isa` of this width exists only where the processor has AVX2.
        _ if isa.has_avx2() => unsafe { x86::avx2::cheapest::<LISTS>(chain, measure, demand) },
        #[cfg(target_arch = "aarch64")]
        // SAFETY: an `Isa` of this width exists only where the processor has NEON.
        _ if isa.has_neon() => unsafe { neon::cheapest::<LISTS>(chain, measure, demand) },
        _ => portable::<LISTS>(chain, measure, demand),
    };
    (f32::from_bits(key.to_bits() & !INDEX_BITS), (key.to_bits() & INDEX_BITS) as usize)
}

fn portable<const LISTS: bool>(chain: &mut Chain, measure: Measure, demand: f32) -> f32 {
    let charges: [f32; MOST_EDITS] = std::array::from_fn(|edit| chain.charges.charge(edit, demand));
    let (mut best, mut to_stop) = (f32::MAX, 0.0);
    for at in 0..chain.len.min(CHAIN) {
        let (x, y, edit) = (chain.x[at], chain.y[at], chain.edits[at] as usize % MOST_EDITS);
        let (from_stop, next_to_stop) = match measure {
            Measure::From(point, snap) => {
                let distance = snap.distance([x, y], point);
                (distance, distance)
            }
            Measure::Listed => (x, x),
            Measure::ListedBothWays => (x, y),
        };
        let detour = to_stop + from_stop - chain.legs[at];
        let cost = detour + charges[edit];
        if LISTS {
            chain.costs[at] = cost;
        }
        best = best.min(f32::from_bits(cost.to_bits() & !INDEX_BITS | at as u32));
        to_stop = next_to_stop;
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::chain::{Charges, NO_LEG, Snap};

    #[test]
    fn every_instruction_set_finds_the_same_leg() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let mut chain = Chain::new();
            chain.len = random.usize(2..400);
            for at in 0..chain.len {
                (chain.x[at], chain.y[at]) = (random.f32() * 900.0, random.f32() * 900.0);
                chain.legs[at] =
                    if at == 0 || at > 1 && random.bool() { NO_LEG } else { random.f32() * 99.0 };
                chain.edits[at] = random.u32(..MOST_EDITS as u32);
            }
            let Charges { room, weight, entry } = &mut chain.charges;
            for values in [room, weight, entry] {
                values.fill_with(|| random.u32(..20) as f32);
            }
            for measure in [
                Measure::From([400.0, 500.0], Snap::NEAREST),
                Measure::Listed,
                Measure::ListedBothWays,
            ] {
                let scan = |isa| {
                    let plain = cheapest::<false>(isa, &mut chain, measure, 9.0);
                    let listed = cheapest::<true>(isa, &mut chain, measure, 9.0);
                    assert!(chain.legs[plain.1] != NO_LEG && chain.legs[listed.1] != NO_LEG);
                    (plain, listed, chain.costs[..chain.len].to_vec())
                };
                let results: Vec<_> = Isa::available().map(scan).collect();
                assert!(results.iter().all(|result| *result == results[0]));
            }
        }
    }
}
