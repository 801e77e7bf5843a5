//! Splits a VRPLIB file into its specifications and its sections of numbers.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use crate::error::{Error, Result};
use crate::io::fields::columns::VehicleField;
use crate::io::fields::rules;
use crate::io::text::{quoted, trim};
use crate::io::values::value::Value;
use crate::io::vrplib::rows::Rows;

/// Beside these, each of the vehicles' fields may be a specification or a section.
const SPECIFICATIONS: [&str; 14] = [
    "NAME",
    "COMMENT",
    "TYPE",
    "DIMENSION",
    "CAPACITY",
    "VEHICLES",
    "DISTANCE",
    "SERVICE_TIME",
    "SCALE",
    "EDGE_WEIGHT_TYPE",
    "EDGE_WEIGHT_FORMAT",
    "NODE_COORD_TYPE",
    "DISPLAY_DATA_TYPE",
    "DEMAND_DIMENSION",
];
const SECTIONS: [&str; 14] = [
    "NODE_COORD_SECTION",
    "DISPLAY_DATA_SECTION",
    "EDGE_WEIGHT_SECTION",
    "DEMAND_SECTION",
    "DEPOT_SECTION",
    "TIME_WINDOW_SECTION",
    "SERVICE_TIME_SECTION",
    "CAPACITY_SECTION",
    "BACKHAUL_SECTION",
    "RELEASE_TIME_SECTION",
    "PRIZE_SECTION",
    "VEHICLES_DEPOT_SECTION",
    "VEHICLES_RELOAD_DEPOT_SECTION",
    "VEHICLES_ALLOWED_CLIENTS_SECTION",
];
/// A file has no more unknown specifications than this, unless it is something else.
const MAX_UNKNOWN: usize = 100;

/// What follows a keyword: the rest of its line or, for a section, all up to the next keyword.
#[derive(Clone, Copy)]
pub struct Part<'a> {
    pub line: usize,
    pub body: &'a str,
}

pub struct Document<'a> {
    parts: HashMap<String, Part<'a>>,
    /// Whether it ends with `EOF`.
    pub is_closed: bool,
}

pub fn is_vrplib(text: &str) -> bool {
    text.lines().take(200).any(|line| {
        let (key, rest) = keyword(line);
        let is_size = key == "DIMENSION" && trim(rest).parse::<f64>().is_ok();
        is_size || SECTIONS.contains(&key.as_str()) || key == "EDGE_WEIGHT_TYPE"
    })
}

/// A line's first word in capitals, and what follows it and its colon.
fn keyword(line: &str) -> (String, &str) {
    let line = line.trim_start();
    let end = line.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(line.len());
    let rest = line[end..].trim_start_matches([' ', '\t']);
    (line[..end].to_ascii_uppercase(), rest.strip_prefix([':', '=']).unwrap_or(rest))
}

impl<'a> Document<'a> {
    pub fn parse(text: &'a str, warnings: &mut Vec<String>) -> Result<Self> {
        let mut document = Self { parts: HashMap::new(), is_closed: false };
        // The section being read, and where its body starts.
        let mut open: Option<(String, usize)> = None;
        let (mut end, mut unknown) = (0, 0);
        for (line, content) in (1..).zip(text.split_inclusive('\n')) {
            end += content.len();
            let at_line = |error: Error| error.within(format_args!("line {line}"));
            let first = content.trim_start().chars().next();
            let is_word = first.is_some_and(char::is_alphabetic) && !starts_with_number(content);
            if open.is_some() && !is_word {
                continue;
            }
            document.close(open.take(), &text[..end - content.len()]);
            let (key, rest) = keyword(content);
            if first.is_none_or(|first| first == '#') || key == "COMMENT" {
                continue;
            } else if key == "EOF" {
                document.is_closed = true;
                if is_vrplib(&text[end..]) {
                    return Err(at_line(Error::invalid("a second instance follows EOF")));
                }
                break;
            } else if !is_word || unknown == MAX_UNKNOWN {
                let found = quoted(trim(content));
                return Err(at_line(Error::invalid(format!("{found} is in no section"))));
            }
            let Some(name) = known(&key).map_err(at_line)? else {
                unknown += 1;
                warnings.push(format!("line {line}: {} is not known, and not used", quoted(&key)));
                continue;
            };
            let earlier = document.parts.insert(name.to_owned(), Part { line, body: rest });
            let is_section = name.ends_with("_SECTION");
            if let Some(Part { line, .. }) =
                earlier.filter(|e| is_section || trim(e.body) != trim(rest))
            {
                return Err(at_line(Error::invalid(format!("{name} is already on line {line}"))));
            }
            open = is_section.then(|| (name.to_owned(), end - rest.len()));
        }
        document.close(open, text);
        Ok(document)
    }

    /// Lets the open section run to the end of `text`.
    fn close(&mut self, open: Option<(String, usize)>, text: &'a str) {
        if let Some((name, start)) = open {
            self.parts.entry(name).and_modify(|part| part.body = &text[start..]);
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.parts.contains_key(name)
    }

    pub fn section(&self, name: &str) -> Option<Part<'a>> {
        self.parts.get(name).copied()
    }

