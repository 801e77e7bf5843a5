//! One past plan, in brief: where each route went, and who drove it.

use std::collections::{HashMap, HashSet};
use std::num::NonZero;
use std::ops::Range;

use crate::error::{Error, Result};
use crate::problem::draft::{Claims, vehicle_type};
use crate::problem::locations::resolve;
use crate::problem::{Date, Day, Draft, Geography, Reload, Stop, Tree};

/// The spacing is measured at so many sites.
const SAMPLED_SITES: usize = 64;
/// A roster lists at most so many vehicles of a type that had no route.
const MOST_IDLE: usize = 1000;
/// A note names so many stops, and counts the rest.
const STOPS_NAMED: usize = 3;

/// All that tells a stop from those of other days.
#[derive(Clone, Debug, PartialEq)]
#[doc(hidden)]
pub struct Site {
    pub id: String,
    /// In space, so that distances are metres on the Earth.
    pub position: Option<[f64; 3]>,
    /// In a city without positions: the id of its location, or else the number.
    pub location: Option<String>,
}

impl Site {
    pub(super) fn of(city: &Geography, stop: &Stop) -> Self {
        let place = resolve(city, &stop.place).ok();
        let has_points = city.points().is_some();
        let name = |at: u32| city.ids().map_or(format!("#{at}"), |ids| ids[at as usize].clone());
        Self {
            id: stop.id.clone(),
            position: place.filter(|_| has_points).map(|it| city.metric().embed(it.point)),
            location: place.filter(|_| !has_points).and_then(|it| it.index).map(name),
        }
    }

