//! The last word on a route that the analysis allows: a dock to load at, and the city's own rule.
//! Neither can be estimated, so they are asked only about routes that would be kept.

use super::sequence::{Assessment, Sequence};
use crate::data::nodes::Node;

/// How a route chooses its departure.
#[derive(Clone, Copy)]
pub enum Booking {
    /// The cheapest that is free, and of equals the one that it had.
    Cheapest(Option<f64>),
    /// One that leaves no gaps between the loadings, so that the docks take as many as they can.
    Packed,
    /// The one that it had if it can, since other routes' bookings count on that.
    Firm(f64),
}

impl Booking {
    /// While stops are missed, room at the docks is worth more than the best departure.
    pub fn in_a_step(earlier: Option<f64>, is_missing_stops: bool) -> Self {
        if is_missing_stops { Self::Packed } else { Self::Cheapest(earlier) }
    }
}

impl Sequence<'_> {
    /// Adds to a route's assessment what its dock and the city's own rule cost; `None` if either
    /// rules it out. `others` are the classes and departures of the plan's other routes.
    pub fn approve(
        &mut self,
        (class, nodes): (u32, &[Node]),
        plain: Assessment,
        booking: Booking,
        others: impl Iterator<Item = (u32, f64)>,
    ) -> Option<Assessment> {
        let (jobs, mut exact) = (self.nodes.jobs(), plain);
        if let Some(depot) = jobs.class(class).docks {
            self.docks.reset_to(&jobs.docks[depot]);
            for (other, departure) in others.map(|(class, time)| (jobs.class(class), time)) {
                if other.docks == Some(depot) {
                    self.docks.book(departure, other.vehicle.loading_time);
                }
            }
            exact = self.book(class, nodes, plain, booking)?;
        }
        if jobs.has_rule {
            let route = self.nodes.node_route(class, nodes, exact.departure);
            exact.cost += softened(self.nodes.instance.surcharge(&route)?, self.high_surcharge);
        }
        Some(Assessment { surcharge: exact.cost - plain.cost, ..exact })
    }

    fn book(
        &mut self,
        class: u32,
        nodes: &[Node],
        plain: Assessment,
        booking: Booking,
    ) -> Option<Assessment> {
        let (vehicle, wish) = (self.nodes.jobs().class(class).vehicle, plain.departure?);
        let (opens, loading) = (vehicle.shift.start, vehicle.loading_time);
        let kept = match booking {
            Booking::Cheapest(Some(time)) | Booking::Firm(time)
                if self.docks.is_free(time, loading) =>
            {
                self.analyse_leaving(class, nodes, Some(time))
            }
            _ => None,
        };
        match booking {
            Booking::Firm(_) if kept.is_some() => kept,
            Booking::Cheapest(_) => self.book_near((class, nodes), wish, plain.cost, kept),
            _ => {
                let turns = (wish - opens) / loading;
                let mut aims =
                    vec![opens + turns.ceil() * loading, opens + turns.floor() * loading, wish];
                aims.dedup();
                aims.into_iter()
                    .find_map(|aim| self.book_near((class, nodes), aim, plain.cost, None))
            }
        }
    }

    /// The cheapest of `best` and the free departures just after and before an `aim`. None costs
    /// less than `least`.
    fn book_near(
        &mut self,
        (class, nodes): (u32, &[Node]),
        aim: f64,
        least: f64,
        mut best: Option<Assessment>,
    ) -> Option<Assessment> {
        let noise = 1e-9 * least;
        let is_settled = |best: Option<Assessment>| best.is_some_and(|it| it.cost <= least + noise);
        if is_settled(best) {
            return best;
        }
        let loading = self.nodes.jobs().class(class).vehicle.loading_time;
        let [sooner, later] = self.docks.nearest_free(aim, loading);
        for time in [later].into_iter().chain((sooner != later).then_some(sooner)) {
            let trial = (!is_settled(best)).then(|| self.analyse_leaving(class, nodes, Some(time)));
            best = trial
                .flatten()
                .filter(|it| best.is_none_or(|best| it.cost < best.cost - noise))
                .or(best);
        }
        best
    }
}

/// No surcharge may outweigh a stop that is left out, so one that is `high` grows only slowly.
fn softened(surcharge: f64, high: f64) -> f64 {
    if surcharge <= high { surcharge } else { high * (1.0 + (surcharge / high).ln() / 20.0) }
}
