//! A day's places resolved against the city.

use std::collections::HashMap;
use std::sync::Arc;

use super::parts::Wholes;
use super::replan::Commitments;
use super::roads::{Location, Roads};
use super::shifts::Shift;
use super::traffic::Traffic;
use super::{
    Day, Geography, Goods, Inquiry, Periods, Place, Point, Shipment, Terminal, Ties, VehicleType,
    Window, contradictions, validate,
};
use crate::error::{Error, Result};

/// A day that has been validated, with every place resolved.
#[derive(Clone)]
#[doc(hidden)]
pub struct Locations<'a> {
    /// By the city's own matrices.
    pub roads: Roads<'a>,
    pub depot: Location,
    /// In the day's order.
    pub stops: Vec<Location>,
    /// By vehicle type.
    pub bases: Vec<Base<'a>>,
    pub shifts: Vec<Vec<Shift<'a>>>,
    /// For each stop, the index of its shipment; empty on a day with none.
    shipments: Vec<Option<u32>>,
    /// Whether every vehicle type's roads know it.
    pub knows_time: bool,
    pub commitments: Commitments<'a>,
    pub ties: Ties,
    pub goods: Goods,
    pub inquiry: Arc<Inquiry>,
    /// On a day whose orders have been split.
    pub(super) wholes: Option<Arc<Wholes>>,
}

/// A vehicle type's roads, and its places other than stops.
#[derive(Clone)]
#[doc(hidden)]
pub struct Base<'a> {
    pub roads: Roads<'a>,
    /// Unless its pace is the same at all times.
    pub traffic: Option<Arc<Traffic<'a>>>,
    pub start: Option<Location>,
    pub end: Option<Location>,
    pub reloads: Vec<Location>,
    /// By reload place; none has no window.
    pub reload_windows: Vec<Vec<Window>>,
    /// By break of the vehicle that it goes with.
    pub breaks: Vec<BreakSite>,
}

#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct BreakSite {
    /// An index into the breaks of the day's own vehicle type.
    pub number: usize,
    pub place: Option<Location>,
}

impl<'a> Locations<'a> {
    pub fn new(geography: &'a Geography, day: &Day) -> Result<Self> {
        validate::day(day)?;
        let (roads, periods) = (Roads::new(geography, day)?, day.own_periods()?);
        let depot = day.depot.clone().unwrap_or(Place::Location(geography.depot()));
        let depot = resolve(geography, &depot).map_err(|error| error.within("the depot"))?;
        let bases = day.fleet.iter().enumerate().map(|(index, vehicle)| {
            Base::new((roads, periods.as_ref()), depot, vehicle).map_err(|error| {
                error.within(format_args!("vehicle type {:?}", day.type_name(index)))
            })
        });
        let mut bases: Vec<Base> = bases.collect::<Result<_>>()?;
        let knows_time = bases.iter().all(|base| base.roads.knows_time);
        if !knows_time && day.has_time_rules() {
            return Err(Error::invalid(
                "the day has rules on time, so it needs a speed, or a city with a duration matrix",
            ));
        }
        bases.iter_mut().filter(|_| !knows_time).for_each(|base| base.traffic = None);
        let roads = if periods.is_none() { roads.always_open() } else { roads };
        let stops = day.stops.iter().map(|stop| {
            resolve(geography, &stop.place)
                .map_err(|error| error.within(format_args!("stop {:?}", stop.id)))
        });
        let stops = stops.collect::<Result<_>>()?;
        let (shipments, commitments, inquiry, wholes) = Default::default();
        let goods = Goods::new(geography.incompatible().iter().chain(&day.incompatible))?;
        let shifts = day.fleet.iter().zip(&bases).map(|(own, base)| Shift::all_of(own, base));
        let shifts = shifts.collect();
        let mut locations = Self {
            roads,
            depot,
            stops,
            bases,
            shifts,
            shipments,
            knows_time,
            commitments,
            ties: Ties::new(day)?,
            goods,
            inquiry,
            wholes,
        };
        locations.pair(day);
        contradictions::refuse(day, &locations)?;
        locations.refuse_unequal_docks(day)?;
        if day.minds_spread() && geography.points().is_none() {
            return Err(Error::invalid("compact routes need a city with coordinates"));
        }
        Ok(locations)
    }

