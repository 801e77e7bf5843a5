//! The search's hot loop: the cost of putting one stop into each of a few hundred legs.

use super::space::Spot;

/// The most spots in a chain. A spot's index rides in the low bits of its cost, so that one
/// minimum finds both.
pub(super) const CHAIN: usize = 512;
/// The most routes in a chain: what one vector lookup can tell apart.
pub(super) const LANES: usize = 16;
/// As the length of a leg, it makes a detour too dear to choose.
pub(super) const NO_LEG: f32 = -1e33;
/// Costs from here up mean that there is no place.
pub(super) const NO_PLACE: f32 = 1e29;
const INDEX_BITS: u32 = CHAIN as u32 - 1;

/// Pieces of routes laid end to end, field by field. Past `len`, a vector's width of legs are
/// [`NO_LEG`].
#[repr(C, align(64))]
pub(super) struct Chain {
    /// Positions or, with a table, the legs from and to the stop being placed.
    pub x: [f32; CHAIN],
    pub y: [f32; CHAIN],
    /// The leg from the spot before, or [`NO_LEG`] where a piece begins.
    pub legs: [f32; CHAIN],
    pub lanes: [u32; CHAIN],
    pub spots: [Spot; CHAIN],
    /// What the last rated scan found for each leg.
    pub costs: [f32; CHAIN],
    /// Room for the [`key`](Self::key)s of the legs that are worth a closer look.
    pub keys: [i32; CHAIN],
    pub tariffs: Tariffs,
    pub len: usize,
}

/// What each route charges for a stop, by lane.
#[derive(Default)]
#[repr(C)]
pub(super) struct Tariffs {
    pub room: [f32; LANES],
    /// For each unit of load beyond `room`.
    pub price: [f32; LANES],
    /// For taking any stop at all: an empty route's fixed cost.
    pub entry: [f32; LANES],
    /// For each unit of detour, in a rated scan.
    pub rate: [f32; LANES],
}

impl Tariffs {
    #[inline]
    pub fn charge(&self, lane: usize, demand: f32) -> f32 {
        self.price[lane] * (demand - self.room[lane]).min(demand).max(0.0) + self.entry[lane]
    }
}

impl Chain {
    pub fn new() -> Box<Self> {
        Box::new(Self {
            x: [0.0; CHAIN],
            y: [0.0; CHAIN],
            legs: [NO_LEG; CHAIN],
            lanes: [0; CHAIN],
            spots: [0; CHAIN],
            costs: [0.0; CHAIN],
            keys: [0; CHAIN],
            tariffs: Tariffs::default(),
            len: 0,
        })
    }

    /// A number that orders legs by their costs and tells them apart.
    #[inline]
    pub fn key(&self, at: usize) -> i32 {
        ordered_bits(self.costs[at]) & !(INDEX_BITS as i32) | at as i32
    }

    /// The least of the first `count` keys that is above `last`, and its leg.
    #[inline]
    pub fn next_key(&self, count: usize, last: i32) -> Option<(i32, usize)> {
        let later = self.keys[..count].iter().map(|&key| if key > last { key } else { i32::MAX });
        let key = later.fold(i32::MAX, i32::min);
        (key < i32::MAX).then_some((key, key as usize % CHAIN))
    }
}

/// A float's bits as an integer that sorts as the float does.
#[inline]
pub(super) fn ordered_bits(value: f32) -> i32 {
    let bits = value.to_bits() as i32;
    bits ^ ((bits >> 31) & i32::MAX)
}

/// Rounds a distance with no branch: adding a large number and taking it away again leaves a whole one.
#[derive(Clone, Copy)]
pub(super) struct Snap {
    pub bias: f32,
    pub large: f32,
}

impl Snap {
    pub const NONE: Self = Self { bias: 0.0, large: 0.0 };
    pub const NEAREST: Self = Self { bias: 0.0, large: 12_582_912.0 };
    pub const UP: Self = Self { bias: 0.4999, ..Self::NEAREST };
    pub const DOWN: Self = Self { bias: -0.4999, ..Self::NEAREST };

    #[inline]
    pub fn distance(self, a: [f32; 2], b: [f32; 2]) -> f32 {
        let (x, y) = (a[0] - b[0], a[1] - b[1]);
        (x * x + y * y).sqrt() + self.bias + self.large - self.large
    }
}

