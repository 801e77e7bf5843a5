//! A quick biased coin.

pub trait Chance {
    /// True with this probability.
    fn chance(&mut self, probability: f64) -> bool;
}

impl Chance for fastrand::Rng {
    #[inline]
    fn chance(&mut self, probability: f64) -> bool {
        self.u32(..) < (probability * f64::from(u32::MAX)) as u32
    }
}
