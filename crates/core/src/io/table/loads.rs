//! Which columns of a table of orders are the load dimensions.

use crate::error::Result;
use crate::io::fields::columns::StopField;
use crate::io::fields::content::Content;
use crate::io::fields::heading::{Fit, Heading};
use crate::io::fields::stop::dimension;
use crate::io::fields::words::{self, Term};
use crate::io::options::ReadOptions;
use crate::io::table::columns::Columns;
use crate::io::table::grid::Column;
use crate::io::table::header::{Header, position_of};
use crate::io::text::quoted;
use crate::io::values::units::{Measure, size_of_load};
use crate::limits::MAX_DIMENSIONS;

struct Loads<'a> {
    header: &'a Header<'a>,
    /// The columns that are headed like a load.
    found: Vec<(usize, Fit)>,
}

/// The load columns, in the order of the capacities. `of_fleet` are the headings of those.
pub fn choose(
    header: &Header,
    columns: &Columns,
    options: &ReadOptions,
    of_fleet: &[&str],
) -> Result<Vec<Column>> {
    let found = header.headings.iter().enumerate().filter_map(|(at, heading)| {
        let (fit, _) = StopField::Demand.fit(heading).filter(|_| !columns.left_out[at])?;
        let is_plausible = || {
            !columns.uses(at) && matches!(header.content(at), Content::Numbers | Content::Nothing)
        };
        (fit == Fit::Usual || is_plausible()).then_some((at, fit))
    });
    let loads = Loads { header, found: found.take(4 * MAX_DIMENSIONS).collect() };
    let stated = options.columns.iter().filter(|(field, _)| *field == StopField::Demand);
    let stated: Vec<&str> = stated.map(|(_, heading)| heading.as_str()).collect();
    let indices = if !stated.is_empty() {
        loads.all_named(stated)?
    } else if !options.load_names.is_empty() && options.capacity.is_some() {
        loads.all_named(options.load_names.iter().map(String::as_str))?
    } else if options.capacity.is_some() {
        let units = options.capacity_units();
        loads.in_order(&units.iter().map(|unit| measure_of_unit(&unit.name)).collect::<Vec<_>>())?
    } else {
        loads.for_fleet(of_fleet)?
    };
    Ok(indices.into_iter().map(|at| load_column(header, at)).collect())
}

/// A column of loads or capacities, whose heading may be its unit, as `kg` is.
pub fn load_column(header: &Header, at: usize) -> Column {
    let mut column = header.column(at);
    if column.unit.is_empty() {
        let mut words = words::split(&column.heading).into_iter();
        column.unit = words
            .find(|word| word.len() > 1 && word != "gr" && size_of_load(word).is_some())
            .unwrap_or_default();
    }
    column
}

fn measure_of_unit(unit: &str) -> Option<Term> {
    size_of_load(unit)
        .map(|(measure, _)| if measure == Measure::Weight { Term::Weight } else { Term::Volume })
}

/// What a heading says that it measures.
pub fn measure(heading: &Heading) -> Option<Term> {
    let by_word = [Term::Weight, Term::Volume, Term::Pallets]
        .into_iter()
        .find(|&term| heading.mentions(&[term]));
    measure_of_unit(&heading.unit).or(by_word)
}

