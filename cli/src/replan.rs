//! The flags for planning a day again.

use std::path::PathBuf;

use clap::Args;
use ncfrs::io::{DayFile, ReadOptions};

use crate::args::set_flag;
use crate::failure::Failure;

#[derive(Args)]
#[command(next_help_heading = "Planning again")]
pub struct Replan {
    /// The earlier plan (JSON, CSV or .sol), even if stops were added or cancelled since
    #[arg(long, value_name = "PLAN")]
    initial: Option<PathBuf>,
    /// Keep stops on their vehicles and arrivals at their times, unless a change pays well
    #[arg(long)]
    stable: bool,
    /// What it is worth to keep a stop on its vehicle
    #[arg(long, value_name = "COST")]
    cost_per_move: Option<String>,
    /// What it is worth to keep an arrival at its time, such as 20/h
    #[arg(long, value_name = "COST")]
    cost_per_arrival_change: Option<String>,
    /// Stops that stay on their vehicles
    #[arg(long, value_name = "IDS")]
    lock: Vec<String>,
    /// The first N stops of a vehicle stay as they are; may be repeated
    #[arg(long, value_name = "VEHICLE=N")]
    lock_first: Vec<String>,
    /// Vehicles whose routes stay as they are
    #[arg(long, value_name = "VEHICLES")]
    freeze: Vec<String>,
    /// The time, such as 10:30; vehicles that have left go on from where they are
    #[arg(long, value_name = "TIME")]
    now: Option<String>,
    /// Stops that are served, and perhaps when they were left and by whom: 17,23@10:12,van-2=4
    #[arg(long, value_name = "IDS")]
    done: Vec<String>,
    /// Stops that could not be served, spelt as for --done; their goods stay on board
    #[arg(long, value_name = "IDS")]
    failed: Vec<String>,
    /// Where a vehicle is at --now, from where it may be sent anywhere; may be repeated
    #[arg(long, value_name = "VEHICLE=X,Y|LAT,LON|ID")]
    at: Vec<String>,
    /// Vehicles that are still at their starts
    #[arg(long, value_name = "VEHICLES")]
    not_left: Vec<String>,
    /// A vehicle cannot go on before this time; may be repeated
    #[arg(long, value_name = "VEHICLE=TIME")]
    delayed: Vec<String>,
    /// Each vehicle has kept to the earlier plan until --now, or until its first --done stop
    #[arg(long)]
    on_schedule: bool,
    /// Vehicles that serve nothing more
    #[arg(long, value_name = "VEHICLES")]
    broken_down: Vec<String>,
}

impl Replan {
    pub fn apply(&self, options: &mut ReadOptions) -> ncfrs::Result<()> {
        let yes = |is_given: bool| is_given.then(|| "yes".to_owned());
        let flags = [
            ("stable", yes(self.stable).as_slice()),
            ("cost-per-move", self.cost_per_move.as_slice()),
            ("cost-per-arrival-change", self.cost_per_arrival_change.as_slice()),
            ("lock", &self.lock),
            ("lock-first", &self.lock_first),
            ("freeze", &self.freeze),
            ("now", self.now.as_slice()),
            ("done", &self.done),
            ("failed", &self.failed),
            ("at", &self.at),
            ("not-left", &self.not_left),
            ("delayed", &self.delayed),
            ("on-schedule", yes(self.on_schedule).as_slice()),
            ("broken-down", &self.broken_down),
        ]
        .map(|(name, values)| (name, values.to_vec()));
        flags.iter().try_for_each(|(name, values)| set_flag(options, name, values))
    }

    /// Gives the day its earlier plan. `own` stands in where the flags need one and name none.
    pub fn complete(&self, file: &mut DayFile, own: Option<&PathBuf>) -> Result<(), Failure> {
        let lacks_one = file.day.replan.as_ref().is_some_and(|it| it.earlier.routes.is_empty());
        if let Some(path) = self.initial.as_ref().or(own.filter(|_| lacks_one)) {
            let earlier = ncfrs::io::read_draft(path, &file.day)?;
            (file.day.replan.get_or_insert_default().earlier, file.initial) = (earlier, None);
        } else if let Some(replan) = &file.day.replan
            && replan.earlier.routes.is_empty()
            && replan.now.is_none()
        {
            return Err(Failure::usage("there is no earlier plan to keep to; give --initial"));
        }
        Ok(())
    }
}
