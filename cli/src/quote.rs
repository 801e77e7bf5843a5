//! `ncfrs quote`.

use std::path::PathBuf;

use clap::Args;
use ncfrs::internals::DraftMatch;
use ncfrs::internals::io::read_window;
use ncfrs::io::Report;
use ncfrs::{Day, Order, Quote, Quoter, Window};
use serde_json::{Value, json};

use crate::args::Input;
use crate::failure::Failure;
use crate::terminal;

#[derive(Args)]
#[command(
    after_help = "Exit codes: 0 every order has a place, 3 some order has none, 2 bad input \
                        or usage, 1 anything else."
)]
pub struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The plan so far; each stop of the day that it does not mention is an order to be priced
    #[arg(help_heading = "Arguments")]
    plan: PathBuf,
    /// A slot to offer, such as 09:00-11:00, in place of the order's own window; may be repeated
    #[arg(long, value_name = "FROM-TO", help_heading = "Quotes")]
    window: Vec<String>,
    /// How many of the cheapest places to show for each order
    #[arg(long, value_name = "N", default_value_t = 1, conflicts_with = "window", help_heading = "Quotes", value_parser = clap::value_parser!(u16).range(1..))]
    count: u16,
    /// Write the quotes as JSON
    #[arg(long, value_name = "FORMAT", value_parser = ["json"], help_heading = "Quotes")]
    print: Option<String>,
    /// Show no progress, only the quotes, warnings and errors
    #[arg(short, long, help_heading = "Quotes")]
    quiet: bool,
}

/// A place for an order, or that there is none, in one slot or in its own window.
struct Answer<'a> {
    order: &'a Order,
    window: Option<Window>,
    quote: Option<Quote>,
}

pub fn run(arguments: &Arguments) -> Result<u8, Failure> {
    let Arguments { input, plan: path, window, count, print, quiet } = arguments;
    let (geography, mut file) = input.read_beside(Some(path), *quiet)?;
    terminal::warn(&file.warnings);
    let windows = window
        .iter()
        .map(|text| read_window(text, &file).map_err(|error| error.within("--window")));
    let windows = windows.collect::<ncfrs::Result<Vec<Window>>>()?;
    let draft = ncfrs::io::read_draft(path, &file.day)?;
    let new = DraftMatch::new(&file.day, &draft).forgotten;
    let orders = orders(&file.day, &new)?;
    file.day.remove_stops(&new);
    let quoter =
        Quoter::new(&geography, &file.day, &draft).map_err(|error| error.within(path.display()))?;

    let (mut answers, mut has_all) = (Vec::new(), true);
    for order in &orders {
        let quotes = match windows[..] {
            [] => quoter.quote(order, usize::from(*count))?.into_iter().map(Some).collect(),
            _ => quoter.quote_windows(order, &windows)?,
        };
        has_all &= quotes.iter().any(Option::is_some);
        let quotes = if quotes.is_empty() { vec![None] } else { quotes };
        let answer = |(at, quote)| Answer { order, window: windows.get(at).copied(), quote };
        answers.extend(quotes.into_iter().enumerate().map(answer));
    }
    let mut plan = quoter.snapshot().1;
    terminal::tell_warnings(&mut plan, &geography, &file);
    if print.is_some() {
        let quotes = Vec::from_iter(answers.iter().map(|answer| answer.json(plan.has_times)));
        terminal::print(&format!("{:#}\n", json!({"version": 1, "quotes": quotes})))?;
    } else {
        let report = Report::new(&plan, &geography, &file.day).legend(&file.legend);
        terminal::print_lines(&Vec::from_iter(
            answers.iter().map(|it| it.line(&report, plan.has_times)),
        ))?;
    }
    Ok(if has_all { 0 } else { 3 })
}

/// The orders that the stops at these indices make up.
fn orders(day: &Day, new: &[usize]) -> Result<Vec<Order>, Failure> {
    let mut orders = Vec::new();
    for &stop in new {
        match day.shipments.iter().find(|each| [each.pickup, each.delivery].contains(&stop)) {
            None => orders.push(day.stops[stop].clone().into()),
            Some(both) if !new.contains(&both.pickup) || !new.contains(&both.delivery) => {
                let id = &day.stops[stop].id;
                return Err(Failure::usage(format!(
                    "the plan has only the other end of the shipment of stop {id:?}"
                )));
            }
            Some(both) => {
                orders.extend((both.delivery == stop).then(|| Order::of_shipment(both, &day.stops)))
            }
        }
    }
    match orders.is_empty() {
        true => Err(Failure::usage(
            "the plan has every stop of the day; add the new orders to the day's file",
        )),
        false => Ok(orders),
    }
}

impl Answer<'_> {
    fn json(&self, has_times: bool) -> Value {
        let mut value = json!({"id": self.order.stop.id, "vehicle": null});
        self.window.inspect(|window| value["window"] = json!([window.start, window.end]));
        let Some(quote) = &self.quote else { return value };
        (value["vehicle"], value["extra_cost"]) = (json!(quote.vehicle), json!(quote.extra_cost));
        if has_times {
            (value["arrival"], value["waiting"]) = (json!(quote.arrival), json!(quote.waiting));
        }
        let counts = [
            ("shift", quote.shift),
            ("position", Some(quote.position)),
            ("pickup_position", quote.pickup_position),
            ("reload", quote.reload),
        ];
        counts
            .into_iter()
            .filter(|it| it.1.is_some())
            .for_each(|(name, count)| value[name] = json!(count));
        value
    }

    fn line(&self, report: &Report, has_times: bool) -> String {
        let slot = self
            .window
            .map(|it| format!(", {} to {}", report.time_text(it.start), report.time_text(it.end)));
        let order = format!("{}{}", self.order.stop.id, slot.unwrap_or_default());
        let Some(quote) = &self.quote else { return format!("{order}: no place") };
        let when =
            has_times.then(|| format!(" at {}", report.time_text(quote.arrival + quote.waiting)));
        let reload = quote.reload.map_or("", |_| ", after a reload");
        let (vehicle, cost) = (&quote.vehicle, terminal::cost(quote.extra_cost));
        format!("{order}: vehicle {vehicle}{}{reload}, for {cost} more", when.unwrap_or_default())
    }
}
