//! What a route pays for departing from its city's habits.
//!
//! A stop pays for a driver who is not its likeliest, and for its two legs. A familiar leg saves what
//! its ends pay for it, so that a route which keeps to all its habits pays nothing.

use std::collections::HashMap;

use ncfrs_core::problem::Instance;
use ncfrs_core::problem::habits::{FamiliarLeg, Prices};

use super::distance_cost::cost_of_distance;
use super::node::Node;

/// At the default weight, a regular stop on a stranger's route costs about so many spacings.
const DRIVER_SPACINGS: f64 = 5.0;
/// At a weight of 1, habits count this many times as much, and cost only breaks their ties.
const MOST_ODDS: f64 = 20.0;

/// So many of a stop's likeliest drivers, and of its legs each way, have a price of their own.
const KEPT: usize = 4;
const NOBODY: u32 = u32::MAX;

/// A few drivers or nodes, and what each saves.
#[derive(Clone, Copy)]
pub struct Savings {
    pub keys: [u32; KEPT],
    pub values: [f32; KEPT],
}

impl Savings {
    const NONE: Self = Self { keys: [NOBODY; KEPT], values: [0.0; KEPT] };

    #[inline(always)]
    fn of(&self, key: u32) -> f32 {
        let [a, b, c, d] =
            std::array::from_fn(|at| if self.keys[at] == key { self.values[at] } else { 0.0 });
        (a + b) + (c + d)
    }

    fn has_room(&self) -> bool {
        self.keys[KEPT - 1] == NOBODY
    }

    fn add(&mut self, key: u32, value: f32) {
        if let Some(at) = self.keys.iter().position(|&own| own == NOBODY) {
            (self.keys[at], self.values[at]) = (key, value);
        }
    }
}

/// The greatest saving of each list comes first.
#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct StopHabits {
    drivers: Savings,
    /// The nodes before it and after it. The depot stands for every node that is no stop.
    pub before: Savings,
    pub after: Savings,
}

impl StopHabits {
    /// What it pays for its two legs.
    #[inline(always)]
    pub fn price_of_legs(&self) -> f32 {
        (self.before.values[0] + self.after.values[0]) / 2.0
    }
}

/// Prices are in the user's unit.
pub struct Habits {
    /// By stop.
    stops: Vec<StopHabits>,
    /// By class: its driver, or a number that is no stop's.
    drivers: Vec<u32>,
    /// By driver: the class of its first shift.
    classes: Vec<u32>,
    /// What a regular stop pays on a stranger's route.
    pub price: f64,
}

impl Habits {
    /// `indices` are the stops' own in the day, by node, and `spacing` is in the city's unit.
    pub(super) fn new(instance: &Instance, indices: &[usize], spacing: f64) -> Option<Self> {
        let Prices { weight, drivers: names, shares, importance, legs, leg_weight } =
            instance.habits.as_deref()?;
        let odds = weight / (1.0 - weight + 1.0 / MOST_ODDS);
        let unit = Some(cost_of_distance(instance)).filter(|&cost| cost > 0.0).unwrap_or(1.0);
        let price = odds * DRIVER_SPACINGS * spacing * unit;
        let numbers: HashMap<&String, u32> = names.iter().zip(0..).collect();
        let driver = |name: &Option<String>| numbers.get(name.as_ref()?).copied();
        let drivers = instance.classes().iter().map(|it| driver(&it.vehicle).unwrap_or(NOBODY - 1));
        let mut habits = Self {
            stops: Vec::new(),
            drivers: drivers.collect(),
            classes: vec![NOBODY; names.len()],
            price,
        };
        for (class, &driver) in habits.drivers.iter().enumerate().rev() {
            habits.classes.get_mut(driver as usize).into_iter().for_each(|it| *it = class as u32);
        }
        for &index in indices {
            let mut drivers = Savings::NONE;
            for each in shares.get(index).into_iter().flatten() {
                drivers.add(each.driver as u32, price as f32 * importance[index] * each.share);
            }
            habits.stops.push(StopHabits { drivers, before: Savings::NONE, after: Savings::NONE });
        }
        habits.add_legs(legs, (leg_weight * price) as f32, importance, indices);
        Some(habits)
    }

