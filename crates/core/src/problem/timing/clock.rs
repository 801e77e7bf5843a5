//! Comparisons of times.

use crate::problem::Window;

/// A tenth of the checker's tolerance, so that what passes here passes there.
const TOLERANCE: f64 = 1e-13;

#[inline]
#[doc(hidden)]
pub fn keeps_to(value: f64, limit: f64) -> bool {
    value <= limit * (1.0 + TOLERANCE)
}

/// Times are never NaN, and a plain comparison is several times as fast as `max`.
#[inline(always)]
#[doc(hidden)]
pub fn later(one: f64, other: f64) -> f64 {
    if one > other { one } else { other }
}

#[inline(always)]
#[doc(hidden)]
pub fn sooner(one: f64, other: f64) -> f64 {
    if one < other { one } else { other }
}

/// The earliest start from `now` on that lies in a window, and that window's end. Past the last
/// window, it is `now` and that window's end.
#[inline(always)]
#[doc(hidden)]
pub fn earliest_start(windows: &[Window], now: f64) -> (f64, f64) {
    if let [only] = windows {
        (later(now, only.start), only.end)
    } else {
        earliest_among(windows, now)
    }
}

#[inline]
fn earliest_among(windows: &[Window], now: f64) -> (f64, f64) {
    let open = windows.iter().filter(|window| keeps_to(now, window.end));
    let starts = open.map(|window| (now.max(window.start), window.end));
    let last = || (now, Window::spanning(windows).end);
    starts.min_by(|a, b| a.0.total_cmp(&b.0).then(b.1.total_cmp(&a.1))).unwrap_or_else(last)
}

/// What rounding may add to sums of about this size. It is well within what `keeps_to` allows.
#[inline]
pub fn noise(time: f64) -> f64 {
    2e-14 * time
}

/// Compares by one figure after another, where a difference of rounding at `time` is none.
pub fn is_better<const N: usize>(one: [f64; N], other: [f64; N], time: f64) -> bool {
    let differs = |&(a, b): &(f64, f64)| (a - b).abs() > 1e-11 * b.abs() + noise(time);
    one.into_iter().zip(other).find(differs).is_some_and(|(a, b)| a < b)
}
