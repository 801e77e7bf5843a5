//! Takes strings of stops out of the routes that pass near a seed.

use std::ops::Range;

use super::anneal::Search;
use super::legs::Legs;
use super::patch::MOST_LOOSE;
use super::routes::Home;
use super::rules::Rules;
use super::space::Spot;
use super::unserved::RETRIES;

/// No ruin touches more routes than this.
const MOST_STRINGS: usize = 10;
/// Legs on either side of a cut that may take stops, on a route too long to copy whole.
const MARGIN: usize = 3;
/// A route of up to this many stops is copied whole.
const WHOLE_ROUTE: usize = 14;
/// The mean number of stops that a step takes out: this, and this share of a route, up to a limit.
const BASE_REMOVED: f32 = 5.0;
const ROUTE_SHARE: f32 = 0.3;
const MOST_REMOVED: f32 = 10.0;
/// The most stops in a string.
const LONGEST_STRING: f32 = 7.0;
/// The share of strings that spare some stops in their middle.
const SPLIT_SHARE: f64 = 0.1;
/// In a mixed fleet, the share of steps that first change a route's vehicle type.
const RETYPE_SHARE: f64 = 0.2;

impl<'a, L: Legs, R: Rules<'a>> Search<'a, L, R> {
    #[inline]
    pub fn ruin(&mut self, seed: Spot, crossed: bool) {
        let served = self.members.len() - self.unserved.stops().len();
        let mean_size = served as f32 / self.routes.count.max(1) as f32;
        let longest = mean_size.clamp(1.0, LONGEST_STRING);
        let removed =
            (BASE_REMOVED + ROUTE_SHARE * mean_size).clamp(R::TUNING.least_removed, MOST_REMOVED);
        let most_strings = 4.0 * removed / (1.0 + longest) - 1.0;
        let mut strings = ((self.random.f32() * most_strings) as usize + 1).min(MOST_STRINGS);
        if crossed {
            strings = strings.max(2);
            self.ruin_crossed(longest);
        } else if !R::PLAIN && self.routes.fleet.is_mixed() && self.chance(RETYPE_SHARE) {
            self.shake_vehicles(seed, longest);
        }
        let space = self.routes.space;
        let near =
            if self.chance(R::TUNING.peer_share) { space.peers(seed) } else { space.near(seed) };
        for &stop in std::iter::once(&seed).chain(near) {
            if self.patch.count >= strings {
                break;
            }
            let home = self.routes.home(stop);
            if home.is_route() && !self.patch.has_seen(home.slot) {
                self.remove_string(home, longest);
            }
        }
    }

    /// Gives a route a lane and takes out a string through `home`, two strings with some stops
    /// spared between them, or the route's two ends, which frees room at little cost.
    #[inline]
    pub fn remove_string(&mut self, home: Home, longest: f32) {
        let size = self.routes.route(home.slot).size;
        let length = ((self.random.f32() * longest.min(size as f32)) as usize + 1).min(size);
        let style = f64::from(self.random.f32());
        let spared = match size - length {
            0 => 0,
            others if style < R::TUNING.ends_share && size < 100 => others,
            others if style < R::TUNING.ends_share + SPLIT_SHARE && length > 1 => {
                self.random.usize(1..=others.min(4))
            }
            _ => 0,
        };
        let span = self.string_through(home, length + spared);
        let head = if spared == 0 { length } else { self.random.usize(0..=length) };
        self.add_lane(home);
        self.cut([span.start..span.start + head, span.start + head + spared..span.end]);
    }

    /// The positions of a random string of `length` stops through `home`.
    #[inline]
    pub fn string_through(&mut self, home: Home, length: usize) -> Range<usize> {
        let (position, size) = (home.position as usize, self.routes.route(home.slot).size);
        let first = self
            .random
            .usize((position + 1).saturating_sub(length).max(1)..=position.min(size + 1 - length));
        first..first + length
    }

    #[inline]
    pub fn add_lane(&mut self, home: Home) {
        self.patch.add(home, self.routes.route(home.slot), WHOLE_ROUTE);
    }

    /// Takes the stops at these positions off the last lane, unless the step has too many already.
    #[inline]
    pub fn cut(&mut self, cuts: [Range<usize>; 2]) {
        if self.loose.len() + cuts[0].len() + cuts[1].len() + RETRIES >= MOST_LOOSE {
            return;
        }
        let lane = &mut self.patch.lanes[self.patch.count - 1];
        let route = self.routes.route(lane.slot);
        for cut in cuts.iter().filter(|cut| !cut.is_empty()) {
            let removed: f64 =
                route.legs[cut.start..=cut.end].iter().map(|&leg| f64::from(leg)).sum();
            let bridge = self.routes.legs.leg(route.spots[cut.start - 1], route.spots[cut.end]);
            lane.length += f64::from(bridge) - removed;
            lane.room += route.loads[cut.end - 1] - route.loads[cut.start - 1];
            lane.size -= cut.len();
            lane.include(cut.start.saturating_sub(MARGIN).max(1), cut.end + MARGIN);
            self.loose.extend(&route.spots[cut.clone()]);
        }
        lane.cuts = cuts.map(|cut| if cut.is_empty() { 0..0 } else { cut });
        lane.changed = true;
        self.rules.forget(lane.slot);
    }
}
