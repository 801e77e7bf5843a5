//! Which draws of seeds are decoded, and in what order.

use super::draws::{Draw, Drawing};
use ncfrs_core::control::Deadline;
use ncfrs_core::error::Result;
use ncfrs_core::options::Options;

/// How often a larger fleet is tried while the largest so far cannot be packed.
const LARGER_FLEETS: usize = 2;
/// The share of the first sample's time that HiGHS gets before the seeds are revised.
const BEFORE_REVISION: f64 = 0.7;
/// On a larger day, new seeds do about as much harm in one part as good in another.
const REVISED_NODES: usize = 1000;
/// The noise of further draws on a day with remote stops, where one wrong seed costs several percent.
const REMOTE_DRAWS: [u64; 2] = [1, 2];

/// Each sample is drawn for every fleet size. The first takes the likeliest seeds, and half of the
/// others are drawn anew. The rest vary the best so far, and so share many of its clusters' borders,
/// which gives set partitioning pieces that fit together.
pub struct Sampling<'a> {
    sizes: &'a [usize],
    samples: usize,
    revises: bool,
    random: fastrand::Rng,
    end: &'a Deadline,
}

impl<'a> Sampling<'a> {
    pub fn new(sizes: &'a [usize], options: &Options, revises: bool, end: &'a Deadline) -> Self {
        let random = fastrand::Rng::with_seed(options.seed);
        Self { sizes, samples: options.samples, revises, random, end }
    }

    /// Decodes as many samples as there is time for, and says how many.
    pub fn run(mut self, drawing: &mut Drawing) -> Result<usize> {
        let (end, joins) = (self.end, drawing.network.joins());
        let (fresh, varied) = (self.samples / 2, (self.samples - 1) / 2);
        let first: Vec<Draw> = self.sizes.iter().map(|&size| Draw::likeliest(size)).collect();
        let first_end = &end.share(1.0 / self.samples as f64);
        let highs_end = &first_end.share(if self.revises { BEFORE_REVISION } else { 1.0 });
        drawing.decode_all(&first, highs_end, drawing.deadline)?;

        let revises = self.revises && drawing.view.seen().0.stop_count() <= REVISED_NODES;
        if revises {
            larger_fleets(drawing, first_end, end)?;
        }
        let remote = if revises { for_remote_stops(drawing) } else { Vec::new() };
        let again =
            |drawing: &Drawing| Vec::from_iter(drawing.after_best(None).filter(|_| revises));
        let fresh_end = || end.share(fresh as f64 / (fresh + varied).max(1) as f64);
        let before;
        if joins {
            // Two runs for all: those that do not depend on each other go together.
            let revised = drawing.outcomes.len() + remote.len() + usize::from(revises);
            drawing.decode_all(&[remote, self.fresh(fresh)].concat(), &fresh_end(), end)?;
            drawing.decode_all(
                &[again(drawing), self.varied(drawing, varied)].concat(),
                end,
                end,
            )?;
            before = revised.min(drawing.outcomes.len());
        } else {
            drawing.decode_all(&remote, first_end, end)?;
            drawing.decode_all(&again(drawing), first_end, end)?;
            before = drawing.outcomes.len();
            drawing.decode_all(&self.fresh(fresh), &fresh_end(), end)?;
            for left in (1..=varied).rev() {
                drawing.decode_all(&self.varied(drawing, 1), &end.share(1.0 / left as f64), end)?;
            }
        }
        Ok(1 + (drawing.outcomes.len() - before) / self.sizes.len())
    }

    fn fresh(&mut self, samples: usize) -> Vec<Draw> {
        let draw = |&size| Draw { noise: Some(self.random.u64(..)), ..Draw::likeliest(size) };
        (0..samples).flat_map(|_| self.sizes).map(draw).collect()
    }

    fn varied(&mut self, drawing: &Drawing, samples: usize) -> Vec<Draw> {
        let draw = |_| drawing.after_best(Some(self.random.u64(..)));
        (0..samples * self.sizes.len()).filter_map(draw).collect()
    }
}

/// Tries a larger fleet while the load does not fit.
fn larger_fleets(drawing: &mut Drawing, highs_end: &Deadline, end: &Deadline) -> Result<()> {
    for _ in 0..LARGER_FLEETS {
        let last = drawing.outcomes.last().filter(|last| last.tours.len() > last.draw.vehicles);
        let Some(vehicles) = last.map(|last| last.tours.len()) else { break };
        drawing.decode_all(&[Draw::likeliest(vehicles)], highs_end, end)?;
    }
    Ok(())
}

fn for_remote_stops(drawing: &Drawing) -> Vec<Draw> {
    let best = drawing.after_best(None).filter(|_| drawing.encoding.has_remote_stops());
    let draws = |best: Draw| {
        REMOTE_DRAWS.map(|noise| Draw { noise: Some(noise), ..Draw::likeliest(best.vehicles) })
    };
    best.into_iter().flat_map(draws).collect()
}
