//! Solomon's format for days with time windows, which Gehring and Homberger also use.

use crate::error::{Error, Result};
use crate::io::contents::{Contents, Entry};
use crate::io::text::{quoted, trim};
use crate::io::values::value::Value;
use crate::io::vrplib::rows::number;
use crate::problem::{Point, VehicleType, Window};

pub fn is_solomon(text: &str) -> bool {
    let lines = || text.lines().map(trim).filter(|line| !line.is_empty()).take(12);
    let has = |word: &str| lines().any(|line| line.eq_ignore_ascii_case(word));
    has("VEHICLE") && has("CUSTOMER")
}

pub fn parse(text: &str) -> Result<Contents> {
    let mut contents = Contents { depot: Some(0), ..Contents::default() };
    let lines = (1..).zip(text.lines().map(trim)).filter(|(_, line)| !line.is_empty());
    let mut in_body = false;
    for (line, content) in lines {
        let is_text = content.starts_with(|c: char| c.is_alphabetic() || c == '#');
        let words: Vec<&str> = content.split_whitespace().take(8).collect();
        let read = if !in_body {
            in_body = content.eq_ignore_ascii_case("VEHICLE");
            if !in_body {
                content.clone_into(&mut contents.legend.title);
            }
            Ok(())
        } else if (is_text && contents.entries.is_empty()) || content == "EOF" {
            Ok(())
        } else if contents.fleet.is_empty() {
            vehicles(&words).map(|vehicle| contents.fleet.push(vehicle))
        } else {
            customer(&words).and_then(|entry| contents.push(entry))
        };
        read.map_err(|error| error.within(format_args!("line {line}")))?;
    }
    if contents.entries.is_empty() {
        return Err(Error::invalid("there are no CUSTOMER rows; is the file cut off?"));
    }
    Ok(contents)
}

fn vehicles(words: &[&str]) -> Result<VehicleType> {
    let [count, capacity] = words else {
        let found = quoted(&words.join(" "));
        return Err(Error::invalid(format!("{found} should be the vehicles' NUMBER and CAPACITY")));
    };
    let count = Some(Value::new(count).count()? as usize);
    Ok(VehicleType { count, ..VehicleType::new(Value::new(capacity).limit()?) })
}

fn customer(words: &[&str]) -> Result<Entry> {
    let numbers = words.iter().map(|word| number(word)).collect::<Result<Vec<_>>>()?;
    let [_, x, y, demand, ready, due, service] = numbers[..] else {
        let found = quoted(&words.join(" "));
        return Err(Error::invalid(format!("the customer row {found} should have 7 numbers")));
    };
    let mut entry = Entry::new(words[0], Some(Point::new(x, y)));
    entry.stop.demand = vec![demand];
    entry.stop.window = Window::new(ready, due);
    entry.stop.service_time = service;
    Ok(entry)
}
