//! Makes one clock of the windows, the shifts and the depot's hours.

use crate::error::{Error, Result};
use crate::io::assemble::bases::Hours;
use crate::io::contents::Contents;
use crate::io::options::ReadOptions;
use crate::io::values::units::DAY;
use crate::problem::{Day, Geography, Metric, ReloadWindow, Stop, VehicleType, Window};

/// A service time of at most this many seconds was more likely meant as minutes.
const BRIEF_SERVICE: f64 = 60.0;
/// `00:00-23:59` is open around the clock.
const LAST_MINUTE: f64 = DAY - 60.0;

impl Contents {
    pub(super) fn keep_to_depot_hours(&mut self, hours: Vec<Hours>) -> Result<()> {
        let past_midnight = self.clock.past_midnight;
        let real = |hours: Window| {
            let never_closes =
                past_midnight && hours.start == 0.0 && (LAST_MINUTE..=DAY).contains(&hours.end);
            if never_closes { Window::ALWAYS } else { hours }
        };
        for (number, (vehicle, hours)) in (1..).zip(self.fleet.iter_mut().zip(hours)) {
            let (start, end) = (real(hours.start), real(hours.end));
            let hours_of_reloads = hours.reloads.into_iter().map(real);
            if let ([only], Window::ALWAYS, false) =
                (&vehicle.shifts[..], vehicle.shift, vehicle.has_totals())
            {
                (vehicle.shift, vehicle.shifts) = (*only, Vec::new());
            }
            let shifts = match &mut vehicle.shifts[..] {
                [] => std::slice::from_mut(&mut vehicle.shift),
                several => several,
            };
            for shift in shifts {
                let own = if past_midnight { on_day_of(*shift, &[start]) } else { *shift };
                *shift = Window::new(own.start.max(start.start), own.end.min(end.end));
                if shift.end < shift.start && [start, end] != [Window::ALWAYS; 2] {
                    return Err(Error::invalid(format!(
                        "the shift of vehicle type {number} lies outside the depot's time window"
                    )));
                }
            }
            add_reload_windows(vehicle, hours_of_reloads);
        }
        Ok(())
    }

    /// In a shift of `22:00-06:00`, the window `01:00-03:00` is on the next day.
    pub(super) fn follow_the_night(&mut self) {
        if let Some(span) = &self.clock.long_night {
            self.warnings
                .push(format!("{span} is read as running past midnight; are its ends swapped?"));
        }
        if self.clock.past_midnight {
            let shifts: Vec<Window> =
                self.fleet.iter().flat_map(|it| it.all_shifts()).copied().collect();
            for entry in &mut self.entries {
                let stop = &mut entry.stop;
                for window in stop.windows.iter_mut().chain([&mut stop.window]) {
                    *window = on_day_of(*window, &shifts);
                }
                stop.release_time =
                    on_day_of(Window::new(stop.release_time, f64::INFINITY), &shifts).start;
            }
            for vehicle in &mut self.fleet {
                let shifts = vehicle.all_shifts().to_vec();
                for window in vehicle.breaks.iter_mut().flat_map(|each| &mut each.windows) {
                    *window = on_day_of(*window, &shifts);
                }
            }
        }
    }

    /// Refuses a mix of real time and bare numbers that could be read in two ways.
    pub(super) fn settle_time_unit(
        &mut self,
        day: &Day,
        city: &Geography,
        options: &ReadOptions,
    ) -> Result<()> {
        let on_earth = city.metric() == Metric::GreatCircle;
        if let Some((speed, false)) = options.speed.filter(|_| on_earth) {
            return Err(Error::invalid(format!(
                "--speed {speed} needs a unit: {speed}km/h, {speed}mph or {speed}m/s"
            )));
        }
        if self.clock.left_figures && (on_earth || self.has_road_times) {
            return Err(Error::invalid(
                "the windows are bare numbers that look like times of day; say --time-unit clock \
                 if they are, or s, min or h",
            ));
        }
        let advice = "name the unit in the heading, as in \"service (min)\", or say --time-unit";
        if let Some(cell) = self.bare_time.as_ref().filter(|_| self.clock.in_seconds) {
            return Err(Error::invalid(format!(
                "{cell} has no unit, while other times are on the clock; {advice}"
            )));
        }
        if let Some(price) = self.bare_price.as_ref().filter(|_| on_earth || self.clock.in_seconds)
        {
            let (place, advice) = (&price.place, "write it as in 15/h, 0.25/min or 1/s");
            if price.is_surcharge {
                return Err(Error::invalid(format!("{place} needs a unit of time; {advice}")));
            }
            self.warnings.push(format!("{place} is read as the price of a second; {advice}"));
        }
        let has_own_times = day.fleet.iter().all(|vehicle| {
            let profile = vehicle.profile.as_ref().and_then(|name| city.profiles().get(name));
            profile.is_some_and(|profile| profile.usual_durations().is_some())
        });
        let has_pace = day.speed.is_some()
            || city.durations().is_some()
            || self.has_road_times
            || has_own_times;
        if !has_pace && (on_earth || self.clock.in_seconds) && day.has_time_rules() {
            let has_windows = day.stops.iter().any(Stop::has_window);
            return Err(Error::invalid(format!(
                "the day has {}, so it needs a speed (--speed 30km/h), a matrix of --durations or --osrm",
                if has_windows { "time windows" } else { "limits or prices on time" }
            )));
        }
        let brief = day.stops.iter().all(|stop| stop.service_time <= BRIEF_SERVICE);
        if let Some(cell) = self.bare_time.as_ref().filter(|_| on_earth && has_pace && brief) {
            self.warnings.push(format!("{cell} is read as seconds; for another unit, {advice}"));
        }
        let speed_has_unit = options.speed.is_some_and(|(_, has_unit)| has_unit);
        self.legend.clock = has_pace && (self.clock.in_seconds || speed_has_unit);
        Ok(())
    }
}

/// Gives a reload place that has no windows of its own its depot's hours, where those matter.
fn add_reload_windows(vehicle: &mut VehicleType, hours: impl Iterator<Item = Window>) {
    let span = Window::spanning(vehicle.all_shifts());
    for (place, Window { start, end }) in hours.enumerate() {
        if (start > span.start || end < span.end)
            && vehicle.reload_windows.iter().all(|own| own.place != place)
        {
            vehicle.reload_windows.push(ReloadWindow::new(place, start, end));
        }
    }
}

/// The window on whichever day it meets one of `spans`: its own, the next or the one before.
pub(super) fn on_day_of(window: Window, spans: &[Window]) -> Window {
    // "From 02:00" is met by any night that starts after it, unless it is taken as a moment.
    let last =
        if window.end.is_finite() || window.start == 0.0 { window.end } else { window.start };
    let overlap = |days: f64| {
        let each = spans.iter().map(|span| {
            span.end.min(last + days * DAY) - span.start.max(window.start + days * DAY)
        });
        each.fold(f64::NEG_INFINITY, f64::max)
    };
    let is_met =
        |days: &f64| overlap(*days) > 0.0 || (last == window.start && overlap(*days) == 0.0);
    let days = [0.0, 1.0, -1.0].into_iter().find(is_met).unwrap_or(0.0);
    // A deadline alone has no start to move.
    let start = if window.start == 0.0 { 0.0 } else { (window.start + days * DAY).max(0.0) };
    Window::new(start, window.end + days * DAY)
}
