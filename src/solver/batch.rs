//! Many days of one city in one call.

use crate::control::Workers;
use crate::error::{Error, Result};
use crate::problem::{Day, Plan};
use crate::solver::{City, Options, solve};

/// Solves each day on one of `options.threads` threads, and returns the results in the days' order.
///
/// Each day has the time limit to itself, from the moment its turn comes, and gets the plan that a
/// one-thread [`solve`] would give it. A bad day fails alone; bad options fail the call.
pub fn solve_batch<'a>(
    city: &City,
    days: impl IntoIterator<Item = &'a Day>,
    options: &Options,
) -> Result<Vec<Result<Plan>>> {
    options.validate()?;
    if options.initial.is_some() {
        return Err(Error::invalid(
            "an initial plan belongs to one day, so a batch cannot take one",
        ));
    }
    let workers = Workers::new(options.threads)?;
    let each = Options { threads: 1, ..options.clone() };
    Ok(workers.map(days, |day| solve(city, day, &each)))
}
