//! The stops that share a route, keep an order, or stand in for each other.

use ncfrs_core::problem::Instance;

use super::node::Node;

/// Beside a stop's own predecessors, the search knows so many of theirs. That only spares it
/// positions which would fail later.
const MOST_INDIRECT: usize = 32;

/// What ties one node.
#[derive(Clone, Default)]
pub struct Tie {
    /// Its group: the stops that `together` and `after` link it to, by any way, with their shipments.
    pub group: Option<u32>,
    choice: Option<u32>,
    pub is_first: bool,
    pub is_last: bool,
    /// The stops without which it is not served.
    pub needs: Vec<Node>,
    /// Those that come before it, and those that come after it, if they are on its route.
    pub earlier: Vec<Node>,
    pub later: Vec<Node>,
}

/// Empty on a day with none.
#[derive(Default)]
pub struct Ties {
    /// By node, the depots among them.
    all: Vec<Tie>,
    groups: Vec<Vec<Node>>,
    choices: Vec<Vec<Node>>,
    /// Whether some stop must be first or last, and whether that or `after` orders any.
    pub has_places: bool,
    pub has_order: bool,
}

impl Ties {
    /// `indices` are the stops' own in the day, by node. So many `nodes` are there in all.
    pub(super) fn new(instance: &Instance, indices: &[usize], nodes: usize) -> Self {
        let (day, locations) = (instance.day(), &instance.locations);
        if !locations.ties.has_any {
            return Self::default();
        }
        let mut node_of = vec![None; day.stops.len()];
        (0..).zip(indices).for_each(|(node, &index): (Node, _)| node_of[index] = Some(node));
        let mut ties = Self { all: vec![Tie::default(); nodes], ..Self::default() };
        for (node, &index) in indices.iter().enumerate() {
            let (stop, tie) = (&day.stops[index], &mut ties.all[node]);
            (tie.is_first, tie.is_last) = (stop.is_first(), stop.is_last());
            tie.needs.extend(locations.needed_by(day, index).filter_map(|it| node_of[it]));
            tie.earlier.extend(locations.predecessors_of(day, index).filter_map(|it| node_of[it]));
            if tie.choice.is_none() {
                let stops = locations.ties.alternatives_of(stop).iter();
                ties.add_choice(stops.filter_map(|&it| node_of[it]).collect());
            }
        }
        // An anchor stands for the last stop of its record.
        for underway in locations.commitments.all.iter().filter_map(|it| it.underway.as_ref()) {
            if let Some((anchor, &last)) = node_of[underway.anchor].zip(underway.served.last()) {
                ties.all[anchor as usize].is_last = day.stops[last].is_last();
            }
        }
        let is_linked = |stop: Node| {
            let stop = &day.stops[indices[stop as usize]];
            !stop.after.is_empty() || locations.ties.together_with(stop).len() > 1
        };
        ties.find_groups((0..indices.len() as Node).filter(|&stop| is_linked(stop)));
        ties.extend_the_order();
        ties.has_places = ties.all.iter().any(|tie| tie.is_first || tie.is_last);
        ties.has_order = ties.has_places || ties.all.iter().any(|tie| !tie.earlier.is_empty());
        ties
    }

    pub fn has_groups(&self) -> bool {
        !self.groups.is_empty()
    }

    pub fn has_choices(&self) -> bool {
        !self.choices.is_empty()
    }

    /// Panics on a day with no ties.
    #[inline]
    pub fn of(&self, node: Node) -> &Tie {
        &self.all[node as usize]
    }

    /// The stops of a node's group, itself among them, or else none.
    #[inline]
    pub fn group(&self, node: Node) -> &[Node] {
        self.all
            .get(node as usize)
            .and_then(|it| it.group)
            .map_or(&[], |at| &self.groups[at as usize])
    }

    /// A stop and its alternatives.
    #[inline(always)]
    pub fn alternatives<'t>(&'t self, stop: &'t Node) -> &'t [Node] {
        let choice = self.all.get(*stop as usize).and_then(|tie| tie.choice);
        choice.map_or(std::slice::from_ref(stop), |at| &self.choices[at as usize])
    }

    /// How many stops are alternatives beyond the first.
    pub fn spare_count(&self) -> usize {
        self.choices.iter().map(|stops| stops.len() - 1).sum()
    }

    /// A stop, and all without which it is not served.
    pub fn closure(&self, stop: Node) -> Vec<Node> {
        self.reach(vec![stop], |tie| &tie.needs, usize::MAX)
    }

    /// `stops`, and the nearest that `links` lead to from them, until there are `most`.
    fn reach(&self, mut stops: Vec<Node>, links: fn(&Tie) -> &Vec<Node>, most: usize) -> Vec<Node> {
        let mut next = 0;
        while next < stops.len() && stops.len() < most {
            for other in links(self.of(stops[next])).iter().take(most - stops.len()) {
                stops.extend((!stops.contains(other)).then_some(*other));
            }
            next += 1;
        }
        stops
    }

    fn add_choice(&mut self, stops: Vec<Node>) {
        if stops.len() > 1 {
            let choice = Some(self.choices.len() as u32);
            stops.iter().for_each(|&stop| self.all[stop as usize].choice = choice);
            self.choices.push(stops);
        }
    }

    fn find_groups(&mut self, linked: impl Iterator<Item = Node>) {
        let mut links = Vec::from_iter(self.all.iter().map(|tie| tie.needs.clone()));
        for (stop, tie) in (0..).zip(&self.all) {
            tie.needs.iter().for_each(|&other| links[other as usize].push(stop));
        }
        for first in linked {
            let (group, mut stops, mut waiting) =
                (self.groups.len() as u32, Vec::new(), vec![first]);
            while let Some(stop) = waiting.pop() {
                if self.of(stop).group.is_none() {
                    self.all[stop as usize].group = Some(group);
                    stops.push(stop);
                    waiting.extend(&links[stop as usize]);
                }
            }
            self.groups.extend((!stops.is_empty()).then_some(stops));
        }
    }

    /// A shipment that is in no group keeps its order without these lists.
    fn extend_the_order(&mut self) {
        let extend = |tie: &Tie| {
            let own = tie.group.map(|_| tie.earlier.clone()).unwrap_or_default();
            self.reach(own, |tie| &tie.earlier, tie.earlier.len() + MOST_INDIRECT)
        };
        for (stop, earlier) in (0..).zip(Vec::from_iter(self.all.iter().map(extend))) {
            earlier.iter().for_each(|&other| self.all[other as usize].later.push(stop));
            self.all[stop as usize].earlier = earlier;
        }
    }
}
