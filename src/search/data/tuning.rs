//! The settings that measured best for plain days, and for those with more rules.

pub struct Tuning {
    /// Local moves before each step.
    pub local_moves: usize,
    /// The mean number of stops that a step takes out where routes are short.
    pub least_removed: f32,
    /// The share of strings that are a route's two ends.
    pub ends_share: f64,
    /// A tail exchange on trial may add this many spacings more than the allowance.
    pub trial_spacings: f64,
    /// How often stops go back at random, heaviest first and farthest first; else nearest first.
    pub orders: [f32; 3],
    /// The share of ruins that go by the seed's peers in place of its neighbours.
    pub peer_share: f64,
    /// How many neighbours of the seed bring their routes.
    pub seed_neighbours: usize,
    /// The share of steps that also look at routes which merely pass by.
    pub wide_share: f64,
    /// A route is passed over if the lightest stop would cost this many spacings in overload.
    pub most_penalty: f64,
    /// The usual penalty weight of overload: this many times what room is worth on average, and this many
    /// spacings for the load of a mean stop.
    pub room_markup: f64,
    pub spacing_markup: f64,
    /// Penalty weights are revised after this many steps for each stop.
    pub revision_period: f64,
    /// The factor by which an overloaded route's penalty weight rises at each revision.
    pub weight_rise: f64,
    /// The share of the time for which each route is overloaded at first.
    pub overloaded_share: f64,
    /// The highest first temperature, and the last, in spacings.
    pub most_temperature: f64,
    pub last_temperature: f64,
    /// A day of this many stops gets a parallel run for each unit of effort.
    pub run_stops: f64,
}

pub const PLAIN: Tuning = Tuning {
    local_moves: 2,
    least_removed: 6.5,
    ends_share: 0.22,
    trial_spacings: 0.6,
    orders: [0.1, 0.48, 0.38],
    peer_share: 0.35,
    seed_neighbours: 17,
    wide_share: 0.15,
    most_penalty: 15.0,
    room_markup: 2.4,
    spacing_markup: 1.6,
    revision_period: 0.1,
    weight_rise: 1.09,
    overloaded_share: 0.06,
    most_temperature: 1.7,
    last_temperature: 0.04,
    run_stops: 1050.0,
};

/// Steps are slower, more places fail, and no local moves pass an overload on.
pub const RICH: Tuning = Tuning {
    local_moves: 0,
    least_removed: 10.0,
    ends_share: 0.1,
    trial_spacings: 0.2,
    orders: [0.15, 0.4, 0.3],
    peer_share: 0.0,
    seed_neighbours: 30,
    wide_share: 0.04,
    most_penalty: 3.0,
    room_markup: 4.0,
    spacing_markup: 4.0,
    revision_period: 0.2,
    weight_rise: 1.15,
    overloaded_share: 0.01,
    most_temperature: 2.5,
    last_temperature: 0.035,
    run_stops: 280.0,
};

/// A general day's own operators read only the penalties and the temperatures.
pub const GENERAL: Tuning = Tuning {
    room_markup: 12.0,
    spacing_markup: 2.0,
    weight_rise: 1.1,
    overloaded_share: 0.03,
    most_temperature: 4.0,
    last_temperature: 0.05,
    run_stops: 40.0,
    ..RICH
};
