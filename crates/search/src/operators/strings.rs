//! How many strings a ruin takes out, and which stops they hold.

use std::ops::Range;

use crate::data::tuning::Tuning;
use crate::solution::current::Solution;
use crate::solution::routes::Home;

/// No ruin touches more routes than this.
const MOST_STRINGS: usize = 10;

/// The strings of one ruin.
pub struct Strings {
    /// How many routes to take one from.
    pub count: usize,
    /// The most stops in one.
    longest: f32,
}

impl Strings {
    #[inline]
    pub fn draw<L>(solution: &Solution<L>, tuning: &Tuning, random: &mut fastrand::Rng) -> Self {
        let served = solution.members.len() - solution.unserved.stops().len();
        let mean_size = served as f32 / solution.routes.count.max(1) as f32;
        let longest = (tuning.string_share * mean_size).clamp(1.0, tuning.longest_string);
        let removed = (tuning.base_removed + tuning.route_share * mean_size)
            .max(tuning.least_removed)
            .min(tuning.most_removed);
        let most_strings = 4.0 * removed / (1.0 + longest) - 1.0;
        Self { count: ((random.f32() * most_strings) as usize + 1).min(MOST_STRINGS), longest }
    }

    /// The positions of a string through `home` on a route of `size`, of two with some stops spared
    /// between them, or of the route's two ends, which frees room at little cost.
    #[inline]
    pub fn cuts(
        &self,
        home: Home,
        size: usize,
        tuning: &Tuning,
        random: &mut fastrand::Rng,
    ) -> [Range<usize>; 2] {
        let length = ((random.f32() * self.longest.min(size as f32)) as usize + 1).min(size);
        let style = f64::from(random.f32());
        let spared = match size - length {
            0 => 0,
            others if style < tuning.ends_share && size < 100 => others,
            others if style < tuning.ends_share + tuning.split_share && length > 1 => {
                random.usize(1..=others.min(4))
            }
            _ => 0,
        };
        let span = string_through(home, size, length + spared, random);
        let head = if spared == 0 { length } else { random.usize(0..=length) };
        [span.start..span.start + head, span.start + head + spared..span.end]
    }

    /// A random length for one.
    pub fn length(&self, random: &mut fastrand::Rng) -> usize {
        (random.f32() * self.longest) as usize + 1
    }
}

/// The positions of a random string of `length` stops through `home`, on a route of `size`.
#[inline]
pub fn string_through(
    home: Home,
    size: usize,
    length: usize,
    random: &mut fastrand::Rng,
) -> Range<usize> {
    let position = home.position as usize;
    let first = random
        .usize((position + 1).saturating_sub(length).max(1)..=position.min(size + 1 - length));
    first..first + length
}
