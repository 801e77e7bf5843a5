//! Turns a city's habits into one day's prices: by counting, or by the network.

use std::sync::Arc;

use crate::network::{HABIT_NEIGHBOURS, HabitInputs, SHARES, Sheet};
use crate::solver::city::City;
use ncfrs_core::control::{Deadline, Workers};
use ncfrs_core::error::{ErrorKind, Result};
use ncfrs_core::problem::habits::{Evidence, Prices, Recall, Share};
use ncfrs_core::problem::{Day, HabitMethod, Habits, Instance, Neighbours, Plan, Situation};

/// The shares of the time after which the search for past visits ends, and the network gives up.
const RECALL_SHARE: f64 = 0.2;
const NETWORK_SHARE: f64 = 0.3;
/// The network takes a day whole, in about 20 KB for each stop.
const MOST_NETWORK_STOPS: usize = 10_000;

/// What one solve knows of its city's habits.
pub struct Pricing<'c> {
    pub recall: Recall<'c>,
    /// From 0 to 1; 0 where nothing is known.
    weight: f64,
    wants_network: bool,
    by_network: bool,
    prices: Option<Arc<Prices>>,
    pub warnings: Vec<String>,
}

impl<'c> Pricing<'c> {
    pub fn new(
        habits: &'c Habits,
        (situation, day): (&Situation, &Day),
        weight: f64,
        deadline: &Deadline,
    ) -> Result<Self> {
        let (city, day) = (situation.locations.roads.geography, situation.day(day));
        let recall = Recall::new(habits, city, day, &deadline.share(RECALL_SHARE))?;
        let knows_nothing = recall.is_empty() && !day.stops.is_empty();
        let warnings = [
            (recall.day_count() == 0, "the habits have no day before this one, and were not used"),
            (
                recall.day_count() > 0 && knows_nothing,
                "the habits know none of the stops by id or by place, and were not used",
            ),
            (day.date.is_none(), "the day has no date, so its habits go by no weekday"),
            (recall.is_cut_short, "time ran out before all past days were looked at"),
        ];
        Ok(Self {
            weight: if recall.is_empty() { 0.0 } else { weight },
            wants_network: habits.method() == HabitMethod::Network,
            by_network: false,
            prices: None,
            warnings: warnings.iter().filter(|it| it.0).map(|it| it.1.to_owned()).collect(),
            recall,
        })
    }

    /// The vehicles that the search must tell apart, if habits count at all.
    pub fn drivers(&self) -> Option<Vec<String>> {
        let names = self.recall.drivers().iter().map(|driver| driver.name.clone());
        (self.weight > 0.0).then(|| names.collect())
    }

    /// Gives the instance its prices.
    pub fn price(
        &mut self,
        instance: &mut Instance,
        city: &City,
        workers: &Workers,
        deadline: &Deadline,
    ) -> Result<()> {
        if self.weight == 0.0 {
            return Ok(());
        }
        let stops = 0..instance.day().stops.len();
        let evidence = Vec::from_iter(stops.map(|stop| self.recall.evidence(stop)));
        let mut shares = Vec::from_iter(evidence.iter().map(Evidence::shares));
        if self.wants_network && instance.stop_count() > 0 && self.recall.drivers().len() > 1 {
            let deadline = &deadline.share(NETWORK_SHARE);
            match self.transport(instance, (city, &evidence), workers, deadline)? {
                Ok(by_node) => {
                    self.by_network = true;
                    for (node, own) in instance.stops().zip(by_node) {
                        shares[instance.stop_index(node)] = own;
                    }
                }
                Err(reason) => self.warnings.push(format!("counting priced the habits: {reason}")),
            }
        }
        self.prices = Some(Arc::new(Prices::new(&self.recall, &evidence, shares, self.weight)));
        instance.habits.clone_from(&self.prices);
        Ok(())
    }

    /// The network's shares for each stop's node, or the reason that there are none.
    fn transport(
        &self,
        instance: &Instance,
        (city, evidence): (&City, &[Evidence]),
        workers: &Workers,
        deadline: &Deadline,
    ) -> Result<std::result::Result<Vec<Vec<Share>>, String>> {
        let late = || Err("time ran out before the network was done".to_owned());
        if instance.stop_count() > MOST_NETWORK_STOPS {
            return Ok(Err(format!("the network takes at most {MOST_NETWORK_STOPS} stops")));
        }
        let graph = match city.habit_graph() {
            Ok(_) if deadline.has_passed() => return Ok(late()),
            Ok(graph) => graph,
            Err(error) => return Ok(Err(error.to_string())),
        };
        let neighbours = match Neighbours::new(instance, 2 * HABIT_NEIGHBOURS, workers, deadline) {
            Err(error) if error.kind() == ErrorKind::Cancelled => return Ok(late()),
            other => other?,
        };
        let inputs = HabitInputs::new(instance, &neighbours, &self.recall, evidence);
        let sheets = Vec::from_iter(inputs.sheets.iter().map(Sheet::as_input));
        Ok(match graph.run(&sheets, &[SHARES], deadline)?.as_deref() {
            Some([plan]) if plan.iter().all(|share| share.is_finite()) => {
                Ok(instance.stops().map(|node| inputs.shares(node, plan)).collect())
            }
            Some(_) => Err("the network's shares are not numbers".to_owned()),
            None => late(),
        })
    }

    /// Says in the plan how familiar it is.
    pub fn report(&self, plan: &mut Plan) {
        plan.familiarity = Some(match &self.prices {
            Some(prices) => self.recall.familiarity(plan, &prices.legs, self.by_network),
            None => self.recall.familiarity(plan, &self.recall.legs(), false),
        });
    }
}
