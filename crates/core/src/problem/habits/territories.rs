//! Whose each past route was, and who has that territory today.
//!
//! A named route belongs to its driver's territory. Where plans name nobody, the routes of the day
//! that counts most are the territories, and every other route belongs to those that it overlaps.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use super::recall::{Recall, Recalled, StandIn};
use crate::problem::Day;

/// So many new drivers without a territory are told apart from the rest of their type.
const MOST_NEWCOMERS: usize = 2;

pub(super) struct Territory<'h> {
    pub name: Option<&'h str>,
    vehicle_type: Option<&'h str>,
    /// By day: its number of stops, or `None` if its driver was away.
    pub sizes: Vec<Option<f32>>,
    /// An index into today's drivers.
    pub driver: Option<usize>,
}

/// A vehicle of today that has a territory, or is new.
#[doc(hidden)]
pub struct Driver {
    pub name: String,
    /// An index into the day's fleet.
    pub vehicle_type: usize,
    /// Whether no past day had it.
    pub is_new: bool,
    pub(super) territory: Option<usize>,
}

#[derive(Default)]
pub(super) struct Territories<'h> {
    pub all: Vec<Territory<'h>>,
    by_name: HashMap<&'h str, usize>,
    /// By day, then route: the territories that it belongs to, and how much.
    of_routes: Vec<Vec<Vec<(usize, f64)>>>,
    pub drivers: Vec<Driver>,
}

impl<'h> Territories<'h> {
    pub fn new(days: &[Recalled<'h>], stand_ins: &[Vec<StandIn>]) -> Self {
        let mut own = Self::default();
        let heaviest = (0..days.len()).min_by(|&a, &b| days[b].weight.total_cmp(&days[a].weight));
        for (day, Recalled { past, .. }) in days.iter().enumerate() {
            let mut of_routes = Vec::new();
            for route in &past.routes {
                let name = route.driver.as_deref();
                if name.is_none() && Some(day) != heaviest {
                    of_routes.push(Vec::new());
                    continue;
                }
                let at = own.find_or_add(name, route.vehicle_type.as_deref(), days.len());
                *own.all[at].sizes[day].get_or_insert(0.0) += route.sites.len() as f32;
                of_routes.push(vec![(at, 1.0)]);
            }
            for name in &past.idle {
                let at = own.find_or_add(Some(name), None, days.len());
                own.all[at].sizes[day] = Some(0.0);
            }
            own.of_routes.push(of_routes);
        }
        if own.of_routes.iter().flatten().any(Vec::is_empty) {
            heaviest.inspect(|&heaviest| own.match_unnamed(days, stand_ins, heaviest));
        }
        own
    }

    fn find_or_add(&mut self, name: Option<&'h str>, kind: Option<&'h str>, days: usize) -> usize {
        let next = self.all.len();
        let at = name.map_or(next, |name| *self.by_name.entry(name).or_insert(next));
        if at == next {
            self.all.push(Territory {
                name,
                vehicle_type: kind,
                sizes: vec![None; days],
                driver: None,
            });
        }
        at
    }

    /// Gives each route with no territory the share of each that it serves, by today's stops.
    fn match_unnamed(&mut self, days: &[Recalled], stand_ins: &[Vec<StandIn>], heaviest: usize) {
        let route_of =
            |it: &StandIn| days[it.day as usize].past.route_of[it.visit as usize] as usize;
        let mut overlaps = BTreeMap::<[usize; 3], f64>::new();
        let mut totals = vec![vec![0.0; self.all.len()]; days.len()];
        for list in stand_ins {
            let Some(reference) = list.iter().find(|it| it.day as usize == heaviest) else {
                continue;
            };
            let territory = self.of_routes[heaviest][route_of(reference)][0].0;
            for each in list {
                let (day, route) = (each.day as usize, route_of(each));
                if self.of_routes[day][route].is_empty() {
                    let weight = f64::from(each.nearness.min(reference.nearness)).powf(0.25);
                    *overlaps.entry([day, route, territory]).or_default() += weight;
                    totals[day][territory] += weight;
                }
            }
        }
        for ([day, route, territory], overlap) in overlaps {
            let share = overlap / totals[day][territory];
            self.of_routes[day][route].push((territory, share));
            let size = share as f32 * days[day].past.routes[route].sites.len() as f32;
            *self.all[territory].sizes[day].get_or_insert(0.0) += size;
        }
    }
}

impl Recall<'_> {
    /// The vehicles that habits tell apart.
    pub fn drivers(&self) -> &[Driver] {
        &self.territories.drivers
    }

    /// By driver: the mean position of the past stops of its territory, if those have any.
    pub fn centres(&self) -> Vec<Option<[f64; 3]>> {
        let mut sums = vec![[0.0; 4]; self.territories.all.len()];
        for (day, routes) in self.days.iter().zip(&self.territories.of_routes) {
            for (territories, moments) in routes.iter().zip(&day.past.moments) {
                for &(at, share) in territories {
                    sums[at]
                        .iter_mut()
                        .zip(moments)
                        .for_each(|(sum, it)| *sum += day.weight * share * it);
                }
            }
        }
        let centre =
            |[x, y, z, total]: [f64; 4]| (total > 0.0).then(|| [x, y, z].map(|it| it / total));
        self.drivers().iter().map(|driver| centre(sums[driver.territory?])).collect()
    }

