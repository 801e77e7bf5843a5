//! The times of a given route: the least time outside its windows, then the shortest route, and then
//! the earliest. Each is a linear program, with a choice for each window of a call that has several.

use ncfrs::internals::Deadline;
use ncfrs::internals::highs::{Ending, Limits, Program};

use crate::failure::Failure;
use crate::vroom::itinerary::{Call, Itinerary, Route, SECOND, Time};

type Terms = Vec<(usize, f64)>;

/// Its times are seconds from `origin`, since timestamps would swamp the solver's tolerances.
#[derive(Default)]
struct Model {
    /// The bounds of each column, or none for a choice. The calls' starts come first.
    columns: Vec<Option<[f64; 2]>>,
    rows: Vec<(Terms, [f64; 2])>,
    violations: Terms,
    origin: Time,
}

pub fn time(itinerary: Itinerary) -> Result<Route, Failure> {
    let (calls, id) = (&itinerary.calls, itinerary.vehicle.id);
    let (mut model, last) = (Model::new(calls), calls.len() - 1);
    let all_starts = (0..=last).map(|at| (at, 1.0)).collect();
    let mut values = Vec::new();
    for aim in [model.violations.clone(), vec![(last, 1.0), (0, -1.0)], all_starts] {
        values = model.least(&aim)?.ok_or_else(|| {
            Failure::usage(format!("vehicle {id}: its steps cannot keep to their service_at, service_after and service_before"))
        })?;
        let least: f64 = aim.iter().map(|&(column, factor)| factor * values[column]).sum();
        // The optimum is a whole number of hundredths.
        model.rows.push((aim, [f64::NEG_INFINITY, (least * 100.0).round() / 100.0 + 1e-6]));
    }
    let starts =
        values[..=last].iter().map(|it| model.origin + (it * SECOND as f64).round() as Time);
    Ok(Route { starts: starts.collect(), itinerary })
}

impl Model {
    fn new(calls: &[Call]) -> Self {
        let length: Time = calls.iter().map(|call| call.leg.drive + call.stay()).sum();
        let opening = calls.iter().flat_map(|call| &call.windows).map(|window| window[0]);
        let forced = calls.iter().flat_map(|call| call.forced).flatten();
        let marks = opening.chain(forced).filter(|&time| time > 0);
        // Nothing is gained by being later than this.
        let horizon = marks.clone().max().unwrap_or(0) + length;
        let mut model = Self { origin: marks.min().unwrap_or(0), ..Self::default() };
        let (origin, seconds) = (model.origin, |time: Time| time as f64 / SECOND as f64);
        let moment = |time: Time| seconds(time.min(horizon) - origin);
        let bounds = |call: &Call| {
            [call.forced[0].unwrap_or(0), call.forced[1].unwrap_or(horizon)].map(moment)
        };
        model.columns.extend(calls.iter().map(bounds).map(Some));
        // Between two places lie the leg and all the stays, however the breaks cut it.
        let (mut place, mut stays) = (0, 0);
        for (at, call) in calls.iter().enumerate().skip(1) {
            stays += calls[at - 1].stay();
            model.keep_apart(at - 1, at, seconds(calls[at - 1].stay()));
            if !call.is_break() {
                model.keep_apart(place, at, seconds(stays + call.leg.drive));
                (place, stays) = (at, 0);
            }
        }
        for (at, call) in calls.iter().enumerate() {
            model.add_windows(at, &Vec::from_iter(call.windows.iter().map(|it| it.map(moment))));
        }
        model
    }

    fn keep_apart(&mut self, earlier: usize, later: usize, seconds: f64) {
        self.rows.push((vec![(later, 1.0), (earlier, -1.0)], [seconds, f64::INFINITY]));
    }

    fn add_column(&mut self, bounds: Option<[f64; 2]>) -> usize {
        self.columns.push(bounds);
        self.columns.len() - 1
    }

    fn add_windows(&mut self, start: usize, windows: &[[f64; 2]]) {
        let violation = self.add_column(Some([0.0, f64::INFINITY]));
        self.violations.push((violation, 1.0));
        let (mut early, mut late) =
            (vec![(start, 1.0), (violation, 1.0)], vec![(start, 1.0), (violation, -1.0)]);
        // Choosing a later window moves the bounds of the first.
        let ([opens, closes], mut choices) = (windows[0], Terms::new());
        for other in &windows[1..] {
            let choice = self.add_column(None);
            early.push((choice, opens - other[0]));
            late.push((choice, closes - other[1]));
            choices.push((choice, 1.0));
        }
        self.rows.extend([(early, [opens, f64::INFINITY]), (late, [f64::NEG_INFINITY, closes])]);
        self.rows.extend((choices.len() > 1).then_some((choices, [0.0, 1.0])));
    }

    /// The columns' values at the least of `aim`, or `None` if the rows cannot hold.
    fn least(&self, aim: &Terms) -> Result<Option<Vec<f64>>, Failure> {
        if self.columns.iter().flatten().any(|[lower, upper]| lower > upper) {
            return Ok(None);
        }
        let (mut program, mut columns) =
            (Program::default(), vec![(0.0, Terms::new()); self.columns.len()]);
        aim.iter().for_each(|&(column, factor)| columns[column].0 += factor);
        for (terms, [lower, upper]) in &self.rows {
            let row = program.add_row(*lower, *upper);
            terms.iter().for_each(|&(column, factor)| columns[column].1.push((row, factor)));
        }
        for ((cost, entries), bounds) in columns.into_iter().zip(&self.columns) {
            let column = program.add_column(cost, entries);
            bounds.iter().for_each(|&bounds| program.make_amount(column, bounds));
        }
        let answer = program.solve(None, Limits { gap: 0.0, nodes: None }, &Deadline::never())?;
        match answer.ending {
            Ending::Optimal => Ok(Some(answer.values)),
            Ending::Infeasible => Ok(None),
            ending => Err(Failure::other(format!("HiGHS could not time a route: {ending:?}"))),
        }
    }
}
