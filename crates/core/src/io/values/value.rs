//! One cell, JSON scalar or flag, read as whatever its field calls for.

use crate::error::{Error, Result};
use crate::io::text::{quoted, trim};
use crate::io::values::number::{self, Marks};
use crate::io::values::units::{METRES_PER_MILE, metres_in};

/// Text that is yet to be understood.
#[derive(Clone, Copy, Debug, Default)]
pub struct Value<'a> {
    pub text: &'a str,
    pub marks: Marks,
    /// The unit of a number that has none of its own, as a column's heading gives it.
    pub unit: &'a str,
}

impl<'a> Value<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text: trim(text), ..Self::default() }
    }

    /// Empty, or one of the marks that exports leave for a missing value.
    pub fn is_blank(&self) -> bool {
        ["", "-", "null", "n/a", "na", "none", "\\N"]
            .iter()
            .any(|m| self.text.eq_ignore_ascii_case(m))
    }

    /// A number from zero up, and the unit written behind it.
    pub fn amount_and_unit(&self) -> Result<(f64, &'a str)> {
        match number::with_unit(self.text, self.marks)? {
            (amount, _) if amount < 0.0 => Err(self.is_not("zero or more")),
            (amount, unit) => Ok((amount + 0.0, unit)),
        }
    }

    pub fn amount(&self) -> Result<f64> {
        match self.amount_and_unit()? {
            (amount, "") => Ok(amount),
            _ => Err(self.is_not("a plain number")),
        }
    }

    pub fn count(&self) -> Result<u32> {
        let amount = self.amount()?;
        let fits = amount.fract() == 0.0 && amount <= f64::from(u32::MAX);
        if fits { Ok(amount as u32) } else { Err(self.is_not("a whole number below 2^32")) }
    }

    pub fn is_unlimited(&self) -> bool {
        ["inf", "infinity", "unlimited"].iter().any(|word| self.text.eq_ignore_ascii_case(word))
    }

    /// An amount, or infinity for no limit.
    pub fn limit(&self) -> Result<f64> {
        if self.is_unlimited() { Ok(f64::INFINITY) } else { self.amount() }
    }

    pub fn coordinate(&self) -> Result<f64> {
        match number::with_unit(self.text, self.marks)? {
            (value, "") => Ok(value),
            _ => Err(self.is_not("a plain number")),
        }
    }

    /// A distance; with a unit it becomes metres.
    pub fn distance(&self) -> Result<f64> {
        match self.amount_and_unit()? {
            (amount, "") => Ok(amount * metres_in(self.unit).unwrap_or(1.0)),
            (amount, unit) => metres_in(unit)
                .map(|metres| amount * metres)
                .ok_or_else(|| self.is_not("a distance such as 80km, 50mi or 900m")),
        }
    }

    /// A speed, and whether it had a unit, which makes it metres a second.
    pub fn speed(&self) -> Result<(f64, bool)> {
        let (amount, unit) = self.amount_and_unit()?;
        match unit.to_ascii_lowercase().as_str() {
            "" => Ok((amount, false)),
            "m/s" => Ok((amount, true)),
            "km/h" | "kmh" | "kph" => Ok((amount / 3.6, true)),
            "mph" => Ok((amount * METRES_PER_MILE / 3600.0, true)),
            _ => Err(self.is_not("a speed such as 30km/h, 20mph or 8m/s")),
        }
    }

    pub fn without_currency(self) -> Self {
        Self { text: trim(self.text.trim_matches(['$', '\u{20ac}', '\u{a3}', '\u{a5}'])), ..self }
    }

    /// A price such as `0.4/km` or `30/h`, for one metre or second, and whether it had a unit.
    pub fn rate(self, size_of: fn(&str) -> Option<f64>) -> Result<(f64, bool)> {
        let value = self.without_currency();
        let (amount, unit) = value.amount_and_unit()?;
        match size_of(unit.strip_prefix('/').unwrap_or(value.unit)) {
            Some(size) if unit.is_empty() || unit.starts_with('/') => Ok((amount / size, true)),
            _ => Ok((value.amount()?, false)),
        }
    }

    pub fn yes_or_no(&self) -> Result<bool> {
        match self.text.to_lowercase().as_str() {
            "true" | "yes" | "y" | "1" | "x" | "ja" | "oui" | "si" | "sí" | "sì" | "sim" => {
                Ok(true)
            }
            "false" | "no" | "n" | "0" | "nein" | "non" | "não" | "nao" | "nee" => Ok(false),
            _ => Err(self.is_not("yes or no")),
        }
    }

    /// `a; b`, or as a program prints one: `['a', 'b']`, `['a' 'b']` or `{a,b}`.
    pub fn list(&self) -> Vec<String> {
        const QUOTES: [char; 2] = ['\'', '"'];
        let within = |open, close| self.text.strip_prefix(open)?.strip_suffix(close);
        let tuple = within('(', ')').filter(|inner: &&str| inner.starts_with(QUOTES));
        let inner = within('[', ']').or(within('{', '}')).or(tuple).map(trim);
        let inner = inner.filter(|inner| !inner.contains(['[', '{']));
        let Some(mut rest) = inner else {
            let items = self.text.split([',', ';', '|', '\n']).map(trim);
            return items.filter(|item| !item.is_empty()).map(str::to_owned).collect();
        };
        let mut items = Vec::new();
        while let Some(first) = rest.chars().next() {
            let in_quotes = QUOTES.contains(&first).then(|| rest[1..].split_once(first)).flatten();
            let (item, after) = in_quotes.or(rest.split_once([',', ';'])).unwrap_or((rest, ""));
            items.extend(Some(trim(item).to_owned()).filter(|item| !item.is_empty()));
            rest = trim(after);
        }
        items
    }

    pub fn is_not(&self, wanted: &str) -> Error {
        Error::invalid(format!("{} is not {wanted}", quoted(self.text)))
    }
}
