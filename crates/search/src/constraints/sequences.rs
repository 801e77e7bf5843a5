//! The analysed routes of a general day, by slot.

use super::sequence::Sequence;
use crate::data::jobs::Jobs;
use crate::data::nodes::{Node, Nodes};
use ncfrs_core::problem::Timetable;

pub struct Sequences<'a> {
    pub jobs: &'a Jobs<'a>,
    pub timetable: Timetable<'a>,
    /// By class: its route with no stop.
    pub empty: Vec<Sequence>,
    /// Whether driving part of a route backwards is worth trying.
    pub is_reversible: bool,
    /// By slot: its route, and whether that is up to date.
    known: Vec<(Sequence, bool)>,
}

impl<'a> Sequences<'a> {
    pub fn new(nodes: &'a Nodes<'a>) -> Self {
        let (jobs, mut timetable) = (nodes.jobs(), Timetable::default());
        let empty = (0..jobs.classes.len() as u32).map(|class| {
            let mut sequence = Sequence { class, ..Sequence::default() };
            sequence.analyse(jobs, &mut timetable);
            sequence
        });
        let empty = empty.collect();
        let is_reversible =
            nodes.instance.is_symmetric() && jobs.tasks.iter().all(|task| !task.stop.has_window());
        Self { jobs, timetable, empty, is_reversible, known: Vec::new() }
    }

    /// A route that has been [`refresh`](Self::refresh)ed.
    #[inline]
    pub fn known(&self, slot: u32) -> &Sequence {
        &self.known[slot as usize].0
    }

    #[inline]
    pub fn forget(&mut self, slot: u32) {
        entry(&mut self.known, slot).1 = false;
    }

    #[inline]
    pub fn refresh(&mut self, slot: u32, class: u32, nodes: &[Node]) {
        if !entry(&mut self.known, slot).1 {
            self.analyse(slot, class, nodes);
            self.known[slot as usize].1 = true;
        }
    }

    /// A route that the slot might have; `None` if it breaks a hard rule.
    pub fn analyse(&mut self, slot: u32, class: u32, nodes: &[Node]) -> Option<&Sequence> {
        let (sequence, is_fresh) = entry(&mut self.known, slot);
        *is_fresh = false;
        sequence.take_nodes(class, nodes);
        sequence.analyse(self.jobs, &mut self.timetable).then_some(sequence)
    }

    /// Takes an analysed route as that of a slot, and leaves the old one's memory in its place.
    pub fn learn(&mut self, slot: u32, sequence: &mut Sequence) {
        let (known, is_fresh) = entry(&mut self.known, slot);
        std::mem::swap(known, sequence);
        *is_fresh = true;
    }
}

#[inline]
fn entry(known: &mut Vec<(Sequence, bool)>, slot: u32) -> &mut (Sequence, bool) {
    if slot as usize >= known.len() {
        known.resize_with(slot as usize + 1, Default::default);
    }
    &mut known[slot as usize]
}
