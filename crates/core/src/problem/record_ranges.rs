// Generated from crates/fields by `make generate`; do not edit.

//! Holds each field to its range. `validate.rs` has the checks that concern several fields.

use super::ranges::*;
use super::records::*;
use crate::error::Result;
use crate::limits;

impl Day {
    pub(super) fn check_ranges(&self, _dimensions: usize) -> Result<()> {
        self.speed.map_or(Ok(()), |value| positive("speed", value))?;
        amount("cost per uneven duration", self.cost_per_uneven_duration)?;
        amount("cost per uneven stops", self.cost_per_uneven_stops)?;
        at_most("periods", self.periods.len(), limits::MAX_PERIODS)?;
        self.periods.iter().try_for_each(|each| each.check_ranges())?;
        self.periods_repeat.map_or(Ok(()), |value| positive("periods repeat", value))?;
        at_most("incompatible", self.incompatible.len(), limits::MAX_GOODS_PAIRS)?;
        self.incompatible.iter().try_for_each(|each| each.check_ranges())?;
        self.cost_per_spread.map_or(Ok(()), |value| amount("cost per spread", value))?;
        Ok(())
    }
}

impl Stop {
    pub(super) fn check_ranges(&self, dimensions: usize) -> Result<()> {
        within_dimensions("demand", &self.demand, dimensions)?;
        self.demand.iter().try_for_each(|&load| amount("demand", load))?;
        amount("service time", self.service_time)?;
        window("time window", self.window)?;
        within_dimensions("pickup", &self.pickup, dimensions)?;
        self.pickup.iter().try_for_each(|&load| amount("pickup", load))?;
        self.windows.iter().try_for_each(|&span| window("time window", span))?;
        limit("max lateness", self.max_lateness)?;
        amount("cost per lateness", self.cost_per_lateness)?;
        amount("release time", self.release_time)?;
        amount("setup time", self.setup_time)?;
        self.type_times.iter().try_for_each(|each| each.check_ranges())?;
        self.prize.map_or(Ok(()), |value| amount("prize", value))?;
        self.visit.iter().try_for_each(|name| one_of("visit", name, &["first", "last"]))?;
        amount("cost per other vehicle", self.cost_per_other_vehicle)?;
        Ok(())
    }
}

impl Shipment {
    pub(super) fn check_ranges(&self, dimensions: usize) -> Result<()> {
        within_dimensions("load", &self.load, dimensions)?;
        self.load.iter().try_for_each(|&load| amount("load", load))?;
        self.max_ride.map_or(Ok(()), |value| limit("max ride", value))?;
        Ok(())
    }
}

impl VehicleType {
    pub(super) fn check_ranges(&self, dimensions: usize) -> Result<()> {
        within_dimensions("capacity", &self.capacity, dimensions)?;
        self.capacity.iter().try_for_each(|&load| limit("capacity", load))?;
        amount("fixed cost", self.fixed_cost)?;
        amount("cost per distance", self.cost_per_distance)?;
        amount("cost per time", self.cost_per_time)?;
        self.max_distance.map_or(Ok(()), |value| limit("max distance", value))?;
        self.max_duration.map_or(Ok(()), |value| limit("max duration", value))?;
        window("shift", self.shift)?;
        at_most("breaks", self.breaks.len(), limits::MAX_BREAKS)?;
        self.rest_after.map_or(Ok(()), |value| amount("rest after", value))?;
        amount("rest duration", self.rest_duration)?;
        at_most("reload places", self.reload_places.len(), limits::MAX_RELOAD_PLACES)?;
        amount("loading time", self.loading_time)?;
        between("speed factor", self.speed_factor, 1e-6, 1e6)?;
        self.max_driving_time.map_or(Ok(()), |value| limit("max driving time", value))?;
        amount("cost per driving time", self.cost_per_driving_time)?;
        amount("cost per service time", self.cost_per_service_time)?;
        self.overtime_after.map_or(Ok(()), |value| amount("overtime after", value))?;
        amount("cost per overtime", self.cost_per_overtime)?;
        at_most("rests", self.rests.len(), limits::MAX_RESTS)?;
        self.rests.iter().try_for_each(|each| each.check_ranges())?;
        at_most("shifts", self.shifts.len(), limits::MAX_SHIFTS)?;
        self.shifts.iter().try_for_each(|&span| window("shift", span))?;
        self.max_total_duration.map_or(Ok(()), |value| limit("max total duration", value))?;
        self.max_total_driving_time.map_or(Ok(()), |value| limit("max total driving time", value))?;
        at_most("reload windows", self.reload_windows.len(), limits::MAX_RELOAD_WINDOWS)?;
        self.reload_windows.iter().try_for_each(|each| each.check_ranges())?;
        Ok(())
    }
}

impl Break {
    pub(super) fn check_ranges(&self, dimensions: usize) -> Result<()> {
        self.windows.iter().try_for_each(|&span| window("time window", span))?;
        amount("duration", self.duration)?;
        within_dimensions("max load", &self.max_load, dimensions)?;
        self.max_load.iter().try_for_each(|&load| limit("max load", load))?;
        Ok(())
    }
}

impl GoodsPair {
    pub(super) fn check_ranges(&self) -> Result<()> {
        Ok(())
    }
}

impl Period {
    pub(super) fn check_ranges(&self) -> Result<()> {
        amount("from", self.from)?;
        between("speed factor", self.speed_factor, 1e-3, 1e3)?;
        Ok(())
    }
}

impl TypeTimes {
    pub(super) fn check_ranges(&self) -> Result<()> {
        self.service_time.map_or(Ok(()), |value| amount("service time by type", value))?;
        self.setup_time.map_or(Ok(()), |value| amount("setup time by type", value))?;
        Ok(())
    }
}

impl ReloadWindow {
    pub(super) fn check_ranges(&self) -> Result<()> {
        amount("reload window start", self.start)?;
        limit("reload window end", self.end)?;
        Ok(())
    }
}

impl Rest {
    pub(super) fn check_ranges(&self) -> Result<()> {
        positive("rest after", self.after)?;
        one_of("rest counts", &self.counts, &["driving", "work"])?;
        positive("rest duration", self.duration)?;
        Ok(())
    }
}
