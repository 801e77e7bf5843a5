//! The rules of a general day. They cost a route themselves, from its vehicle's own roads and ends.

use super::rules::{Assessment, Rules, Slot, View};
use super::sequence::Sequence;
use super::sequences::Sequences;
use crate::data::nodes::Nodes;

pub struct General<'a>(Sequences<'a>);

impl<'a> Rules<'a> for General<'a> {
    const PLAIN: bool = false;
    const GENERAL: bool = true;

    fn new(nodes: &'a Nodes<'a>) -> Self {
        Self(Sequences::new(nodes))
    }

    #[inline]
    fn sequences(&mut self) -> Option<&mut Sequences<'a>> {
        Some(&mut self.0)
    }

    #[inline]
    fn forget(&mut self, slot: Slot) {
        self.0.forget(slot);
    }

    fn refresh(&mut self, route: View) {
        self.0.refresh(route.slot, route.vehicle_type, route.stops);
    }

    fn assess(&mut self, route: View, vehicle_type: u32) -> Option<Assessment> {
        self.0.analyse(route.slot, vehicle_type, route.stops).map(Assessment::of)
    }
}

impl Assessment {
    pub fn of(sequence: &Sequence) -> Self {
        Self { duration: sequence.duration, excess: sequence.excess as f32, cost: sequence.cost }
    }
}
