//! A quoter that keeps its own city alive, for callers that cannot borrow.

use std::sync::Arc;

use self_cell::self_cell;

use crate::solver::City;
use ncfrs_core::error::{Error, Result};
use ncfrs_core::io::DayFile;
use ncfrs_core::problem::{Day, Draft, Order, Plan, Quote, Quoter, Window};

self_cell!(
    struct CityQuoter {
        owner: Arc<City>,
        #[not_covariant]
        dependent: Quoter,
    }
);

/// It has the methods of a [`Quoter`], and never hands out the one that borrows from its city.
pub struct Desk {
    quoter: CityQuoter,
    /// With no day in it.
    file: DayFile,
}

impl Desk {
    pub fn new(city: Arc<City>, file: &DayFile, draft: &Draft) -> Result<Self> {
        let quoter =
            CityQuoter::try_new(city, |city| Quoter::new(city.geography(), &file.day, draft))?;
        Ok(Self { quoter, file: file.with_day(Day::default()) })
    }

    pub fn city(&self) -> &Arc<City> {
        self.quoter.borrow_owner()
    }

    pub fn quote(&self, order: &Order, count: usize) -> Result<Vec<Quote>> {
        self.quoter.with_dependent(|_, quoter| quoter.quote(order, count))
    }

    pub fn quote_windows(&self, order: &Order, windows: &[Window]) -> Result<Vec<Option<Quote>>> {
        self.quoter.with_dependent(|_, quoter| quoter.quote_windows(order, windows))
    }

    pub fn accept(&self, order: &Order, quote: &Quote) -> Result<()> {
        self.quoter.with_dependent(|_, quoter| quoter.accept(order, quote))
    }

    pub fn snapshot(&self) -> (DayFile, Plan) {
        let (day, plan) = self.quoter.with_dependent(|_, quoter| quoter.snapshot());
        (self.file.with_day(day), plan)
    }
}

/// The order in a day that has one stop, or one shipment.
pub fn order_in(day: &Day) -> Result<Order> {
    match (&day.stops[..], &day.shipments[..]) {
        ([stop], []) => Ok(stop.clone().into()),
        (stops @ [_, _], [both]) if [[0, 1], [1, 0]].contains(&[both.pickup, both.delivery]) => {
            Ok(Order::of_shipment(both, stops))
        }
        _ => Err(Error::invalid("an order is one stop, or the two stops of one shipment")),
    }
}
