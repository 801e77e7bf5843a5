//! A quoter that keeps its own city alive, for callers that cannot borrow.

use std::sync::Arc;

use crate::solver::City;
use ncfrs_core::error::{Error, Result};
use ncfrs_core::io::DayFile;
use ncfrs_core::problem::{Day, Draft, Geography, Order, Plan, Quoter};

pub struct Desk {
    /// It borrows from `city`, so it comes first and is dropped first.
    quoter: Quoter<'static>,
    pub city: Arc<City>,
    /// With no day in it.
    file: DayFile,
}

impl Desk {
    pub fn new(city: Arc<City>, file: &DayFile, draft: &Draft) -> Result<Self> {
        // SAFETY: the city never changes or moves, and `self.city` holds it for as long as the
        // quoter lives. Nothing that a quoter returns borrows from it.
        let geography: &'static Geography = unsafe { &*std::ptr::from_ref(city.geography()) };
        let quoter = Quoter::new(geography, &file.day, draft)?;
        Ok(Self { quoter, city, file: file.with_day(Day::default()) })
    }

    pub fn quoter(&self) -> &Quoter<'static> {
        &self.quoter
    }

    pub fn snapshot(&self) -> (DayFile, Plan) {
        let (day, plan) = self.quoter.snapshot();
        (self.file.with_day(day), plan)
    }
}

/// The order in a day that has one stop, or one shipment.
pub fn order_in(day: &Day) -> Result<Order> {
    match (&day.stops[..], &day.shipments[..]) {
        ([stop], []) => Ok(stop.clone().into()),
        (stops @ [_, _], [both]) if [[0, 1], [1, 0]].contains(&[both.pickup, both.delivery]) => {
            let [pickup, delivery] = [both.pickup, both.delivery].map(|at| stops[at].clone());
            let mut order = Order::shipment(pickup, delivery, both.load.clone());
            order.max_ride = both.max_ride;
            Ok(order)
        }
        _ => Err(Error::invalid("an order is one stop, or the two stops of one shipment")),
    }
}
