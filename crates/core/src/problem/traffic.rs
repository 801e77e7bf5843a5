//! When a leg ends, where its pace depends on the time of day.
//!
//! In each period a vehicle covers the share of a leg that its time there is of that period's
//! duration (Ichoua et al., 2003).

use super::{Matrix, Pace, Periods, Window};

/// What gives one leg's duration in any period. The default takes no time.
#[derive(Clone, Copy, Debug, Default)]
#[doc(hidden)]
pub struct Way {
    /// Its duration in the quickest of the periods that have no matrix.
    pub usual: f64,
    /// Its two ends in the periods' matrices.
    pub rows: [u32; 2],
}

/// One period, at one of the times that it comes round.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Span<'a> {
    pub start: f64,
    pub end: f64,
    /// No leg then takes less than so many times its least duration.
    pub least_slowdown: f64,
    matrix: Option<&'a Matrix>,
    /// Multiplies the matrix's entry, or else the usual duration.
    scale: f64,
    /// Among the spans of one round.
    pub index: usize,
}

/// The periods as one vehicle type drives in them. There are at least two paces.
#[doc(hidden)]
pub struct Traffic<'a> {
    /// They cover all time or, if they repeat, its first round.
    spans: Vec<Span<'a>>,
    repeat: Option<f64>,
}

impl Span<'_> {
    /// How long the whole of a leg would take at its pace.
    #[inline(always)]
    pub fn duration(&self, way: Way) -> f64 {
        let entry = |matrix: &Matrix| matrix.get(way.rows[0] as usize, way.rows[1] as usize);
        self.scale * self.matrix.map_or(way.usual, entry)
    }

    fn shifted(self, time: f64) -> Self {
        Self { start: self.start + time, end: self.end + time, ..self }
    }
}

/// The greatest speed factor that ever holds; 0 if every moment has a matrix.
pub(super) fn top_speed_factor(periods: &Periods) -> f64 {
    let factors = periods.all().iter().map(|(_, pace)| match *pace {
        Pace::SpeedFactor(factor) => factor,
        Pace::Durations(_) => 0.0,
    });
    factors.fold(f64::from(begins_as_usual(periods)), f64::max)
}

fn begins_as_usual(periods: &Periods) -> bool {
    periods.repeat().is_none() && periods.all().first().is_none_or(|first| first.0 > 0.0)
}

impl<'a> Traffic<'a> {
    /// For a vehicle with this `speed_factor`; `None` if its pace never changes. The `matrices` are
    /// the same periods again, for as long as they last, or `None` for the day's own factors.
    pub(super) fn new(
        periods: &Periods,
        matrices: Option<&'a Periods>,
        speed_factor: f64,
    ) -> Option<Self> {
        let (top, repeat) = (top_speed_factor(periods), periods.repeat());
        let usual =
            Span { start: 0.0, end: 0.0, least_slowdown: top, matrix: None, scale: top, index: 0 };
        let of_period = |at: usize| {
            let (start, ref pace) = periods.all()[at];
            if let Pace::SpeedFactor(factor) = *pace {
                return Span { start, least_slowdown: top / factor, scale: top / factor, ..usual };
            }
            let matrix = matrices.and_then(|periods| periods.all()[at].1.durations());
            let least_slowdown = periods.least_slowdown(at);
            Span { start, least_slowdown, matrix, scale: 1.0 / speed_factor, ..usual }
        };
        let mut spans = Vec::from_iter((0..periods.all().len()).map(of_period));
        if spans.first()?.start > 0.0 {
            let before = if repeat.is_some() { *spans.last()? } else { usual };
            spans.insert(0, Span { start: 0.0, ..before });
        }
        spans.dedup_by(|one, other| (one.scale, one.matrix) == (other.scale, other.matrix));
        let mut end = repeat.unwrap_or(f64::INFINITY);
        for (index, span) in spans.iter_mut().enumerate().rev() {
            (span.index, span.end, end) = (index, end, span.start);
        }
        spans[0].start = if repeat.is_some() { 0.0 } else { f64::NEG_INFINITY };
        (spans.len() > 1).then_some(Self { spans, repeat })
    }

    pub fn repeat(&self) -> Option<f64> {
        self.repeat
    }

    /// Those of the first round.
    pub fn spans(&self) -> &[Span<'a>] {
        &self.spans
    }

    pub fn has_matrices(&self) -> bool {
        self.spans.iter().any(|span| span.matrix.is_some())
    }

