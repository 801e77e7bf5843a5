//! A timed day's windows and driving times, in the single floats that its vector scan reads.
//!
//! They are rounded so that a route in time always looks so. The rules have the last word.

use super::legs::{Legs, Table};
use super::nodes::{Node, Nodes};
use super::tuning;
use ncfrs_core::problem::{DEPOT, Day, Window};

/// A window closes later by this share of its time, which is more than sums of `f32` lose.
const LEEWAY: f64 = 1e-6;
/// That may be at most this share of the drive between neighbours.
const MOST_ERROR: f64 = 0.1;
/// Above this many stops, a table of driving times takes too long to fill.
const TABLE_LIMIT: usize = 5000;

/// From shortly before the first window.
#[derive(Clone, Copy)]
pub struct Visit {
    pub opens: f32,
    pub closes: f32,
    pub service: f32,
}

pub enum Drives {
    /// The time for a length of 1.
    Paced(f32),
    Listed(Table),
}

pub struct Timing {
    /// By stop.
    pub visits: Vec<Visit>,
    /// By vehicle type.
    pub shifts: Vec<Visit>,
    pub drives: Drives,
    /// Whether skills or a limit on stops may keep a stop off a route.
    pub has_restrictions: bool,
    width: usize,
    companions: Vec<Node>,
}

impl Timing {
    /// Of a timed day. `None` if it lacks roads, or is too large or too long for single floats.
    /// `pace` is the usual time for a unit of the user's distance.
    pub fn new(nodes: &Nodes, legs: &impl Legs, pace: f64) -> Option<Self> {
        let (instance, day) = (nodes.instance, nodes.instance.day());
        let has_durations = instance.geography().durations().is_some();
        if legs.no_road().is_some() || has_durations && nodes.stops > TABLE_LIMIT {
            return None;
        }
        let (origin, latest) = span(day);
        if LEEWAY * (latest - origin) > MOST_ERROR * pace * nodes.spacing {
            return None;
        }
        let visit = |window: Window, service: f64| Visit {
            opens: (window.start - origin) as f32,
            closes: (((window.end - origin) * (1.0 + LEEWAY)) as f32).min(f32::MAX),
            service: service as f32,
        };
        let stops = (0..nodes.depot()).map(|stop| instance.stop(nodes.original(stop)));
        let drives = match has_durations {
            true => Drives::Listed(Table::of_durations(nodes)),
            false => Drives::Paced((legs.unit() / day.speed.unwrap_or(1.0)) as f32),
        };
        let mut timing = Self {
            visits: stops.map(|stop| visit(stop.window, stop.service_time)).collect(),
            shifts: day.fleet.iter().map(|vehicle| visit(vehicle.shift, 0.0)).collect(),
            drives,
            has_restrictions: day.stops.iter().any(|stop| !stop.skills.is_empty())
                || day.fleet.iter().any(|vehicle| vehicle.max_stops.is_some()),
            width: nodes.near(nodes.renumbered(DEPOT + 1)).len(),
            companions: Vec::new(),
        };
        timing.companions = timing.list_companions(nodes, legs);
        Some(timing)
    }

    /// The driving time of a leg whose length is known.
    #[inline]
    pub fn drive(&self, from: Node, to: Node, length: f32) -> f32 {
        match &self.drives {
            Drives::Paced(pace) => pace * length,
            Drives::Listed(table) => table.leg(from, to),
        }
    }

    /// A stop's neighbours, but those that a route could serve just before or after it first.
    #[inline]
    pub fn companions(&self, stop: Node) -> &[Node] {
        &self.companions[stop as usize * self.width..][..self.width]
    }

    /// By the proximity of Vidal et al. (2013): the drive, some of the least waiting, and lateness.
    fn list_companions(&self, nodes: &Nodes, legs: &impl Legs) -> Vec<Node> {
        let tuning::Tuning { waiting_weight, lateness_weight, .. } = *tuning::timed();
        let proximity = |from: Node, to: Node| {
            let (first, second) = (self.visits[from as usize], self.visits[to as usize]);
            let drive = self.drive(from, to, legs.leg(from, to));
            let waiting = second.opens - (first.closes + first.service + drive);
            let lateness = first.opens + first.service + drive - second.closes;
            drive + waiting_weight * waiting.max(0.0) + lateness_weight * lateness.max(0.0)
        };
        let (mut lists, mut ranked) = (Vec::with_capacity(nodes.stops * self.width), Vec::new());
        for stop in 0..nodes.depot() {
            ranked.extend(nodes.near(stop).iter().map(|&other| {
                let apart = proximity(stop, other).min(proximity(other, stop));
                u64::from(apart.to_bits()) << Node::BITS | u64::from(other)
            }));
            ranked.sort_unstable();
            lists.extend(ranked.drain(..).map(|key| key as Node));
        }
        lists
    }
}

/// The time to count from, and the last at which a window begins to matter. Times may be seconds
/// since 1970, whose digits a float cannot hold.
fn span(day: &Day) -> (f64, f64) {
    let times = day
        .stops
        .iter()
        .map(|stop| stop.window)
        .map(|it| if it.start > 0.0 { it.start } else { it.end });
    let (first, last) = times
        .filter(|time| time.is_finite())
        .fold((f64::MAX, 0f64), |(first, last), time| (first.min(time), last.max(time)));
    let shifts = day.fleet.iter().map(|vehicle| vehicle.shift.start).fold(f64::MAX, f64::min);
    (shifts.max(first.min(last) - (last - first).max(0.0)), last)
}
