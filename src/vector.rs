//! A few floats that are worked on together, in code that any processor runs.

/// One number in each lane.
pub trait Vector: Copy + Default {
    const LANES: usize;

    fn lanes(&mut self) -> &mut [f32];

    #[inline(always)]
    fn all(value: f32) -> Self {
        let mut vector = Self::default();
        vector.lanes().fill(value);
        vector
    }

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
