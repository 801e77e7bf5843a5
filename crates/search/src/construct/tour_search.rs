//! Iterated local search for one tour that is too long to solve exactly.

use super::tour_legs::TourLegs;
use ncfrs_core::control::Deadline;

/// The nearest nodes that a move may link to.
const CANDIDATES: usize = 6;
const KICKS_PER_STOP: usize = 3;
/// A kick swaps two neighbouring strings of at most this many stops each.
const KICK_SPAN: usize = 30;

/// The nodes other than the depot, in driving order.
pub(super) fn search(legs: &TourLegs, deadline: &Deadline) -> Vec<usize> {
    let mut ring = Ring::nearest_first(legs);
    if legs.node_count > 3 {
        let candidates = candidates(legs);
        let mut random = fastrand::Rng::with_seed(legs.node_count as u64);
        ring.descend(&candidates);
        let mut best = ring.clone();
        for kick in 0..KICKS_PER_STOP * legs.node_count {
            if kick % 16 == 0 && deadline.has_passed() {
                break;
            }
            let span = KICK_SPAN.min((legs.node_count - 1) / 2);
            ring.swap_strings(
                random.usize(..legs.node_count),
                random.usize(1..=span),
                random.usize(1..=span),
            );
            ring.descend(&candidates);
            if ring.length <= best.length { best.copy_from(&ring) } else { ring.copy_from(&best) }
        }
    }
    ring.order.rotate_left(ring.position[0]);
    ring.order.split_off(1)
}

fn candidates(legs: &TourLegs) -> Vec<Vec<usize>> {
    let nearest = |from: usize| {
        let mut others: Vec<usize> = (0..legs.node_count).filter(|&to| to != from).collect();
        let key = |&to: &usize| (legs.get(from, to), to);
        if others.len() > CANDIDATES {
            others.select_nth_unstable_by_key(CANDIDATES, key);
            others.truncate(CANDIDATES);
        }
        others.sort_unstable_by_key(key);
        others
    };
    (0..legs.node_count).map(nearest).collect()
}

/// A closed tour, with the nodes whose legs changed since they were last examined.
#[derive(Clone)]
struct Ring<'a> {
    legs: &'a TourLegs,
    order: Vec<usize>,
    position: Vec<usize>,
    length: i64,
    unexamined: Vec<usize>,
    moved: Vec<usize>,
}

impl<'a> Ring<'a> {
    fn nearest_first(legs: &'a TourLegs) -> Self {
        let mut order: Vec<usize> = (0..legs.node_count).collect();
        for at in 1..order.len() {
            let nearest =
                (at..order.len()).min_by_key(|&next| legs.get(order[at - 1], order[next]));
            order.swap(at, nearest.unwrap_or(at));
        }
        let mut position = vec![0; order.len()];
        for (at, &node) in order.iter().enumerate() {
            position[node] = at;
        }
        // Only changes of length matter, so it counts from zero.
        Self { legs, unexamined: order.clone(), order, position, length: 0, moved: Vec::new() }
    }

    fn copy_from(&mut self, other: &Self) {
        self.order.copy_from_slice(&other.order);
        self.position.copy_from_slice(&other.position);
        self.length = other.length;
    }

    /// Brings a position below twice the length back onto the ring.
    fn wrap(&self, position: usize) -> usize {
        if position >= self.order.len() { position - self.order.len() } else { position }
    }

    fn ahead(&self, node: usize, steps: usize) -> usize {
        self.order[self.wrap(self.position[node] + steps)]
    }

    fn behind(&self, node: usize) -> usize {
        self.ahead(node, self.order.len() - 1)
    }

    fn steps(&self, from: usize, to: usize) -> usize {
        self.wrap(self.position[to] + self.order.len() - self.position[from])
    }

    fn descend(&mut self, candidates: &[Vec<usize>]) {
        while let Some(node) = self.unexamined.pop() {
            if !(self.legs.symmetric && self.try_reversal(node, candidates)) {
                self.try_swap(node, candidates);
            }
        }
    }

    /// 2-opt, on either leg of `node`.
    fn try_reversal(&mut self, node: usize, candidates: &[Vec<usize>]) -> bool {
        let legs = self.legs;
        for steps in [1, self.order.len() - 1] {
            let beside = self.ahead(node, steps);
            let old = legs.get(node, beside);
            for &other in candidates[node].iter().take_while(|&&other| legs.get(node, other) < old)
            {
                let past = self.ahead(other, steps);
                let gain =
                    old + legs.get(other, past) - legs.get(node, other) - legs.get(beside, past);
                if gain > 0 {
                    let (first, last) = if steps == 1 { (beside, other) } else { (other, beside) };
                    self.rearrange(first, self.steps(first, last) + 1, <[usize]>::reverse);
                    self.length -= gain;
                    self.unexamined.extend([node, beside, other, past]);
                    return true;
                }
            }
        }
        false
    }

    /// The 3-opt move that reverses nothing, and so also suits asymmetric legs.
    fn try_swap(&mut self, node: usize, candidates: &[Vec<usize>]) {
        let (legs, next) = (self.legs, self.ahead(node, 1));
        for &second in &candidates[node] {
            let opened = legs.get(node, next) - legs.get(node, second);
            if opened <= 0 {
                return;
            }
            let (first_end, first_count) = (self.behind(second), self.steps(next, second));
            for &rest in &candidates[first_end] {
                let gain = opened + legs.get(first_end, second) - legs.get(first_end, rest);
                if gain <= 0 {
                    break;
                }
                let (both_count, second_end) = (self.steps(next, rest), self.behind(rest));
                if both_count > first_count
                    && gain + legs.get(second_end, rest) > legs.get(second_end, next)
                {
                    return self.swap_strings(node, first_count, both_count - first_count);
                }
            }
        }
    }

    /// Swaps the `first` nodes after `node` with the `second` that follow them.
    fn swap_strings(&mut self, node: usize, first: usize, second: usize) {
        let ends = [0, 1, first, first + 1, first + second, first + second + 1];
        let [a, b, c, d, e, f] = ends.map(|steps| self.ahead(node, steps));
        let leg = |from, to| self.legs.get(from, to);
        self.length += leg(a, d) + leg(e, b) + leg(c, f) - leg(a, b) - leg(c, d) - leg(e, f);
        self.rearrange(b, first + second, |both| both.rotate_left(first));
        self.unexamined.extend([a, b, c, d, e, f]);
    }

    fn rearrange(&mut self, first: usize, count: usize, change: impl FnOnce(&mut [usize])) {
        let mut moved = std::mem::take(&mut self.moved);
        moved.extend((0..count).map(|steps| self.ahead(first, steps)));
        change(&mut moved);
        let start = self.position[first];
        for (steps, node) in moved.drain(..).enumerate() {
            let at = self.wrap(start + steps);
            (self.order[at], self.position[node]) = (node, at);
        }
        self.moved = moved;
    }
}
