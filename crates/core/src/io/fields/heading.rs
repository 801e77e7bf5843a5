//! A column's heading, whatever its language, its case, its spacing and the unit behind it.

use std::ops::Range;

use crate::io::fields::words::{self, Company, LONGEST, Sense, Term};
use crate::io::values::units::{is_time_of_day, metres_in, seconds_in, size_of_load};

const SYMBOLS: [&str; 8] = ["kg", "g", "t", "lb", "lbs", "m3", "cbm", "l"];
const CURRENCIES: [&str; 6] = ["eur", "euro", "usd", "gbp", "chf", "brl"];
/// In `opening hours` the hours are no unit.
const KINDS_OF_HOURS: [&str; 5] = ["opening", "business", "delivery", "receiving", "working"];
/// The most words of a phrase in the table.
const PHRASE: usize = 3;

/// `Service time (min)`, `serviceTimeMin` and `SERVICE_TIME_MIN` all have the key `servicetime`
/// and the unit `min`.
#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub key: String,
    pub unit: String,
    /// Whether its name ends in a unit of load that is not a usual symbol, as `volume_litres` does.
    pub spells_out_unit: bool,
    words: Vec<String>,
    /// Each run of its words that has a sense.
    phrases: Vec<(Range<usize>, &'static Sense)>,
}

/// How well a heading names a term, the best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// It is a usual word for it.
    Usual,
    /// It is another word for it.
    Known,
    /// It is such a word among fillers, as `customer_latitude` is.
    Padded,
    /// It holds such a word, as `geocoded_latitude` does.
    Within,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        if text.len() > LONGEST {
            return Self::default();
        }
        let (name, bracket) = text.split_once(['(', '[']).unwrap_or((text, ""));
        let mut name = words::split(name);
        let unit = take_unit(&mut name);
        let spells_out_unit = unit
            .as_deref()
            .is_some_and(|unit| size_of_load(unit).is_some() && !SYMBOLS.contains(&unit));
        let unit = unit.unwrap_or_else(|| bracketed_unit(bracket));
        let key = name.concat();
        let name: Vec<String> =
            words::without_particles(name).into_iter().flat_map(split_compound).collect();
        let runs = (0..name.len()).flat_map(|start| {
            (start + 1..=name.len().min(start + PHRASE)).map(move |end| start..end)
        });
        let phrases = runs.flat_map(|run| {
            let is_whole = run.len() == name.len();
            let senses = words::senses(&name[run.clone()].concat()).iter();
            senses
                .filter(move |sense| is_whole || sense.company != Company::None)
                .map(move |sense| (run.clone(), sense))
        });
        let phrases = phrases.collect();
        Self { key, unit, spells_out_unit, words: name, phrases }
    }

    /// The fit and the rank of its best word for `term`. The words of `padding` are fillers.
    pub fn fit(&self, term: Term, padding: &[Term]) -> Option<(Fit, usize)> {
        if let Some(sense) = words::sense(term, &self.key) {
            return Some((if sense.is_usual { Fit::Usual } else { Fit::Known }, sense.rank));
        }
        let fits = self.phrases_of(term).filter_map(|(run, sense)| {
            if (0..self.words.len()).all(|at| run.contains(&at) || self.is_among(at, padding)) {
                return Some((Fit::Padded, sense.rank));
            }
            let is_other = |(other, sense): &(Range<usize>, &Sense)| {
                use Term::{Elsewhere, Pickup, Remark, Rule};
                matches!(sense.term, Elsewhere | Pickup | Remark | Rule)
                    && !run.contains(&other.start)
            };
            let stands_out = sense.company == Company::Any && !self.phrases.iter().any(is_other);
            stands_out.then_some((Fit::Within, sense.rank))
        });
        fits.min()
    }

    /// The heading without its words for the term, if it has any.
    pub fn without(&self, term: Term) -> Option<Self> {
        let is_kept = |at: &usize| !self.is_among(*at, &[term]);
        let rest = Vec::from_iter((0..self.words.len()).filter(is_kept).map(|at| &*self.words[at]));
        let unit = self.unit.clone();
        (rest.len() < self.words.len()).then(|| Self { unit, ..Self::new(&rest.join(" ")) })
    }

    /// Whether the whole heading is a word for the term.
    pub fn is(&self, term: Term) -> bool {
        words::sense(term, &self.key).is_some()
    }

    /// Whether the two differ only in case, accents and punctuation.
    pub fn is_like(&self, other: &Self) -> bool {
        !self.key.is_empty() && (&self.key, &self.unit) == (&other.key, &other.unit)
    }

    /// Whether both have one and the same word for the term, as `Kisten` and `Kapazität Kisten` do.
    pub fn shares_a_word_for(&self, other: &Self, term: Term) -> bool {
        self.phrases_of(term)
            .any(|(_, own)| other.phrases_of(term).any(|(_, sense)| sense.rank == own.rank))
    }

    pub fn mentions(&self, terms: &[Term]) -> bool {
        terms.iter().any(|&term| self.is(term) || self.phrases_of(term).next().is_some())
    }

    /// Whether it has a word for one of the terms that means it in any company.
    pub fn stresses(&self, terms: &[Term]) -> bool {
        let mut phrases = terms.iter().flat_map(|&term| self.phrases_of(term));
        phrases.any(|(_, sense)| sense.company == Company::Any)
    }

    /// Whether it has a word for each of `terms`, and no other but those of `padding`.
    pub fn is_made_of(&self, terms: &[Term], padding: &[Term]) -> bool {
        !self.words.is_empty()
            && terms.iter().all(|&term| self.mentions(&[term]))
            && (0..self.words.len())
                .all(|at| self.is_among(at, terms) || self.is_among(at, padding))
    }

    fn phrases_of(&self, term: Term) -> impl Iterator<Item = &(Range<usize>, &'static Sense)> {
        self.phrases.iter().filter(move |(_, sense)| sense.term == term)
    }

    fn is_among(&self, word: usize, terms: &[Term]) -> bool {
        self.phrases.iter().any(|(run, sense)| run.contains(&word) && terms.contains(&sense.term))
    }
}

