//! Refuses a day that contradicts itself, by name. `record_ranges.rs` checks each field on its own.

use std::collections::HashSet;

use super::ranges::{at_most, window};
use super::{Break, Day, Metric, Point, Shipment, Stop, Terminal, VehicleType, Window};
use crate::error::{Error, Result};
use crate::limits::{
    MAX_DIMENSIONS, MAX_MAGNITUDE, MAX_RESTS, MAX_STOPS, MAX_SUMMED_SHIFTS, MAX_VEHICLE_TYPES,
};

pub(super) fn point(metric: Metric, point: Point) -> Result<()> {
    let Point { x, y } = point;
    let names = if metric.is_geographic() { ["longitude", "latitude"] } else { ["x", "y"] };
    for (name, value) in names.into_iter().zip([x, y]) {
        if value.is_nan() || value.abs() > MAX_MAGNITUDE {
            return Err(Error::invalid(format!(
                "{name} is {value:?}; it must be a number no larger than {MAX_MAGNITUDE:e}"
            )));
        }
    }
    if metric == Metric::GreatCircle && y.abs() > 90.0 {
        let hint = if x.abs() <= 90.0 { "; are latitude and longitude swapped?" } else { "" };
        return Err(Error::invalid(format!("latitude {y} is not between -90 and 90{hint}")));
    }
    if metric == Metric::GreatCircle && x.abs() > 180.0 {
        return Err(Error::invalid(format!("longitude {x} is not between -180 and 180")));
    }
    Ok(())
}

pub(super) fn day(day: &Day) -> Result<()> {
    at_most("stops", day.stops.len(), MAX_STOPS)?;
    at_most("vehicle types", day.fleet.len(), MAX_VEHICLE_TYPES)?;
    at_most("load dimensions", day.dimensions(), MAX_DIMENSIONS)?;
    if day.fleet.is_empty() {
        return Err(Error::invalid("the day has no vehicles: give a capacity or a vehicle type"));
    }
    day.check_ranges(day.dimensions())?;
    day.date.as_deref().map(super::Date::parse).transpose().map_err(|it| it.within("date"))?;
    let (mut type_names, mut vehicle_ids) = (HashSet::new(), HashSet::new());
    for (index, vehicle) in day.fleet.iter().enumerate() {
        let name = day.type_name(index);
        vehicle_type(vehicle, day.dimensions())
            .map_err(|error| error.within(format_args!("vehicle type {name:?}")))?;
        if let Some(id) = vehicle.vehicle_ids.iter().find(|id| !vehicle_ids.insert(*id)) {
            return Err(Error::invalid(format!("two vehicles have the id {id:?}")));
        }
        if let Some(name) = type_names.replace(name) {
            return Err(Error::invalid(format!("two vehicle types have the id {name:?}")));
        }
    }
    let summed = day.fleet.iter().filter(|vehicle| vehicle.has_totals());
    let summed = summed.map(|it| it.count.unwrap_or(0).saturating_mul(it.shifts.len()));
    let what = "shifts of vehicles with a limit on their sum";
    at_most(what, summed.fold(0, usize::saturating_add), MAX_SUMMED_SHIFTS)?;
    jobs(day, &day.stops, &day.shipments)
}

/// The stops of an order for a day that is valid.
pub(super) fn order(
    day: &Day,
    stops: &[Stop],
    shipment: Option<&Shipment>,
    knows_time: bool,
) -> Result<()> {
    let is_timed = stops.iter().any(Stop::minds_time) || shipment.is_some_and(Shipment::minds_time);
    refuse(
        is_timed && !knows_time,
        "the order has rules on time, so the day needs a speed, or a city with a duration matrix",
    )?;
    jobs(day, stops, shipment.map_or(&[], std::slice::from_ref))
}

