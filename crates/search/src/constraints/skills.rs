//! Which vehicle types have the skills that each stop needs.

use std::collections::HashMap;

use crate::data::nodes::{Node, Nodes};

#[derive(Default)]
pub struct Skills {
    /// For each stop, an index into `suits`; empty where no stop needs a skill.
    sets: Vec<u32>,
    /// For each set of skills that a stop needs, whether each vehicle type has them.
    suits: Vec<Vec<bool>>,
}

impl Skills {
    pub fn new(nodes: &Nodes) -> Self {
        let (fleet, mut skills) = (&nodes.instance.day().fleet, Self::default());
        let needs =
            (0..nodes.depot()).map(|stop| &nodes.instance.stop(nodes.original(stop)).skills);
        if needs.clone().any(|needed| !needed.is_empty()) {
            let mut numbers = HashMap::new();
            skills.sets.extend(needs.map(|needed| {
                *numbers.entry(needed).or_insert_with(|| {
                    skills.suits.push(fleet.iter().map(|each| each.has_skills(needed)).collect());
                    skills.suits.len() as u32 - 1
                })
            }));
        }
        skills
    }

    /// Whether a vehicle type may serve all of `stops`.
    #[inline]
    pub fn allow(&self, vehicle_type: u32, stops: &[Node]) -> bool {
        let suits =
            |&stop: &Node| self.suits[self.sets[stop as usize] as usize][vehicle_type as usize];
        self.sets.is_empty() || stops.iter().all(suits)
    }
}
