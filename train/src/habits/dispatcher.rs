//! How a made-up dispatcher shares out a day's stops, when drivers cannot take all of their own.

use fastrand::Rng;

const PRICE_ROUNDS: usize = 40;

#[derive(Clone, Copy)]
pub enum Dispatcher {
    /// Takes from each full van the stops that mind it least.
    Trims,
    /// First lets full vans pass load on along a chain.
    Balances,
    /// Goes through the stops, the clearest first, and gives each the best van that has room.
    ClearestFirst,
    /// The same, in the order in which they came in.
    FirstCome,
}

/// A day as a dispatcher sees it.
pub struct Choices {
    /// By stop, then driver.
    pub costs: Vec<Vec<f64>>,
    pub demands: Vec<f64>,
    pub capacity: f64,
}

impl Dispatcher {
    pub fn draw(rng: &mut Rng) -> Self {
        use Dispatcher::*;
        [Trims, Trims, Balances, Balances, Balances, ClearestFirst, FirstCome][rng.usize(..7)]
    }

    /// Each stop's driver. Where nothing has room, a van is overloaded.
    pub fn assign(self, day: &Choices) -> Vec<usize> {
        let mut stops = Vec::from_iter(0..day.demands.len());
        match self {
            Self::Trims => day.trimmed(day.cheapest(&vec![0.0; day.drivers()])),
            Self::Balances => day.trimmed(day.cheapest(&day.prices())),
            Self::FirstCome => day.in_turn(&stops),
            Self::ClearestFirst => {
                let least = |stop: usize| day.costs[stop].iter().copied().fold(f64::MAX, f64::min);
                stops.sort_by(|&a, &b| least(a).total_cmp(&least(b)));
                day.in_turn(&stops)
            }
        }
    }
}

pub fn least_by(all: impl Iterator<Item = usize>, cost: impl Fn(usize) -> f64) -> Option<usize> {
    all.map(|at| (cost(at), at)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, at)| at)
}

impl Choices {
    fn drivers(&self) -> usize {
        self.costs[0].len()
    }

    fn cheapest(&self, prices: &[f64]) -> Vec<usize> {
        let best = |costs: &Vec<f64>| least_by(0..costs.len(), |at| costs[at] + prices[at]);
        self.costs.iter().filter_map(best).collect()
    }

    fn loads(&self, drivers: &[usize]) -> Vec<f64> {
        let mut loads = vec![0.0; self.drivers()];
        drivers.iter().zip(&self.demands).for_each(|(&driver, demand)| loads[driver] += demand);
        loads
    }

    /// What each driver must cost more, for few to be overloaded.
    pub fn prices(&self) -> Vec<f64> {
        let mut prices = vec![0.0; self.drivers()];
        for round in 0..PRICE_ROUNDS {
            let (loads, step) = (self.loads(&self.cheapest(&prices)), 2.0 / (4 + round) as f64);
            for (price, load) in prices.iter_mut().zip(loads) {
                *price = (*price + step * (load / self.capacity - 1.0).min(1.0)).max(0.0);
            }
        }
        prices
    }

    fn with_room(&self, stop: usize, loads: &[f64]) -> Option<usize> {
        let roomy = (0..loads.len()).filter(|&at| loads[at] + self.demands[stop] <= self.capacity);
        least_by(roomy, |at| self.costs[stop][at])
    }

    fn trimmed(&self, mut drivers: Vec<usize>) -> Vec<usize> {
        let mut loads = self.loads(&drivers);
        loop {
            let full = (0..drivers.len()).filter(|&stop| loads[drivers[stop]] > self.capacity);
            let moves = full.filter_map(|stop| Some((stop, self.with_room(stop, &loads)?)));
            let regret = |&(stop, to): &(usize, usize)| {
                self.costs[stop][to] - self.costs[stop][drivers[stop]]
            };
            let Some((stop, to)) = moves.min_by(|a, b| regret(a).total_cmp(&regret(b))) else {
                return drivers;
            };
            loads[std::mem::replace(&mut drivers[stop], to)] -= self.demands[stop];
            loads[to] += self.demands[stop];
        }
    }

    fn in_turn(&self, stops: &[usize]) -> Vec<usize> {
        let mut loads = vec![0.0; self.drivers()];
        let mut drivers = self.cheapest(&loads);
        for &stop in stops {
            drivers[stop] = self.with_room(stop, &loads).unwrap_or(drivers[stop]);
            loads[drivers[stop]] += self.demands[stop];
        }
        drivers
    }
}
