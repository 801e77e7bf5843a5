//! The user's own past days as examples.

use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, Result};
use ncfrs::Habits;
use ncfrs::internals::habits::PastDay;
use ncfrs::internals::io::{day_files, plan_beside};
use ncfrs::io::{self, ReadOptions};
use ncfrs::limits::MAX_PAST_DAYS;

use super::example::Example;

pub struct Past {
    pub learnt: Vec<Example>,
    pub held_back: Vec<Example>,
}

impl Past {
    /// Of the days that have a date and a plan. The last are held back, by default a fifth.
    pub fn read(
        paths: &[PathBuf],
        options: &ReadOptions,
        hold_back: Option<usize>,
    ) -> Result<Self> {
        let (mut options, mut days) = (options.clone(), Vec::new());
        options.wants_date = true;
        for path in day_files(paths)? {
            let Some(plan) = plan_beside(&path) else { continue };
            let (city, file) = io::read_problem(&path, &options)?;
            let plan = io::read_draft(plan, &file.day)?;
            if file.day.date.is_some() && !plan.routes.is_empty() {
                let past = PastDay::of(&city, &file.day, &plan)
                    .with_context(|| path.display().to_string());
                days.push((Arc::new(past?.0), city, file.day));
            }
        }
        days.sort_by_key(|day| day.0.date);
        let known = days.len().saturating_sub(hold_back.unwrap_or(days.len() / 5));
        let before = |end: usize| {
            let earlier = days[end.saturating_sub(MAX_PAST_DAYS)..end].iter();
            Habits::default().with_days(earlier.map(|day| day.0.clone()).collect())
        };
        let (weighting, mut past) =
            (before(known).fitted().weighting, Self { learnt: Vec::new(), held_back: Vec::new() });
        for (at, (real, city, day)) in days.iter().enumerate() {
            let mut habits = before(at);
            habits.weighting = weighting;
            let list = if at < known { &mut past.learnt } else { &mut past.held_back };
            list.extend(Example::new(&habits, (city, day, real))?);
        }
        Ok(past)
    }
}
