//! A made-up firm, and its days as they go by: with new addresses, absent drivers and uneven loads.

use std::iter::repeat_with;

use anyhow::Result;
use fastrand::Rng;
use ncfrs::internals::habits::{Date, Weighting};
use ncfrs::{
    City, CityOptions, Day, Draft, DraftRoute, Geography, Options, Point, Stop, VehicleType,
};

use super::dispatcher::{Choices, Dispatcher, least_by};
use crate::random::{between, log_between, normal};

/// A Monday.
const FIRST_DATE: &str = "2024-01-01";
/// The share of firms whose plans the search makes. Those take longer, so they have at most so many stops,
/// and get so many steps for each.
const SOLVER_SHARE: f64 = 0.25;
const SOLVER_STOPS: f64 = 130.0;
const SOLVER_STEPS: u64 = 25;

#[derive(Clone)]
struct Customer {
    id: String,
    point: Point,
    block: usize,
    demand: f64,
}

/// A few streets, which often go to one driver as a whole.
struct Block {
    centre: Point,
    size: f64,
    /// By territory: what it costs there beside the distance. The second part goes by weekday.
    tastes: Vec<[f64; 8]>,
}

struct Territory {
    driver: String,
    centre: Point,
    /// It keeps the territories of about one size.
    handicap: f64,
    days_away: usize,
    /// Who stands in, if not the neighbours.
    relief: Option<String>,
    deputy: usize,
}

/// How a firm works. Each is drawn once.
struct Ways {
    stops: f64,
    regular_share: f64,
    /// The spread of a block's addresses, in radii of a territory.
    scatter: f64,
    /// From 0, where each address goes by its own position, to 1, where it goes with its block.
    by_block: f64,
    /// The spreads of tastes, of those by weekday, of a day's whims and of its loads by region.
    taste: f64,
    weekday_taste: f64,
    whim: f64,
    unevenness: f64,
    /// What it costs to take a stop from its own territory, and to give it to the deputy's.
    loyalty: f64,
    uses_deputies: bool,
    /// Each day's chance that a driver goes away, that one who does gets a relief, and that things change for good.
    absence: f64,
    relief: f64,
    change: f64,
    /// The share of stops that go to a neighbour for no reason.
    noise: f64,
    /// The fleet's room over its usual load, and whether its days say so.
    slack: f64,
    states_capacity: bool,
    names_drivers: bool,
    /// `None` is the search of ncfrs, with a price on a stop outside its territory.
    dispatcher: Option<Dispatcher>,
}

pub struct Firm {
    ways: Ways,
    rng: Rng,
    /// About that of a territory.
    radius: f64,
    depot: Point,
    blocks: Vec<Block>,
    /// Each with its chance of an order on a day.
    regulars: Vec<(Customer, f64)>,
    territories: Vec<Territory>,
    date: Date,
    /// How many names of drivers and customers it has made up.
    names: usize,
    most_demand: u32,
}

fn distance(a: Point, b: Point) -> f64 {
    (a.x - b.x).hypot(a.y - b.y)
}

impl Ways {
    fn draw(rng: &mut Rng) -> Self {
        let mut sometimes = |chance: f64, low: f64, high: f64| {
            if rng.f64() < chance { log_between(rng, low, high) } else { 0.0 }
        };
        let ways = Self {
            regular_share: sometimes(0.7, 0.3, 1.1).min(1.0),
            by_block: sometimes(0.5, 0.7, 2.0).min(1.0),
            taste: sometimes(0.6, 0.05, 0.6),
            weekday_taste: sometimes(0.15, 0.1, 0.6),
            whim: sometimes(0.5, 0.02, 0.15),
            unevenness: sometimes(0.9, 0.1, 0.5),
            loyalty: sometimes(0.6, 0.1, 1.5),
            absence: sometimes(0.9, 0.01, 0.08),
            relief: sometimes(0.5, 0.2, 1.5),
            change: sometimes(0.6, 0.003, 0.03),
            noise: sometimes(0.6, 0.003, 0.04),
            slack: 1.0 + sometimes(1.0, 0.06, 0.5) + sometimes(0.25, 1.0, 5.0),
            stops: log_between(rng, 50.0, 320.0),
            scatter: log_between(rng, 0.03, 0.6),
            uses_deputies: rng.f64() < 0.3,
            states_capacity: rng.f64() < 0.9,
            names_drivers: rng.f64() < 0.9,
            dispatcher: Some(Dispatcher::draw(rng)),
        };
        match rng.f64() < SOLVER_SHARE {
            true => Self {
                dispatcher: None,
                stops: ways.stops.min(SOLVER_STOPS),
                states_capacity: true,
                ..ways
            },
            false => ways,
        }
    }
}