    /// Whether a site of the same id is the same customer, and not just the same row of a table.
    pub(super) fn agrees_with(&self, other: &Self, radius: f64) -> bool {
        let named = |site: &'_ Self| site.location.as_ref().is_some_and(|it| !it.starts_with('#'));
        match self.position.zip(other.position) {
            Some((a, b)) => {
                (0..3).map(|at| (a[at] - b[at]).powi(2)).sum::<f64>() <= radius * radius
            }
            None => !(named(self) && named(other)) || self.location == other.location,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
#[doc(hidden)]
pub struct PastRoute {
    /// The vehicle's name, if the plan gave one.
    pub driver: Option<String>,
    pub vehicle_type: Option<String>,
    /// Its part of the day's sites.
    pub sites: Range<usize>,
}

#[doc(hidden)]
pub struct PastDay {
    pub date: Date,
    /// The vehicles that were at hand and had no route, if the routes have names.
    pub idle: Vec<String>,
    /// How many vehicles the day had, if that was limited.
    pub fleet_size: Option<usize>,
    pub routes: Vec<PastRoute>,
    /// Route by route, in driving order.
    pub sites: Vec<Site>,
    /// The median distance from a position to the next; 0 where there are not two.
    pub(super) spacing: f64,
    /// By site.
    pub(super) route_of: Vec<u32>,
    /// By route: the sum of its positions, and then their number.
    pub(super) moments: Vec<[f64; 4]>,
    by_id: HashMap<String, u32>,
    by_location: HashMap<String, u32>,
    /// The distinct positions, and the first site at each.
    by_position: Option<(Tree, Vec<u32>)>,
}

impl PastDay {
    /// `routes` must cover `sites` in order.
    pub fn new(
        date: Date,
        (idle, fleet_size): (Vec<String>, Option<usize>),
        routes: Vec<PastRoute>,
        sites: Vec<Site>,
    ) -> Result<Self> {
        let numbered = || sites.iter().enumerate().map(|(at, site)| (at as u32, site));
        let mut seen = HashSet::new();
        let placed = numbered().filter_map(|(at, site)| Some((site.position?, at)));
        let (points, firsts): (Vec<_>, Vec<_>) =
            placed.filter(|(point, _)| seen.insert(point.map(f64::to_bits))).unzip();
        let tree = (!points.is_empty()).then(|| Tree::new(&points)).transpose()?;
        let sample = points.iter().step_by(points.len() / SAMPLED_SITES + 1);
        let second = |&point| tree.as_ref()?.nearest(point, NonZero::new(2)?).nth(1);
        let mut gaps = Vec::from_iter(sample.filter_map(second).map(|(_, squared)| squared.sqrt()));
        gaps.sort_by(f64::total_cmp);
        let located = numbered().rev().filter_map(|(at, site)| Some((site.location.clone()?, at)));
        Ok(Self {
            date,
            idle,
            fleet_size,
            spacing: gaps.get(gaps.len() / 2).copied().unwrap_or(0.0),
            route_of: (0..)
                .zip(&routes)
                .flat_map(|(at, it)| it.sites.clone().map(move |_| at))
                .collect(),
            moments: routes.iter().map(|route| moments(&sites[route.sites.clone()])).collect(),
            by_id: numbered().rev().map(|(at, site)| (site.id.clone(), at)).collect(),
            by_location: located.collect(),
            by_position: tree.map(|tree| (tree, firsts)),
            routes,
            sites,
        })
    }

    /// A plan as it was, whatever rules it breaks, and a note on what had to be passed over.
    pub fn of(city: &Geography, day: &Day, plan: &Draft) -> Result<(Self, Option<String>)> {
        let date = day.date.as_deref().ok_or_else(|| {
            Error::invalid("the day has no date; give it one, or have one in its file's name")
        });
        let (date, mut claims) = (Date::parse(date?)?, Claims::new(day));
        let (mut routes, mut sites, mut strays) = (Vec::new(), Vec::new(), Vec::new());
        let mut is_listed = vec![false; day.stops.len()];
        for route in &plan.routes {
            let (stops, reloads) = Reload::keeping(&route.stops, &route.reloads, |stop| {
                claims.claim(stop).or_else(|| {
                    strays.push(stop.id.as_str());
                    None
                })
            });
            let known = vehicle_type(day, route).filter(|_| day.fleet.len() > 1);
            // Only a name can tell that two trips are one driver's.
            let cuts = reloads.iter().map(|it| it.after).filter(|_| route.vehicle.is_some());
            let mut first = 0;
            for end in cuts.chain([stops.len()]) {
                let trip = &stops[std::mem::replace(&mut first, end)..end];
                routes.extend((!trip.is_empty()).then(|| PastRoute {
                    driver: route.vehicle.clone(),
                    vehicle_type: known.map(|at| day.type_name(at)),
                    sites: sites.len()..sites.len() + trip.len(),
                }));
                sites.extend(trip.iter().map(|&stop| Site::of(city, &day.stops[stop])));
            }
            stops.into_iter().for_each(|stop| is_listed[stop] = true);
        }
        if routes.is_empty() {
            return Err(Error::invalid("the plan serves none of the day's stops"));
        }
        plan.unserved.iter().filter_map(|it| claims.claim(it)).for_each(|at| is_listed[at] = true);
        let fleet = (idle_vehicles(day, &routes), fleet_size(day));
        Ok((Self::new(date, fleet, routes, sites)?, note(day, &strays, &is_listed)))
    }

    /// The visit to the same customer, or else to the same location.
    pub(super) fn visit_to(&self, site: &Site, radius: f64) -> Option<u32> {
        let agrees = |&&at: &&u32| site.agrees_with(&self.sites[at as usize], radius);
        let by_id = self.by_id.get(&site.id).filter(|_| !site.id.is_empty()).filter(agrees);
        by_id.or_else(|| self.by_location.get(site.location.as_ref()?)).copied()
    }

    /// The nearest visit, and its squared distance.
    pub(super) fn visit_near(&self, site: &Site) -> Option<(u32, f64)> {
        let (tree, firsts) = self.by_position.as_ref()?;
        let (at, squared) = tree.nearest(site.position?, NonZero::<usize>::MIN).next()?;
        Some((firsts[at], squared))
    }

    pub(super) fn route_at(&self, visit: u32) -> &PastRoute {
        &self.routes[self.route_of[visit as usize] as usize]
    }
}

fn moments(sites: &[Site]) -> [f64; 4] {
    let positions = sites.iter().filter_map(|site| site.position);
    positions.fold([0.0; 4], |[a, b, c, count], [x, y, z]| [a + x, b + y, c + z, count + 1.0])
}

pub(super) fn fleet_size(day: &Day) -> Option<usize> {
    day.fleet.iter().try_fold(0usize, |sum, vehicle| Some(sum.saturating_add(vehicle.count?)))
}

fn idle_vehicles(day: &Day, routes: &[PastRoute]) -> Vec<String> {
    let drivers: HashSet<&String> = routes.iter().flat_map(|route| &route.driver).collect();
    if !drivers.iter().any(|name| day.vehicle_named(name).is_some()) {
        return Vec::new();
    }
    let listed = day.fleet.iter().enumerate().flat_map(|(at, vehicle)| {
        (0..vehicle.count.unwrap_or(0).min(MOST_IDLE)).map(move |nth| day.vehicle_name(at, nth))
    });
    listed.filter(|name| !drivers.contains(name)).collect()
}

/// `strays` are the ids that a plan has too often, or that the day lacks.
fn note(day: &Day, strays: &[&str], is_listed: &[bool]) -> Option<String> {
    let by_id: HashMap<&str, &Stop> = day.stops.iter().map(|it| (it.id.as_str(), it)).collect();
    let strays = strays.iter().copied();
    let is_missing = |(stop, is_listed): &(&Stop, &bool)| {
        !**is_listed && stop.prize.is_none() && stop.one_of.is_none()
    };
    let missing = day.stops.iter().zip(is_listed).filter(is_missing).map(|it| it.0.id.as_str());
    let lists = [
        (
            "a second visit to",
            strays.clone().filter(|id| by_id.get(id).is_some_and(|it| !it.split)).collect(),
        ),
        ("not in the day:", strays.filter(|id| !by_id.contains_key(id)).collect()),
        ("on no route:", missing.collect::<Vec<_>>()),
    ];
    let parts = lists.into_iter().filter(|(_, ids)| !ids.is_empty()).map(|(what, mut ids)| {
        ids.dedup();
        let named = Vec::from_iter(ids.iter().take(STOPS_NAMED).map(|id| format!("{id:?}")));
        let more =
            (ids.len() > STOPS_NAMED).then(|| format!(" and {} more", ids.len() - STOPS_NAMED));
        format!("{what} {}{}", named.join(", "), more.unwrap_or_default())
    });
    Some(parts.collect::<Vec<_>>().join("; ")).filter(|note| !note.is_empty())
}
