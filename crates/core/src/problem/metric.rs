//! Points, and the distances between them.

use serde::{Deserialize, Serialize};

/// The mean radius of the Earth (IUGG), in metres.
const EARTH_RADIUS: f64 = 6_371_008.8;
/// TSPLIB's own Earth radius in kilometres and its own pi, both part of the `GEO` definition.
const TSPLIB_RADIUS: f64 = 6378.388;
#[allow(clippy::approx_constant)]
const TSPLIB_PI: f64 = 3.141_592;

/// A position. On the Earth `x` is the longitude and `y` the latitude.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// East, or the longitude in degrees.
    pub x: f64,
    /// North, or the latitude in degrees.
    pub y: f64,
}

impl Point {
    /// A point in the plane.
    pub fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// A point on the Earth, in degrees.
    pub fn lat_lon(latitude: f64, longitude: f64) -> Self {
        Self::new(longitude, latitude)
    }

    /// Equal for equal positions, to hash by. Adding zero turns -0 into 0.
    #[doc(hidden)]
    pub fn key(self) -> [u64; 2] {
        [(self.x + 0.0).to_bits(), (self.y + 0.0).to_bits()]
    }
}

/// How the distance between two points is measured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Metric {
    /// A straight line in the plane, in the unit of the coordinates.
    #[default]
    Euclidean,
    /// The shortest way over the Earth, in metres.
    GreatCircle,
    /// TSPLIB's pseudo-Euclidean `ATT`, with its own rounding.
    TsplibAtt,
    /// TSPLIB's `GEO`: degrees and minutes as `DDD.MM`, whole kilometres.
    TsplibGeo,
}

impl Metric {
    /// The distance from `a` to `b`.
    #[inline(always)]
    pub fn distance(self, a: Point, b: Point) -> f64 {
        let squared = (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
        match self {
            Self::Euclidean => squared.sqrt(),
            Self::TsplibAtt => (squared / 10.0).sqrt().ceil(),
            Self::GreatCircle => EARTH_RADIUS * central_angle(self.radians(a), self.radians(b)),
            Self::TsplibGeo if a == b => 0.0,
            Self::TsplibGeo => {
                (TSPLIB_RADIUS * central_angle(self.radians(a), self.radians(b)) + 1.0).floor()
            }
        }
    }

    /// Whether points are longitudes and latitudes.
    pub fn is_geographic(self) -> bool {
        matches!(self, Self::GreatCircle | Self::TsplibGeo)
    }

    /// A place in space whose straight-line distances rise with this metric's, and are close to
    /// them within a city.
    pub fn embed(self, point: Point) -> [f64; 3] {
        let radius = match self {
            Self::Euclidean => return [point.x, point.y, 0.0],
            Self::TsplibAtt => return [point.x / 10f64.sqrt(), point.y / 10f64.sqrt(), 0.0],
            Self::GreatCircle => EARTH_RADIUS,
            Self::TsplibGeo => TSPLIB_RADIUS,
        };
        let Point { x, y } = self.radians(point);
        [y.cos() * x.cos(), y.cos() * x.sin(), y.sin()].map(|part| radius * part)
    }

    /// A position on a flat map centred on `origin`, on which near distances are this metric's.
    pub fn flatten(self, origin: Point, point: Point) -> [f64; 2] {
        let (centre, place) = (self.embed(origin), self.embed(point));
        if !self.is_geographic() {
            return [place[0] - centre[0], place[1] - centre[1]];
        }
        // The stereographic projection, which stretches alike in every direction.
        let dot = |a: [f64; 3], b: [f64; 3]| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
        let Point { x, y } = self.radians(origin);
        let east = [-x.sin(), x.cos(), 0.0];
        let north = [-y.sin() * x.cos(), -y.sin() * x.sin(), y.cos()];
        let stretch = 2.0 / (1.0 + dot(place, centre) / dot(centre, centre)).max(1e-6);
        [stretch * dot(place, east), stretch * dot(place, north)]
    }

    fn radians(self, point: Point) -> Point {
        let convert = |value: f64| match self {
            Self::TsplibGeo => TSPLIB_PI * (value.trunc() + value.fract() * 5.0 / 3.0) / 180.0,
            _ => value.to_radians(),
        };
        Point::new(convert(point.x), convert(point.y))
    }
}

/// The haversine formula, which keeps its digits for points that are metres apart.
fn central_angle(a: Point, b: Point) -> f64 {
    let haversine = |angle: f64| (angle / 2.0).sin().powi(2);
    let sum = haversine(b.y - a.y) + a.y.cos() * b.y.cos() * haversine(b.x - a.x);
    2.0 * sum.clamp(0.0, 1.0).sqrt().asin()
}

/// How each leg's distance is rounded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Rounding {
    /// Not at all.
    #[default]
    None,
    /// To the nearest whole number, as in TSPLIB's `EUC_2D`.
    Nearest,
    /// Down to a tenth, as in the DIMACS time-window benchmarks.
    Dimacs,
    /// Up to a whole number, as in TSPLIB's `CEIL_2D`.
    Up,
}

impl Rounding {
    /// The rounded `distance`, which must not be negative.
    #[inline(always)]
    pub fn apply(self, distance: f64) -> f64 {
        // A cast is far cheaper than `floor` on a baseline x86-64, and equal below 2^53.
        let floor = |value: f64| if value < 9e15 { value as i64 as f64 } else { value };
        match self {
            Self::None => distance,
            Self::Nearest => floor(distance + 0.5),
            Self::Dimacs => floor(distance * 10.0) / 10.0,
            Self::Up => distance.ceil(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_degree_of_latitude_is_111_kilometres() {
        let (a, b) = (Point::lat_lon(48.0, 11.0), Point::lat_lon(49.0, 11.0));
        assert!((Metric::GreatCircle.distance(a, b) - 111_195.08).abs() < 0.01);
    }

    #[test]
    fn the_date_line_is_no_border() {
        let (a, b) = (Point::lat_lon(0.0, 179.5), Point::lat_lon(0.0, -179.5));
        assert!((Metric::GreatCircle.distance(a, b) - 111_195.08).abs() < 0.01);
    }

    #[test]
    fn a_flat_map_keeps_distances_within_a_region() {
        let origin = Point::lat_lon(48.1, 11.5);
        let (a, b) = (Point::lat_lon(48.6, 12.1), Point::lat_lon(48.4, 12.3));
        let [[ax, ay], [bx, by]] = [a, b].map(|point| Metric::GreatCircle.flatten(origin, point));
        assert!(((ax - bx).hypot(ay - by) / Metric::GreatCircle.distance(a, b) - 1.0).abs() < 1e-4);
    }

    #[test]
    fn each_rounding_follows_its_definition() {
        assert_eq!(Rounding::Nearest.apply(2.5), 3.0);
        assert_eq!(Rounding::Nearest.apply(2.49), 2.0);
        assert_eq!(Rounding::Dimacs.apply(2.59), 2.5);
        assert_eq!(Rounding::Up.apply(2.01), 3.0);
        assert_eq!(Rounding::Nearest.apply(f64::INFINITY), f64::INFINITY);
    }
}