fn jobs(day: &Day, stops: &[Stop], shipments: &[Shipment]) -> Result<()> {
    let type_names: HashSet<String> = (0..day.fleet.len()).map(|at| day.type_name(at)).collect();
    let mut known_vehicles = HashSet::new();
    for each in stops {
        let lists = [("allowed", &each.allowed_vehicles), ("preferred", &each.preferred_vehicles)];
        let named =
            lists.into_iter().flat_map(|(list, names)| names.iter().map(move |it| (list, it)));
        let mut unknown = named.filter(|&(_, name)| {
            known_vehicles.insert(name)
                && !type_names.contains(name)
                && day.vehicle_named(name).is_none()
        });
        let mut types = each.type_times.iter().map(|times| &times.vehicle_type);
        let fault = match (unknown.next(), types.find(|&name| !type_names.contains(name))) {
            (Some((list, name)), _) => {
                Err(Error::invalid(format!("{list} vehicles: {name:?} is not in the fleet")))
            }
            (_, Some(name)) => {
                Err(Error::invalid(format!("times by type: {name:?} is no vehicle type")))
            }
            _ => stop(each, day.dimensions()),
        };
        fault.map_err(|error| error.within(format_args!("stop {:?}", each.id)))?;
    }
    let mut paired = HashSet::new();
    (1..).zip(shipments).try_for_each(|(number, each): (usize, _)| {
        shipment(each, stops, day.dimensions(), &mut paired)
            .map_err(|error| error.within(format_args!("shipment {number}")))
    })
}

fn stop(stop: &Stop, dimensions: usize) -> Result<()> {
    stop.check_ranges(dimensions)?;
    refuse(
        stop.window != Window::ALWAYS && !stop.windows.is_empty(),
        "it has both a window and windows",
    )?;
    refuse(stop.prize.is_some() && stop.priority > 0, "it has both a prize and a priority")?;
    let may_be_late = stop.max_lateness > 0.0;
    refuse(
        stop.cost_per_lateness > 0.0 && !may_be_late,
        "it has a cost per lateness, but no max lateness",
    )
}

fn shipment(
    shipment: &Shipment,
    stops: &[Stop],
    dimensions: usize,
    paired: &mut HashSet<usize>,
) -> Result<()> {
    for (name, index) in [("pickup", shipment.pickup), ("delivery", shipment.delivery)] {
        let count = stops.len();
        let stop = stops.get(index).ok_or_else(|| {
            Error::invalid(format!(
                "its {name} is stop {index}, but the day has {count}, counted from 0"
            ))
        })?;
        if !paired.insert(index) {
            return Err(Error::invalid(format!(
                "its {name}, stop {:?}, is an end of a shipment already",
                stop.id
            )));
        }
    }
    let ends = [shipment.pickup, shipment.delivery].map(|index| &stops[index]);
    let has_both =
        ends.iter().any(|end| end.prize.is_some()) && ends.iter().any(|end| end.priority > 0);
    refuse(has_both, "one of its stops has a prize, and the other a priority")?;
    shipment.check_ranges(dimensions)
}

fn refuse(applies: bool, fault: &str) -> Result<()> {
    if applies { Err(Error::invalid(fault)) } else { Ok(()) }
}

fn vehicle_type(vehicle: &VehicleType, dimensions: usize) -> Result<()> {
    if vehicle.capacity.is_empty() {
        return Err(Error::invalid("it has no capacity"));
    }
    if vehicle.capacity.len() != dimensions {
        return Err(Error::invalid(format!(
            "capacity has {} dimensions, but that of the first type has {dimensions}",
            vehicle.capacity.len()
        )));
    }
    if !vehicle.vehicle_ids.is_empty() && vehicle.count != Some(vehicle.vehicle_ids.len()) {
        return Err(Error::invalid(format!(
            "it names {} vehicles, so its count must be the same",
            vehicle.vehicle_ids.len()
        )));
    }
    vehicle.check_ranges(dimensions)?;
    let has_no_threshold = vehicle.cost_per_overtime > 0.0 && vehicle.overtime_after.is_none();
    refuse(has_no_threshold, "it has a cost per overtime, but no overtime after")?;
    refuse(
        vehicle.open_route && matches!(vehicle.end, Terminal::At(_)),
        "it has an open route, and an end",
    )?;
    let has_nowhere =
        vehicle.max_reloads.is_some_and(|most| most > 0) && vehicle.reload_places.is_empty();
    refuse(has_nowhere, "it has max reloads, but no reload place")?;
    for each in &vehicle.reload_windows {
        window("reload window", Window::new(each.start, each.end))?;
        let (place, count) = (each.place, vehicle.reload_places.len());
        let fault =
            format!("a reload window is for place {place}, but it has {count}, counted from 0");
        refuse(place >= count, &fault)?;
    }
    shifts(vehicle)?;
    duties(vehicle)?;
    breaks(vehicle, dimensions)
}

