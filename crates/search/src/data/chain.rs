//! The legs that one step may put stops into, laid out for a vector scan.

use super::node::Node;

/// The most nodes in a chain. A node's index rides in the low bits of its cost, so that one
/// minimum finds both.
pub const CHAIN: usize = 512;
/// The most routes in a chain: what one vector lookup can tell apart.
pub const MOST_EDITS: usize = 16;
/// As the length of a leg, it makes a detour too expensive to choose.
pub const NO_LEG: f32 = -1e33;
/// Costs from here up mean that there is no place.
pub const NO_PLACE: f32 = 1e29;
pub const INDEX_BITS: u32 = CHAIN as u32 - 1;

/// Pieces of routes laid end to end, field by field. Past `len`, a vector's width of legs are
/// [`NO_LEG`].
#[repr(C, align(64))]
pub struct Chain {
    /// Positions or, with a table, the legs from and to the stop being placed.
    pub x: [f32; CHAIN],
    pub y: [f32; CHAIN],
    /// The leg from the node before, or [`NO_LEG`] where a piece begins.
    pub legs: [f32; CHAIN],
    pub edits: [u32; CHAIN],
    pub nodes: [Node; CHAIN],
    /// What the last scan that lists them found for each leg.
    pub costs: [f32; CHAIN],
    /// Room for the [`key`](Self::key)s of the legs that are worth a closer look.
    pub keys: [i32; CHAIN],
    pub charges: Charges,
    pub len: usize,
}

/// What each route charges for a stop, by edit.
#[derive(Default)]
#[repr(C)]
pub struct Charges {
    pub room: [f32; MOST_EDITS],
    /// For each unit of load beyond `room`.
    pub weight: [f32; MOST_EDITS],
    /// For taking any stop at all: an empty route's fixed cost.
    pub entry: [f32; MOST_EDITS],
}

impl Charges {
    #[inline]
    pub fn charge(&self, edit: usize, demand: f32) -> f32 {
        self.weight[edit] * added_overload(demand - self.room[edit], demand) + self.entry[edit]
    }
}

/// The part of a `demand` that a route has no room for, if it then has this `overload`.
#[inline(always)]
pub fn added_overload(overload: f32, demand: f32) -> f32 {
    // Unlike `clamp`, these compile to no branch.
    let added = if overload < demand { overload } else { demand };
    if added > 0.0 { added } else { 0.0 }
}

impl Chain {
    pub fn new() -> Box<Self> {
        Box::new(Self {
            x: [0.0; CHAIN],
            y: [0.0; CHAIN],
            legs: [NO_LEG; CHAIN],
            edits: [0; CHAIN],
            nodes: [0; CHAIN],
            costs: [0.0; CHAIN],
            keys: [0; CHAIN],
            charges: Charges::default(),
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
pub fn ordered_bits(value: f32) -> i32 {
    let bits = value.to_bits() as i32;
    bits ^ ((bits >> 31) & i32::MAX)
}

/// Rounds a distance with no branch: adding a large number and taking it away again leaves a whole
/// one.
#[derive(Clone, Copy)]
pub struct Snap {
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

/// How a scan learns the legs between the stop and the chain's nodes.
#[derive(Clone, Copy)]
pub enum Measure {
    /// From the stop's position.
    From([f32; 2], Snap),
    /// They are in `x`.
    Listed,
    /// Those from the stop are in `x`, those to it in `y`.
    ListedBothWays,
}
