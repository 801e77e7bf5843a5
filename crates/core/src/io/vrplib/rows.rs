//! A section with a numbered row for each node or vehicle.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use crate::error::{Error, Result};
use crate::io::text::quoted;
use crate::io::values::value::Value;

/// A section's rows, sorted by the node or vehicle number that each starts with.
pub struct Rows {
    name: String,
    pub numbers: Vec<u64>,
    values: Vec<f64>,
    width: usize,
    /// The names that may follow positions, by node number.
    labels: HashMap<u64, String>,
}

/// A finite number.
pub fn number(word: &str) -> Result<f64> {
    Value { text: word, ..Value::default() }.coordinate()
}

impl Rows {
    pub fn new(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            numbers: Vec::new(),
            values: Vec::new(),
            width: 0,
            labels: HashMap::new(),
        }
    }

    pub fn label(&self, index: usize) -> &str {
        self.labels.get(&self.numbers[index]).map_or("", String::as_str)
    }

    pub fn get(&self, index: usize) -> &[f64] {
        &self.values[index * self.width..][..self.width]
    }

    pub fn expect_numbers(&self, expected: &[u64]) -> Result<()> {
        match expected.iter().zip(&self.numbers).find(|(wanted, found)| wanted != found) {
            Some((wanted, found)) => Err(Error::invalid(format!(
                "{} has number {found} where the other sections have {wanted}",
                self.name
            ))),
            None => Ok(()),
        }
    }

    pub fn push(&mut self, content: &str, widths: &RangeInclusive<usize>) -> Result<()> {
        let mut words = content.split_whitespace();
        let first = words.next().unwrap_or_default();
        let not_whole = |_| Error::invalid(format!("{} is not a node number", quoted(first)));
        let node = first.parse().map_err(not_whole)?;
        self.numbers.push(node);
        let before = self.values.len();
        let has_names = matches!(self.name.as_str(), "NODE_COORD_SECTION" | "DISPLAY_DATA_SECTION");
        while let Some(word) = words.next() {
            // One number more is a third coordinate, and is refused.
            if has_names
                && self.values.len() - before == *widths.end()
                && content.split_whitespace().skip(3).any(|word| number(word).is_err())
            {
                let name: Vec<&str> = [word].into_iter().chain(words).collect();
                self.labels.insert(node, name.join(" ").trim_matches(['"', '\'']).to_owned());
                break;
            }
            self.values.push(number(word)?);
        }
        let width = self.values.len() - before;
        if self.width == 0 {
            self.width = width.clamp(*widths.start(), *widths.end());
        }
        if width != self.width {
            let (row, expected) = (quoted(content), self.width + 1);
            return Err(Error::invalid(format!("the row {row} should have {expected} numbers")));
        }
        Ok(())
    }

    pub fn sorted(mut self) -> Result<Self> {
        if !self.numbers.is_sorted() {
            let mut order: Vec<usize> = (0..self.numbers.len()).collect();
            order.sort_by_key(|&index| self.numbers[index]);
            self.values = order.iter().flat_map(|&index| self.get(index)).copied().collect();
            self.numbers.sort_unstable();
        }
        match self.numbers.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => {
                Err(Error::invalid(format!("{} has number {} twice", self.name, pair[0])))
            }
            None => Ok(self),
        }
    }
}
