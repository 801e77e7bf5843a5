//! The words of `words.txt` and `field_words.txt`, and the spelling that they are compared in.

use std::collections::HashMap;
use std::sync::LazyLock;

use serde::Deserialize;
use serde::de::value::{Error, StrDeserializer};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// No heading is longer, so longer text is not taken apart.
pub const LONGEST: usize = 200;
/// These only join the words around them, unless they come last, as in `Livraison de`.
const PARTICLES: [&str; 19] = [
    "of", "the", "to", "at", "der", "des", "de", "du", "d", "la", "le", "del", "do", "da", "di",
    "della", "van", "a", "au",
];

/// What a word may stand for.
#[derive(Clone, Copy, Debug, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "snake_case")]
#[rustfmt::skip]
pub enum Term {
    Id, Type, Lat, Lon, X, Y, Position, Location, Name, Address, ServiceTime, Window, WindowStart,
    WindowEnd, Skills, Priority, Pair,
    Weight, Volume, Pallets, Demand,
    VehicleId, Count, Capacity, ShiftStart, ShiftEnd, Shift, FixedCost, CostPerDistance, CostPerTime,
    MaxDistance, MaxDuration, MaxStops, OpenRoute, Cost, Fixed, Max, Stops,
    StartLocation, EndLocation, HomeDepot, VehicleKind, Break, RouteEnd,
    Assignee, ShipmentOrigin,
    Origin, Destination, Distance, Duration, Value,
    Depot, Pickup, Total,
    Filler, Time, LoadFiller, FleetFiller, Elsewhere, Vague, Remark, Rule, FleetRule,
    /// The field of this name, whose words are in the table of fields.
    #[serde(skip)]
    Field(&'static str),
}

/// What a word may stand among, and keep its sense.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Company {
    None,
    Fillers,
    Any,
}

#[derive(Debug)]
pub struct Sense {
    pub term: Term,
    pub is_usual: bool,
    /// Lower is likelier.
    pub rank: usize,
    pub company: Company,
}

static SENSES: LazyLock<HashMap<String, Vec<Sense>>> = LazyLock::new(|| {
    let mut senses = HashMap::<_, Vec<_>>::new();
    for (rank, (term, language, word)) in entries().enumerate() {
        let company = match word.chars().last() {
            Some('!') => Company::None,
            Some('+') => Company::Any,
            _ => Company::Fillers,
        };
        let spelled_out = word.replace('ä', "ae").replace('ö', "oe").replace('ü', "ue");
        let mut keys = vec![key(word), key(&spelled_out)];
        let joined = without_particles(split(word));
        keys.extend((joined.len() > 1).then(|| joined.concat()));
        keys.dedup();
        for (at, key) in keys.into_iter().enumerate() {
            let is_usual = language == "*" && at == 0;
            senses.entry(key).or_default().push(Sense { term, is_usual, rank, company });
        }
    }
    senses
});

/// Each word, with its term and its language.
fn entries() -> impl Iterator<Item = (Term, &'static str, &'static str)> {
    let named = |name| {
        Term::deserialize(StrDeserializer::<Error>::new(name)).expect("the table names only terms")
    };
    let of_fields = entries_of(include_str!("field_words.txt"), Term::Field);
    entries_of(include_str!("words.txt"), named).chain(of_fields)
}

fn entries_of(
    table: &'static str,
    term_named: fn(&'static str) -> Term,
) -> impl Iterator<Item = (Term, &'static str, &'static str)> {
    let mut term = Term::Id;
    table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).flat_map(move |line| {
        let mut words = line.split_whitespace();
        if !line.starts_with(' ') {
            term = term_named(words.next().unwrap_or_default());
        }
        let (term, language) = (term, words.next().unwrap_or_default());
        words.map(move |word| (term, language, word))
    })
}

/// All that a [`key`] may stand for.
pub fn senses(key: &str) -> &'static [Sense] {
    SENSES.get(key).map_or(&[], Vec::as_slice)
}

pub fn sense(term: Term, key: &str) -> Option<&'static Sense> {
    senses(key).iter().find(|sense| sense.term == term)
}

/// Whether the whole text is a word for the term.
pub fn is(term: Term, text: &str) -> bool {
    text.len() <= LONGEST && sense(term, &key(text)).is_some()
}

/// Only the letters and digits, small and without accents.
pub fn key(text: &str) -> String {
    split(text).concat()
}

/// The words of `Kunden-Nr.` or `serviceTime`, small and without accents.
pub fn split(text: &str) -> Vec<String> {
    let (mut spaced, mut after_small) = (String::new(), false);
    // The ordinal sign of `Nº` would unfold to a letter, where the degree sign of `N°` is none.
    for c in text.chars().filter(|&c| c != '\u{ba}').nfkd().filter(|&c| !is_combining_mark(c)) {
        if !c.is_alphanumeric() || (after_small && c.is_uppercase()) {
            spaced.push(' ');
        }
        match c {
            'ß' => spaced.push_str("ss"),
            _ => spaced.extend(c.to_lowercase().filter(|c| c.is_alphanumeric())),
        }
        after_small = c.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_owned).collect()
}

pub fn without_particles(mut words: Vec<String>) -> Vec<String> {
    let last = words.pop();
    words.retain(|word| !PARTICLES.contains(&word.as_str()));
    words.extend(last);
    words
}