impl Firm {
    pub fn draw(mut rng: Rng) -> Result<Self> {
        let ways = Ways::draw(&mut rng);
        let drivers = (ways.stops / log_between(&mut rng, 8.0, 40.0)).clamp(3.0, 20.0) as usize;
        let (count, towns) = (drivers * rng.usize(4..25), rng.usize(1..=drivers + 3));
        let town = |rng: &mut Rng| (Point::new(rng.f64(), rng.f64()), log_between(rng, 0.03, 0.3));
        let (towns, rural) =
            (Vec::from_iter((0..towns).map(|_| town(&mut rng))), rng.f64().powi(2));
        let blocks = Vec::from_iter((0..count).map(|_| {
            let (town, spread) = towns[rng.usize(..towns.len())];
            let near =
                Point::new(town.x + spread * normal(&mut rng), town.y + spread * normal(&mut rng));
            let centre = if rng.f64() < rural { Point::new(rng.f64(), rng.f64()) } else { near };
            Block { centre, size: (0.7 * normal(&mut rng)).exp(), tastes: Vec::new() }
        }));
        let (depot, most_demand) =
            (Point::new(rng.f64(), rng.f64()), [1, 4, 9, 30][rng.usize(..4)]);
        let (regulars, territories, date) = (Vec::new(), Vec::new(), Date::parse(FIRST_DATE)?);
        let mut firm = Self {
            ways,
            rng,
            radius: 1.0,
            depot,
            blocks,
            regulars,
            territories,
            date,
            names: 0,
            most_demand,
        };
        firm.lay_out(drivers);
        let (mut expected, often) = (0.0, between(&mut firm.rng, 0.2, 1.0));
        while expected < firm.ways.regular_share * firm.ways.stops {
            let regular = (firm.customer(), (often * between(&mut firm.rng, 0.3, 1.7)).min(1.0));
            expected += regular.1;
            firm.regulars.push(regular);
        }
        Ok(firm)
    }

    /// Whether its days take long to make.
    pub fn is_slow(&self) -> bool {
        self.ways.dispatcher.is_none()
    }

    /// What `learn` would find out about it.
    pub fn weighting(&self) -> Weighting {
        match (self.ways.weekday_taste > 0.2, self.ways.names_drivers) {
            (true, true) => Weighting::Weekly,
            (true, false) => Weighting::Alike,
            _ => Weighting::Steady,
        }
    }

    /// Territories by k-means, with handicaps that even them out.
    fn lay_out(&mut self, drivers: usize) {
        (0..drivers).for_each(|at| self.add_territory(self.blocks[at].centre, drivers));
        for _ in 0..5 {
            let mut sums = vec![[0.0; 3]; drivers];
            for Block { centre, size, .. } in &self.blocks {
                let own = least_by(0..drivers, |at| distance(*centre, self.territories[at].centre));
                let [x, y, total] = &mut sums[own.unwrap_or(0)];
                (*x, *y, *total) = (*x + size * centre.x, *y + size * centre.y, *total + size);
            }
            for (territory, [x, y, total]) in
                self.territories.iter_mut().zip(sums).filter(|it| it.1[2] > 0.0)
            {
                territory.centre = Point::new(x / total, y / total);
            }
        }
        let reach = |block: &Block| {
            self.territories
                .iter()
                .map(|it| distance(block.centre, it.centre))
                .fold(f64::MAX, f64::min)
        };
        self.radius = self.blocks.iter().map(reach).sum::<f64>() / self.blocks.len() as f64 + 1e-3;
        let sample = Vec::from_iter((0..300).map(|_| self.customer()));
        let costs = sample.iter().map(|customer| self.costs(customer)).collect();
        let capacity = between(&mut self.rng, 1.0, self.ways.slack + 0.1) * sample.len() as f64
            / drivers as f64;
        let prices = Choices { costs, demands: vec![1.0; sample.len()], capacity }.prices();
        for (at, price) in prices.into_iter().enumerate() {
            let (others, centre) =
                ((0..drivers).filter(|&it| it != at), self.territories[at].centre);
            let deputy = least_by(others, |it| {
                distance(centre, self.territories[it].centre) * (1.0 + (it * 7 % 5) as f64 / 5.0)
            });
            (self.territories[at].handicap, self.territories[at].deputy) =
                (price, deputy.unwrap_or(0));
        }
    }

