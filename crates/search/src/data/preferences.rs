//! What stops cost more on the vehicles that they do not prefer.

use std::collections::HashMap;

use ncfrs_core::problem::Instance;

use super::class::Class;
use super::node::Node;

/// A stop looks at the routes of so many of its preferred classes, however far they are.
const MOST_FAVOURITES: usize = 2;

/// Empty on a day with none.
#[derive(Default)]
pub struct Preferences {
    /// By stop: the index of its list, and its price in the user's unit.
    by_stop: Vec<(u32, f64)>,
    /// By list, then class: whether that is preferred.
    lists: Vec<Vec<bool>>,
    favourites: Vec<Vec<u32>>,
    /// By list: the [bits](Bill::classes) of its classes.
    bits: Vec<u64>,
}

/// The preferences of some stops, all told.
#[derive(Clone, Copy, Default)]
pub struct Bill {
    /// What they cost on their own class, and on one that none of them prefers.
    pub cost: f64,
    most: f64,
    /// A bit for each class that one of them prefers, which is shared with every 64th.
    classes: u64,
}

impl Preferences {
    /// `indices` are the stops' own in the day, by node.
    pub(super) fn new(instance: &Instance, indices: &[usize]) -> Self {
        let (day, mut all, mut numbers) = (instance.day(), Self::default(), HashMap::new());
        let stops = indices.iter().map(|&index| &day.stops[index]);
        for stop in stops.clone().take(if stops.clone().any(|it| it.has_preference()) {
            usize::MAX
        } else {
            0
        }) {
            let names = stop.has_preference().then_some(&stop.preferred_vehicles);
            let list = *numbers.entry(names).or_insert_with(|| {
                let classes = instance.classes().iter();
                all.lists.push(classes.map(|class| class.is_preferred_at(day, stop)).collect());
                all.lists.len() as u32 - 1
            });
            all.by_stop.push((list, names.map_or(0.0, |_| stop.cost_per_other_vehicle)));
        }
        all
    }

    /// Once the classes are pooled.
    pub(super) fn list_favourites(&mut self, classes: &[Class]) {
        let favourites = |list: &Vec<bool>| {
            let preferred = (0..classes.len()).filter(|&at| list[at] && classes[at].count > 0);
            let most = if list.contains(&false) { MOST_FAVOURITES } else { 0 };
            preferred.take(most).map(|at| at as u32).collect()
        };
        self.favourites = self.lists.iter().map(favourites).collect();
        let bits = |list: &Vec<bool>| {
            (0..).zip(list).fold(0, |all, (at, &is)| all | u64::from(is) << (at % 64))
        };
        self.bits = self.lists.iter().map(bits).collect();
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.by_stop.is_empty()
    }

    /// Equal for classes that no preference tells apart.
    pub(super) fn key(&self, class: usize) -> Vec<bool> {
        self.lists.iter().map(|list| list[class]).collect()
    }

    pub fn price(&self, stop: Node) -> f64 {
        self.by_stop.get(stop as usize).map_or(0.0, |own| own.1)
    }

    #[inline]
    pub fn cost(&self, class: u32, nodes: impl IntoIterator<Item = Node>) -> f64 {
        let stops = nodes.into_iter().filter_map(|node| self.by_stop.get(node as usize));
        let price = |&(list, price): &(u32, f64)| {
            f64::from(!self.lists[list as usize][class as usize]) * price
        };
        stops.map(price).fold(0.0, |sum, price| sum + price)
    }

    /// A bill with these nodes more, on a class.
    #[inline]
    pub fn add(&self, bill: Bill, class: u32, nodes: &[Node]) -> Bill {
        let stops = nodes.iter().filter_map(|&node| self.by_stop.get(node as usize));
        stops.filter(|own| own.1 > 0.0).fold(bill, |bill, &(list, price)| Bill {
            cost: bill.cost + f64::from(!self.lists[list as usize][class as usize]) * price,
            most: bill.most + price,
            classes: bill.classes | self.bits[list as usize],
        })
    }

    /// What the nodes of a bill would cost on some class.
    #[inline]
    pub fn cost_by_bill(&self, class: u32, bill: Bill, nodes: &[Node]) -> f64 {
        if bill.classes >> (class % 64) & 1 == 0 {
            bill.most
        } else {
            self.cost(class, nodes.iter().copied())
        }
    }

    #[inline]
    pub fn favourites(&self, stop: Node) -> &[u32] {
        self.by_stop.get(stop as usize).map_or(&[], |own| &self.favourites[own.0 as usize])
    }
}
