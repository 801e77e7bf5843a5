//! `ncfrs-vroom`, which takes VROOM's command line and gives its output.

mod flags;
mod itinerary;
mod output;
mod plan_mode;
mod roads;
mod routers;
mod search;
mod timing;
mod violations;

use std::ffi::OsString;
use std::path::Path;
use std::time::Instant;

use clap::Parser;
use ncfrs::internals::io::vroom::Input;
use ncfrs::internals::io::write_whole;
use serde_json::{Value, json};

use crate::failure::Failure;
use crate::terminal;
use flags::Flags;
use itinerary::Day;
use output::Style;

/// Runs a command line, the program's name first, and gives its exit code.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let flags = match Flags::try_parse_from(arguments) {
        Ok(flags) => flags,
        Err(error) if error.use_stderr() => {
            let text = error.to_string();
            let cause = text.lines().next().unwrap_or_default().trim_start_matches("error: ");
            return report(Failure::usage(cause), None);
        }
        Err(help) => return terminal::print(&help.to_string()).map_or(1, |()| 0),
    };
    let path = flags.output.as_deref();
    match answer(&flags) {
        Ok(output) => write(&output, path).map_or_else(|failure| report(failure, None), |()| 0),
        Err(failure) => report(failure, path),
    }
}

fn answer(flags: &Flags) -> Result<Value, Failure> {
    let text = flags.read_input()?;
    let began = Instant::now();
    let mut input = Input::parse_strictly(&text)?;
    drop(text);
    let style = Style::of(&input, flags);
    let mut routers = roads::routers(&input, flags)?;
    let mut lines = roads::complete(&mut input, &mut routers, flags)?;
    let (day, loading) = (Day::new(&input), began.elapsed());
    let routes = match flags.choose_eta {
        true => day.given_routes().map(plan_mode::time).collect::<Result<Vec<_>, _>>()?,
        false => search::routes(&day, flags, began)?.into_iter().map(timing::time).collect(),
    };
    let solving = began.elapsed() - loading;
    let mut output = output::of(&day, &routes, &style);
    if flags.geometry {
        for (at, route) in routes.iter().enumerate() {
            if let Some(line) = roads::geometry(&route.itinerary, &mut routers, lines.remove(&at))?
            {
                output["routes"][at]["geometry"] = line.into();
            }
        }
    }
    let routing = (began.elapsed() - loading - solving) * u32::from(flags.geometry);
    let [loading, solving, routing] = [loading, solving, routing].map(|it| it.as_millis() as u64);
    output["summary"]["computing_times"] =
        json!({"loading": loading, "solving": solving, "routing": routing});
    Ok(output)
}

fn write(output: &Value, path: Option<&Path>) -> Result<(), Failure> {
    match path {
        Some(path) => Ok(write_whole(path, &output.to_string())?),
        None => terminal::print(&format!("{output}\n")),
    }
}

fn report(Failure { code, message }: Failure, path: Option<&Path>) -> u8 {
    terminal::note(&format!("[Error] {message}"));
    let output = json!({"code": code, "error": message});
    // The code is all that is left to say if neither can be written.
    let _ = write(&output, path).or_else(|_| write(&output, None));
    code
}
