//! Positions on the Earth: decimal degrees, degrees and minutes, and both angles in one value.

use crate::error::{Error, Result};
use crate::io::text::trim;
use crate::io::values::number::{self, Marks};
use crate::io::values::value::Value;
use crate::problem::Point;

/// What may follow degrees, minutes or seconds.
const SIGNS: &str = "\u{b0}\u{ba}\u{2da}'\u{2032}\u{2019}\u{b4}\"\u{2033}\u{201d}: \u{a0}";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axis {
    Latitude,
    Longitude,
}

impl Axis {
    /// `O` is not here: it is east in German and Dutch, and west in the Romance languages.
    fn of_side(letter: char) -> Option<(Self, f64)> {
        match letter.to_ascii_uppercase() {
            'N' => Some((Self::Latitude, 1.0)),
            'S' | 'Z' => Some((Self::Latitude, -1.0)),
            'E' | 'L' => Some((Self::Longitude, 1.0)),
            'W' => Some((Self::Longitude, -1.0)),
            _ => None,
        }
    }
}

/// Refuses degrees that are not on the Earth, while the caller can still name the line.
pub fn on_earth(latitude: f64, longitude: f64) -> Result<Point> {
    if latitude.abs() > 90.0 {
        let swapped = longitude.abs() <= 90.0 && latitude.abs() <= 180.0;
        let hint = if swapped { "; are latitude and longitude swapped?" } else { "" };
        return Err(Error::invalid(format!("latitude {latitude} is not between -90 and 90{hint}")));
    }
    if longitude.abs() > 180.0 {
        return Err(Error::invalid(format!("longitude {longitude} is not between -180 and 180")));
    }
    Ok(Point::lat_lon(latitude, longitude))
}

/// `52.09`, `52.09 N`, `N 52° 5.4'` or `52°05'24"N`.
pub fn degrees(value: Value, axis: Axis) -> Result<f64> {
    match (angle(value.text), axis) {
        (Some((degrees, side)), _) if side.is_none_or(|side| side == axis) => Ok(degrees),
        (_, Axis::Latitude) => Err(value.is_not("a latitude such as 52.09 or 52\u{b0}05'24\"N")),
        _ => Err(value.is_not("a longitude such as -5.12, or 5\u{b0}07'12\" with E or W")),
    }
}

/// Both angles. The latitude is first, unless their letters, `POINT(...)` or `first` say otherwise.
pub fn pair(value: Value, first: Option<Axis>) -> Result<Point> {
    let is_wkt = value.text.get(..5).is_some_and(|word| word.eq_ignore_ascii_case("point"));
    let text = trim(&value.text[if is_wkt { 5 } else { 0 }..]);
    let [(one, one_side), (other, other_side)] =
        two_angles(trim(text.trim_matches(['(', ')', '[', ']'])))
            .ok_or_else(|| value.is_not("a position such as 52.09, 5.12"))?;
    match one_side.or(is_wkt.then_some(Axis::Longitude)).or(first) {
        // Programs write arrays in either order.
        None if text.starts_with('[') => {
            Err(value.is_not("clear; head the column lat/lon or lon/lat"))
        }
        Some(axis) if other_side == Some(axis) => Err(value.is_not("a latitude and a longitude")),
        Some(Axis::Longitude) => on_earth(other, one),
        _ => on_earth(one, other),
    }
}

pub fn is_pair(text: &str) -> bool {
    text.contains(['.', ',', '\u{b0}', '\u{ba}'])
        && pair(Value::new(text), Some(Axis::Latitude)).is_ok()
}

/// The angles of the only cut that leaves one on either side.
fn two_angles(text: &str) -> Option<[(f64, Option<Axis>); 2]> {
    const LONGEST: usize = 100;
    let cut_by = |mark: &&str| {
        let cuts = text.match_indices(*mark).filter_map(|(at, _)| {
            let halves = [&text[..at], &text[at + mark.len()..]].map(trim);
            // `52,09` is one number, and `52 05.4` is one angle.
            let are_apart = !matches!(*mark, "," | " ")
                || halves.iter().all(|half| half.parse::<i32>().is_err());
            let angles = [angle(halves[0])?, angle(halves[1])?];
            (are_apart && angles[0].1.is_some() == angles[1].1.is_some()).then_some(angles)
        });
        <[_; 1]>::try_from(cuts.collect::<Vec<_>>()).ok().map(|[only]| only)
    };
    [";", "/", "|", ", ", ",", " "].iter().filter(|_| text.len() <= LONGEST).find_map(cut_by)
}

/// Signed degrees, and the axis that their letter names.
fn angle(text: &str) -> Option<(f64, Option<Axis>)> {
    if let Ok((degrees, "")) = number::with_unit(text, Marks::Either) {
        return Some((degrees, None));
    }
    // Spreadsheets mark a number that is stored as text with an apostrophe.
    let text = text.strip_prefix('\'').unwrap_or(text);
    let (side, figures) =
        match (Axis::of_side(text.chars().next()?), Axis::of_side(text.chars().last()?)) {
            (Some(side), _) => (Some(side), trim(&text[1..])),
            (None, Some(side)) => (Some(side), trim(&text[..text.len() - 1])),
            (None, None) => (None, text),
        };
    let (sign, figures) = match (side, figures.strip_prefix(['-', '\u{2212}'])) {
        (Some(_), Some(_)) => return None,
        (None, Some(rest)) => (-1.0, rest),
        (_, None) => (side.map_or(1.0, |(_, sign)| sign), figures.trim_start_matches('+')),
    };
    let has_sign = side.is_some() || figures.contains(['\u{b0}', '\u{ba}', '\u{2da}', ':']);
    let parts = figures.split(|c| SIGNS.contains(c)).filter(|part| !part.is_empty());
    let is_figures =
        |part: &str| part.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b','));
    let parts =
        parts.map(|part| part.replace(',', ".").parse::<f64>().ok().filter(|_| is_figures(part)));
    let parts: Vec<f64> = parts.take(4).collect::<Option<_>>()?;
    let (_, leading) = parts.split_last()?;
    let is_sound = (has_sign || parts.len() == 3)
        && parts.len() <= 3
        && leading.iter().all(|part| part.fract() == 0.0)
        && parts[1..].iter().all(|&part| part <= 60.0);
    let degrees = parts.iter().rev().fold(0.0, |smaller, part| part + smaller / 60.0);
    is_sound.then_some((sign * degrees, side.map(|(axis, _)| axis)))
}