fn duties(vehicle: &VehicleType) -> Result<()> {
    let &VehicleType { must_be_used, min_stops, max_stops, must_unload, docks, .. } = vehicle;
    refuse(must_be_used && vehicle.count.is_none(), "it must be used, so it needs a count")?;
    let least = min_stops.max(usize::from(must_be_used));
    refuse(
        max_stops.is_some_and(|most| most < least),
        "it must serve more stops than its max stops",
    )?;
    refuse(
        must_unload && vehicle.reload_places.is_empty(),
        "it must unload, but has no reload place",
    )?;
    refuse(docks == Some(0), "it has 0 docks, so it could never load")?;
    refuse(
        docks.is_some() && (vehicle.first_loading() == 0.0 || vehicle.start == Terminal::None),
        "it has docks, so it needs a start, a loading time and loads at start",
    )
}

fn shifts(vehicle: &VehicleType) -> Result<()> {
    let shifts = &vehicle.shifts;
    refuse(
        vehicle.shift != Window::ALWAYS && !shifts.is_empty(),
        "it has both a shift and shifts",
    )?;
    if let Some(at) = shifts.windows(2).position(|pair| pair[1].start < pair[0].end) {
        let (first, second) = (at + 1, at + 2);
        return Err(Error::invalid(format!(
            "its shift {second} starts before its shift {first} ends"
        )));
    }
    refuse(
        vehicle.has_totals() && (shifts.is_empty() || vehicle.count.is_none()),
        "it has a limit on the sum of its shifts, so it needs shifts and a count",
    )
}

fn breaks(vehicle: &VehicleType, dimensions: usize) -> Result<()> {
    let is_whole = match vehicle.rest_after {
        Some(after) => after > 0.0 && vehicle.rest_duration > 0.0,
        None => vehicle.rest_duration == 0.0,
    };
    refuse(!is_whole, "rest after and rest duration must both be above zero, or both be left out")?;
    at_most("rules on rests", vehicle.rest_rules().count(), MAX_RESTS)?;
    let named = |each: &Break, error: Error| error.within(format_args!("break {:?}", each.id));
    for each in &vehicle.breaks {
        let check = || {
            refuse(
                each.max_load.len() > dimensions,
                "max load has more dimensions than the capacity",
            )?;
            each.check_ranges(dimensions)?;
            let ends = Window::spanning(&each.windows).end.is_finite();
            refuse(
                each.only_if_out && !ends,
                "it is taken only if out, so it needs a window that ends",
            )?;
            let has_no_shift = !(vehicle.shifts.is_empty() || each.only_if_out)
                && vehicle.shifts.iter().all(|&shift| each.in_shift(shift).is_none());
            refuse(has_no_shift, "its time windows leave no room for it in any of the shifts")
        };
        check().map_err(|error| named(each, error))?;
    }
    for &shift in vehicle.all_shifts() {
        let own = |each: &Break| match vehicle.shifts.is_empty() {
            true => Some(each.clone()),
            false => each.in_shift(shift),
        };
        let (mut now, mut places) = (shift.start, 0);
        for each in vehicle.breaks.iter().filter_map(own) {
            if !each.only_if_out {
                let open = each.time_windows().iter().filter(|span| span.end >= now);
                now =
                    open.map(|it| it.start.max(now)).fold(f64::INFINITY, f64::min) + each.duration;
            }
            places += usize::from(each.place.is_some());
            refuse(
                !(now.is_finite() && now <= shift.end),
                "its time windows leave no room for it within the shift, after the breaks before it",
            )
            .and_then(|()| refuse(places > 1, "only one break of a shift may have a place"))
            .map_err(|error| named(&each, error))?;
        }
    }
    Ok(())
}
