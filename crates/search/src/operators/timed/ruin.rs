//! Takes strings out of the routes near a seed.

use super::step::Step;
use crate::constraints::rules::Rules;
use crate::data::legs::Legs;
use crate::data::nodes::Node;
use crate::data::tuning;
use crate::operators::draw::Chance;
use crate::operators::strings::Strings;
use crate::solution::routes::Home;

impl<'a, L: Legs, R: Rules<'a>> Step<'_, 'a, L, R> {
    #[inline]
    pub(super) fn ruin(&mut self, seed: Node) {
        let tuning = tuning::timed();
        let strings = Strings::draw(self.solution, tuning, self.random);
        let near = match self.random.chance(tuning.similar_share) {
            true => self.day.timing.companions(seed),
            false => self.day.nodes.near(seed),
        };
        self.loose.clear();
        self.gaps.clear();
        for &stop in std::iter::once(&seed).chain(near) {
            let home = self.solution.routes.home(stop);
            if home.is_route() && !self.edits.has_changed(home.slot) {
                self.remove_string(home, &strings);
                if self.gaps.len() >= strings.count {
                    break;
                }
            }
        }
    }

    #[inline]
    fn remove_string(&mut self, home: Home, strings: &Strings) {
        let (day, routes) = (self.day, &self.solution.routes);
        let cuts = strings.cuts(home, routes.route(home.slot).size, tuning::timed(), self.random);
        self.edits.know(day, routes, home.slot);
        let mut gap = 0;
        for cut in cuts.into_iter().rev().filter(|cut| !cut.is_empty()) {
            gap = cut.start - 1;
            self.loose.extend(&routes.route(home.slot).nodes[cut.clone()]);
            self.edits.change(home.slot, |new, old| new.cut(day, old, cut));
        }
        self.gaps.push((home.slot, gap));
    }
}
