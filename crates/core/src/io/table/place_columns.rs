//! The columns that hold one position.

use crate::error::Result;
use crate::io::fields::content::Content;
use crate::io::fields::heading::Heading;
use crate::io::fields::words::{self, Term};
use crate::io::table::grid::{Column, Row};
use crate::io::table::header::Header;
use crate::io::values::position::{self, Axis, degrees, on_earth};
use crate::problem::Point;

#[derive(Clone)]
pub enum PlaceColumns {
    /// The latitude, then the longitude.
    Degrees([Column; 2]),
    Plane([Column; 2]),
    /// With the angle that is first, if its heading says.
    OneCell(Column, Option<Axis>),
}

impl PlaceColumns {
    /// Among these columns, if they hold just one position. Each comes with the heading to judge it by.
    pub fn find(header: &Header, among: &[(usize, &Heading)]) -> Option<Self> {
        let only = |test: &dyn Fn(usize, &Heading) -> bool| {
            let mut found = among.iter().filter(|(at, heading)| test(*at, heading));
            found.next().filter(|_| found.next().is_none()).map(|&(at, _)| header.column(at))
        };
        let pair = |terms: [Term; 2]| {
            let [first, second] = terms.map(|term| {
                only(&|at, heading| {
                    let is_sure = heading.stresses(&[term]) || [Term::X, Term::Y].contains(&term);
                    heading.mentions(&[term])
                        && header.content(at) != Content::Positions
                        && (is_sure || heading.key.ends_with("long"))
                })
            });
            first.zip(second).map(<[Column; 2]>::from)
        };
        let in_one_cell = || only(&|at, _| header.content(at) == Content::Positions);
        let mut found = (pair([Term::Lat, Term::Lon]).map(Self::Degrees))
            .or_else(|| pair([Term::X, Term::Y]).map(Self::Plane))
            .or_else(|| in_one_cell().map(Self::one_cell));
        if let Some(Self::Plane([x, y])) = &mut found {
            header.table.settle_marks(header.index + 1, vec![x, y]);
        }
        found
    }

    pub fn one_cell(column: Column) -> Self {
        let first = first_axis(&column.heading);
        Self::OneCell(column, first)
    }

    pub fn columns(&self) -> &[Column] {
        match self {
            Self::Degrees(pair) | Self::Plane(pair) => pair,
            Self::OneCell(column, _) => std::slice::from_ref(column),
        }
    }

    pub fn is_geographic(&self) -> bool {
        !matches!(self, Self::Plane(_))
    }

    /// `None` if its cells are blank.
    pub fn point(&self, row: Row) -> Result<Option<Point>> {
        if self.columns().iter().all(|column| row.value(column).is_blank()) {
            return Ok(None);
        }
        let point = match self {
            Self::OneCell(column, first) => {
                row.read(column, |value| position::pair(value, *first))?
            }
            Self::Plane(pair) => {
                let [x, y] = pair.each_ref().map(|it| row.read(it, |value| value.coordinate()));
                Point::new(x?, y?)
            }
            Self::Degrees([first, second]) => {
                let latitude = row.read(first, |value| degrees(value, Axis::Latitude))?;
                let longitude = row.read(second, |value| degrees(value, Axis::Longitude))?;
                on_earth(latitude, longitude).map_err(|error| error.within(row.place()))?
            }
        };
        Ok(Some(point))
    }
}

/// In `lon/lat` and `Position (x, y)` the longitude is first.
fn first_axis(heading: &str) -> Option<Axis> {
    words::split(heading).iter().find_map(|word| match word.as_str() {
        word if word == "y" || word.starts_with("lat") => Some(Axis::Latitude),
        word if ["x", "xy"].contains(&word)
            || word.starts_with("lon")
            || word.starts_with("lng") =>
        {
            Some(Axis::Longitude)
        }
        _ => None,
    })
}
