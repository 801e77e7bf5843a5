//! Each rule with all the others: against brute force, the checker and the oracle.

use std::collections::BTreeSet;

use fastrand::Rng;
use ncfrs::io::{PlanFormat, Report, parse_draft};
use ncfrs::*;

use super::days::{dispatch_day, solved};
use super::oracle::{KINDS, assert_accounts_for_every_order, broken};
use crate::every_rule::{best_by_brute_force, options, score};
use crate::explain::random_draft;
use crate::locks::without_the_last;
use crate::quotes::brute_force;
use crate::support::*;

fn has_docks(day: &Day) -> bool {
    day.fleet.iter().any(|vehicle| vehicle.docks.is_some())
}

#[test]
fn the_checker_finds_the_broken_rules_that_the_oracle_does() {
    let mut seen = BTreeSet::new();
    for seed in seeds(400) {
        let ((city, day), random) =
            (dispatch_day(seed, 2 + seed as usize % 4), &mut Rng::with_seed(seed));
        for _ in 0..20 {
            let plan = evaluate(&city, &day, &random_draft(&day, random));
            let plan = plan.unwrap_or_else(|error| panic!("day {seed}: {error}"));
            let told = plan.violations.iter().map(|it| it.kind).filter(|it| KINDS.contains(it));
            let told = BTreeSet::from_iter(told);
            assert_eq!(told, broken(&city, &day, &plan), "day {seed}: {:?}", plan.violations);
            seen.extend(told);
        }
    }
    assert_eq!(seen, KINDS.into());
}

#[test]
fn tiny_days_come_out_as_brute_force_has_them() {
    let (days, mut misses, mut exact) = (seeds(200), Vec::new(), 0);
    for seed in days.clone() {
        let (city, day) = dispatch_day(seed, 3 + seed as usize % 3);
        let best = best_by_brute_force(&city, &day);
        let is_best = |plan: Option<&Plan>| {
            let Some(ours) = plan.map(|plan| score(&day, plan)) else { return best.0 == u32::MAX };
            // Brute force leaves the docks to the checker, which may book them less well.
            let is_sound = has_docks(&day) || (ours.0, ours.1, ours.2 + 1e-6) >= best;
            assert!(is_sound, "day {seed}: {ours:?} beats {best:?}");
            (ours.0, ours.1, ours.2 - 1e-6) <= best
        };
        let plan = solved(&city, &day, &options(2_000, seed), seed);
        let is_exact = plan.as_ref().is_some_and(|plan| plan.stats.search == SearchUsed::Exact);
        assert!(is_best(plan.as_ref()) || !is_exact, "day {seed}: {plan:?} is not {best:?}");
        exact += u64::from(is_exact);
        misses
            .extend((!is_best(try_search_alone(&city, &day, 2_000).ok().as_ref())).then_some(seed));
    }
    assert!(exact > days.end / 4, "{exact} days were solved exactly");
    assert!(misses.len() as u64 <= days.end / 20, "{misses:?}");
}

#[test]
fn plans_keep_every_rule_come_back_from_their_files_and_are_never_made_worse() {
    let mut count = 0;
    for seed in seeds(150) {
        let (city, day) = dispatch_day(!seed, 8 + seed as usize % 50);
        let Some(plan) = solved(&city, &day, &options(600, seed), seed) else { continue };
        assert_eq!(broken(&city, &day, &plan), [].into(), "day {seed}");
        assert_accounts_for_every_order(&day, &plan, seed);
        assert_eq!(Day::from_json(day.to_json()).unwrap(), day, "day {seed}");
        assert_eq!(Plan::from_json(plan.to_json()).unwrap().routes, plan.routes, "day {seed}");
        for format in [PlanFormat::Json, PlanFormat::Csv] {
            let text = Report::new(&plan, &city, &day).text(format).unwrap();
            let again = check(&city, &day, &parse_draft(&text, &day).unwrap());
            let again = again.unwrap_or_else(|error| panic!("day {seed}: {error}\n{text}"));
            // A list does not say which visit has the smallest part, and that may spare a break.
            let is_split = format == PlanFormat::Csv && day.stops.iter().any(|stop| stop.split);
            assert!(
                is_split || (again.cost - plan.cost).abs() <= 1e-9 * plan.cost,
                "day {seed}: {text}"
            );
        }
        let mut warm = options(100, seed);
        warm.initial = Some(Draft::from(&plan));
        let (before, after) =
            (score(&day, &plan), score(&day, &solved(&city, &day, &warm, seed).unwrap()));
        let is_comparable = !day.compact && day.stops.iter().all(|stop| !stop.split);
        assert!(
            !is_comparable || (after.0, after.1, after.2 - 1e-6) <= before,
            "day {seed}: {after:?}, {before:?}"
        );
        count += 1;
    }
    assert!(count > seeds(150).end * 9 / 10, "only {count} days had a plan");
}