    fn name(&mut self) -> String {
        self.names += 1;
        format!("n{}", self.names)
    }

    fn tastes(ways: &Ways, rng: &mut Rng) -> [f64; 8] {
        std::array::from_fn(|at| {
            normal(rng) * if at == 7 { ways.taste } else { ways.weekday_taste }
        })
    }

    fn add_territory(&mut self, centre: Point, drivers: usize) {
        let (driver, deputy) = (self.name(), self.rng.usize(..drivers));
        self.territories.push(Territory {
            driver,
            centre,
            handicap: 0.0,
            days_away: 0,
            relief: None,
            deputy,
        });
        self.blocks
            .iter_mut()
            .for_each(|it| it.tastes.push(Self::tastes(&self.ways, &mut self.rng)));
    }

    fn customer(&mut self) -> Customer {
        // Large blocks win a draw of two more often.
        let [one, other] = [0; 2].map(|_| self.rng.usize(..self.blocks.len()));
        let [own, theirs] = [one, other].map(|at| self.blocks[at].size);
        let block = if self.rng.f64() * (own + theirs) < own { one } else { other };
        let (centre, spread) = (self.blocks[block].centre, self.ways.scatter * self.radius);
        let [x, y] = [centre.x, centre.y].map(|at| at + spread * normal(&mut self.rng));
        let demand = self.rng.u32(1..=self.most_demand).into();
        Customer { id: self.name(), point: Point::new(x, y), block, demand }
    }

    /// By territory.
    fn costs(&self, customer: &Customer) -> Vec<f64> {
        let (block, pull) = (&self.blocks[customer.block], self.ways.by_block);
        let towards = |own: f64, theirs: f64| own + pull * (theirs - own);
        let at = Point::new(
            towards(customer.point.x, block.centre.x),
            towards(customer.point.y, block.centre.y),
        );
        let cost = |(territory, tastes): (&Territory, &[f64; 8])| {
            distance(at, territory.centre) / self.radius
                + territory.handicap
                + tastes[7]
                + tastes[(self.date.0 % 7) as usize]
        };
        self.territories.iter().zip(&block.tastes).map(cost).collect()
    }

    /// Drivers go away, come back and leave, and borders move.
    fn pass_a_night(&mut self) {
        self.date.0 += 1;
        let (change, count) = (self.ways.change, self.territories.len());
        for at in 0..count {
            let (name, rng) = (self.name(), &mut self.rng);
            let territory = &mut self.territories[at];
            territory.days_away = territory.days_away.saturating_sub(1);
            if territory.days_away == 0 && rng.f64() < self.ways.absence {
                territory.days_away = [1, 1, 1, 2, 3, 5][rng.usize(..6)];
                let known = territory.relief.take().filter(|_| rng.bool());
                territory.relief = (rng.f64() < self.ways.relief).then(|| known.unwrap_or(name));
            } else if rng.f64() < change / 4.0 {
                territory.driver = name;
            } else if rng.f64() < change {
                territory.handicap += 0.3 * normal(rng);
            }
        }
        for block in &mut self.blocks {
            if self.rng.f64() < change {
                block.tastes[self.rng.usize(..count)] = Self::tastes(&self.ways, &mut self.rng);
            }
        }
        if self.rng.f64() < change {
            let centre = self.blocks[self.rng.usize(..self.blocks.len())].centre;
            self.add_territory(centre, count);
        }
    }

    /// Each with its own territory, and its costs in all.
    fn orders(&mut self) -> Vec<(Customer, usize, Vec<f64>)> {
        let busy = |_| (self.ways.unevenness * normal(&mut self.rng)).exp();
        let busy = Vec::from_iter((0..self.territories.len()).map(busy));
        let new = (2.0 * self.ways.stops * (1.0 - self.ways.regular_share)) as usize + 4;
        let mut all = Vec::from_iter(repeat_with(|| (self.customer(), 0.5)).take(new));
        all.extend_from_slice(&self.regulars);
        self.rng.shuffle(&mut all);
        let mut orders = Vec::new();
        for (at, (customer, chance)) in all.into_iter().enumerate() {
            let costs = self.costs(&customer);
            let own = least_by(0..costs.len(), |at| costs[at]).unwrap_or(0);
            if at < 2 || self.rng.f64() < chance * busy[own] {
                orders.push((customer, own, costs));
            }
        }
        orders
    }

