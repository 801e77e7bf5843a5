//! The best departure in traffic, by windows, breaks and prices.
//!
//! It follows a route's ready times from call to call, one function for each number of breaks that
//! has been taken. The cost is piecewise linear too, so it is least at a corner or at a limit.

use super::excess;
use super::ready_times::{Corner, ReadyTimes};
use crate::problem::timing::Call;
use crate::problem::timing::clock::{is_better, later, sooner};
use crate::problem::timing::duty::{Duty, numbers};
use crate::problem::{Break, Traffic, Way, Window};

/// A break is tried part-way along a leg at so many changes of pace.
const MOST_CHANGES: usize = 8;

#[derive(Clone, Copy)]
pub struct Choice {
    pub departure: f64,
    pub end: f64,
    /// Whether it keeps to the limits on duration and driving. If not, no departure does.
    pub keeps_limits: bool,
}

/// Its memory serves one route after another.
#[derive(Default)]
pub struct Departures {
    /// By the number of breaks taken: when the route leaves the last call, and the next.
    left: Vec<ReadyTimes>,
    next: Vec<ReadyTimes>,
    trial: ReadyTimes,
    spare: Vec<Corner>,
}

/// One route in traffic.
#[derive(Clone, Copy)]
struct Course<'r> {
    traffic: &'r Traffic<'r>,
    counts_driving: bool,
}

impl Departures {
    /// `None` if no departure keeps the windows. The `bounds` are those of the calls.
    pub fn choose(
        &mut self,
        duty: &Duty,
        traffic: &Traffic,
        calls: &[Call],
        bounds: &[Window],
    ) -> Option<Choice> {
        let (vehicle, count) = (duty.vehicle, duty.breaks.count_ones() as usize);
        let course = Course { traffic, counts_driving: vehicle.minds_driving() };
        for all in [&mut self.left, &mut self.next] {
            all.resize_with(all.len().max(count + 1), ReadyTimes::default);
            all[..=count].iter_mut().for_each(ReadyTimes::clear);
        }
        let hours = hours_worth_leaving(duty, traffic, calls, bounds[0].end - calls[0].drive);
        self.left[0].begin(hours, vehicle.first_loading());
        for (at, call) in calls.iter().enumerate() {
            self.drive(course, duty, call, calls.get(at + 1));
            let mut breaks = duty.taken_breaks();
            for times in &mut self.next[..=count] {
                times.serve(call, bounds[at].end, &mut self.spare);
                times.end_at(breaks.next().map_or(f64::INFINITY, closes));
            }
            std::mem::swap(&mut self.left, &mut self.next);
        }
        best(self.left[count].corners(), duty)
    }

    /// Fills in `next` with the arrivals at a call, and so with any breaks on the way.
    #[inline]
    fn drive(&mut self, course: Course, duty: &Duty, call: &Call, following: Option<&Call>) {
        let Self { left, next, trial, spare } = self;
        next[0].clone_from(&left[0]);
        next[0].drive(course.traffic, call.way, course.counts_driving);
        for (taken, number) in numbers(duty.breaks).enumerate() {
            let each = &duty.vehicle.breaks[number];
            let ([.., before], [after, ..]) = left.split_at_mut(taken + 1) else { return };
            let ([.., arrived], [rested, ..]) = next.split_at_mut(taken + 1) else { return };
            let can_wait = |hours: Window| {
                let done = later(hours.end, opens_last(call));
                following.is_some_and(|it| it.barred_breaks == 0)
                    && done + call.stay <= Window::spanning(&each.windows).start
            };
            let is_offered = call.barred_breaks >> number & 1 == 0
                && arrived.hours().is_some_and(|hours| !can_wait(hours));
            // At one pace, a break is as good at the leg's end as anywhere on it.
            let is_steady = before.hours().zip(arrived.hours()).is_none_or(|(from, to)| {
                course.traffic.span_at(from.start).end >= to.end + each.duration
            });
            if is_offered && (!is_steady || duty.breaks >> number > 1) {
                trial.clone_from(before);
                trial.pause(each, spare);
                after.lower(trial, spare);
            }
            rested.clone_from(after);
            rested.drive(course.traffic, call.way, course.counts_driving);
            if !is_offered {
                continue;
            }
            trial.clone_from(arrived);
            trial.pause(each, spare);
            rested.lower(trial, spare);
            let Some((from, to)) = before.hours().zip(arrived.hours()) else { continue };
            for start in starts_on_the_way(course.traffic, each, from.start, to.end) {
                trial.clone_from(before);
                drive_around(trial, course, call.way, Window::new(start, start + each.duration));
                rested.lower(trial, spare);
            }
        }
    }
}