/// How a scan learns the legs between the stop and the chain's spots.
#[derive(Clone, Copy)]
pub(super) enum Measure {
    /// From the stop's position.
    From([f32; 2], Snap),
    /// They are in `x`.
    Listed,
    /// Those from the stop are in `x`, those to it in `y`.
    ListedBothWays,
}

/// The vector instructions that this processor has. All give the same result, bit for bit.
#[derive(Clone, Copy, Debug)]
pub(super) struct Scanner(Width);

#[derive(Clone, Copy, Debug)]
enum Width {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Scanner {
    /// Every scanner that runs here, the fastest first.
    fn available() -> Vec<Self> {
        let widths = [
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx512f").then_some(Width::Avx512),
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx2").then_some(Width::Avx2),
            Some(Width::Portable),
        ];
        widths.into_iter().flatten().map(Self).collect()
    }

    pub fn fastest() -> Self {
        Self::available()[0]
    }

    /// The cheapest leg's cost, to 14 bits, and the index of the spot that ends it.
    ///
    /// A `RATED` scan weighs detours by their lanes' rates, and fills in `costs`.
    #[inline]
    pub fn cheapest<const RATED: bool>(
        self,
        chain: &mut Chain,
        measure: Measure,
        demand: f32,
    ) -> (f32, usize) {
        let key = match self.0 {
            Width::Portable => portable::<RATED>(chain, measure, demand),
            #[cfg(target_arch = "x86_64")]
            // SAFETY: `available` makes this width only where the processor has AVX2.
            Width::Avx2 => unsafe {
                super::scan_x86::avx2::cheapest::<RATED>(chain, measure, demand)
            },
            #[cfg(target_arch = "x86_64")]
            // SAFETY: `available` makes this width only where the processor has AVX-512F.
            Width::Avx512 => unsafe {
                super::scan_x86::avx512::cheapest::<RATED>(chain, measure, demand)
            },
        };
        (f32::from_bits(key.to_bits() & !INDEX_BITS), (key.to_bits() & INDEX_BITS) as usize)
    }
}

fn portable<const RATED: bool>(chain: &mut Chain, measure: Measure, demand: f32) -> f32 {
    let charges: [f32; LANES] = std::array::from_fn(|lane| chain.tariffs.charge(lane, demand));
    let (mut best, mut to_stop) = (f32::MAX, 0.0);
    for at in 0..chain.len.min(CHAIN) {
        let (x, y, lane) = (chain.x[at], chain.y[at], chain.lanes[at] as usize % LANES);
        let (from_stop, next_to_stop) = match measure {
            Measure::From(place, snap) => {
                let distance = snap.distance([x, y], place);
                (distance, distance)
            }
            Measure::Listed => (x, x),
            Measure::ListedBothWays => (x, y),
        };
        let detour = to_stop + from_stop - chain.legs[at];
        let mut cost = detour + charges[lane];
        if RATED {
            // A rate of zero must not make a missing leg free.
            cost = (detour * chain.tariffs.rate[lane] + charges[lane])
                .max(-2.0 * chain.legs[at] - NO_PLACE);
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

    #[test]
    fn every_scanner_finds_the_same_leg() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let mut chain = Chain::new();
            chain.len = random.usize(2..400);
            for at in 0..chain.len {
                (chain.x[at], chain.y[at]) = (random.f32() * 900.0, random.f32() * 900.0);
                chain.legs[at] =
                    if at == 0 || at > 1 && random.bool() { NO_LEG } else { random.f32() * 99.0 };
                chain.lanes[at] = random.u32(..LANES as u32);
            }
            let Tariffs { room, price, entry, rate } = &mut chain.tariffs;
            for values in [room, price, entry, rate] {
                values.fill_with(|| random.u32(..20) as f32);
            }
            for measure in [
                Measure::From([400.0, 500.0], Snap::NEAREST),
                Measure::Listed,
                Measure::ListedBothWays,
            ] {
                let scan = |scanner: Scanner| {
                    let plain = scanner.cheapest::<false>(&mut chain, measure, 9.0);
                    let rated = scanner.cheapest::<true>(&mut chain, measure, 9.0);
                    assert!(chain.legs[plain.1] != NO_LEG && chain.legs[rated.1] != NO_LEG);
                    (plain, rated, chain.costs[..chain.len].to_vec())
                };
                let results: Vec<_> = Scanner::available().into_iter().map(scan).collect();
                assert!(results.iter().all(|result| *result == results[0]));
            }
        }
    }
}
