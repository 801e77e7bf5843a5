//! What changing a route needs to know of the day.

use ncfrs_core::problem::Way;
use ncfrs_core::vector::Isa;

use crate::data::fleet::Fleet;
use crate::data::habits::Habits;
use crate::data::jobs::Jobs;
use crate::data::legs::Legs;
use crate::data::nodes::{Node, Nodes};
use crate::data::rounded::{Features, Rounded};
use crate::data::vehicle::{Roads, Vehicle};
use crate::solution::routes::STRIDE;

pub struct Context<'a, L> {
    pub nodes: &'a Nodes<'a>,
    pub jobs: &'a Jobs<'a>,
    pub legs: &'a L,
    pub fleet: &'a Fleet,
    pub rounded: &'a Rounded,
    pub habits: Option<&'a Habits>,
    /// What turns a cost in the user's unit into the search's.
    pub share_of_unit: f32,
    pub has: Features,
    pub isa: Isa,
}

impl<'a, L: Legs> Context<'a, L> {
    /// Panics unless the day is general.
    pub fn new(nodes: &'a Nodes<'a>, legs: &'a L, fleet: &'a Fleet) -> Self {
        let rounded = fleet.rounded.as_ref().expect("the day is general");
        Self {
            nodes,
            jobs: nodes.jobs(),
            legs,
            fleet,
            rounded,
            habits: nodes.jobs().habits.as_ref(),
            share_of_unit: 1.0 / fleet.unit as f32,
            has: rounded.has,
            isa: Isa::best().up_to_avx2(),
        }
    }

    #[inline(always)]
    pub fn vehicle(&self, class: u32) -> &'a Vehicle {
        &self.rounded.vehicles[class as usize]
    }

    #[inline(always)]
    pub fn roads(&self, class: u32) -> Roads<'a, L> {
        self.rounded.roads(self.legs, class)
    }

    /// A leg in traffic that takes at `least` so long.
    #[inline(always)]
    pub fn way(&self, class: u32, ends: [Node; 2], least: f32) -> Way {
        match self.vehicle(class).has_period_matrices {
            true => self.jobs.way(class, ends),
            false => Way { usual: least.into(), ..Way::default() },
        }
    }

    /// Whether a class's route begins with nodes that cannot move to another vehicle.
    #[inline(always)]
    pub fn is_bound(&self, class: u32) -> bool {
        !self.jobs.class(class).fixed.is_empty()
    }

    /// Whether a route's stops must be looked at one by one after any change to it.
    #[inline(always)]
    pub fn needs_whole_routes(&self) -> bool {
        self.has.dependent_services || self.has.shipments || self.jobs.is_replanned
    }
}

/// A route's positions up to `last`, then perhaps a stop, then a route's from `first` on.
#[derive(Clone, Copy)]
pub struct Splice {
    pub last: usize,
    pub stop: Option<Node>,
    pub first: usize,
    /// The number of positions from `first` on.
    pub rest: usize,
}

impl Splice {
    /// Where the position `first` goes.
    #[inline(always)]
    pub fn resumes(&self) -> usize {
        self.last + 1 + usize::from(self.stop.is_some())
    }
}

/// Copies [`STRIDE`] values of a lane, and so often a few too many.
#[derive(Clone, Copy)]
pub struct Stride {
    pub from: usize,
    pub to: usize,
}

impl Stride {
    #[inline(always)]
    pub fn copy<T: Copy>(self, into: &mut [T], values: &[T]) {
        into[self.to..self.to + STRIDE].copy_from_slice(&values[self.from..self.from + STRIDE]);
    }
}