/// Takes a unit, and a currency behind it, off the end of the words.
fn take_unit(name: &mut Vec<String>) -> Option<String> {
    if name.len() > 1 {
        name.pop_if(|word| CURRENCIES.contains(&word.as_str()));
    }
    let [.., before, last] = name.as_slice() else { return None };
    let is_unit = seconds_in(last).or(metres_in(last)).is_some()
        || size_of_load(last).is_some()
        || is_time_of_day(last)
        || matches!(last.as_str(), "deg" | "degrees" | "wgs84");
    if !is_unit || (last == "hours" && KINDS_OF_HOURS.contains(&before.as_str())) {
        return None;
    }
    let unit = name.pop();
    if name.len() > 1 {
        name.pop_if(|word| matches!(word.as_str(), "in" | "en" | "em"));
    }
    unit
}

/// The last word in brackets. `100 kg` stays whole, so that it is not taken for `kg`.
fn bracketed_unit(bracket: &str) -> String {
    match words::split(bracket).as_slice() {
        [.., factor, unit] if factor.ends_with('0') => format!("{factor} {unit}"),
        [.., unit] => unit.clone(),
        [] => String::new(),
    }
}

/// `kundennummer` as `kunden` and `nummer`, and `window2` as `window` and `2`.
fn split_compound(word: String) -> Vec<String> {
    let is_known = |part: &str| !words::senses(part).is_empty();
    // Short words fit together by chance, as `to` and `day` do.
    let parts_at = |at: &usize| {
        word.split_at_checked(*at).is_some_and(|(head, tail)| {
            let is_number = tail.bytes().all(|byte| byte.is_ascii_digit());
            let is_long = head.len().min(tail.len()) >= 2 && word.len() >= 7;
            is_known(head) && (is_number || (is_long && is_known(tail)))
        })
    };
    match (1..word.len()).rev().filter(|_| !is_known(&word)).find(parts_at) {
        Some(at) => vec![word[..at].to_owned(), word[at..].to_owned()],
        None => vec![word],
    }
}