fn closes(each: &Break) -> f64 {
    Window::spanning(&each.windows).end
}

/// No wait for a call ends later.
fn opens_last(call: &Call) -> f64 {
    call.windows.iter().map(|window| window.start).fold(call.not_before, later)
}

/// The moments between two times at which it may be best to start a break.
fn starts_on_the_way(
    traffic: &Traffic,
    each: &Break,
    from: f64,
    to: f64,
) -> impl Iterator<Item = f64> {
    let (duration, windows) = (each.duration, each.time_windows());
    let changes = || traffic.changes(from, to + duration).take(MOST_CHANGES);
    let is_steady = changes().next().is_none();
    let opens = windows.iter().filter(move |_| !is_steady).map(|window| window.start);
    let is_open = move |start: &f64| windows.iter().any(|it| (it.start..=it.end).contains(start));
    let starts = changes().flat_map(move |at| [at - duration, at]).filter(is_open);
    let starts = starts.chain(opens).chain(windows.iter().map(|window| window.end));
    starts.filter(move |&start| from < start && start < to)
}

/// Keeps the times at which a leg is under way when a `pause` starts, and drives it.
fn drive_around(times: &mut ReadyTimes, course: Course, way: Way, pause: Window) {
    let Course { traffic, counts_driving } = course;
    times.end_at(pause.start);
    times.begin_at(traffic.departure(way, pause.start, 1.0));
    let left = |from: f64, to: f64| later(1.0 - traffic.covered(way, from, to), 0.0);
    times.travel(
        traffic,
        |now| traffic.arrival(way, pause.end, left(now, pause.start)),
        |arrival| traffic.departure(way, pause.start, left(pause.end, arrival)),
        counts_driving.then_some(pause.end - pause.start),
    );
}

/// The departures among which a best one lies. None after `latest` is in time.
fn hours_worth_leaving(duty: &Duty, traffic: &Traffic, calls: &[Call], latest: f64) -> Window {
    let of_breaks = duty.taken_breaks().flat_map(|each| &each.windows);
    let opens = calls.iter().map(opens_last).chain(of_breaks.clone().map(|it| it.start));
    let (mut first, opens) = (duty.hours.start, opens.fold(duty.hours.start, later));
    // Once all has opened, leaving later gains only from a pace that has not been tried.
    let last = match traffic.repeat() {
        None => traffic.spans().iter().map(|span| span.start).fold(opens, later),
        Some(repeat) => opens + repeat,
    };
    let must_wait = |after: f64| calls.iter().any(|it| Window::spanning(it.windows).start > after);
    if let Some(repeat) = traffic.repeat().filter(|&repeat| must_wait(first + 2.0 * repeat)) {
        // The clock may count from 1970, and a route that leaves long before any window only waits.
        let windows = calls.iter().flat_map(|call| call.windows).chain(of_breaks);
        let edges = windows.flat_map(|it| [it.start, it.end]).filter(|&edge| edge > first);
        let busy = duty.busy(calls) + duty.most_hold_up(calls);
        first = later(first, edges.fold(duty.hours.end, sooner) - busy - repeat);
    }
    Window::new(first, later(first, sooner(last, latest - duty.vehicle.first_loading())))
}

/// The best of the ends of a route.
fn best(ends: &[Corner], duty: &Duty) -> Option<Choice> {
    let (vehicle, duration) = (duty.vehicle, |end: &Corner| end.time - end.departure);
    let at_limits = ends.windows(2).flat_map(|pair| {
        let crossing = |limit: Option<f64>, from: f64, to: f64| {
            let share = (limit? - from) / (to - from);
            (0.0 < share && share < 1.0).then(|| pair[0].towards(pair[1], share))
        };
        let (one, other) = (duration(&pair[0]), duration(&pair[1]));
        [
            crossing(vehicle.max_duration, one, other),
            crossing(vehicle.overtime_after, one, other),
            crossing(vehicle.max_driving_time, pair[0].driving, pair[1].driving),
        ]
    });
    let mut best = None::<([f64; 4], f64)>;
    for end in ends.iter().copied().chain(at_limits.flatten()) {
        let cost = end.lateness_cost
            + vehicle.cost_per_driving_time * end.driving
            + vehicle.cost_of_duration(duration(&end));
        let excess = excess(vehicle, Window::new(end.departure, end.time), end.driving);
        let rank = [excess, cost, duration(&end), end.departure];
        if best.is_none_or(|(other, _)| is_better(rank, other, end.time)) {
            best = Some((rank, end.time));
        }
    }
    best.map(|([excess, .., departure], end)| Choice {
        departure,
        end,
        keeps_limits: excess == 0.0,
    })
}