    pub fn text(&self, name: &str) -> Option<&'a str> {
        self.section(name).map(|part| trim(part.body).trim_matches('"'))
    }

    /// A specification's first word, in capitals.
    pub fn word(&self, name: &str) -> Option<String> {
        Some(self.text(name)?.split_whitespace().next()?.to_ascii_uppercase())
    }

    pub fn number(&self, name: &str) -> Result<Option<f64>> {
        self.read(name, |text| Value::new(text).limit())
    }

    pub fn numbers(&self, name: &str) -> Result<Option<Vec<f64>>> {
        self.read(name, |text| text.split_whitespace().map(|w| Value::new(w).limit()).collect())
    }

    pub fn count(&self, name: &str) -> Result<Option<usize>> {
        self.read(name, |text| Ok(Value::new(text).count()? as usize))
    }

    fn read<T>(&self, name: &str, parse: impl Fn(&str) -> Result<T>) -> Result<Option<T>> {
        let Some((part, text)) = self.section(name).zip(self.text(name)) else { return Ok(None) };
        let value = parse(text.split('#').next().unwrap_or(text));
        value.map(Some).map_err(|error| error.within(format_args!("line {}: {name}", part.line)))
    }

    /// A section with one row for each of the things that `counted` names and counts.
    pub fn rows(
        &self,
        name: &str,
        widths: RangeInclusive<usize>,
        counted: (&str, usize),
    ) -> Result<Option<Rows>> {
        let Some(section) = self.section(name) else { return Ok(None) };
        let mut rows = Rows::new(name);
        for (line, content) in section.lines() {
            rows.push(content, &widths)
                .map_err(|error| error.within(format_args!("line {line}: {name}")))?;
        }
        let ((counter, expected), found) = (counted, rows.numbers.len());
        if found != expected {
            let hint = if found < expected { "; is the file cut off?" } else { "" };
            return Err(Error::invalid(format!(
                "line {}: {name} has {found} rows, but {counter} is {expected}{hint}",
                section.line
            )));
        }
        rows.sorted().map(Some)
    }

    /// A section in which a vehicle's row lists nodes: for each vehicle, indices into `nodes`.
    pub fn node_lists(
        &self,
        name: &str,
        vehicles: usize,
        nodes: &[u64],
    ) -> Result<Option<Vec<Vec<usize>>>> {
        let Some(section) = self.section(name) else { return Ok(None) };
        let found = section.lines().count();
        if found != vehicles {
            return Err(Error::invalid(format!(
                "line {}: {name} has {found} rows, but VEHICLES is {vehicles}",
                section.line
            )));
        }
        let each = (1..).zip(section.lines()).map(|(vehicle, (line, content)): (usize, _)| {
            let mut words = content.split_whitespace();
            let listed = match words.next().is_some_and(|first| first.parse() == Ok(vehicle)) {
                true => words.map(|word| node_index(word, nodes)).collect(),
                false => {
                    Err(Error::invalid(format!("the row should be that of vehicle {vehicle}")))
                }
            };
            listed.map_err(|error| error.within(format_args!("line {line}: {name}")))
        });
        each.collect::<Result<_>>().map(Some)
    }
}

/// Where a node's number stands among `nodes`, which rise.
pub fn node_index(word: &str, nodes: &[u64]) -> Result<usize> {
    let index = word.parse().ok().and_then(|number| nodes.binary_search(&number).ok());
    index.ok_or_else(|| Error::invalid(format!("{} is not a node", quoted(word))))
}

/// `inf` and `nan` are numbers here, for the section to accept or refuse.
fn starts_with_number(line: &str) -> bool {
    line.split_whitespace().next().is_some_and(|word| word.parse::<f64>().is_ok())
}

/// The keyword's own spelling, or `None` for one that may be passed over.
fn known(key: &str) -> Result<Option<&str>> {
    let key = match key {
        "VEHICLE" | "NUM_VEHICLES" | "MAX_VEHICLES" | "TRUCKS" => "VEHICLES",
        "TIME_WINDOWS_SECTION" => "TIME_WINDOW_SECTION",
        "VEHICLES_CAPACITY_SECTION" => "CAPACITY_SECTION",
        key => key,
    };
    let field = key.strip_suffix("_SECTION").unwrap_or(key);
    let is_of_vehicles = VehicleField::in_vrplib().any(|(_, name)| name == field);
    if is_of_vehicles || SPECIFICATIONS.contains(&key) || SECTIONS.contains(&key) {
        return Ok(Some(key));
    }
    if rules::is_in_vrplib(key) { Err(rules::refusal("keyword", key, "")) } else { Ok(None) }
}

impl<'a> Part<'a> {
    /// Each line that is not blank, by number, without its comment.
    pub fn lines(self) -> impl Iterator<Item = (usize, &'a str)> {
        let lines = self.body.lines().map(|line| line.split('#').next().unwrap_or(line).trim());
        (self.line..).zip(lines).filter(|(_, content)| !content.is_empty())
    }
}
