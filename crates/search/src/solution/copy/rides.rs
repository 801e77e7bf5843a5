//! How much longer each leg may take before a shipment on board rides too long.

use crate::data::nodes::Node;
use crate::data::rounded::Rounded;
use crate::data::vehicle::{FAR_OFF, sooner};
use crate::solution::routes::STRIDE;

/// Waiting and breaks are left out, so a ride may be longer than it looks here.
#[derive(Default)]
pub struct Rides {
    /// By the position that the leg leaves.
    pub spare: Vec<f32>,
    /// By position: the driving and service from the start until the departure.
    busy: Vec<f64>,
}

impl Rides {
    /// `legs` has the drive to each node after the first, and the stay there. Returns whether every
    /// ride may be short enough.
    #[inline(always)]
    pub fn follow(
        &mut self,
        day: &Rounded,
        nodes: &[Node],
        legs: impl Iterator<Item = [f32; 2]>,
    ) -> bool {
        let (mut now, mut least) = (0.0, FAR_OFF);
        self.spare.clear();
        self.spare.resize(nodes.len() + STRIDE, FAR_OFF);
        self.busy.clear();
        self.busy.push(now);
        for (at, [drive, stay]) in (1..).zip(legs) {
            now += f64::from(drive);
            if let Some((pickup, limit)) = day.rides[nodes[at] as usize]
                && let Some(from) = nodes[..at].iter().rposition(|&node| node == pickup)
            {
                let spare = limit - (now - self.busy[from]) as f32;
                self.spare[from..at].iter_mut().for_each(|it| *it = sooner(*it, spare));
                least = sooner(least, spare);
            }
            now += f64::from(stay);
            self.busy.push(now);
        }
        least >= 0.0
    }
}
