//! A copy's times in traffic, and its estimate of the best departure.
//!
//! Its earliest departures and latest arrivals follow the periods. Its duration is the least of a
//! few departures, and the scan takes each new leg to be slowed as the old one then is.

use ncfrs_core::problem::{Traffic, Way, Window};
use ncfrs_core::vector::Vector;

use super::context::Context;
use super::passes::{Course, Schedule};
use super::times::{Change, Times};
use crate::data::eight::Eight;
use crate::data::rounded::Rounded;
use crate::data::vehicle::{Gaps, Service, Vehicle, later, sooner};

/// So many quiet periods are tried for a route's departure and for its end.
const MOST_QUIET: usize = 3;

/// How a route chooses its departure. A small change seldom makes another way better.
#[derive(Clone, Copy, Default)]
pub enum Leaving {
    /// As late as it can.
    #[default]
    Last,
    /// As near to this time as it can.
    At(f32),
    /// As late as has it back by this time, or else as soon as it can be.
    ToEndBy(f32),
}

/// The lanes are by position, for the leg that ends there.
#[derive(Default)]
pub struct InTraffic {
    pub ways: Vec<Way>,
    /// No leg near that time takes less than so many times its least duration.
    pub least_slowdowns: Vec<f32>,
    /// On a day with terms: its driving time in the best schedule, and that over its least.
    drives: Vec<f32>,
    pub slowdowns: Vec<f32>,
    /// Of the best schedule; with no way of leaving, all are to be tried.
    pub leaving: Option<Leaving>,
    pub duration: f32,
    pub driving: f32,
}

impl InTraffic {
    pub fn grow(&mut self, length: usize) {
        self.ways.resize(length, Way::default());
        for lane in [&mut self.least_slowdowns, &mut self.drives, &mut self.slowdowns] {
            lane.resize(length, 1.0);
        }
    }

    /// Does the work of [`Times::update`] for a route of this class, but for what only the scan reads.
    #[inline(always)]
    pub fn update<'g, L>(
        &mut self,
        (day, class): (&Context<L>, u32),
        times: &mut Times,
        change: &Change<impl Fn(usize) -> Service, impl Fn(usize) -> Gaps<'g>>,
    ) -> bool {
        match day.jobs.class(class).base.traffic.as_deref() {
            Some(it) if day.has.breaks => self.time::<true, L>((day, it), times, change),
            Some(it) => self.time::<false, L>((day, it), times, change),
            None => self.time_with_no_traffic(day, times, change),
        }
    }

    /// Fills in the rest.
    #[inline(always)]
    pub fn prepare_for_scans<L, G>(
        &mut self,
        (day, class): (&Context<L>, u32),
        times: &mut Times,
        change: &Change<impl Fn(usize) -> Service, G>,
        least_drives: &[f32],
    ) {
        let (count, all) = (change.drives.len(), Eight::all);
        let Some(traffic) = &day.jobs.class(class).base.traffic else {
            self.least_slowdowns[..count].fill(1.0);
            return self.slowdowns[..count].fill(1.0);
        };
        self.bound_slowdowns(day.rounded, traffic, times, count);
        for first in (1..count).step_by(Eight::LANES).filter(|_| day.has.terms) {
            let least = Eight::of(least_drives, first) * all(change.pace);
            // A leg of no length gives no number, and so gets the bound.
            let slowdowns =
                Eight::of(&self.drives, first).with(least, |drive, least| drive / least);
            let slowdowns = slowdowns.max(Eight::of(&self.least_slowdowns, first)).min(all(1e6));
            self.slowdowns[first..][..Eight::LANES].copy_from_slice(&slowdowns.0);
        }
        if day.has.duration {
            let (drives, Change { vehicle, service, gaps, .. }) = (&self.drives[..count], change);
            let (first, last) = (1, count - 2);
            times.bound_duration(&Change {
                vehicle,
                service,
                gaps,
                drives,
                pace: 1.0,
                first,
                last,
            });
        }
    }

    #[inline(always)]
    fn bound_slowdowns(
        &mut self,
        rounded: &Rounded,
        traffic: &Traffic,
        times: &Times,
        count: usize,
    ) {
        let hours = [times.ready[0], later(times.first_end, times.due[count - 1])];
        let [from, to] = hours.map(|time| rounded.moment(time));
        self.least_slowdowns[1..count].fill(f32::MAX);
        for span in traffic.spans_in(Window::new(from, to)) {
            // A span that comes round again may be met anywhere.
            let comes_again = traffic.repeat().is_some_and(|repeat| span.start + repeat < to);
            let end = if comes_again { f32::MAX } else { rounded.time(span.end) };
            let (start, own) = (rounded.time(span.start), span.least_slowdown as f32);
            for first in (1..count).step_by(Eight::LANES) {
                let (ready, due) =
                    (Eight::of(&times.ready, first - 1), Eight::of(&times.due, first));
                let met = ready.with(due.max(ready), |ready, due| {
                    if (ready <= end) & (due >= start) { own } else { f32::MAX }
                });
                let least = met.min(Eight::of(&self.least_slowdowns, first));
                self.least_slowdowns[first..][..Eight::LANES].copy_from_slice(&least.0);
            }
        }
    }

    /// For a profile that no jam holds up.
    #[inline(never)]
    fn time_with_no_traffic<'g, L>(
        &mut self,
        day: &Context<L>,
        times: &mut Times,
        change: &Change<impl Fn(usize) -> Service, impl Fn(usize) -> Gaps<'g>>,
    ) -> bool {
        let is_timely = times.update(day.has, change);
        self.driving = change.pace * change.drives[1..].iter().sum::<f32>();
        self.duration = times.first_end - times.last_start;
        is_timely
    }

    #[inline(always)]
    fn time<'g, const BREAK: bool, L>(
        &mut self,
        (day, traffic): (&Context<L>, &Traffic),
        times: &mut Times,
        change: &Change<impl Fn(usize) -> Service, impl Fn(usize) -> Gaps<'g>>,
    ) -> bool {
        let (count, vehicle) = (change.drives.len(), change.vehicle);
        let course =
            &mut Course::<_, _, BREAK>::new(day.rounded, traffic, &self.ways[..count], change);
        let is_timely = course.propagate(times);
        if !day.has.terms {
            return is_timely;
        }
        let hours = hours_of_leaving(day.rounded, traffic, times);
        let mut ways = [self.leaving.unwrap_or_default(); 4 + 2 * MOST_QUIET];
        let (mut tried, mut listed, mut best) = (0, 1, None::<(Schedule, Leaving)>);
        while let Some(&leaving) = ways[..listed].get(tried) {
            let departure = match leaving {
                Leaving::Last => hours[1],
                Leaving::At(time) => time,
                Leaving::ToEndBy(time) => course.latest_departure(later(time, times.first_end)),
            };
            // The lane of slowdowns is free until the scans need it.
            let schedule = course
                .drive(later(hours[0], sooner(departure, hours[1])), &mut self.slowdowns[..count]);
            if best.is_none_or(|best| rank(vehicle, &schedule) < rank(vehicle, &best.0)) {
                best = Some((schedule, leaving));
                std::mem::swap(&mut self.drives, &mut self.slowdowns);
            }
            let is_settled = self.leaving.is_some() && excess(vehicle, &schedule) == 0.0;
            if tried == 0 && !is_settled && schedule.is_timely {
                let known = self.leaving.is_none().then_some(hours[1] + schedule.duration);
                for other in other_ways(day.rounded, (vehicle, traffic), times, hours, known) {
                    (ways[listed], listed) = (other, listed + 1);
                }
            }
            tried += 1;
        }
        let Some((schedule, leaving)) = best else { return false };
        (self.duration, self.driving, self.leaving) =
            (schedule.duration, schedule.driving, Some(leaving));
        is_timely && schedule.is_timely
    }
}