    #[inline]
    pub(super) fn territories_of(&self, stand_in: &StandIn) -> &[(usize, f64)] {
        let day = stand_in.day as usize;
        let route = self.days[day].past.route_of[stand_in.visit as usize];
        &self.territories.of_routes[day][route as usize]
    }

    /// The territory with the most weight among a stop's stand-ins; of equals, the newest.
    fn heaviest(&self, stop: usize, weight: impl Fn(&StandIn) -> f64) -> Option<usize> {
        let mut votes: Vec<(usize, f64)> = Vec::new();
        for each in &self.stand_ins[stop] {
            for &(territory, share) in self.territories_of(each) {
                *entry(&mut votes, territory) += share * weight(each);
            }
        }
        let best = votes.into_iter().min_by(|a, b| b.1.total_cmp(&a.1));
        best.filter(|&(_, weight)| weight > 0.0).map(|(territory, _)| territory)
    }

    pub(super) fn likeliest(&self, stop: usize) -> Option<usize> {
        self.heaviest(stop, |each| self.weight_of(each))
    }

    /// That which has most often had the stop itself. A customer forgets more slowly than a forecast.
    pub(super) fn usual_territory(&self, stop: usize) -> Option<usize> {
        self.heaviest(stop, |each| {
            let day = &self.days[each.day as usize];
            f64::from(each.is_own()) * day.weight * self.weighting.longer_memory(day.likeness.age)
        })
    }

    /// By stop.
    pub(super) fn likeliest_territories(&self) -> impl Iterator<Item = Option<usize>> {
        (0..self.stand_ins.len()).map(|stop| self.likeliest(stop))
    }

    /// Drivers keep their territories. Those of absent ones go to new vehicles, the largest first.
    pub(super) fn hand_out_territories(&mut self, day: &Day) {
        let mut sizes = vec![0; self.territories.all.len()];
        self.likeliest_territories().flatten().for_each(|territory| sizes[territory] += 1);
        let Territories { all, by_name, drivers, .. } = &mut self.territories;
        let mut orphans = Vec::new();
        for (at, territory) in all.iter_mut().enumerate() {
            let has_driven = territory.sizes.iter().flatten().any(|&size| size > 0.0);
            match territory.name.and_then(|name| Some((name, day.vehicle_named(name)?.0))) {
                Some((name, vehicle_type)) if has_driven => {
                    let (name, own) = (name.to_owned(), Some(at));
                    territory.driver = Some(drivers.len());
                    drivers.push(Driver { name, vehicle_type, is_new: false, territory: own });
                }
                None if sizes[at] > 0 => orphans.push(at),
                _ => {}
            }
        }
        orphans.sort_by_key(|&at| Reverse(sizes[at]));
        let mut new = new_vehicles(day, by_name, orphans.len());
        for at in orphans.into_iter().take(new.len()) {
            let wanted = all[at].vehicle_type.and_then(|name| day.type_named(name));
            let heir = new.iter().position(|driver| Some(driver.vehicle_type) == wanted);
            all[at].driver = Some(drivers.len());
            drivers.push(Driver { territory: Some(at), ..new.remove(heir.unwrap_or(0)) });
        }
        // One that has a name of its own is somebody, and not just a number in the fleet.
        let is_somebody = |it: &Driver| !day.fleet[it.vehicle_type].vehicle_ids.is_empty();
        drivers.extend(new.into_iter().filter(is_somebody).take(MOST_NEWCOMERS));
    }
}

/// Enough of the vehicles that no past day had for so many territories, the roomiest first.
fn new_vehicles(day: &Day, known: &HashMap<&str, usize>, wanted: usize) -> Vec<Driver> {
    let mut new = Vec::new();
    for (vehicle_type, vehicle) in day.fleet.iter().enumerate() {
        let names =
            (0..vehicle.count.unwrap_or(usize::MAX)).map(|nth| day.vehicle_name(vehicle_type, nth));
        let names = names.filter(|name| !known.contains_key(name.as_str()));
        let driver = |name| Driver { name, vehicle_type, is_new: true, territory: None };
        new.extend(names.take(wanted + MOST_NEWCOMERS).map(driver));
    }
    let room = |it: &Driver| day.fleet[it.vehicle_type].capacity.first().copied().unwrap_or(0.0);
    new.sort_by(|a, b| room(b).total_cmp(&room(a)));
    new
}

/// The value of a key in a list that is too short to be worth a map.
#[inline]
pub(super) fn entry<K: PartialEq, V: Default>(list: &mut Vec<(K, V)>, key: K) -> &mut V {
    let at = list.iter().position(|(own, _)| *own == key).unwrap_or_else(|| {
        list.push((key, V::default()));
        list.len() - 1
    });
    &mut list[at].1
}
