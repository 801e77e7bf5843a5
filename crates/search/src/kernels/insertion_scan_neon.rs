//! The insertion scan in NEON.

use std::arch::aarch64::{
    float32x4_t as Floats, uint32x4_t as Indices, vaddq_f32 as add, vdupq_n_f32 as splat,
    vmaxq_f32 as max, vminq_f32 as min, vminvq_f32 as least, vmulq_f32 as mul, vsqrtq_f32 as sqrt,
    vsubq_f32 as sub, *,
};
use std::mem::transmute;

use crate::data::chain::{CHAIN, Chain, INDEX_BITS, MOST_EDITS, Measure};

const WIDTH: usize = 4;

scan_loop!("neon");

/// `later` moved up by one, with the last of `earlier` first.
#[inline]
#[target_feature(enable = "neon")]
fn shift_in(earlier: Floats, later: Floats) -> Floats {
    vextq_f32::<3>(earlier, later)
}

#[inline]
#[target_feature(enable = "neon")]
fn look_up(values: [Floats; 4], edits: Indices) -> Floats {
    let [a, b, c, d] = values.map(|floats| vreinterpretq_u8_f32(floats));
    // The table is of bytes: float `n` is those from `4 n` to `4 n + 3`.
    let bytes = vmlaq_n_u32(vdupq_n_u32(0x0302_0100), edits, 0x0404_0404);
    vreinterpretq_f32_u8(vqtbl4q_u8(uint8x16x4_t(a, b, c, d), vreinterpretq_u8_u32(bytes)))
}

#[inline]
#[target_feature(enable = "neon")]
fn with_index(costs: Floats, first: i32) -> Floats {
    let indices = vorrq_u32(vdupq_n_u32(first as u32), load_indices(&[0, 1, 2, 3], 0));
    vreinterpretq_f32_u32(vbslq_u32(vdupq_n_u32(INDEX_BITS), indices, vreinterpretq_u32_f32(costs)))
}
