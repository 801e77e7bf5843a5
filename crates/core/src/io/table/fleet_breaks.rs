//! A break that a fleet's table spreads over columns, such as `break_start` and `break_end`.

use crate::error::Result;
use crate::io::contents::Contents;
use crate::io::fields::heading::Heading;
use crate::io::fields::words::Term::{self, *};
use crate::io::table::grid::{Column, Row};
use crate::io::table::header::Header;
use crate::io::values::value::Value;
use crate::problem;

pub struct BreakColumns {
    start: Column,
    end: Option<Column>,
    duration: Option<Column>,
    /// Whether `end` is the latest start, and not when the break must be over.
    ends_at_latest_start: bool,
}

impl BreakColumns {
    pub fn find(header: &Header, is_free: impl Fn(usize) -> bool, time_unit: &str) -> Option<Self> {
        let find = |test: &dyn Fn(&Heading) -> bool| {
            let fits = |&at: &usize| {
                is_free(at) && header.headings[at].without(Break).is_some_and(|it| test(&it))
            };
            (0..header.row.width).find(fits).map(|at| header.time_column(at, time_unit))
        };
        let made_of = |rest: &Heading, term: Term, more: Term| {
            rest.is_made_of(&[term], &[Time, Window, more])
        };
        let end = find(&|rest| made_of(rest, WindowEnd, WindowStart));
        let start = find(&|rest| made_of(rest, WindowStart, Time) && !rest.mentions(&[WindowEnd]))?;
        let duration = find(&|rest| {
            rest.is_made_of(&[], &[Duration, ServiceTime])
                || rest.key == "length"
                || (rest.key.is_empty() && !rest.unit.is_empty())
        });
        let ends_at_latest_start =
            end.as_ref().is_some_and(|it| header.headings[it.index].stresses(&[WindowEnd]));
        let says_how_long = duration.is_some() || (end.is_some() && !ends_at_latest_start);
        says_how_long.then_some(Self { start, end, duration, ends_at_latest_start })
    }

    pub fn columns(&self) -> impl Iterator<Item = &Column> {
        [&self.start].into_iter().chain(&self.end).chain(&self.duration)
    }

    pub fn ends<'a>(&'a self, row: Row<'a>) -> [Value<'a>; 2] {
        [row.value(&self.start), self.end.as_ref().map_or(Value::default(), |it| row.value(it))]
    }

    /// `None` if the row's cells are blank.
    pub fn read(
        &self,
        row: Row,
        number: usize,
        contents: &mut Contents,
    ) -> Result<Option<problem::Break>> {
        if self.columns().all(|column| row.value(column).is_blank()) {
            return Ok(None);
        }
        let window = contents.clock.window(self.ends(row));
        let mut window =
            window.map_err(|error| error.within(format_args!("{}, break", row.place())))?;
        [&self.start]
            .into_iter()
            .chain(&self.end)
            .for_each(|it| contents.note_bare_time(row, it, true));
        let duration = match self.duration.as_ref().filter(|column| !row.value(column).is_blank()) {
            Some(column) => {
                contents.note_bare_time(row, column, false);
                row.read(column, |value| contents.clock.duration(value))?
            }
            None if window.end.is_finite() && !self.ends_at_latest_start => {
                window.end - window.start
            }
            None => return Err(row.error("its break has no duration")),
        };
        if self.end.is_none() {
            window.end = window.start;
        } else if !self.ends_at_latest_start {
            window.end = window.start.max(window.end - duration);
        }
        Ok(Some(problem::Break::new(number.to_string(), window, duration)))
    }
}