    fn add_legs(
        &mut self,
        legs: &[FamiliarLeg],
        price: f32,
        importance: &[f32],
        indices: &[usize],
    ) {
        let (nodes, depot) = (HashMap::<_, Node>::from_iter(indices.iter().zip(0..)), self.depot());
        let priced = legs.iter().filter_map(|&FamiliarLeg { from, to, share }| {
            let least = from.into_iter().chain(to).map(|stop| importance[stop]).fold(1.0, f32::min);
            let node = |end: Option<usize>| end.map_or(Some(depot), |it| nodes.get(&it).copied());
            Some((node(from)?, node(to)?, price * least * share))
        });
        let mut priced = Vec::from_iter(priced);
        priced.sort_by(|a, b| b.2.total_cmp(&a.2));
        for (from, to, saving) in priced {
            let [first, second] = [from, to].map(|node| self.stops.get(node as usize));
            if first.is_none_or(|it| it.after.has_room())
                && second.is_none_or(|it| it.before.has_room())
            {
                self.stops
                    .get_mut(from as usize)
                    .into_iter()
                    .for_each(|it| it.after.add(to, saving));
                self.stops
                    .get_mut(to as usize)
                    .into_iter()
                    .for_each(|it| it.before.add(from, saving));
            }
        }
    }

    #[inline(always)]
    pub fn depot(&self) -> Node {
        self.stops.len() as Node
    }

    #[inline(always)]
    pub fn of(&self, stop: Node) -> &StopHabits {
        &self.stops[stop as usize]
    }

    /// Equal for classes that no habit tells apart.
    pub(super) fn key(&self, class: usize) -> u32 {
        self.drivers[class]
    }

    /// The classes of a stop's two likeliest drivers.
    #[inline(always)]
    pub fn favourites(&self, stop: Node) -> impl Iterator<Item = u32> {
        let drivers = self.of(stop).drivers.keys[..2].iter();
        drivers.filter_map(|&it| self.classes.get(it as usize).copied()).filter(|&it| it != NOBODY)
    }

    /// What a node pays for the driver of a class.
    #[inline(always)]
    pub fn price_of_driver(&self, class: u32, node: Node) -> f32 {
        let price =
            |it: &StopHabits| it.drivers.values[0] - it.drivers.of(self.drivers[class as usize]);
        self.stops.get(node as usize).map_or(0.0, price)
    }

    /// What some nodes pay on a class, before their legs save anything.
    #[inline(always)]
    pub fn price_of_stops(&self, class: u32, nodes: &[Node]) -> f64 {
        let of_legs =
            |node: Node| self.stops.get(node as usize).map_or(0.0, StopHabits::price_of_legs);
        nodes.iter().map(|&node| f64::from(self.price_of_driver(class, node) + of_legs(node))).sum()
    }

    /// What a leg saves.
    #[inline(always)]
    pub fn saving(&self, from: Node, to: Node) -> f32 {
        match (self.stops.get(to as usize), self.stops.get(from as usize)) {
            (Some(stop), _) => stop.before.of(from.min(self.depot())),
            (None, Some(stop)) => stop.after.of(self.depot()),
            (None, None) => 0.0,
        }
    }

    /// What a route of these stops and reloads pays.
    pub fn cost(&self, class: u32, nodes: &[Node]) -> f64 {
        let depot = [self.depot()];
        let legs = depot.iter().chain(nodes).zip(nodes.iter().chain(&depot));
        let saved: f64 = legs.map(|(&from, &to)| f64::from(self.saving(from, to))).sum();
        self.price_of_stops(class, nodes) - saved
    }
}
