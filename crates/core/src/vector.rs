//! Vector code that any processor runs, and the one place that chooses its instructions.

/// An instruction set that this processor has: there is no way to make any other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Isa(Width);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Width {
    Portable,
    Neon,
    Avx2,
    Avx512,
}

impl Isa {
    /// Whatever vectors every processor of the target has.
    pub const PORTABLE: Self = Self(Width::Portable);

    /// The widest.
    #[inline]
    pub fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("fma")
            && is_x86_feature_detected!("popcnt")
        {
            let is_wide = is_x86_feature_detected!("avx512f")
                && is_x86_feature_detected!("avx512vl")
                && is_x86_feature_detected!("avx512dq");
            return Self(if is_wide { Width::Avx512 } else { Width::Avx2 });
        }
        if cfg!(target_feature = "neon") { Self(Width::Neon) } else { Self::PORTABLE }
    }

    /// All that run here, the narrowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let all = [Width::Portable, Width::Neon, Width::Avx2, Width::Avx512].into_iter().map(Self);
        all.filter(|isa| isa.0 <= Self::best().0 && (!isa.has_neon() || Self::best().has_neon()))
    }

    /// Whether it is that of arm64.
    #[inline]
    pub fn has_neon(self) -> bool {
        self.0 == Width::Neon
    }

    /// Whether it includes AVX2, FMA and POPCNT.
    #[inline]
    pub fn has_avx2(self) -> bool {
        self.0 >= Width::Avx2
    }

    /// Whether it includes AVX-512 F, VL and DQ.
    #[inline]
    pub fn has_avx512(self) -> bool {
        self.0 >= Width::Avx512
    }

    /// For code on eight floats, which gains nothing from wider vectors.
    #[inline]
    #[must_use]
    pub fn up_to_avx2(self) -> Self {
        Self(self.0.min(Width::Avx2))
    }

    /// Runs `work`. Mark it and what it calls `#[inline(always)]`, and they are compiled once for
    /// each instruction set.
    #[inline(always)]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        {
            #[target_feature(enable = "avx512f,avx512vl,avx512dq,fma,popcnt")]
            fn on_avx512<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            #[target_feature(enable = "avx2,fma,popcnt")]
            fn on_avx2<T>(work: impl FnOnce() -> T) -> T {
                work()
            }
            match self.0 {
                // SAFETY: `best` found these features, or this width would not exist.
                Width::Avx512 => return unsafe { on_avx512(work) },
                // SAFETY: as above.
                Width::Avx2 => return unsafe { on_avx2(work) },
                Width::Portable | Width::Neon => {}
            }
        }
        work()
    }
}

/// One number in each lane.
pub trait Vector: Copy + Default {
    /// How many there are.
    const LANES: usize;

    /// The numbers.
    fn lanes(&mut self) -> &mut [f32];

    /// The same number in each lane.
    #[inline(always)]
    fn all(value: f32) -> Self {
        let mut vector = Self::default();
        vector.lanes().fill(value);
        vector
    }

    /// Combines two vectors lane by lane.
    #[inline(always)]
    fn with(mut self, mut other: Self, combine: impl Fn(f32, f32) -> f32) -> Self {
        for lane in 0..Self::LANES {
            self.lanes()[lane] = combine(self.lanes()[lane], other.lanes()[lane]);
        }
        self
    }

    /// Adds the lanes by halves, in the same order on any processor.
    #[inline(always)]
    fn sum(mut self) -> f32 {
        let lanes = self.lanes();
        for half in [8, 4, 2, 1] {
            for lane in 0..if half < Self::LANES { half } else { 0 } {
                lanes[lane] += lanes[lane + half];
            }
        }
        lanes[0]
    }
}

impl Vector for f32 {
    const LANES: usize = 1;

    #[inline(always)]
    fn lanes(&mut self) -> &mut [f32] {
        std::slice::from_mut(self)
    }
}
