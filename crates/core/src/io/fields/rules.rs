//! Which columns, fields and keywords that ncfrs does not know look like a rule. Those are refused,
//! since a plan that breaks the rule would look right. All others are named in a warning.

use crate::error::Error;
use crate::io::fields::content::Content;
use crate::io::fields::heading::Heading;
use crate::io::fields::words::Term::{self, *};
use crate::io::text::quoted;
use crate::io::values::units::seconds_in;

/// A warning names this many of the unused.
pub const NAMED: usize = 20;
const WINDOW_TERMS: [Term; 3] = [Window, WindowStart, WindowEnd];
/// JSON is written by programs, so a field with one of these in its name is a rule or a misspelt one.
const JSON_STEMS: [&str; 22] = [
    "window", "earliest", "latest", "deadline", "service", "shift", "break", "skill", "priorit",
    "pickup", "amount", "demand", "weight", "volume", "capacit", "max", "limit", "cost", "depot",
    "vehicle", "speed", "matri",
];
const VRPLIB_WORDS: [&str; 12] = [
    "MAX",
    "MIN",
    "LIMIT",
    "THRESHOLD",
    "CAPACITY",
    "VEHICLE",
    "DEPOTS",
    "ENERGY",
    "STATIONS",
    "SALESMEN",
    "PICKUP",
    "BACKHAUL",
];

/// Whether a column of orders sets a rule.
pub fn is_of_stop(heading: &Heading, content: Content) -> bool {
    if matches!(content, Content::Nothing | Content::Dates) || heading.mentions(&[Remark]) {
        return false;
    }
    let is_about_time = heading.mentions(&WINDOW_TERMS) || heading.mentions(&[Time, ServiceTime]);
    heading.mentions(&[Rule, Pickup, Skills, Priority, Max])
        || heading.stresses(&WINDOW_TERMS)
        || match content {
            Content::Spans | Content::Times | Content::ShortTimes => true,
            Content::Stamps => heading.mentions(&WINDOW_TERMS) || heading.stresses(&[ServiceTime]),
            Content::NumberSpans => is_about_time,
            Content::Numbers => {
                (is_about_time && seconds_in(&heading.unit).is_some())
                    || (!heading.is(Vague)
                        && [ServiceTime, WindowStart, WindowEnd]
                            .into_iter()
                            .any(|term| heading.fit(term, &[Filler, Time]).is_some()))
            }
            _ => false,
        }
}

/// Whether a column of a fleet sets a rule or a price.
pub fn is_of_vehicle(heading: &Heading, content: Content) -> bool {
    let terms = [FleetRule, Cost, FixedCost, Count, Capacity, Shift, MaxDistance, OpenRoute];
    let says_something = !matches!(content, Content::Nothing | Content::Dates);
    is_of_stop(heading, content)
        || (says_something && heading.mentions(&terms) && !heading.mentions(&[Remark]))
}

pub fn is_in_json(name: &str, content: Content) -> bool {
    let small = name.to_lowercase();
    JSON_STEMS.iter().any(|stem| small.contains(stem)) || is_of_stop(&Heading::new(name), content)
}

pub fn is_in_vrplib(keyword: &str) -> bool {
    let is_rule = |word: &str| VRPLIB_WORDS.contains(&word);
    keyword.ends_with("_SECTION")
        || keyword
            .split('_')
            .any(|word| is_rule(word) || word.strip_suffix('S').is_some_and(is_rule))
}

/// The warning that names these columns, if there are any.
pub fn columns_not_used<'h>(headings: impl Iterator<Item = &'h str>) -> Option<String> {
    let names = Vec::from_iter(headings.filter(|name| !name.is_empty()).take(NAMED).map(quoted));
    (!names.is_empty()).then(|| format!("columns not used: {}", names.join(", ")))
}

/// `what` is a column, a field or a keyword.
pub fn refusal(what: &str, name: &str, way_out: &str) -> Error {
    let name = quoted(name);
    Error::unsupported(format!(
        "the {what} {name} looks like a rule, but ncfrs cannot honour it{way_out}"
    ))
}
