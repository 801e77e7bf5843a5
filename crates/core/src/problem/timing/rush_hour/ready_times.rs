//! The earliest time at which a route is past some point, as a function of its departure.
//!
//! In traffic the function is piecewise linear, and it never falls. It jumps where a window is just
//! missed, and has two corners of one departure there.

use crate::problem::timing::Call;
use crate::problem::timing::clock::{earliest_start, keeps_to, later, noise};
use crate::problem::{Break, Traffic, Way, Window};

/// A function of more corners loses every other one, and is then only nearly right.
const MOST_CORNERS: usize = 128;

/// A departure and what comes of it. All of that is linear between two corners.
#[derive(Clone, Copy, Default)]
pub struct Corner {
    pub departure: f64,
    pub time: f64,
    /// It stays 0 unless driving is priced or limited.
    pub driving: f64,
    pub lateness_cost: f64,
}

impl Corner {
    #[inline]
    pub fn towards(self, other: Self, share: f64) -> Self {
        let between = |from: f64, to: f64| from + share * (to - from);
        Self {
            departure: between(self.departure, other.departure),
            time: between(self.time, other.time),
            driving: between(self.driving, other.driving),
            lateness_cost: between(self.lateness_cost, other.lateness_cost),
        }
    }

    /// Whether it differs from another by rounding alone.
    #[inline]
    fn is_like(self, other: Self) -> bool {
        let noise = noise(self.time);
        (self.departure - other.departure).abs() <= noise
            && (self.time - other.time).abs() <= noise
            && (self.driving - other.driving).abs() <= noise
            && (self.lateness_cost - other.lateness_cost).abs() <= 1e-12 * self.lateness_cost
    }
}

/// Its corners in the order of their departures; none if every departure is too late.
#[derive(Default)]
pub struct ReadyTimes(Vec<Corner>);

impl ReadyTimes {
    pub fn corners(&self) -> &[Corner] {
        &self.0
    }

    #[inline]
    pub fn clear(&mut self) {
        self.0.clear();
    }

    #[inline]
    pub fn clone_from(&mut self, other: &Self) {
        self.0.clone_from(&other.0);
    }

    /// For a route that may leave in these hours, once it has loaded.
    pub fn begin(&mut self, hours: Window, loading: f64) {
        let corner =
            |departure| Corner { departure, time: departure + loading, ..Corner::default() };
        self.0.push(corner(hours.start));
        self.0.extend((hours.end > hours.start).then(|| corner(hours.end)));
    }

    /// From its first time to its last.
    #[inline]
    pub fn hours(&self) -> Option<Window> {
        Some(Window::new(self.0.first()?.time, self.0.last()?.time))
    }

    /// Drops the departures that come later than this.
    #[inline]
    pub fn end_at(&mut self, limit: f64) {
        if self.0.last().is_some_and(|last| !keeps_to(last.time, limit)) {
            self.split_at(limit);
            self.0.truncate(self.0.partition_point(|corner| keeps_to(corner.time, limit)));
        }
    }

    /// Drops those that come sooner.
    pub fn begin_at(&mut self, time: f64) {
        self.split_at(time);
        self.0.drain(..self.0.partition_point(|corner| corner.time < time));
    }

    #[inline]
    pub fn drive(&mut self, traffic: &Traffic, way: Way, counts_driving: bool) {
        let Some(hours) = self.hours() else { return };
        let span = traffic.span_at(hours.start);
        let drive = span.duration(way);
        if hours.end + drive < span.end {
            let counted = if counts_driving { drive } else { 0.0 };
            for corner in &mut self.0 {
                (corner.time, corner.driving) = (corner.time + drive, corner.driving + counted);
            }
            return;
        }
        self.travel(
            traffic,
            |now| traffic.arrival(way, now, 1.0),
            |arrival| traffic.departure(way, arrival, 1.0),
            counts_driving.then_some(0.0),
        );
    }

    /// Goes along a leg, by its `arrival` for a time of setting out and the reverse of that. Where
    /// driving counts, the leg has so much time `paused`.
    #[inline]
    pub fn travel(
        &mut self,
        traffic: &Traffic,
        arrival: impl Fn(f64) -> f64,
        setting_out: impl Fn(f64) -> f64,
        paused: Option<f64>,
    ) {
        let Some(Window { start, end }) = self.hours() else { return };
        for change in traffic.changes(start, end).take(MOST_CORNERS) {
            self.split_at(change);
        }
        for change in traffic.changes(arrival(start), arrival(end)).take(MOST_CORNERS) {
            self.split_at(setting_out(change));
        }
        while self.0.len() > MOST_CORNERS {
            let (last, mut at) = (self.0.len() - 1, 0..);
            self.0.retain(|_| at.next().is_some_and(|at| at % 2 == 0 || at == last));
        }
        let mut soonest = start;
        for corner in &mut self.0 {
            // Rounding must not make the function fall.
            soonest = later(arrival(corner.time), soonest);
            corner.driving += paused.map_or(0.0, |paused| soonest - corner.time - paused);
            corner.time = soonest;
        }
    }

    /// Makes a call that is reached at these times, and must be by `latest`.
    #[inline]
    pub fn serve(&mut self, call: &Call, latest: f64, spare: &mut Vec<Corner>) {
        if call.not_before > 0.0 {
            self.wait_for(&[Window::new(call.not_before, f64::INFINITY)], spare);
        }
        self.end_at(latest);
        self.wait_for(call.windows, spare);
        if call.cost_per_lateness > 0.0 {
            let due = Window::spanning(call.windows).end;
            self.split_at(due);
            for corner in &mut self.0 {
                corner.lateness_cost += call.cost_per_lateness * later(corner.time - due, 0.0);
            }
        }
        self.0.iter_mut().for_each(|corner| corner.time += call.stay);
    }