    #[inline]
    pub fn span_at(&self, time: f64) -> Span<'a> {
        let round = match self.repeat {
            Some(repeat) if !(0.0..repeat).contains(&time) => (time / repeat).floor() * repeat,
            _ => 0.0,
        };
        let after = self.spans[1..].partition_point(|span| span.start + round <= time);
        self.spans[after].shifted(round)
    }

    /// The spans that meet these hours, but none a second time.
    pub fn spans_in(&self, hours: Window) -> impl Iterator<Item = Span<'a>> {
        self.spans_from(hours.start, hours.end).take(self.spans.len())
    }

    /// The moments between two times at which the pace changes.
    #[inline]
    pub fn changes(&self, from: f64, to: f64) -> impl Iterator<Item = f64> {
        self.spans_from(from, to).skip(1).map(|span| span.start)
    }

    /// When a vehicle arrives that sets out `now` with this share of a leg ahead.
    #[inline]
    pub fn arrival(&self, way: Way, now: f64, share: f64) -> f64 {
        self.arrival_in(&self.span_at(now), way, now, share)
    }

    /// The same, for a caller that has the span of `now`.
    #[inline(always)]
    pub fn arrival_in(&self, span: &Span<'a>, way: Way, now: f64, share: f64) -> f64 {
        let whole = span.duration(way);
        match now + share * whole {
            arrival if arrival <= span.end || whole == 0.0 => arrival,
            _ => self.cross::<true>(*span, way, share - (span.end - now) / whole),
        }
    }

    /// The latest time to set out with this share of a leg ahead, and arrive by `due`.
    #[inline]
    pub fn departure(&self, way: Way, due: f64, share: f64) -> f64 {
        self.departure_in(&self.span_at(due), way, due, share)
    }

    /// The same, for a caller that has the span of `due`.
    #[inline(always)]
    pub fn departure_in(&self, span: &Span<'a>, way: Way, due: f64, share: f64) -> f64 {
        let whole = span.duration(way);
        match due - share * whole {
            departure if departure >= span.start || whole == 0.0 => departure,
            _ => self.cross::<false>(*span, way, share - (due - span.start) / whole),
        }
    }

    /// The share of a leg that is driven between two times. It may be more than all of it.
    pub fn covered(&self, way: Way, mut from: f64, to: f64) -> f64 {
        let mut covered = 0.0;
        if let Some(repeat) = self.repeat.filter(|&repeat| to - from > repeat) {
            let rounds = ((to - from) / repeat).floor();
            (covered, from) = (rounds * self.share_a_round(way), from + rounds * repeat);
        }
        for span in self.spans_from(from, to).take(self.spans.len() + 1) {
            let time = span.end.min(to) - span.start.max(from);
            covered += if time > 0.0 { time / span.duration(way) } else { 0.0 };
        }
        covered
    }

    /// The longest that a leg can take within these hours.
    pub fn slowest(&self, way: Way, hours: Window) -> f64 {
        self.spans_in(hours).map(|span| span.duration(way)).fold(0.0, f64::max)
    }

    /// The span of `from`, and those after it that begin before `to`.
    #[inline]
    fn spans_from(&self, from: f64, to: f64) -> impl Iterator<Item = Span<'a>> {
        let next = move |span: &Span<'a>| (span.end < to).then(|| self.beside::<true>(span));
        std::iter::successors(Some(self.span_at(from)), next)
    }

    /// The span after or before one, which must not be endless on that side.
    fn beside<const AFTER: bool>(&self, span: &Span) -> Span<'a> {
        let count = self.spans.len();
        let other = self.spans[(span.index + if AFTER { 1 } else { count - 1 }) % count];
        match self.repeat {
            None => other,
            Some(_) if AFTER => Span { start: span.end, ..other.shifted(span.end - other.start) },
            Some(_) => Span { end: span.start, ..other.shifted(span.start - other.end) },
        }
    }

    /// Drives what is `left` of a leg from one end of a span, forwards or backwards in time.
    #[inline(never)]
    fn cross<const FORWARDS: bool>(&self, mut span: Span<'a>, way: Way, mut left: f64) -> f64 {
        let sign = if FORWARDS { 1.0 } else { -1.0 };
        for crossed in 0.. {
            span = self.beside::<FORWARDS>(&span);
            if let Some(repeat) = self.repeat.filter(|_| crossed == self.spans.len()) {
                let a_round = self.share_a_round(way);
                let rounds = ((left - left % a_round) / a_round).round();
                (span, left) = (span.shifted(sign * rounds * repeat), left % a_round);
            }
            let (whole, own) = (span.duration(way), &self.spans[span.index]);
            if left * whole <= own.end - own.start || crossed == 2 * self.spans.len() {
                break;
            }
            left -= (own.end - own.start) / whole;
        }
        let edge = if FORWARDS { span.start } else { span.end };
        edge + sign * left.max(0.0) * span.duration(way)
    }

    fn share_a_round(&self, way: Way) -> f64 {
        self.spans.iter().map(|span| (span.end - span.start) / span.duration(way)).sum()
    }
}

/// How far a vehicle has come on a leg.
#[derive(Clone, Copy, Default)]
#[doc(hidden)]
pub struct Headway {
    /// Its driving time so far, and the share of the leg that this has covered.
    pub driven: f64,
    pub covered: f64,
}

impl Headway {
    /// The driving that is left, if it goes on `now`.
    #[inline]
    pub fn time_left(&self, traffic: &Traffic, way: Way, now: f64) -> f64 {
        (traffic.arrival(way, now, 1.0 - self.covered) - now).max(0.0)
    }

    /// Drives from `now` for at most this long. Returns for how long.
    #[inline]
    pub fn drive(&mut self, traffic: &Traffic, way: Way, now: f64, most: f64) -> f64 {
        let left = self.time_left(traffic, way, now);
        self.covered = match left <= most {
            true => 1.0,
            false => (self.covered + traffic.covered(way, now, now + most)).min(1.0),
        };
        self.driven += left.min(most);
        left.min(most)
    }
}
