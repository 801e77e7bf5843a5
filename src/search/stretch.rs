//! The timing of part of a route, in a form that joins in constant time (Vidal et al., 2013).

use crate::Window;

/// Consecutive visits that keep to their windows.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stretch {
    /// The least time from the first service's start to the last one's end, waiting included.
    pub duration: f64,
    /// The earliest start that gives that duration.
    pub earliest: f64,
    /// The latest start that misses no window; minus infinity if every start misses one.
    pub latest: f64,
    pub distance: f64,
}

/// A leg in the user's own units.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Drive {
    pub distance: f64,
    pub duration: f64,
}

/// A tenth of the checker's tolerance, so that what passes here passes there.
const TOLERANCE: f64 = 1e-13;

#[inline]
pub(super) fn keeps_to(value: f64, limit: f64) -> bool {
    value <= limit * (1.0 + TOLERANCE)
}

impl Stretch {
    pub const fn visit(window: Window, service_time: f64) -> Self {
        Self { duration: service_time, earliest: window.start, latest: window.end, distance: 0.0 }
    }

    /// The earliest time at which it can end.
    #[inline]
    pub fn ready(&self) -> f64 {
        self.earliest + self.duration
    }

    /// This stretch, a drive, then `next`.
    #[inline]
    pub fn then(&self, drive: Drive, next: &Self) -> Self {
        let (more, less) = (
            |a: f64, b: f64| if a > b { a } else { b },
            |a: f64, b: f64| if a < b { a } else { b },
        );
        let offset = self.duration + drive.duration;
        let in_time = keeps_to(self.earliest + offset, next.latest)
            && self.is_timely()
            && drive.distance.is_finite();
        if !in_time {
            return Self { latest: f64::NEG_INFINITY, ..*self };
        }
        let waiting = more(next.earliest - offset - self.latest, 0.0);
        Self {
            duration: offset + waiting + next.duration,
            earliest: more(next.earliest - offset, self.earliest) - waiting,
            latest: more(less(next.latest - offset, self.latest), self.earliest),
            distance: self.distance + drive.distance + next.distance,
        }
    }

    #[inline]
    pub fn is_timely(&self) -> bool {
        self.latest >= 0.0
    }
}