/// The first departure and the last that is worth a try.
#[inline(always)]
fn hours_of_leaving(rounded: &Rounded, traffic: &Traffic, times: &Times) -> [f32; 2] {
    // From then on all has opened, and no pace is new.
    let settled = match (traffic.repeat(), traffic.spans()) {
        (None, [.., last]) => later(times.first_end, rounded.time(last.start)),
        (repeat, _) => times.first_end + repeat.unwrap_or(0.0) as f32,
    };
    // The very last departure is in time only by the leeway of the windows, and rounding may undo that.
    let latest = times.last_start - 1e-6 * times.first_end.abs();
    [times.ready[0], later(times.ready[0], sooner(latest, settled))]
}

/// The ways of leaving that may be best, but for the last departure if its end is `known`.
fn other_ways<'t>(
    rounded: &'t Rounded,
    (vehicle, traffic): (&'t Vehicle, &'t Traffic),
    times: &Times,
    [first, last]: [f32; 2],
    known: Option<f32>,
) -> impl Iterator<Item = Leaving> + 't {
    let (first_end, minds_driving) = (times.first_end, vehicle.minds_driving());
    let last_end = known.unwrap_or(first_end + (last - first));
    // A route that waits even then ends no sooner for leaving sooner.
    let has_choice = minds_driving || last_end > first_end + 1e-6 * last_end.abs();
    let spans = traffic.spans_in(Window::new(rounded.moment(first), rounded.moment(last_end)));
    let of_span = move |[start, end]: [f32; 2]| {
        let opens = (first < start && start < last).then_some(Leaving::At(start));
        opens
            .into_iter()
            .chain((first_end < end && end < last_end).then_some(Leaving::ToEndBy(end)))
    };
    let quiet = spans.filter(|span| vehicle.is_quiet[span.index]).take(MOST_QUIET);
    let quiet =
        quiet.flat_map(move |span| of_span([span.start, span.end].map(|it| rounded.time(it))));
    let ends = [
        known.is_none().then_some(Leaving::Last),
        Some(Leaving::ToEndBy(f32::NEG_INFINITY)),
        minds_driving.then_some(Leaving::At(f32::NEG_INFINITY)),
    ];
    ends.into_iter().flatten().chain(quiet).take(if has_choice { usize::MAX } else { 0 })
}

/// How far a schedule goes beyond the limits on duration and driving.
#[inline(always)]
fn excess(vehicle: &Vehicle, it: &Schedule) -> f32 {
    later(later(it.duration - vehicle.max_duration, it.driving - vehicle.max_driving), 0.0)
}

#[inline(always)]
fn rank(vehicle: &Vehicle, it: &Schedule) -> (bool, f32, f32, f32) {
    let cost = vehicle.cost_of_duration(it.duration) + vehicle.driving_rate * it.driving;
    (!it.is_timely, excess(vehicle, it), cost, it.duration)
}