    /// The next day, and the plan that its dispatcher makes.
    pub fn next_day(&mut self) -> Result<(City, Day, Draft)> {
        self.pass_a_night();
        let driver = |(at, it): (usize, &Territory)| match it.days_away {
            0 => Some((at, it.driver.clone())),
            _ if at < 2 => Some((at, it.relief.clone().unwrap_or_else(|| it.driver.clone()))),
            _ => Some((at, it.relief.clone()?)),
        };
        let present = Vec::from_iter(self.territories.iter().enumerate().filter_map(driver));
        let orders = self.orders();
        let (ways, rng) = (&self.ways, &mut self.rng);
        let whims = Vec::from_iter(
            repeat_with(|| ways.whim * normal(rng)).take(self.blocks.len() * present.len()),
        );
        let mut costs_of = |(customer, own, costs): &(Customer, usize, Vec<f64>)| {
            let is_covered = present.iter().any(|it| it.0 == *own);
            let heir = if is_covered || !ways.uses_deputies {
                *own
            } else {
                self.territories[*own].deputy
            };
            let noise = if rng.f64() < ways.noise { 2.0 + ways.loyalty } else { 0.01 };
            let cost = |(&(at, _), whim): (&(usize, String), &f64)| match at == heir {
                true => costs[*own] - ways.loyalty + whim + noise * rng.f64(),
                false => costs[at] + whim,
            };
            present.iter().zip(&whims[customer.block * present.len()..]).map(cost).collect()
        };
        let demands = Vec::from_iter(orders.iter().map(|order| order.0.demand));
        let usual = ways.slack * ways.stops * f64::from(1 + self.most_demand)
            / 2.0
            / self.territories.len() as f64;
        let least = 1.04 * demands.iter().sum::<f64>() / present.len() as f64
            + f64::from(self.most_demand) / 2.0;
        let capacity = usual.max(least).max(self.most_demand.into()).ceil();
        let choices =
            Choices { costs: orders.iter().map(&mut costs_of).collect(), demands, capacity };

        let points = [self.depot].into_iter().chain(orders.iter().map(|order| order.0.point));
        let stops =
            (1..).zip(&orders).map(|(at, (it, ..)): (usize, _)| Stop::new(&it.id, at, it.demand));
        let mut vans = VehicleType::new(if ways.states_capacity { capacity } else { 1e6 });
        vans.count = Some(present.len());
        vans.vehicle_ids = present.into_iter().map(|(_, driver)| driver).collect();
        let mut lazily = CityOptions::default();
        lazily.lazy = true;
        let (city, mut day) = (
            City::with_options(Geography::planar(points.collect())?, &lazily)?,
            Day::with_fleet(stops.collect(), vec![vans]),
        );
        day.date = Some(self.date.to_string());
        let mut plan = match ways.dispatcher {
            Some(dispatcher) => plan_of(&day, &dispatcher.assign(&choices)),
            None => solved(&city, &day, &choices, self.radius * (0.3 + ways.loyalty))?,
        };
        if !ways.names_drivers {
            day.fleet[0].vehicle_ids.clear();
            plan.routes.iter_mut().for_each(|route| route.vehicle = None);
        }
        Ok((city, day, plan))
    }
}

/// `drivers` are by stop, and count the day's vehicles.
fn plan_of(day: &Day, drivers: &[usize]) -> Draft {
    let routes = day.fleet[0].vehicle_ids.iter().enumerate().map(|(driver, name)| {
        let own = day.stops.iter().zip(drivers).filter(|it| *it.1 == driver);
        let mut route = DraftRoute::new(own.map(|(stop, _)| &stop.id));
        route.vehicle = Some(name.clone());
        route
    });
    Draft::new(routes.collect())
}

/// The search's plan, where each stop pays a `price` for any driver but its best.
fn solved(city: &City, day: &Day, choices: &Choices, price: f64) -> Result<Draft> {
    let (mut priced, mut options) = (day.clone(), Options::default());
    for (stop, costs) in priced.stops.iter_mut().zip(&choices.costs) {
        let best = least_by(0..costs.len(), |at| costs[at]);
        stop.preferred_vehicles.extend(best.map(|at| day.fleet[0].vehicle_ids[at].clone()));
        stop.cost_per_other_vehicle = price;
    }
    options.initial = Some(plan_of(day, &Dispatcher::Balances.assign(choices)));
    options.iterations = Some(SOLVER_STEPS * day.stops.len() as u64);
    Ok(Draft::from(&ncfrs::solve(city, &priced, &options)?))
}