    /// A vehicle type as it is in one shift.
    pub fn in_shift<'s>(
        &'s self,
        day: &'s Day,
        vehicle_type: usize,
        shift: Option<usize>,
    ) -> (&'s VehicleType, &'s Base<'a>) {
        match shift.and_then(|at| self.shifts[vehicle_type].get(at)) {
            Some(Shift { vehicle, base }) => (vehicle, base),
            None => (&day.fleet[vehicle_type], &self.bases[vehicle_type]),
        }
    }

    fn refuse_unequal_docks(&self, day: &Day) -> Result<()> {
        let mut firsts = HashMap::new();
        for (at, (vehicle, base)) in day.fleet.iter().zip(&self.bases).enumerate() {
            let Some((count, start)) = vehicle.docks.zip(base.start) else { continue };
            let (first, theirs) =
                *firsts.entry((start.index, start.point.key())).or_insert((at, count));
            if theirs != count {
                let [one, other] = [first, at].map(|at| day.type_name(at));
                return Err(Error::invalid(format!(
                    "vehicle types {one:?} and {other:?} share a start, but give it {theirs} and \
                     {count} docks"
                )));
            }
        }
        Ok(())
    }

    /// Notes which stops are the ends of the day's shipments.
    pub(super) fn pair(&mut self, day: &Day) {
        self.shipments = vec![None; if day.shipments.is_empty() { 0 } else { day.stops.len() }];
        for (index, shipment) in (0..).zip(&day.shipments) {
            self.shipments[shipment.pickup] = Some(index);
            self.shipments[shipment.delivery] = Some(index);
        }
    }

    /// The shipment that a stop is an end of.
    pub fn shipment_of<'d>(&self, day: &'d Day, stop: usize) -> Option<&'d Shipment> {
        Some(&day.shipments[(*self.shipments.get(stop)?)? as usize])
    }

    /// A stop alone, or both ends of its shipment in their order.
    pub fn job_of(&self, day: &Day, stop: usize) -> impl Iterator<Item = usize> + Clone + use<> {
        let shipment = self.shipment_of(day, stop);
        let (ends, count) = shipment.map_or(([stop; 2], 1), |it| ([it.pickup, it.delivery], 2));
        ends.into_iter().take(count)
    }

    /// What leaving a stop out costs, if it is optional: as both ends of a shipment are if either is.
    pub fn prize_of(&self, day: &Day, stop: usize) -> Option<f64> {
        let is_optional = self.job_of(day, stop).any(|end| day.stops[end].prize.is_some());
        is_optional.then(|| day.stops[stop].prize.unwrap_or(0.0))
    }
}

impl<'a> Base<'a> {
    fn new(
        (roads, periods): (Roads<'a>, Option<&Periods>),
        depot: Location,
        vehicle: &VehicleType,
    ) -> Result<Self> {
        let place =
            |name, place| resolve(roads.geography, place).map_err(|error| error.within(name));
        let terminal = |name, terminal| match terminal {
            &Terminal::Depot => Ok(Some(depot)),
            Terminal::At(own) => place(name, own).map(Some),
            Terminal::None => Ok(None),
        };
        let reloads = vehicle.reload_places.iter().map(|each| place("reload place", each));
        let mut reload_windows = vec![Vec::new(); vehicle.reload_places.len()];
        for each in &vehicle.reload_windows {
            reload_windows[each.place].push(Window::new(each.start, each.end));
        }
        reload_windows.iter_mut().filter(|it| it.is_empty()).for_each(|it| it.push(Window::ALWAYS));
        let breaks = vehicle.breaks.iter().enumerate().map(|(number, each)| {
            let place = each.place.as_ref().map(|own| place("break place", own)).transpose()?;
            Ok(BreakSite { number, place })
        });
        let (breaks, (own, traffic)) =
            (breaks.collect::<Result<_>>()?, roads.of(vehicle, periods)?);
        Ok(Self {
            reload_windows,
            breaks,
            roads: own,
            traffic: traffic.map(Arc::new),
            start: terminal("start", &vehicle.start)?,
            end: terminal("end", &vehicle.end)?.filter(|_| !vehicle.open_route),
            reloads: reloads.collect::<Result<_>>()?,
        })
    }

    /// The place of the one break that has any.
    #[inline]
    pub fn break_place(&self) -> Option<Location> {
        self.breaks.iter().find_map(|site| site.place)
    }
}

pub(super) fn resolve(geography: &Geography, place: &Place) -> Result<Location> {
    let count = geography.location_count();
    let location = match place {
        Place::Location(location) if *location < count => *location,
        Place::Location(location) => {
            return Err(Error::invalid(format!(
                "location {location} is unknown; the city has {count} locations, counted from 0"
            )));
        }
        Place::LocationId(id) => geography.find_id(id).ok_or_else(|| {
            Error::invalid(format!("location {id:?} is unknown; the city has no such id"))
        })?,
        Place::Point(point) => return resolve_point(geography, *point),
    };
    Ok(Location {
        index: Some(location as u32),
        point: geography.points().map_or_else(Point::default, |points| points[location]),
    })
}

fn resolve_point(geography: &Geography, point: Point) -> Result<Location> {
    validate::point(geography.metric(), point)?;
    let location = geography.find_point(point).map(|location| location as u32);
    if location.is_none() && geography.has_any_matrix() {
        let Point { x, y } = point;
        let [first, second] = if geography.metric().is_geographic() { [y, x] } else { [x, y] };
        return Err(Error::invalid(format!(
            "the position ({first}, {second}) is not a location of the city, whose matrix has no row for it"
        )));
    }
    Ok(Location { index: location, point })
}
