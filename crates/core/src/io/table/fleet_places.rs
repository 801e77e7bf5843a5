//! The positions at which a fleet's table has its vehicles start and end.

use crate::error::Result;
use crate::io::contents::Contents;
use crate::io::fields::words::Term;
use crate::io::table::grid::{Column, Row};
use crate::io::table::header::Header;
use crate::io::table::place_columns::PlaceColumns;
use crate::problem::{Place, Point, Terminal, VehicleType};

/// Of the start, and of the end.
pub struct Terminals([Option<PlaceColumns>; 2]);

impl Terminals {
    /// A position is the start, unless its heading speaks of the end.
    pub fn find(header: &Header, is_free: impl Fn(usize) -> bool) -> Self {
        Self([false, true].map(|is_end| {
            let own = header.headings.iter().enumerate().filter(|(at, heading)| {
                is_free(*at)
                    && heading.mentions(&[Term::RouteEnd]) == is_end
                    && !heading.mentions(&[Term::Remark, Term::Break])
            });
            PlaceColumns::find(header, &Vec::from_iter(own))
        }))
    }

    pub fn columns(&self) -> impl Iterator<Item = &Column> {
        self.0.iter().flatten().flat_map(PlaceColumns::columns)
    }

    pub fn set(&self, row: Row, vehicle: &mut VehicleType, contents: &Contents) -> Result<()> {
        for (place, terminal) in self.0.iter().zip([&mut vehicle.start, &mut vehicle.end]) {
            let Some(place) = place else { continue };
            // A place that the row names by its id needs no position.
            let Some(Point { x, y }) = place.point(row)?.filter(|_| *terminal == Terminal::Depot)
            else {
                continue;
            };
            let has_points = contents.entries.first().is_some_and(|entry| entry.point.is_some());
            if has_points && place.is_geographic() != contents.metric.is_geographic() {
                return Err(row.error("its position is of another kind than those of the orders"));
            }
            let text = if place.is_geographic() {
                format!("{y:?}, {x:?}")
            } else {
                format!("{x:?}, {y:?}")
            };
            *terminal = Terminal::At(Place::LocationId(text));
        }
        Ok(())
    }
}