#[test]
fn a_start_made_for_another_day_is_repaired() {
    for seed in seeds(60) {
        let ((old_city, old_day), (city, day)) =
            (dispatch_day(seed, 30), dispatch_day(seed + 1, 30));
        let mut warm = options(100, seed);
        warm.initial = solved(&old_city, &old_day, &warm, seed).as_ref().map(Draft::from);
        let plan = solved(&city, &day, &warm, seed);
        plan.inspect(|plan| assert_eq!(broken(&city, &day, plan), [].into(), "day {seed}"));
    }
}

/// Long enough for regions, subproblems and route exchanges.
#[test]
fn larger_days_keep_every_rule_in_their_parts_too() {
    for seed in seeds(400).step_by(50) {
        let (city, mut day) = dispatch_day(seed, 250);
        (day.cost_per_uneven_duration, day.cost_per_uneven_stops) = (0.0, 0.0);
        let Some(plan) = solved(&city, &day, &options(8_000, seed / 50), seed) else { continue };
        assert_eq!(broken(&city, &day, &plan), [].into(), "day {seed}");
        assert_accounts_for_every_order(&day, &plan, seed);
    }
}

#[test]
fn a_quote_keeps_every_rule_and_costs_what_it_said() {
    let mut offered = 0;
    for seed in seeds(300) {
        let (city, mut day) = dispatch_day(seed, 15);
        let mut stop = day.stops.pop().unwrap();
        day.stops.iter_mut().for_each(|other| other.after.retain(|id| *id != stop.id));
        stop.split = false;
        let host = &day.stops[seed as usize % 14];
        if seed % 4 == 0
            && !(host.split || stop.is_first())
            && host.one_of.is_none()
            && !host.is_last()
        {
            (stop.after, stop.one_of) = (vec![host.id.clone()], None);
        }
        day.stops.push(stop.clone());
        let mut early = without_the_last(&day, 1);
        let Some(plan) = solved(&city, &early, &steps(200), seed) else { continue };
        if seed % 3 == 0 && stop.time_windows().iter().any(|window| window.end > 100.0) {
            let mut replan = Replan::new(Draft::from(&plan));
            (replan.now, replan.on_schedule) = (Some(seed as f64 % 100.0), true);
            (early.replan, day.replan) = (Some(replan.clone()), Some(replan));
        }
        let quoter = Quoter::new(&city, &early, &Draft::from(&plan));
        let (quoter, order) =
            (quoter.unwrap_or_else(|error| panic!("day {seed}: {error}")), stop.into());
        let (plan, quotes) = (quoter.snapshot().1, quoter.quote(&order, 1));
        let quote = quotes.unwrap_or_else(|error| panic!("day {seed}: {error}")).pop();
        // Brute force knows nothing of these, nor that an alternative's prize is no longer missed.
        let is_simple = !has_docks(&day)
            && day.replan.is_none()
            && day.fleet.iter().all(|vehicle| !vehicle.must_unload)
            && day.stops.iter().all(|stop| !stop.split)
            && order.stop.one_of.is_none();
        if is_simple {
            let (best, ours) = (brute_force(&city, &day, &plan, &order), quote.as_ref());
            let ours = ours.map(|quote| plan.cost + quote.extra_cost);
            assert!(
                (best.unwrap_or(-1.0) - ours.unwrap_or(-1.0)).abs() < 1e-6,
                "day {seed}: {best:?}, {ours:?}"
            );
        }
        let Some(quote) = quote else { continue };
        quoter.accept(&order, &quote).unwrap_or_else(|error| panic!("day {seed}: {error}"));
        let (day, new) = quoter.snapshot();
        let mut kinds = broken(&city, &day, &new);
        kinds.retain(|&kind| kind != ViolationKind::MinStops || day.replan.is_none());
        assert_eq!(kinds, [].into(), "day {seed}");
        let added = new.cost - new.missed_prizes - (plan.cost - plan.missed_prizes);
        assert!((added - quote.extra_cost).abs() < 1e-6, "day {seed}: {added}, {quote:?}");
        offered += 1;
    }
    assert!(offered > seeds(300).end / 4, "{offered}");
}
