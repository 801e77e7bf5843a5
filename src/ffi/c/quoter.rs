//! Quotes for new orders.

use std::mem::MaybeUninit;
use std::sync::Arc;

use safer_ffi::prelude::derive_ReprC;

use super::city::ncfrs_city;
use super::day::{day_file, ncfrs_day};
use super::draft::{draft_of, ncfrs_draft};
use super::error::ErrorOutput;
use super::plan::ncfrs_plan;
use super::pointers::{NONE, Output, OwnedText, array, required};
use crate::ffi::codes::ncfrs_status;
use crate::ffi::desk::{Desk, order_in};
use crate::ffi::guard;
use ncfrs_core::error::{Error, Result};
use ncfrs_core::problem::{Order, Quote, Window};

/// Candidate windows in one call. A larger count is a negative number that was cast.
const MAX_WINDOWS: usize = i32::MAX as usize;

/// A plan that is prepared to price new orders. Any number of threads may quote and accept at once.
pub struct ncfrs_quoter(Desk);

/// The answers for one order.
pub struct ncfrs_quotes {
    order: Order,
    all: Vec<Option<(Quote, ncfrs_quote)>>,
}

/// A place for an order that breaks no rule. It lives as long as its ncfrs_quotes.
#[derive_ReprC]
#[repr(C)]
pub struct ncfrs_quote {
    /// The vehicle, which may be unused so far.
    pub vehicle: OwnedText,
    /// What the plan would cost more.
    pub extra_cost: f64,
    /// When the vehicle would be at the stop, or at a shipment's delivery.
    pub arrival: f64,
    /// How long it would wait there.
    pub waiting: f64,
    /// How many of the route's stops and reloads would come before that stop.
    pub position: usize,
    /// How many would come before a shipment's pickup, or NCFRS_NONE.
    pub pickup_position: usize,
    /// The place of a reload that it needs just before its first stop, or NCFRS_NONE.
    pub reload: usize,
    /// An index into the shifts of the vehicle's type, or NCFRS_NONE if that has none.
    pub shift: usize,
}

fn answer(
    quoter: Option<&ncfrs_quoter>,
    order: Option<&ncfrs_day>,
    ask: impl FnOnce(&Desk, &Order) -> Result<Vec<Option<Quote>>>,
) -> Result<ncfrs_quotes> {
    let (quoter, order) = (&required(quoter, "quoter")?.0, order_in(&day_file(order)?.day)?);
    let with_view = |quote: Quote| {
        let Quote { extra_cost, arrival, waiting, position, .. } = quote;
        let [pickup_position, reload, shift] =
            [quote.pickup_position, quote.reload, quote.shift].map(|it| it.unwrap_or(NONE));
        let vehicle = OwnedText::new(&quote.vehicle);
        (
            quote,
            ncfrs_quote {
                vehicle,
                extra_cost,
                arrival,
                waiting,
                position,
                pickup_position,
                reload,
                shift,
            },
        )
    };
    let all = ask(quoter, &order)?.into_iter().map(|quote| quote.map(with_view)).collect();
    Ok(ncfrs_quotes { order, all })
}

/// Prepares a draft, which must break no rule. Free the quoter with ncfrs_quoter_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_quoter_new(
    city: Option<&ncfrs_city>,
    day: Option<&ncfrs_day>,
    draft: Option<&ncfrs_draft>,
    quoter: Option<&mut MaybeUninit<*mut ncfrs_quoter>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(quoter, || {
        let (city, file) = (required(city, "city")?.0.clone(), day_file(day)?);
        Desk::new(city, file, draft_of(required(draft, "draft")?)?).map(ncfrs_quoter)
    })
}

/// The cheapest `count` places for an order, or as many as there are. The order is a day with one
/// stop or one shipment, and needs no vehicles. Free the answers with ncfrs_quotes_free.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_quoter_quote(
    quoter: Option<&ncfrs_quoter>,
    order: Option<&ncfrs_day>,
    count: usize,
    quotes: Option<&mut MaybeUninit<*mut ncfrs_quotes>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(quotes, || {
        answer(quoter, order, |quoter, order| {
            Ok(quoter.quote(order, count)?.into_iter().map(Some).collect())
        })
    })
}

/// One answer for each of `count` candidate windows of the order's stop or delivery: its cheapest
/// place, if it can be offered. Free the answers with ncfrs_quotes_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ncfrs_quoter_quote_windows(
    quoter: Option<&ncfrs_quoter>,
    order: Option<&ncfrs_day>,
    starts: *const f64,
    ends: *const f64,
    count: usize,
    quotes: Option<&mut MaybeUninit<*mut ncfrs_quotes>>,
    error: ErrorOutput,
) -> ncfrs_status {
    error.make(quotes, || {
        // SAFETY: the caller passes `count` of each.
        let (starts, ends) = unsafe {
            (array(starts, count, MAX_WINDOWS, "starts")?, array(ends, count, MAX_WINDOWS, "ends")?)
        };
        let windows: Vec<Window> =
            starts.iter().zip(ends).map(|(&start, &end)| Window::new(start, end)).collect();
        answer(quoter, order, |quoter, order| quoter.quote_windows(order, &windows))
    })
}

/// The number of answers.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_quotes_count(quotes: Option<&ncfrs_quotes>) -> usize {
    quotes.map_or(0, |quotes| quotes.all.len())
}

/// An answer; NULL for a window that cannot be offered, and past the last.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_quotes_get(
    quotes: Option<&ncfrs_quotes>,
    index: usize,
) -> Option<&ncfrs_quote> {
    Some(&quotes?.all.get(index)?.as_ref()?.1)
}

/// Adds the order to the quoter's day and plan, in the place of one answer. If that vehicle has got
/// another order since, it changes nothing and gives NCFRS_ERROR_INVALID_PLAN: quote again.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_quoter_accept(
    quoter: Option<&ncfrs_quoter>,
    quotes: Option<&ncfrs_quotes>,
    index: usize,
    error: ErrorOutput,
) -> ncfrs_status {
    error.attempt(|| {
        let (quoter, quotes) = (&required(quoter, "quoter")?.0, required(quotes, "quotes")?);
        let quote = quotes.all.get(index).and_then(Option::as_ref);
        let (quote, _) =
            quote.ok_or_else(|| Error::invalid(format!("answer {index} offers no place")))?;
        quoter.accept(&quotes.order, quote)
    })
}

/// The day and its plan, with every order that was accepted. New stops come last. Free both.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_quoter_snapshot(
    quoter: Option<&ncfrs_quoter>,
    day: Option<&mut MaybeUninit<*mut ncfrs_day>>,
    plan: Option<&mut MaybeUninit<*mut ncfrs_plan>>,
    error: ErrorOutput,
) -> ncfrs_status {
    let day = Output::new(day, "the pointer for the day");
    let plan = Output::new(plan, "the pointer for the plan");
    error.attempt(|| {
        let (outputs, desk) = ((day?, plan?), &required(quoter, "quoter")?.0);
        let (file, plan) = desk.snapshot();
        let file = Arc::new(file);
        outputs.1.give(ncfrs_plan::new(plan, desk.city(), &file));
        outputs.0.give(ncfrs_day::new(file));
        Ok(())
    })
}

/// Frees the answers for an order.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_quotes_free(quotes: Option<Box<ncfrs_quotes>>) {
    guard::release(quotes);
}

/// Frees a quoter.
#[unsafe(no_mangle)]
pub extern "C" fn ncfrs_quoter_free(quoter: Option<Box<ncfrs_quoter>>) {
    guard::release(quoter);
}
