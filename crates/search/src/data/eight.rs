//! Eight floats at a time, written so that the compiler makes vector code of them.

use std::ops::{Add, Mul, Sub};

use super::node::Node;
use ncfrs_core::vector::Vector;

#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub struct Eight(pub [f32; Self::LANES]);

impl Vector for Eight {
    const LANES: usize = 8;

    #[inline(always)]
    fn lanes(&mut self) -> &mut [f32] {
        &mut self.0
    }
}

impl Eight {
    /// The eight values from `first` on.
    #[inline(always)]
    pub fn of(values: &[f32], first: usize) -> Self {
        let mut lanes = Self::default();
        lanes.0.copy_from_slice(&values[first..first + Self::LANES]);
        lanes
    }

    /// Where either is not a number, `other`: as the processor's own instruction does.
    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        self.with(other, |a, b| if a > b { a } else { b })
    }

    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        self.with(other, |a, b| if a < b { a } else { b })
    }

    /// The least of its lanes.
    #[inline(always)]
    pub fn least(self) -> f32 {
        let [a, b, c, d, e, f, g, h] = self.0;
        let [a, b, c, d, ..] = self.min(Self([e, f, g, h, a, b, c, d])).0;
        let lesser = |one: f32, other: f32| if one < other { one } else { other };
        lesser(lesser(a, c), lesser(b, d))
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        self.with(self, |value, _| value.sqrt())
    }
}

macro_rules! lane_by_lane {
    ($($name:ident $method:ident),*) => {$(
        impl $name for Eight {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.with(other, f32::$method)
            }
        }
    )*};
}

lane_by_lane!(Add add, Sub sub, Mul mul);

/// Eight nodes, and where they lie if the distances go by points.
#[derive(Clone, Copy, Default)]
pub struct EightNodes {
    pub nodes: [Node; Eight::LANES],
    pub x: Eight,
    pub y: Eight,
}
