//! The timing of part of a route, in a form that merges in constant time (Vidal et al., 2013,
//! equations 5 to 8, with no time warp).

use ncfrs_core::problem::{VehicleType, Window, keeps_to, later, sooner};

/// Consecutive visits that keep to their windows.
#[derive(Clone, Copy, Debug)]
pub struct DurationSegment {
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
pub struct Drive {
    pub distance: f64,
    pub duration: f64,
}

impl Drive {
    /// A missing road counts as no way at all, so that no limit hides it.
    #[inline]
    pub fn or_none(self) -> Self {
        if self.distance.is_finite() { self } else { Self::default() }
    }
}

impl DurationSegment {
    pub const fn visit(window: Window, service_time: f64) -> Self {
        Self { duration: service_time, earliest: window.start, latest: window.end, distance: 0.0 }
    }

    /// The earliest time at which it can end.
    #[inline]
    pub fn ready(&self) -> f64 {
        self.earliest + self.duration
    }

    /// This segment, a drive, then `next`.
    #[inline]
    pub fn merge(&self, drive: Drive, next: &Self) -> Self {
        let offset = self.duration + drive.duration;
        let in_time = keeps_to(self.earliest + offset, next.latest) && self.is_timely();
        if !in_time {
            return Self { latest: f64::NEG_INFINITY, ..*self };
        }
        let waiting = later(next.earliest - offset - self.latest, 0.0);
        Self {
            duration: offset + waiting + next.duration,
            earliest: later(next.earliest - offset, self.earliest) - waiting,
            latest: later(sooner(next.latest - offset, self.latest), self.earliest),
            distance: self.distance + drive.distance + next.distance,
        }
    }

    /// A vehicle's first and last visit, both at the depot.
    #[inline]
    pub fn ends(vehicle: &VehicleType) -> (Self, Self) {
        let end = Self::visit(Window::new(0.0, vehicle.shift.end), 0.0);
        (Self::visit(vehicle.shift, vehicle.first_loading()), end)
    }

    /// Whether it is in time and within the vehicle's limits.
    #[inline]
    pub fn suits(&self, vehicle: &VehicleType) -> bool {
        self.is_timely()
            && vehicle
                .max_duration
                .is_none_or(|limit| keeps_to(self.ready(), self.earliest + limit))
            && vehicle.max_distance.is_none_or(|limit| keeps_to(self.distance, limit))
    }

    #[inline]
    pub fn is_timely(&self) -> bool {
        self.latest >= 0.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn drive(duration: f64) -> Drive {
        Drive { distance: 2.0 * duration, duration }
    }

    fn visit(opens: f64, closes: f64, service_time: f64) -> DurationSegment {
        DurationSegment::visit(Window::new(opens, closes), service_time)
    }

    fn figures(segment: DurationSegment) -> Option<[f64; 4]> {
        let DurationSegment { duration, earliest, latest, distance } = segment;
        segment.is_timely().then_some([duration, earliest, latest, distance])
    }

    #[test]
    fn a_later_start_removes_waiting_while_the_first_window_allows() {
        let merged = |closes| visit(0.0, closes, 5.0).merge(drive(10.0), &visit(50.0, 60.0, 1.0));
        assert_eq!(figures(merged(99.0)), Some([16.0, 35.0, 45.0, 20.0]));
        assert_eq!(figures(merged(20.0)), Some([31.0, 20.0, 20.0, 20.0]));
    }

    #[test]
    fn a_missed_window_stays_missed() {
        let late = visit(10.0, 20.0, 5.0).merge(drive(10.0), &visit(0.0, 24.0, 0.0));
        let any_time = visit(0.0, f64::INFINITY, 0.0);
        assert_eq!(figures(late), None);
        assert_eq!(figures(late.merge(drive(0.0), &any_time)), None);
        assert_eq!(figures(any_time.merge(drive(0.0), &late)), None);
    }

    #[test]
    fn merging_is_associative() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut whole = |most| f64::from(random.u8(..most));
        let mut timely = 0;
        for _ in 0..2000 {
            let [a, b, c] = [0.0, 30.0, 60.0].map(|offset| {
                let opens = offset + whole(60);
                visit(opens, opens + whole(40), whole(10))
            });
            let (first, second) = (drive(whole(20)), drive(whole(20)));
            let from_the_left = figures(a.merge(first, &b).merge(second, &c));
            assert_eq!(from_the_left, figures(a.merge(first, &b.merge(second, &c))));
            timely += usize::from(from_the_left.is_some());
        }
        assert!((500..1900).contains(&timely), "{timely}");
    }
}