    /// Takes a break on the spot.
    pub fn pause(&mut self, each: &Break, spare: &mut Vec<Corner>) {
        self.end_at(Window::spanning(&each.windows).end);
        self.wait_for(each.time_windows(), spare);
        self.0.iter_mut().for_each(|corner| corner.time += each.duration);
    }

    /// Takes the `other`'s times for the departures at which those are sooner, or the only ones.
    pub fn lower(&mut self, other: &Self, spare: &mut Vec<Corner>) {
        if self.0.is_empty() || other.0.is_empty() {
            return self.0.extend_from_slice(&other.0);
        }
        let mut readers = [&self.0, &other.0].map(|corners| Reader { corners, next: 0 });
        let mut behind = [None; 2];
        spare.clear();
        while let Some(departure) = readers.iter().filter_map(Reader::peek).reduce(f64::min) {
            let is_corner = readers.each_ref().map(|reader| reader.peek() == Some(departure));
            let [own, theirs] = readers.each_mut().map(|reader| reader.pass(departure));
            // Since the last departure each has been a straight line, or has not been at all.
            let reached = [behind[0].and(own[0]), behind[1].and(theirs[0])];
            if let ([Some(a), Some(b)], [Some(c), Some(d)]) = (behind, reached)
                && is_sooner(b, a) != is_sooner(d, c)
            {
                let (lead, later_lead) = (a.time - b.time, c.time - d.time);
                let share = (lead / (lead - later_lead)).clamp(0.0, 1.0);
                let crossing = [a.towards(c, share), b.towards(d, share)];
                let first = usize::from(is_sooner(b, a));
                [first, 1 - first].into_iter().for_each(|at| append(spare, crossing[at]));
            }
            behind = [own[1], theirs[1]];
            let (at, after) = (sooner_of([own[0], theirs[0]]), sooner_of(behind));
            // A corner of the function that is later is none of the result's.
            if at.map(|it| it.0) != after.map(|it| it.0) || at.is_some_and(|it| is_corner[it.0]) {
                [at, after].into_iter().flatten().for_each(|(_, corner)| append(spare, corner));
            }
        }
        std::mem::swap(&mut self.0, spare);
    }

    /// Makes a corner where the function passes a time.
    #[inline]
    fn split_at(&mut self, time: f64) {
        let at = self.0.partition_point(|corner| corner.time < time);
        if let Some(&[from, to]) = self.0.get(at.wrapping_sub(1)..at + 1)
            && to.time > time
        {
            let share = (time - from.time) / (to.time - from.time);
            self.0.insert(at, Corner { time, ..from.towards(to, share) });
        }
    }

    #[inline]
    fn wait_for(&mut self, windows: &[Window], spare: &mut Vec<Corner>) {
        let Some(hours) = self.hours() else { return };
        if matches!(windows, [only] if only.start <= hours.start) {
            return;
        }
        for window in windows {
            self.split_at(window.start);
            self.split_at(if windows.len() > 1 { window.end } else { window.start });
        }
        spare.clear();
        for (at, &corner) in self.0.iter().enumerate() {
            let time = earliest_start(windows, corner.time).0;
            append(spare, Corner { time, ..corner });
            if let Some(next) = self.0.get(at + 1).filter(|_| windows.len() > 1) {
                let just_after = corner.time.midpoint(next.time);
                let opens = earliest_start(windows, just_after).0;
                if opens > later(just_after, time) {
                    append(spare, Corner { time: opens, ..corner });
                }
            }
        }
        std::mem::swap(&mut self.0, spare);
    }
}

/// Which of two functions is sooner at one departure, and its value.
#[inline]
fn sooner_of([one, other]: [Option<Corner>; 2]) -> Option<(usize, Corner)> {
    match (one, other) {
        (Some(one), Some(other)) if !is_sooner(other, one) => Some((0, one)),
        (Some(one), None) => Some((0, one)),
        (_, other) => Some((1, other?)),
    }
}

#[inline]
fn is_sooner(one: Corner, other: Corner) -> bool {
    one.time < other.time - noise(other.time)
}

/// Adds a corner, and drops the last one if that is then on a straight line.
#[inline]
fn append(corners: &mut Vec<Corner>, mut new: Corner) {
    if let Some(last) = corners.last() {
        if last.is_like(new) {
            return;
        }
        new.time = later(new.time, last.time);
    }
    if let [.., first, middle] = corners[..] {
        let share = (middle.departure - first.departure) / (new.departure - first.departure);
        if middle.is_like(first.towards(new, share)) {
            corners.pop();
        }
    }
    corners.push(new);
}

/// Goes through a function by rising departures.
struct Reader<'c> {
    corners: &'c [Corner],
    next: usize,
}

impl Reader<'_> {
    fn peek(&self) -> Option<f64> {
        self.corners.get(self.next).map(|corner| corner.departure)
    }

    /// The function at a departure that is not past its next corner, and just after that.
    fn pass(&mut self, departure: f64) -> [Option<Corner>; 2] {
        let (first, ahead) = (self.next, &self.corners[self.next..]);
        self.next += ahead.iter().take_while(|corner| corner.departure <= departure).count();
        let goes_on = self.next < self.corners.len();
        if self.next > first {
            return [Some(ahead[0]), goes_on.then(|| self.corners[self.next - 1])];
        }
        let between = (first > 0 && goes_on).then(|| {
            let (from, to) = (self.corners[first - 1], ahead[0]);
            let share = (departure - from.departure) / (to.departure - from.departure);
            Corner { departure, ..from.towards(to, share) }
        });
        [between; 2]
    }
}
