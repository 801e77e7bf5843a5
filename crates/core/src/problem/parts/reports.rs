//! Tells which parts of an order a dispatcher's locks and the drivers' reports mean.

use std::collections::HashMap;

use super::cut::Parts;
use crate::problem::{Replan, StopReport};

impl Parts {
    /// The same for the parted day. A lock holds every part that was planned, and a report is of one.
    pub(super) fn replan(&mut self, own: &Replan) -> Replan {
        let mut replan = Replan { earlier: self.draft(&own.earlier), ..own.clone() };
        self.note_the_plan(&replan);
        let orders = &self.wholes.orders;
        let named = |id: &String| orders.iter().find(|(_, it)| it.0.id == *id).map(|(&at, _)| at);
        let mut locked =
            Vec::from_iter(replan.locked_stops.extract_if(.., |it| orders.contains_key(it)));
        replan.locked_ids.retain(|id| named(id).inspect(|&whole| locked.push(whole)).is_none());
        let parts = locked.iter().flat_map(|whole| &orders[whole].1);
        replan.locked_stops.extend(parts.filter(|part| self.planned.contains_key(part)));

        let done = replan.done.extract_if(.., |done| orders.contains_key(&done.stop));
        replan
            .stop_reports
            .extend(done.map(|it| StopReport::done(&orders[&it.stop].0.id, it.left_at)));
        let mut reported: Vec<(StopReport, usize)> = Vec::new();
        for report in &mut replan.stop_reports {
            let Some(whole) = named(&report.id) else { continue };
            let repeated = reported.iter().find(|it| it.0 == *report && report.left_at.is_some());
            let part = repeated.map_or_else(|| self.meant_by(report, whole, &reported), |it| it.1);
            reported.push((report.clone(), part));
            report.id.clone_from(&self.day.stops[part].id);
        }
        replan
    }

    fn note_the_plan(&mut self, replan: &Replan) {
        let parts = self.wholes.parts.keys().map(|&part| (&self.day.stops[part].id, part));
        let by_id = HashMap::<_, _>::from_iter(parts);
        let times = replan.earlier.times.iter().map(|timing| (&timing.stop.id, timing.departure));
        let times = HashMap::<_, _>::from_iter(times);
        for route in &replan.earlier.routes {
            for (position, stop) in route.stops.iter().enumerate() {
                let time = times.get(&stop.id).copied().unwrap_or(position as f64);
                self.planned
                    .extend(by_id.get(&stop.id).map(|&it| (it, (route.vehicle.clone(), time))));
            }
        }
    }

    /// Of the parts that are not `reported` yet, the one that was planned for the report's vehicle,
    /// and nearest to its time or else first.
    fn meant_by(
        &self,
        report: &StopReport,
        whole: usize,
        reported: &[(StopReport, usize)],
    ) -> usize {
        let rank = |&part: &usize| {
            let (planned, of_part) =
                (self.planned.get(&part), reported.iter().filter(|it| it.1 == part));
            let state = of_part.map(|it| if it.0.failed { 1 } else { 2 }).max().unwrap_or(0);
            let is_elsewhere =
                report.vehicle.is_some() && planned.is_none_or(|it| it.0 != report.vehicle);
            let apart =
                planned.map_or(f64::INFINITY, |it| (it.1 - report.left_at.unwrap_or(0.0)).abs());
            (state == 2, is_elsewhere, state, apart.to_bits())
        };
        self.wholes.orders[&whole].1.iter().copied().min_by_key(rank).unwrap_or(whole)
    }
}
