//! Lateness as a soft constraint. A route that comes late goes back in time to the end of the window,
//! and pays for that *time warp* as for overload (Nagata, Bräysy and Dullaert, 2010).
//!
//! With hard windows, a route must stay in time through every step of a change of its shape.

use ncfrs_core::problem::{Call, VehicleType, later, sooner};

/// The time warp of a route that is late, and about how long it lasts. Its last call is its end.
pub fn warp_and_duration(vehicle: &VehicleType, calls: &[Call]) -> (f64, f64) {
    let (mut now, mut warp) = (vehicle.shift.start + vehicle.first_loading(), 0.0);
    for Call { drive, stay, windows, .. } in calls {
        warp += later(now + drive - windows[0].end, 0.0);
        now = sooner(later(now + drive, windows[0].start), windows[0].end) + stay;
    }
    let (mut last_start, mut busy) = (vehicle.shift.end, vehicle.first_loading());
    for Call { drive, stay, windows, .. } in calls.iter().rev() {
        last_start = later(sooner(last_start - stay, windows[0].end), windows[0].start) - drive;
        busy += drive + stay;
    }
    let duration = later(busy, now - last_start + vehicle.first_loading());
    (warp + later(now - vehicle.shift.end, 0.0), duration)
}

#[cfg(test)]
mod tests {
    use super::*;
    use ncfrs_core::problem::Window;

    #[test]
    fn lateness_is_paid_once_and_does_not_pass_on() {
        let mut van = VehicleType::new(1.0);
        van.shift = Window::new(100.0, 160.0);
        let windows =
            [[Window::new(0.0, 104.0)], [Window::new(0.0, 120.0)], [Window::new(150.0, 170.0)]];
        let stops = windows.iter().map(|windows| Call { windows, ..Call::any_time(10.0, 5.0) });
        let calls = Vec::from_iter(stops.chain([Call::any_time(8.0, 0.0)]));
        // It is 6 late at the first stop, in time at the others, and home at 163.
        assert_eq!(warp_and_duration(&van, &calls).0, 6.0 + 3.0);
    }
}
