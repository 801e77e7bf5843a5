//! Loads and capacities with their units.

use crate::error::{Error, Result};
use crate::io::text::quoted;
use crate::io::values::units::size_of_load;
use crate::io::values::value::Value;

/// The unit of one dimension's numbers: that of its heading, or else the first that one carries.
#[derive(Clone, Debug, Default)]
pub struct LoadUnit {
    /// Empty while there is none.
    pub name: String,
    /// Whether the numbers came in several units, and no heading names one.
    pub is_mixed: bool,
    is_stated: bool,
    has_bare: bool,
}

impl LoadUnit {
    pub fn stated(name: &str) -> Self {
        Self { name: name.to_owned(), is_stated: !name.is_empty(), ..Self::default() }
    }

    /// The value in this unit.
    pub fn load(&mut self, value: Value) -> Result<f64> {
        let (amount, unit) = value.amount_and_unit()?;
        if !unit.trim_end_matches(['3', '\u{b3}', '.']).chars().all(char::is_alphabetic) {
            return value.amount();
        }
        if self.name.is_empty() {
            unit.clone_into(&mut self.name);
        }
        let load = convert(amount, unit, &self.name).ok_or_else(|| {
            let (text, name) = (quoted(value.text), quoted(&self.name));
            Error::invalid(format!("{text} cannot be converted to {name}, the unit of the others"))
        })?;
        self.has_bare |= unit.is_empty() && amount != 0.0;
        self.is_mixed |= load != amount && !self.is_stated;
        if self.is_mixed && self.has_bare {
            return Err(Error::invalid(format!(
                "{} stands among numbers in several units and in none; give each its unit",
                quoted(value.text)
            )));
        }
        Ok(load)
    }

    /// [`load`](Self::load), or infinity for no limit.
    pub fn capacity(&mut self, value: Value) -> Result<f64> {
        if value.is_unlimited() { Ok(f64::INFINITY) } else { self.load(value) }
    }
}

/// An amount in another unit. What has no unit is in the other's, and a name of no known size, such
/// as `pallets`, only agrees with itself and its short forms.
pub fn convert(amount: f64, from: &str, to: &str) -> Option<f64> {
    if from.is_empty() || to.is_empty() || from == to {
        return Some(amount);
    }
    match (size_of_load(from), size_of_load(to)) {
        (Some(from), Some(to)) if from == to => Some(amount),
        (Some((measure, from)), Some((other, to))) if measure == other => {
            // Loads are compared at 15 digits, so the noise of the division must not stay.
            format!("{:.14e}", amount * from / to).parse().ok()
        }
        (None, None) => {
            let [from, to] = [from, to].map(|name| name.trim_end_matches('.').to_lowercase());
            (from.starts_with(&to) || to.starts_with(&from)).then_some(amount)
        }
        _ => None,
    }
}
