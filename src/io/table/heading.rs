//! A column's heading, whatever its case, its spacing and the unit behind it.

use super::Row;
use super::grid::Column;
use crate::Result;
use crate::io::number::Marks;
use crate::io::text::quoted;
use crate::io::value::{metres_in, seconds_in};

const OTHER_UNITS: [&str; 12] =
    ["kg", "g", "t", "lb", "lbs", "m3", "m\u{b3}", "cbm", "l", "deg", "degrees", "wgs84"];
/// No heading is longer, so longer text is not taken apart.
const LONGEST: usize = 200;

/// `Service time (min)`, `serviceTimeMin` and `SERVICE_TIME_MIN` all have the key `servicetime`
/// and the unit `min`.
#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::io) struct Heading {
    pub key: String,
    pub unit: String,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        if text.len() > LONGEST {
            return Self::default();
        }
        let (name, bracket) = text.split_once(['(', '[']).unwrap_or((text, ""));
        let mut name = words(name);
        let is_unit = |word: &mut String| {
            seconds_in(word).is_some()
                || metres_in(word).is_some()
                || OTHER_UNITS.contains(&&**word)
        };
        let last = if name.len() > 1 { name.pop_if(is_unit) } else { None };
        if last.is_some() && name.len() > 1 {
            name.pop_if(|word| word == "in");
        }
        Self { key: name.concat(), unit: last.or_else(|| words(bracket).pop()).unwrap_or_default() }
    }

    /// The headings of a row.
    pub fn all(row: Row) -> Vec<Self> {
        row.cells().map(Self::new).collect()
    }

    /// Where the first of `keys` stands that is among the headings. It must stand there only once.
    pub fn find(header: Row, headings: &[Self], keys: &[&str]) -> Result<Option<usize>> {
        let at = |key: &&str| headings.iter().position(|heading| heading.key == *key);
        let Some(first) = keys.iter().find_map(at) else { return Ok(None) };
        match (first + 1..headings.len()).find(|&at| headings[at].key == headings[first].key) {
            Some(second) => Err(header.error(format!(
                "columns {} and {} are both called {}; rename one",
                first + 1,
                second + 1,
                quoted(header.cell(first))
            ))),
            None => Ok(Some(first)),
        }
    }
}

impl Column {
    pub fn new(header: Row, index: usize) -> Self {
        let heading = header.cell(index);
        let unit = Heading::new(heading).unit;
        Self { index, heading: heading.to_owned(), unit, marks: Marks::default() }
    }

    /// Gives a column of times the caller's unit, unless its heading has one.
    pub fn default_to(&mut self, time_unit: &str) {
        if seconds_in(&self.unit).is_none() {
            time_unit.clone_into(&mut self.unit);
        }
    }
}

/// Says which columns are passed over, so that no rule is dropped unseen.
pub(super) fn unused(header: Row, is_used: impl Fn(usize) -> bool) -> Option<String> {
    let unused = (0..header.width).filter(|&at| !is_used(at) && !header.cell(at).is_empty());
    let names: Vec<String> = unused.take(20).map(|at| quoted(header.cell(at))).collect();
    (!names.is_empty()).then(|| format!("columns not used: {}", names.join(", ")))
}

fn words(text: &str) -> Vec<String> {
    let (mut spaced, mut after_small) = (String::new(), false);
    for c in text.chars() {
        if !c.is_alphanumeric() || (after_small && c.is_uppercase()) {
            spaced.push(' ');
        }
        spaced.extend(c.to_lowercase().filter(|c| c.is_alphanumeric()));
        after_small = c.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}
