//! Chooses what makes the first plan, and runs it.

use super::network_start;
use super::pipeline::Solve;
use crate::problem::{DraftMatch, Neighbours, Tour};
use crate::{Draft, Error, Mode, Result, Start, StartUsed, search};

/// In mode `refine`, `auto` lets the network take at most this share of the time limit: a search
/// ends about as well from savings.
const NETWORK_SHARE: f64 = 0.02;
/// In mode `refine`, the share of the time limit after which even a requested network gives way.
const DECODING_SHARE: f64 = 0.5;
/// Steps for each stop that a search needs before a dearer start of a better shape pays.
const MENDING_STEPS: f64 = 30.0;

impl Solve<'_> {
    /// Tours for the search to repair and improve: they may break rules or leave stops out.
    pub(super) fn first_tours(&mut self, neighbours: &Neighbours) -> Result<Vec<Tour>> {
        if let Some(draft) = &self.options.initial {
            self.stats.start = StartUsed::Initial;
            return Ok(self.initial_tours(draft));
        }
        if self.options.start != Start::Savings {
            match self.network_tours(neighbours)? {
                Ok(tours) => return Ok(tours),
                Err(reason) => self.stats.start_reason = Some(reason),
            }
        }
        self.stats.start = StartUsed::Savings;
        let (instance, workers, deadline) = (self.instance, self.workers, &self.deadline);
        let one_shot = self.options.mode == Mode::OneShot;
        let steps = search::expected_steps(self.options.iterations, deadline, workers.count());
        let searches = !one_shot && steps >= MENDING_STEPS * instance.stop_count() as f64;
        let savings = if searches { search::savings_for_search } else { search::savings };
        let tours = self.stats.timed("savings", || savings(instance, neighbours));
        if !one_shot {
            return Ok(tours);
        }
        let reorder =
            |tour: Tour| Tour::from(search::shortest_tour(instance, &tour.nodes, deadline));
        Ok(self.stats.timed("tours", || workers.map(tours, reorder)))
    }

    /// One-shot mode has no search to repair clusters that know capacity alone.
    pub(super) fn refuse_what_one_shot_cannot_honour(&self) -> Result<()> {
        match self.instance.rule_beyond_capacity() {
            Some(rule) if self.options.mode == Mode::OneShot => Err(Error::unsupported(format!(
                "mode one-shot knows capacity alone and cannot honour {rule}; use mode refine"
            ))),
            _ => Ok(()),
        }
    }

    /// The network's tours, or the reason to start from savings.
    fn network_tours(
        &mut self,
        neighbours: &Neighbours,
    ) -> Result<std::result::Result<Vec<Tour>, String>> {
        let required = self.options.start == Start::Network;
        let one_shot = self.options.mode == Mode::OneShot;
        if let Some(rule) = self.instance.rule_beyond_capacity().filter(|_| !required) {
            return Ok(Err(format!("the network knows capacity alone, and the day has {rule}")));
        }
        let network = match self.stats.timed("load", || self.city.network()) {
            Ok(network) => network,
            Err(error) if required => return Err(error),
            Err(error) => return Ok(Err(error.to_string())),
        };
        let needed =
            network_start::expected_seconds(network, self.instance, self.options, self.workers);
        let room = if one_shot { 1.0 } else { NETWORK_SHARE };
        if !required
            && self.deadline.remaining().is_some_and(|left| needed > room * left.as_secs_f64())
        {
            return Ok(Err("the time limit leaves no room for the network".to_owned()));
        }
        let deadline = self.deadline.share(if one_shot { 1.0 } else { DECODING_SHARE });
        let tours = network_start::tours(
            network,
            self.instance,
            neighbours,
            self.options,
            self.workers,
            &deadline,
            &mut self.stats,
            &mut self.warnings,
        )?;
        let Some(tours) = tours else {
            let cause =
                if deadline.is_cancelled() { "the solve was cancelled" } else { "time ran out" };
            let reason = format!("{cause} before the network had a plan");
            self.warnings
                .extend(required.then(|| format!("{reason}, so savings made the first one")));
            self.stats.decoder = None;
            return Ok(Err(reason));
        };
        self.stats.start = StartUsed::Network;
        self.stats.provider = self.city.provider();
        self.stats.model = Some(self.city.model().name().to_owned());
        Ok(Ok(tours.into_iter().map(Tour::from).collect()))
    }

    fn initial_tours(&mut self, draft: &Draft) -> Vec<Tour> {
        let matched = DraftMatch::new(self.instance.day(), draft);
        let nodes = self.instance.nodes_by_stop();
        if matched.routes.iter().all(|route| route.stops.is_empty()) && !nodes.is_empty() {
            self.warnings.push("the initial plan serves none of this day's stops".to_owned());
        }
        let tours = matched.routes.iter().map(|route| Tour {
            vehicle_type: route.vehicle_type,
            nodes: route.stops.iter().filter_map(|&stop| nodes[stop]).collect(),
        });
        tours.collect()
    }
}