impl Loads<'_> {
    fn for_fleet(&self, capacities: &[&str]) -> Result<Vec<usize>> {
        let is_unnamed = |text: &&str| Heading::new(text).is(Term::Capacity);
        let in_order = || {
            self.in_order(
                &capacities.iter().map(|text| measure(&Heading::new(text))).collect::<Vec<_>>(),
            )
        };
        if capacities.iter().all(is_unnamed) {
            return in_order();
        }
        let names = capacities.iter().map(|text| {
            if is_unnamed(text) && measure(&Heading::new(text)).is_none() { "demand" } else { text }
        });
        self.all_named(names).or_else(|error| {
            // One capacity is for the only load, unless they measure different things.
            let ([capacity], [(at, _)]) = (capacities, &self.found[..]) else { return Err(error) };
            let capacity = Heading::new(capacity);
            let padding =
                [Term::Capacity, Term::FleetFiller, Term::Max, Term::Weight, Term::Demand];
            let measures = measure(&capacity).zip(measure(&self.header.headings[*at]));
            if measures.is_none() && capacity.is_made_of(&[], &padding) {
                Ok(vec![*at])
            } else {
                Err(error)
            }
        })
    }

    fn all_named<'n>(&self, names: impl IntoIterator<Item = &'n str>) -> Result<Vec<usize>> {
        names.into_iter().filter(|name| !name.is_empty()).map(|name| self.named(name)).collect()
    }

    fn named(&self, name: &str) -> Result<usize> {
        let (wanted, Header { row, headings, .. }) = (Heading::new(name), self.header);
        let own = if wanted.key == "capacity" { "demand" } else { dimension(&wanted.key) };
        let alike = |heading: &Heading| dimension(&heading.key) == own && !own.is_empty();
        let by_word = || self.only(|heading| heading.shares_a_word_for(&wanted, Term::Demand));
        (position_of(*row, name).or_else(|| headings.iter().position(alike)))
            .or_else(|| {
                self.only(|heading| {
                    measure(heading).is_some() && measure(heading) == measure(&wanted)
                })
            })
            .or_else(by_word)
            .ok_or_else(|| row.error(format!("there is no column of loads for {}", quoted(name))))
    }

    /// The best column that passes the test, if no other is as good.
    fn only(&self, test: impl Fn(&Heading) -> bool) -> Option<usize> {
        let passing = self.found.iter().filter(|(at, _)| test(&self.header.headings[*at]));
        let best = passing.clone().map(|(_, fit)| *fit).min()?;
        let mut best = passing.filter(|(_, fit)| *fit == best);
        best.next().filter(|_| best.next().is_none()).map(|(at, _)| *at)
    }

    /// A column for each capacity, of which some may say what they measure.
    fn in_order(&self, measures: &[Option<Term>]) -> Result<Vec<usize>> {
        let Header { row, headings, .. } = self.header;
        let up_to = |worst: Fit| {
            self.found
                .iter()
                .filter(|(_, fit)| *fit <= worst)
                .map(|(at, _)| *at)
                .collect::<Vec<_>>()
        };
        if measures.is_empty() {
            return Ok(up_to(Fit::Usual));
        }
        let by_count = [Fit::Usual, Fit::Known, Fit::Padded, Fit::Within]
            .map(up_to)
            .into_iter()
            .find(|found| found.len() == measures.len());
        let demand = || self.header.first_by(|_, heading| (heading.key == "demand").then_some(()));
        let chosen = match by_count {
            None if measures.len() == 1 => demand()?.map(|at| vec![at]),
            found => found,
        };
        let agrees = |(&at, wanted): (&usize, &Option<Term>)| {
            measure(&headings[at]).zip(*wanted).is_none_or(|(own, wanted)| own == wanted)
        };
        let by_measure = || {
            let found = measures
                .iter()
                .map(|wanted| self.only(|heading| wanted.is_some() && measure(heading) == *wanted));
            found
                .collect::<Option<Vec<_>>>()
                .filter(|found| (1..found.len()).all(|at| !found[..at].contains(&found[at])))
        };
        let agreeing = chosen.clone().filter(|found| found.iter().zip(measures).all(agrees));
        agreeing.or_else(by_measure).or(chosen).ok_or_else(|| {
            row.error(match self.found.first() {
                None => "no column is the demand; name it with --column demand=HEADING".to_owned(),
                Some(&(first, _)) => format!(
                    "the loads are {}, but the number of capacities is {}; name each, as in --capacity {}=900",
                    self.header.names(up_to(Fit::Within).into_iter()),
                    measures.len(),
                    headings[first].key
                ),
            })
        })
    }
}
