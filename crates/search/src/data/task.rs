//! One stop of a general day, as the search reads it.

use ncfrs_core::problem::{Call, Location, Underway, Window};

use super::node::Node;

pub struct Task<'a> {
    pub location: Location,
    /// Its windows and lateness, with no drive and no stay.
    pub call: Call<'a>,
    pub release: f64,
    /// The job's first stop, and a shipment's delivery.
    pub job: (Node, Option<Node>),
    pub max_ride: Option<f64>,
    /// What leaving the stop out costs, if it may be.
    pub prize: Option<f64>,
    pub priority: u32,
    /// Whether it takes goods from its trip's start, and whether it hands some over until its end.
    pub delivers: bool,
    pub collects: bool,
    /// Whether its job is never taken out, and whether its goods have left the depot.
    pub is_fixed: bool,
    pub is_loaded: bool,
    /// Whether they are on no vehicle in the middle of the day.
    pub needs_loading: bool,
    /// The class that serves it without the price of a move, and its arrival in the earlier plan.
    pub earlier_class: Option<u32>,
    pub earlier_arrival: Option<f64>,
    /// An index into `Jobs::needs`, which holds for the whole job.
    pub(super) needs: u32,
    /// Its setup and service time, and those by class where they differ.
    pub(super) times: [f64; 2],
    pub(super) class_times: Vec<[f64; 2]>,
}

/// What a stop does in one load dimension.
#[derive(Clone, Copy, Default)]
pub struct Exchange {
    pub delivered: i64,
    pub collected: i64,
    /// A shipment's load: below zero at its delivery.
    pub shipped: i64,
}

impl Task<'_> {
    /// Its setup and service time for a vehicle of this class.
    #[inline]
    pub fn times(&self, class: u32) -> [f64; 2] {
        self.class_times.get(class as usize).copied().unwrap_or(self.times)
    }

    /// How long a vehicle of this class stays, coming from `previous`.
    #[inline]
    pub fn stay(&self, class: u32, previous: Option<Location>) -> f64 {
        let [setup, service] = self.times(class);
        if setup == 0.0 || previous == Some(self.location) { service } else { setup + service }
    }

    /// Whether a vehicle that has left can serve it with no reload.
    #[inline]
    pub fn suits_present_trip(&self, underway: &Underway) -> bool {
        (self.is_loaded || !self.delivers) && self.release <= underway.loaded
    }

    pub fn least_service(&self) -> f64 {
        self.class_times.iter().map(|times| times[1]).fold(self.times[1], f64::min)
    }

    /// Whether its stay depends on the vehicle, or on where that comes from.
    pub fn has_varying_stay(&self) -> bool {
        self.times[0] > 0.0 || !self.class_times.is_empty()
    }

    /// No service starts earlier or later, lateness included.
    pub fn span(&self) -> Window {
        let Window { start, end } = Window::spanning(self.call.windows);
        Window::new(start, end + self.call.max_lateness)
    }
}
