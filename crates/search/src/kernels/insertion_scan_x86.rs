//! The insertion scan in AVX2 and AVX-512.

pub mod avx2 {
    use std::arch::x86_64::{
        __m256 as Floats, __m256i as Indices, _mm256_add_ps as add, _mm256_max_ps as max,
        _mm256_min_ps as min, _mm256_mul_ps as mul, _mm256_set1_ps as splat,
        _mm256_sqrt_ps as sqrt, _mm256_sub_ps as sub, *,
    };
    use std::mem::transmute;

    use crate::data::chain::{CHAIN, Chain, MOST_EDITS, Measure};

    const WIDTH: usize = 8;

    scan_loop!("avx2");

    /// `later` moved up by one, with the last of `earlier` first.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn shift_in(earlier: Floats, later: Floats) -> Floats {
        let up = _mm256_setr_epi32(7, 0, 1, 2, 3, 4, 5, 6);
        _mm256_permutevar8x32_ps(_mm256_blend_ps::<0x80>(later, earlier), up)
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn look_up([low, high]: [Floats; 2], edits: Indices) -> Floats {
        let is_high = _mm256_castsi256_ps(_mm256_slli_epi32::<28>(edits));
        _mm256_blendv_ps(
            _mm256_permutevar8x32_ps(low, edits),
            _mm256_permutevar8x32_ps(high, edits),
            is_high,
        )
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn with_index(costs: Floats, first: i32) -> Floats {
        let indices =
            _mm256_or_si256(_mm256_set1_epi32(first), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
        let high_bits =
            _mm256_and_si256(_mm256_castps_si256(costs), _mm256_set1_epi32(-(CHAIN as i32)));
        _mm256_castsi256_ps(_mm256_or_si256(high_bits, indices))
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn least(values: Floats) -> f32 {
        let four = _mm_min_ps(_mm256_castps256_ps128(values), _mm256_extractf128_ps::<1>(values));
        let two = _mm_min_ps(four, _mm_movehl_ps(four, four));
        _mm_cvtss_f32(_mm_min_ss(two, _mm_movehdup_ps(two)))
    }
}

pub mod avx512 {
    use std::arch::x86_64::{
        __m512 as Floats, __m512i as Indices, _mm512_add_ps as add, _mm512_max_ps as max,
        _mm512_min_ps as min, _mm512_mul_ps as mul, _mm512_reduce_min_ps as least,
        _mm512_set1_ps as splat, _mm512_sqrt_ps as sqrt, _mm512_sub_ps as sub, *,
    };
    use std::mem::transmute;

    use crate::data::chain::{CHAIN, Chain, MOST_EDITS, Measure};

    const WIDTH: usize = 16;

    scan_loop!("avx512f");

    /// `later` moved up by one, with the last of `earlier` first.
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn shift_in(earlier: Floats, later: Floats) -> Floats {
        _mm512_castsi512_ps(_mm512_alignr_epi32::<15>(
            _mm512_castps_si512(later),
            _mm512_castps_si512(earlier),
        ))
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn look_up([values]: [Floats; 1], edits: Indices) -> Floats {
        _mm512_permutexvar_ps(edits, values)
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    fn with_index(costs: Floats, first: i32) -> Floats {
        let offsets = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
        let high_bits =
            _mm512_and_si512(_mm512_castps_si512(costs), _mm512_set1_epi32(-(CHAIN as i32)));
        _mm512_castsi512_ps(_mm512_or_si512(
            high_bits,
            _mm512_or_si512(_mm512_set1_epi32(first), offsets),
        ))
    }
}
