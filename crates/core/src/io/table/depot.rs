//! Which row of a table is the depot.

use crate::io::contents::Purpose;
use crate::io::fields::columns::StopField::{self, Id, Name, Type};
use crate::io::fields::heading::Heading;
use crate::io::fields::words::{self, Term};
use crate::io::options::ReadOptions;
use crate::io::table::columns::Columns;
use crate::io::table::grid::Row;

/// How a row may say that it is the depot, the surest way first. Only the surest that a table has
/// counts, so that a customer called Warehouse stays a customer beside a row called `depot`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// Its id or type is `depot`.
    Literal,
    /// Its id or type is another word for it.
    Word,
    /// Its name is.
    Name,
    /// Its id, type or name holds one, as `Depot North` does.
    Within,
}

impl Mark {
    pub fn choose<'a>(
        rows: impl Iterator<Item = Row<'a>> + Clone,
        columns: &'a Columns,
        options: &ReadOptions,
        purpose: Purpose,
    ) -> Self {
        // A city has a depot of its own, so only a missing load sets a row apart from the stops.
        let is_settled =
            options.depot.is_some() || (purpose == Purpose::DayInCity && columns.loads.is_empty());
        if is_settled || rows.clone().any(|row| Self::Literal.is_on(row, columns)) {
            return Self::Literal;
        }
        let marks = [Self::Word, Self::Name, Self::Within].into_iter();
        let mut marks = marks.filter(|&mark| mark != Self::Within || !columns.loads.is_empty());
        let found = marks.find_map(|mark| {
            let mut marked = rows.clone().filter(|&row| mark.is_on(row, columns));
            let first = marked.next()?;
            let is_alike = |row: Row| {
                columns
                    .all()
                    .filter(|(field, _)| field.is_position())
                    .all(|(_, at)| row.cell(at.index) == first.cell(at.index))
            };
            // Only an id or a type is sure enough to make several depots.
            let is_clear = marked.all(is_alike) || (mark == Self::Word && purpose == Purpose::Day);
            Some(if is_clear { mark } else { Self::Literal })
        });
        found.unwrap_or(Self::Literal)
    }

    pub fn is_on<'a>(self, row: Row<'a>, columns: &'a Columns) -> bool {
        let any = |fields: &[StopField], test: fn(&str) -> bool| {
            fields
                .iter()
                .filter_map(|&field| columns.get(field))
                .any(|column| test(row.cell(column.index)))
        };
        let is_word = |text: &str| words::is(Term::Depot, text);
        match self {
            Self::Literal => any(&[Type, Id], |text| text.eq_ignore_ascii_case("depot")),
            _ if has_load(row, columns) => false,
            Self::Word => any(&[Type, Id], is_word),
            Self::Name => any(&[Name], is_word),
            Self::Within => {
                any(&[Type, Id, Name], |text| Heading::new(text).mentions(&[Term::Depot]))
            }
        }
    }
}

fn has_load<'a>(row: Row<'a>, columns: &'a Columns) -> bool {
    columns
        .loads
        .iter()
        .any(|load| row.value(load).amount_and_unit().is_ok_and(|(amount, _)| amount > 0.0))
}
