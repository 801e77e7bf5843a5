//! One day to learn from: the network's inputs, and who really served each stop.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use anyhow::Result;
use fastrand::Rng;
use ncfrs::internals::habits::{PastDay, PastRoute, Recall};
use ncfrs::internals::network::{HABIT_CANDIDATES, HABIT_NEIGHBOURS, HabitInputs};
use ncfrs::internals::{Deadline, Instance, Neighbours, Workers};
use ncfrs::{Day, Geography, Habits};

use super::firm::Firm;
use crate::random::log_between;

pub struct Example {
    pub inputs: HabitInputs,
    /// For each slot, 1 if its driver served its stop.
    pub targets: Vec<f32>,
    pub stops: usize,
    /// How many of them counting gives to another driver, loads aside.
    pub wrong_by_counting: usize,
}

impl Example {
    /// `None` where the habits leave no choice of drivers. Only their days before this one count.
    pub fn new(
        habits: &Habits,
        (city, day, real): (&Geography, &Day, &PastDay),
    ) -> Result<Option<Self>> {
        let never = &Deadline::never();
        let (recall, instance) =
            (Recall::new(habits, city, day, never)?, Instance::new(city, day)?);
        if recall.drivers().len() < 2 || instance.stop_count() == 0 {
            return Ok(None);
        }
        let evidence = Vec::from_iter((0..day.stops.len()).map(|stop| recall.evidence(stop)));
        let neighbours =
            Neighbours::new(&instance, 2 * HABIT_NEIGHBOURS, &Workers::single(), never)?;
        let inputs = HabitInputs::new(&instance, &neighbours, &recall, &evidence);
        let counted = |stop: usize| evidence[stop].votes.first().map(|vote| vote.driver);
        let ids = day
            .stops
            .iter()
            .enumerate()
            .filter_map(|(at, it)| Some((it.id.as_str(), counted(at)?)));
        let drivers = real_drivers(real, &recall, &ids.collect());
        let (mut targets, mut stops, mut wrong_by_counting) =
            (vec![0.0; inputs.candidates.len()], 0, 0);
        for node in instance.stops() {
            let Some(&driver) = drivers.get(instance.stop(node).id.as_str()) else { continue };
            for slot in (node as usize * HABIT_CANDIDATES..).take(HABIT_CANDIDATES) {
                targets[slot] = f32::from(driver.is_some() && inputs.candidates[slot] == driver);
            }
            stops += 1;
            wrong_by_counting +=
                usize::from(driver.is_none() || counted(instance.stop_index(node)) != driver);
        }
        Ok(Some(Self { inputs, targets, stops, wrong_by_counting }))
    }

    /// The last days of a new firm.
    pub fn made_up(mut rng: Rng) -> Result<Vec<Self>> {
        let (mut firm, mut days) = (Firm::draw(rng.fork())?, Vec::new());
        // Where making days takes long, there are fewer, and more of them are learnt from.
        let (lessons, most_before) = if firm.is_slow() { (8, 8.0) } else { (4, 36.0) };
        let length = lessons + log_between(&mut rng, 1.0, most_before) as usize;
        for _ in 0..length {
            let (city, day, plan) = firm.next_day()?;
            let past = Arc::new(PastDay::of(&city, &day, &plan)?.0);
            days.push((city, day, past));
        }
        let mut habits = Habits::default().with_days(days.iter().map(|it| it.2.clone()).collect());
        habits.weighting = firm.weighting();
        let last = days[length - lessons..].iter();
        last.filter_map(|(city, day, past)| Self::new(&habits, (city, day, past)).transpose())
            .collect()
    }
}

/// By id, an index into today's drivers. A route with no name is that of the driver to whom counting
/// gives most of its stops, unless another has more of those.
fn real_drivers<'p>(
    real: &'p PastDay,
    recall: &Recall,
    counted: &HashMap<&str, usize>,
) -> HashMap<&'p str, Option<usize>> {
    let named = |name: &String| recall.drivers().iter().position(|driver| driver.name == *name);
    let mut drivers =
        Vec::from_iter(real.routes.iter().map(|it| it.driver.as_ref().and_then(named)));
    let mut overlaps = BTreeMap::<(usize, usize), usize>::new();
    for (at, route) in real.routes.iter().enumerate().filter(|it| it.1.driver.is_none()) {
        let theirs =
            real.sites[route.sites.clone()].iter().filter_map(|it| counted.get(it.id.as_str()));
        theirs.for_each(|&driver| *overlaps.entry((at, driver)).or_default() += 1);
    }
    let mut overlaps = Vec::from_iter(overlaps);
    overlaps.sort_by_key(|&(_, stops)| std::cmp::Reverse(stops));
    for ((at, driver), _) in overlaps {
        if drivers[at].is_none() && !drivers.contains(&Some(driver)) {
            drivers[at] = Some(driver);
        }
    }
    let of_route = |(route, driver): (&'p PastRoute, Option<usize>)| {
        real.sites[route.sites.clone()].iter().map(move |site| (site.id.as_str(), driver))
    };
    real.routes.iter().zip(drivers).flat_map(of_route).collect()
}
