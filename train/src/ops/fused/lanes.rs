//! Sixteen floats at a time, in whatever vector code the processor has.

use crate::ops::HEAD;

/// Defines a function that is compiled for each instruction set, and runs on the widest.
macro_rules! vectorised {
    ($(#[$meta:meta])* fn $name:ident($($arg:ident: $type:ty),* $(,)?) $(-> $result:ty)? $body:block) => {
        $(#[$meta])*
        fn $name($($arg: $type),*) $(-> $result)? {
            ncfrs::internals::Isa::best().run(#[inline(always)] move || $body)
        }
    };
}

pub type Lanes = [f32; HEAD];
pub const ZERO: Lanes = [0.0; HEAD];

#[inline(always)]
pub fn lanes(values: &[f32]) -> &[Lanes] {
    values.as_chunks().0
}

#[inline(always)]
pub fn lanes_mut(values: &mut [f32]) -> &mut [Lanes] {
    values.as_chunks_mut().0
}

/// `a * b + c`.
#[inline(always)]
pub fn fma(a: Lanes, b: Lanes, mut c: Lanes) -> Lanes {
    for lane in 0..HEAD {
        c[lane] = a[lane].mul_add(b[lane], c[lane]);
    }
    // An empty statement that the optimiser cannot see through. It stops the loop around this call
    // from being vectorised across its iterations, with gathers, in place of across the lanes.
    std::hint::black_box(());
    c
}

#[inline(always)]
pub fn add(mut a: Lanes, b: Lanes) -> Lanes {
    for lane in 0..HEAD {
        a[lane] += b[lane];
    }
    a
}

#[inline(always)]
pub fn mul(mut a: Lanes, b: Lanes) -> Lanes {
    for lane in 0..HEAD {
        a[lane] *= b[lane];
    }
    a
}

#[inline(always)]
pub fn splat(value: f32) -> Lanes {
    [value; HEAD]
}

#[inline(always)]
pub fn sum(a: Lanes) -> f32 {
    // Seen through, this sum makes the optimiser split up the vectors that lead to it.
    let a = std::hint::black_box(a);
    let quarter = |lane: usize| (a[lane] + a[lane + 4]) + (a[lane + 8] + a[lane + 12]);
    let [a, b, c, d] = std::hint::black_box([quarter(0), quarter(1), quarter(2), quarter(3)]);
    (a + c) + (b + d)
}

/// `e^x` for `x <= 0`, to about seven digits, in code that vectorises.
#[inline(always)]
pub fn exp(x: f32) -> f32 {
    /// Adding this leaves a float's nearest whole number in its low bits.
    const ROUNDER: f32 = 12_582_912.0;
    let x = if x < -60.0 { -60.0 } else { x };
    let rounded = x.mul_add(std::f32::consts::LOG2_E, ROUNDER);
    let rest = (rounded - ROUNDER).mul_add(-std::f32::consts::LN_2, x);
    let mut series = 1.0 / 720.0_f32;
    for term in [1.0 / 120.0, 1.0 / 24.0, 1.0 / 6.0, 0.5, 1.0, 1.0] {
        series = series.mul_add(rest, term);
    }
    f32::from_bits(series.to_bits().wrapping_add(rounded.to_bits() << 23))
}

/// Turns each run of `width` logits into its softmax.
#[inline(always)]
pub fn softmax_in_place(values: &mut [f32], width: usize) {
    for row in values.chunks_exact_mut(width) {
        let mut most = f32::MIN;
        for &value in &*row {
            most = if value > most { value } else { most };
        }
        for value in row {
            *value -= most;
        }
    }
    for value in &mut *values {
        *value = exp(*value);
    }
    for row in values.chunks_exact_mut(width) {
        let scale = 1.0 / row.iter().sum::<f32>();
        for value in row {
            *value *= scale;
        }
    }
}

/// Turns the gradient of a softmax's shares into that of its logits.
#[inline(always)]
pub fn softmax_backward(gradient: &mut [f32], shares: &[f32], width: usize) {
    for (gradient, shares) in gradient.chunks_exact_mut(width).zip(shares.chunks_exact(width)) {
        let mut mean = 0.0;
        for (gradient, share) in gradient.iter().zip(shares) {
            mean += gradient * share;
        }
        for (gradient, share) in gradient.iter_mut().zip(shares) {
            *gradient = share * (*gradient - mean);
        }
    }
}
