//! Brings the capacities into the units of the loads.

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Entry};
use crate::io::text::quoted;
use crate::io::values::load::convert;
use crate::io::values::units::{Measure, size_of_load};

/// No lorry holds this many tonnes.
const MOST_TONNES: f64 = 100.0;

impl Contents {
    pub(super) fn settle_load_units(&mut self) -> Result<()> {
        let dimensions = self.fleet.iter().map(|vehicle| vehicle.capacity.len()).max();
        for dimension in 0..dimensions.unwrap_or(0) {
            let unit = self.settle_unit(dimension)?;
            self.legend.load_units.push(unit);
        }
        Ok(())
    }

    /// Returns the unit that both then have.
    fn settle_unit(&mut self, dimension: usize) -> Result<String> {
        let [loads, capacities] = [&self.load_units, &self.capacity_units]
            .map(|units| units.get(dimension).cloned().unwrap_or_default());
        let name = self.legend.load_names.get(dimension).map_or("demand", String::as_str);
        let (name, of_loads, of_capacity) = (quoted(name), &loads.name, &capacities.name);
        let total: f64 = self
            .entries
            .iter()
            .flat_map(Entry::loads)
            .filter_map(|loads| loads.get(dimension))
            .sum();
        let limits =
            self.fleet.iter_mut().filter_map(|vehicle| vehicle.capacity.get_mut(dimension));
        let limits: Vec<&mut f64> = limits.filter(|limit| limit.is_finite()).collect();
        let most = limits.iter().fold(0.0, |most, limit| limit.max(most));
        // A bare weight is mostly in kilograms.
        let surprises = |unit: &str| {
            size_of_load(unit)
                .is_some_and(|(measure, size)| measure == Measure::Weight && size != 1e3)
        };
        let is_tonnes = size_of_load(of_loads) == size_of_load("t");
        match (of_loads.is_empty(), of_capacity.is_empty()) {
            _ if total == 0.0 || limits.is_empty() => {
                return Ok(if of_capacity.is_empty() { loads.name } else { capacities.name });
            }
            (true, true) => {}
            (false, true)
                if loads.is_mixed || (is_tonnes && most >= MOST_TONNES && total <= most) =>
            {
                let units = if loads.is_mixed { "several units" } else { of_loads };
                return Err(Error::invalid(format!(
                    "{name} is in {units}, but the capacity {most} has no unit; give it one, as in {most}kg or {most}t"
                )));
            }
            (true, false) if capacities.is_mixed => {
                return Err(Error::invalid(format!(
                    "the capacities are in several units, but {name} has none; name it in the heading, as in \"weight (kg)\""
                )));
            }
            (false, true) => self.warnings.extend(surprises(of_loads).then(|| {
                format!("the capacity {most} has no unit, and is read in {of_loads}, as {name} is")
            })),
            (true, false) => self.warnings.extend(surprises(of_capacity).then(|| {
                format!("{name} has no unit, and is read in {of_capacity}, as the capacity is")
            })),
            (false, false) => {
                for limit in limits {
                    *limit = convert(*limit, of_capacity, of_loads).ok_or_else(|| {
                        Error::invalid(format!(
                            "{name} is in {}, and a capacity in {} cannot be converted to that; the units are g, kg, t, lb, l and m3",
                            quoted(of_loads),
                            quoted(of_capacity)
                        ))
                    })?;
                }
            }
        }
        Ok(if of_loads.is_empty() { capacities.name } else { loads.name })
    }
}
