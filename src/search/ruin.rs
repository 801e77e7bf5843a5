//! Takes strings of stops out of the routes that pass near a seed.

use super::anneal::Search;
use super::legs::Legs;
use super::routes::Slot;
use super::rules::Rules;
use super::space::Spot;
use super::tune::K;

/// No ruin touches more routes than this.
const MOST_STRINGS: usize = 12;

impl<L: Legs, R: Rules> Search<'_, L, R> {
    #[inline]
    pub fn ruin(&mut self, seed: Spot) {
        let in_use = self.routes.used.iter().sum::<usize>().max(1);
        let longest = ((self.members.len() - self.unserved.len()) as f32 / in_use as f32)
            .clamp(1.0, K.LMAX as f32);
        let most_strings = 4.0 * K.REM as f32 / (1.0 + longest) - 1.0;
        let strings = ((self.random.f32() * most_strings) as usize + 1).min(MOST_STRINGS);
        let (mut ruined, mut count) = ([0; MOST_STRINGS], 0);
        for &stop in std::iter::once(&seed).chain(self.routes.space.near(seed)) {
            let slot = self.routes.link(stop).slot;
            if self.routes.is_routed(stop) && !ruined[..count].contains(&slot) {
                let size = self.routes.route(slot).size;
                let length = ((self.random.f32() * longest.min(size as f32)) as u32 + 1).min(size);
                self.remove_string(stop, slot, length);
                ruined[count] = slot;
                count += 1;
                if count == strings {
                    break;
                }
            }
        }
    }

    /// Removes `length` stops: a string through `stop`, two strings with some stops spared between
    /// them, or the route's two ends, which frees room at little cost.
    #[inline]
    fn remove_string(&mut self, stop: Spot, slot: Slot, length: u32) {
        let others = self.routes.route(slot).size - length;
        let style = f64::from(self.random.f32());
        let spared = match others {
            0 => 0,
            _ if style < K.ENDS => others,
            _ if style < K.ENDS + K.SPLIT && length > 1 => self.random.u32(1..=others.min(4)),
            _ => 0,
        };
        let first = self.start_of_string(stop, length + spared);
        if spared == 0 {
            return self.cut(first, length);
        }
        let head = self.random.u32(0..=length);
        let second = (0..head + spared).fold(first, |spot, _| self.routes.link(spot).after);
        self.cut(first, head);
        self.cut(second, length - head);
    }

    /// The first stop of a random string of `length` stops through `stop`.
    #[inline]
    fn start_of_string(&mut self, stop: Spot, length: u32) -> Spot {
        let (routes, space) = (&self.routes, self.routes.space);
        let ahead =
            routes.stops_after(stop).take(self.random.usize(..length as usize)).count() as u32;
        let mut first = stop;
        for _ in ahead + 1..length {
            let before = routes.link(first).before;
            if !space.is_stop(before) {
                break;
            }
            first = before;
        }
        first
    }

    #[inline]
    pub fn cut(&mut self, first: Spot, count: u32) {
        if count > 0 {
            let gap = self.routes.remove(first, count, &mut self.loose);
            self.gaps.push(gap);
        }
    }
}
