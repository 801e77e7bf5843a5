//! Finds the routes.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use ncfrs::internals::io::vroom::{names, vroom_problem};
use ncfrs::io::Report;
use ncfrs::{City, CityOptions, Draft, Geography, Options, Start, StepKind};

use crate::failure::Failure;
use crate::vroom::flags::Flags;
use crate::vroom::itinerary::{Day, Item, Itinerary};

/// By level, the search's steps for each pair of tasks. VROOM's own time grows at least as fast.
const STEPS_A_PAIR: [f64; 6] = [0.3, 0.7, 1.6, 3.0, 6.0, 10.0];
/// Beyond so many tasks, the steps grow only with their number.
const MOST_PAIRED: f64 = 500.0;
/// A smaller day is over before a second thread pays.
const FEWEST_FOR_THREADS: usize = 200;

/// In the order of their vehicles.
pub fn routes<'a>(
    day: &Day<'a>,
    flags: &Flags,
    began: Instant,
) -> Result<Vec<Itinerary<'a>>, Failure> {
    let (geography, file) = vroom_problem(day.input)?;
    file.initial.iter().try_for_each(|draft| refuse_invalid(&geography, &file.day, draft))?;
    let mut options = options(day.duties.len(), flags, began);
    options.initial = file.initial;
    let mut choices = CityOptions::default();
    choices.lazy = true;
    let plan = ncfrs::solve(&City::with_options(geography, &choices)?, &file.day, &options)?;
    let by_name: HashMap<_, _> = plan.routes.iter().map(|route| (&route.vehicle, route)).collect();
    let vehicles = day.input.vehicles.iter().zip(names(&day.input.vehicles));
    let routes = vehicles.filter_map(|(vehicle, name)| {
        let items =
            by_name.get(&name)?.steps.iter().filter_map(|step| match (step.kind, step.index?) {
                (StepKind::Stop, index) => Some(Item::Task(index, day.duties[index])),
                (StepKind::Break, index) => Some(Item::Break(&vehicle.breaks[index])),
                _ => None,
            });
        Some(day.itinerary(vehicle, &Vec::from_iter(items)))
    });
    Ok(routes.collect())
}

fn options(tasks: usize, flags: &Flags, began: Instant) -> Options {
    let (mut options, count) = (Options::default(), tasks as f64);
    let level = flags.explore.min(STEPS_A_PAIR.len() - 1);
    // Starting ONNX Runtime would take longer than VROOM takes for a small day.
    options.start = Start::Savings;
    options.iterations = Some((STEPS_A_PAIR[level] * count * count.min(MOST_PAIRED)) as u64);
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    options.threads = if tasks < FEWEST_FOR_THREADS { 1 } else { flags.threads.clamp(1, cores) };
    let limit = flags.limit.and_then(|it| Duration::try_from_secs_f64(it.max(0.0)).ok());
    match limit.map(|limit| limit.saturating_sub(began.elapsed())) {
        // As in VROOM, the first plan is made whatever the limit.
        Some(Duration::ZERO) => options.iterations = Some(0),
        left => options.time_limit = left,
    }
    options
}

/// VROOM starts only from steps that break no rule.
fn refuse_invalid(geography: &Geography, day: &ncfrs::Day, draft: &Draft) -> Result<(), Failure> {
    let mut draft = draft.clone();
    draft.leave_out_the_rest(day.stops.iter().map(|stop| &stop.id));
    let plan = ncfrs::evaluate(geography, day, &draft)?;
    plan.violations.first().map_or(Ok(()), |violation| {
        let cause = Report::new(&plan, geography, day).violation_text(violation);
        Err(Failure::usage(format!(
            "the steps break a rule, which only plan mode (-c) allows: {cause}"
        )))
    })
}
