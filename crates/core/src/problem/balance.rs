//! How uneven a plan's routes are.

use super::Day;

/// The sums that give the standard deviations of the routes' durations and numbers of stops.
#[derive(Clone, Copy, Debug, Default)]
#[doc(hidden)]
pub struct Balance {
    routes: f64,
    sums: [f64; 2],
    squares: [f64; 2],
}

/// A route's duration and its number of stops.
#[doc(hidden)]
pub type Workload = (f64, usize);

impl Balance {
    pub fn of(routes: impl Iterator<Item = Workload>) -> Self {
        routes.fold(Self::default(), |balance, route| balance.with(route, 1.0))
    }

    /// With one route in place of another. Either may have no stops.
    pub fn replacing(self, old: Workload, new: Workload) -> Self {
        self.with(old, -1.0).with(new, 1.0)
    }

    fn with(mut self, (duration, stops): Workload, sign: f64) -> Self {
        if stops > 0 {
            self.routes += sign;
            for (at, value) in [duration, stops as f64].into_iter().enumerate() {
                self.sums[at] += sign * value;
                self.squares[at] += sign * value * value;
            }
        }
        self
    }

    pub fn cost(&self, day: &Day) -> f64 {
        let routes = self.routes.max(1.0);
        let deviation = |at: usize| {
            (self.squares[at] / routes - (self.sums[at] / routes).powi(2)).max(0.0).sqrt()
        };
        day.cost_per_uneven_duration * deviation(0) + day.cost_per_uneven_stops * deviation(1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_prices_the_standard_deviations_of_the_routes_in_use() {
        let day =
            Day { cost_per_uneven_duration: 2.0, cost_per_uneven_stops: 100.0, ..Day::default() };
        let balance = Balance::of([(10.0, 1), (0.0, 0), (20.0, 5)].into_iter());
        assert_eq!(balance.cost(&day), 2.0 * 5.0 + 100.0 * 2.0);
        assert_eq!(balance.replacing((20.0, 5), (10.0, 1)).cost(&day), 0.0);
    }
}
