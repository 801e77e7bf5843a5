//! The rules of a day with one capacity: there is nothing to check.

use super::rules::{Assessment, Rules, Slot, View};
use crate::data::nodes::Nodes;

pub struct Plain {
    symmetric: bool,
}

impl Rules<'_> for Plain {
    const PLAIN: bool = true;

    fn new(nodes: &Nodes) -> Self {
        Self { symmetric: nodes.instance.is_symmetric() }
    }

    #[inline]
    fn allows_reversal(&self) -> bool {
        self.symmetric
    }

    #[inline]
    fn forget(&mut self, _: Slot) {}

    #[inline]
    fn refresh(&mut self, _: View) {}

    #[inline]
    fn assess(&mut self, _: View, _: u32) -> Option<Assessment> {
        Some(Assessment::default())
    }
}
