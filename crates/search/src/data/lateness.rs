//! On which days the search lets routes be late for a while, and at what price.

use ncfrs_core::problem::Window;

use super::jobs::Jobs;
use super::node::Node;

/// Being late by the time that a stop takes counts as this share of a stop's load too much.
const LOAD_OF_A_LATE_STOP: f64 = 0.4;
/// So many stops and their neighbours tell how long a stop takes.
const SAMPLE: usize = 256;

/// The overload that a unit of time warp counts as; 0 on a day whose windows are hard.
///
/// They are hard where a route's times take more than one pass, or where a late route would mislead
/// another rule.
pub fn load_of_lateness<'n>(jobs: &Jobs, near: impl Fn(Node) -> &'n [Node]) -> f64 {
    let is_soft = jobs.has_simple_times
        && jobs.day.shipments.is_empty()
        && !(jobs.is_replanned || jobs.has_minimums || jobs.needs_approval())
        && jobs.tasks.iter().any(|task| task.call.windows != [Window::ALWAYS]);
    if !is_soft {
        return 0.0;
    }
    let times =
        (0..jobs.tasks.len() as Node).step_by(jobs.tasks.len() / SAMPLE + 1).filter_map(|stop| {
            let [from, to] =
                [stop, *near(stop).iter().take(3).next_back()?].map(|it| jobs.location(it));
            let drive = jobs.classes.first()?.roads.leg(from, to).duration;
            Some(drive + jobs.task(stop).least_service()).filter(|time| time.is_finite())
        });
    let (count, total) = times.fold((0.0, 0.0), |(count, total), time| (count + 1.0, total + time));
    if total > 0.0 { LOAD_OF_A_LATE_STOP * jobs.mean_load * count / total } else { 0.0 }
}
