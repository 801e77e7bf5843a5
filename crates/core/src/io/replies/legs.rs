//! What the replies of several services have alike.

use serde::Deserialize;
use serde_json::Value as Json;

use crate::error::{Error, Result};
use crate::io::json::grid::Grid;
use crate::io::replies::block::{Block, Ends};
use crate::io::text::quoted;
use crate::io::values::units::metres_in;
use crate::problem::Point;

/// Two grids, and where the service put each location.
#[derive(Default, Deserialize)]
pub struct Grids {
    pub distances: Option<Grid>,
    pub durations: Option<Grid>,
    pub sources: Option<Json>,
    #[serde(alias = "targets")]
    pub destinations: Option<Json>,
}

impl Grids {
    /// `metres` is the size of the distances' unit.
    pub fn into_block(self, metres: f64) -> Result<Block> {
        let mut block = Block { ends: self.ends(), ..Block::default() };
        let grids = [("distances", self.distances, metres), ("durations", self.durations, 1.0)];
        for (kind, (name, grid, scale)) in grids.into_iter().enumerate() {
            let Some(grid) = grid else { continue };
            let (shape, mut entries) = grid.into_rectangle(name)?;
            if block.entries[0].is_some() && shape != block.shape {
                return Err(Error::invalid("its distances and durations differ in number"));
            }
            entries.iter_mut().for_each(|entry| *entry *= scale);
            (block.shape, block.entries[kind]) = (shape, Some(entries));
        }
        Ok(block)
    }

    pub fn ends(&self) -> [Ends; 2] {
        let positions = |list: &Option<Json>| {
            let list = list.as_ref()?.as_array()?;
            // Older versions of Valhalla put the list inside another.
            let list =
                list.first().and_then(Json::as_array).filter(|_| list.len() == 1).unwrap_or(list);
            list.iter().map(position).collect::<Option<Vec<_>>>()
        };
        [&self.sources, &self.destinations]
            .map(|it| positions(it).map_or(Ends::Unknown, Ends::Positions))
    }
}

fn position(waypoint: &Json) -> Option<Point> {
    let number = |paths: [&str; 2]| paths.iter().find_map(|path| waypoint.pointer(path)?.as_f64());
    Some(Point::lat_lon(number(["/location/1", "/lat"])?, number(["/location/0", "/lon"])?))
}

pub fn metres_of(unit: &str) -> Result<f64> {
    metres_in(unit)
        .ok_or_else(|| Error::unsupported(format!("its unit {} is not m, km or mi", quoted(unit))))
}
