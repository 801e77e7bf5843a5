//! When the docks of one depot are free.

use super::{Day, Location, Locations};

/// The loadings that are booked at one depot. It has at least one dock.
#[derive(Clone, Default)]
#[doc(hidden)]
pub struct Docks {
    count: usize,
    /// When each begins and ends.
    loadings: Vec<[f64; 2]>,
    /// The spans in which all docks are taken, rising, and the memory for finding them.
    full: Vec<[f64; 2]>,
    events: Vec<(f64, bool)>,
}

impl Docks {
    /// Those at a vehicle type's start, with the loadings of the vehicles that have left.
    pub fn of(day: &Day, locations: &Locations, vehicle_type: usize) -> Option<(Location, Self)> {
        let (count, place) =
            day.fleet[vehicle_type].docks.zip(locations.bases[vehicle_type].start)?;
        let begun = locations.commitments.all.iter().filter_map(|each| {
            let (start, depot) = (
                &each.underway.as_ref()?.record[0],
                locations.bases[each.route.vehicle_type].start,
            );
            (each.vehicle.docks.is_some() && depot == Some(place))
                .then_some([start.arrival, start.departure])
        });
        Some((place, Self { count, loadings: begun.collect(), ..Self::default() }))
    }

    /// Has the bookings of another, in its own memory.
    pub fn reset_to(&mut self, other: &Self) {
        self.count = other.count;
        self.loadings.clone_from(&other.loadings);
    }

    pub fn book(&mut self, start: f64, duration: f64) {
        self.loadings.push([start, start + duration]);
    }

    pub fn is_free(&mut self, start: f64, duration: f64) -> bool {
        let meets = |[from, to]: [f64; 2]| start < to && from < start + duration;
        self.find_full_spans(meets);
        !self.full.iter().any(|&span| meets(span))
    }

    /// The latest free start that is no later than `start`, and the earliest that is no sooner.
    pub fn nearest_free(&mut self, start: f64, duration: f64) -> [f64; 2] {
        if self.is_free(start, duration) {
            return [start; 2];
        }
        self.find_full_spans(|_| true);
        let meets = |time: f64, [from, to]: [f64; 2]| time < to && from < time + duration;
        let just_before = |end: f64| {
            // The difference may be rounded up, which would leave an overlap of one bit.
            let time = end - duration;
            if time + duration > end { end.next_down() - duration } else { time }
        };
        let sooner =
            |time, &span: &[f64; 2]| if meets(time, span) { just_before(span[0]) } else { time };
        let later = |time, &span: &[f64; 2]| if meets(time, span) { span[1] } else { time };
        [self.full.iter().rev().fold(start, sooner), self.full.iter().fold(start, later)]
    }

    /// Of the loadings that `count`.
    fn find_full_spans(&mut self, counts: impl Fn([f64; 2]) -> bool) {
        let Self { count, loadings, full, events } = self;
        let loadings = loadings.iter().filter(|&&it| it[0] < it[1] && counts(it));
        events.clear();
        events.extend(loadings.flat_map(|&[from, to]| [(from, true), (to, false)]));
        events.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        full.clear();
        let (mut taken, mut since) = (0, 0.0);
        for &(time, begins) in events.iter() {
            full.extend((!begins && taken == *count).then_some([since, time]));
            taken = if begins { taken + 1 } else { taken - 1 };
            since = if begins && taken == *count { time } else { since };
        }
    }
}
