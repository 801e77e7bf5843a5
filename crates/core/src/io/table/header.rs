//! A table's header, and what stands under each of its headings.

use std::cell::OnceCell;

use crate::error::{Error, Result};
use crate::io::fields::content::Content;
use crate::io::fields::heading::Heading;
use crate::io::fields::rules;
use crate::io::fields::words::{self, Term};
use crate::io::table::grid::{Column, Row, Table};
use crate::io::text::quoted;
use crate::io::values::number::Marks;
use crate::io::values::units::{is_time_of_day, seconds_in};

pub struct Header<'a> {
    pub table: &'a Table,
    /// Its index among the table's rows.
    pub index: usize,
    pub row: Row<'a>,
    pub headings: Vec<Heading>,
    contents: OnceCell<Vec<Content>>,
}

impl<'a> Header<'a> {
    pub fn new(table: &'a Table, index: usize) -> Self {
        let row = table.row(index);
        let headings = row.cells().map(Heading::new).collect();
        Self { table, index, row, headings, contents: OnceCell::new() }
    }

    pub fn body(&self) -> impl Iterator<Item = Row<'a>> + Clone + use<'a> {
        self.table.rows_from(self.index + 1)
    }

    pub fn content(&self, at: usize) -> Content {
        self.contents.get_or_init(|| {
            let mut samples = vec![Vec::new(); self.row.width];
            // A note or a total under an empty column says nothing about it.
            let is_record = |row: &Row| row.filled_width() > 1 && !row.cells().eq(self.row.cells());
            for row in self.body().filter(is_record) {
                for (sample, cell) in samples.iter_mut().zip(row.cells()) {
                    Content::collect(sample, cell);
                }
            }
            samples.into_iter().map(Content::commonest).collect()
        })[at]
    }

    pub fn column(&self, at: usize) -> Column {
        let (heading, unit) = (self.row.cell(at).to_owned(), self.headings[at].unit.clone());
        Column { index: at, heading, unit, marks: Marks::default() }
    }

    /// A column of times, in the caller's unit unless its heading has one.
    pub fn time_column(&self, at: usize, time_unit: &str) -> Column {
        let mut column = self.column(at);
        if seconds_in(&column.unit).is_none() && !is_time_of_day(&column.unit) {
            time_unit.clone_into(&mut column.unit);
        }
        column
    }

    /// Where the likeliest usual word for `term` stands among the columns that are free.
    pub fn usual(&self, term: Term, is_free: impl Fn(usize) -> bool) -> Result<Option<usize>> {
        self.first_by(|at, heading| {
            let sense = words::sense(term, &heading.key)?;
            (sense.is_usual && is_free(at)).then_some(sense.rank)
        })
    }

    /// Where the heading of the lowest rank stands. It must stand there only once.
    pub fn first_by<R: Ord>(
        &self,
        rank: impl Fn(usize, &Heading) -> Option<R>,
    ) -> Result<Option<usize>> {
        let ranks = self
            .headings
            .iter()
            .enumerate()
            .filter_map(|(at, heading)| Some((rank(at, heading)?, at)));
        let Some((_, first)) = ranks.clone().min() else { return Ok(None) };
        match ranks
            .map(|(_, at)| at)
            .find(|&at| at != first && self.headings[at].key == self.headings[first].key)
        {
            Some(second) => Err(self.row.error(format!(
                "columns {} and {} are both called {}; rename one",
                first + 1,
                second + 1,
                quoted(self.row.cell(first))
            ))),
            None => Ok(Some(first)),
        }
    }

    /// Which columns the caller's `headings` name.
    pub fn named(&self, headings: &[String]) -> Vec<bool> {
        let wanted: Vec<Heading> = headings.iter().map(|text| Heading::new(text)).collect();
        let is_named = |(cell, own): (&str, &Heading)| {
            headings.iter().any(|text| text == cell)
                || wanted.iter().any(|heading| heading.is_like(own))
        };
        self.row.cells().zip(&self.headings).map(is_named).collect()
    }

    /// Refuses the first of the `unused` columns that looks like a rule.
    pub fn refuse_rules(
        &self,
        mut unused: impl Iterator<Item = usize>,
        is_rule: impl Fn(usize) -> bool,
        way_out: &str,
    ) -> Result<()> {
        if let Some(at) = unused.find(|&at| is_rule(at)) {
            let name = self.row.cell(at);
            let way_out = format!(
                "; {way_out}, or leave it out with --column {}",
                quoted(&format!("ignore={name}"))
            );
            let number = format!("number {}", at + 1);
            let refusal =
                rules::refusal("column", if name.is_empty() { &number } else { name }, &way_out);
            return Err(refusal.within(self.row.place()));
        }
        Ok(())
    }

    pub fn names(&self, columns: impl Iterator<Item = usize>) -> String {
        let names = columns.map(|at| self.row.cell(at)).filter(|name| !name.is_empty());
        names.take(rules::NAMED).map(quoted).collect::<Vec<_>>().join(", ")
    }

    /// Refuses a formula with no stored result in the header, or below it where it `matters`, by its
    /// line and its column.
    pub fn refuse_formulas(&self, matters: impl Fn(usize, usize) -> bool) -> Result<()> {
        let header = self.row.line;
        self.table.refuse_formulas(|line, at| {
            line == header || (line > header && at < self.row.width && matters(line, at))
        })
    }
}

/// Where the caller's `heading` stands in a row.
pub fn position_of(row: Row, heading: &str) -> Option<usize> {
    let wanted = Heading::new(heading);
    let alike = |cell| wanted.is_like(&Heading::new(cell));
    (row.cells().position(|cell| cell == heading)).or_else(|| row.cells().position(alike))
}

pub fn no_column(row: Row, heading: &str) -> Error {
    row.error(format!("there is no column {}", quoted(heading)))
}
