//! The settings that measured best for each kind of day. `bench/tune.py` searches them.

use ncfrs_core::problem::Day;

#[cfg_attr(feature = "tuning", derive(serde::Serialize, serde::Deserialize))]
pub struct Tuning {
    /// Local moves before each step, and how much hotter they are: the best of many needs a higher
    /// temperature to get anywhere.
    pub local_moves: usize,
    pub local_move_temperature: f64,
    /// The mean number of stops that a step takes out: this, and this share of a route, within
    /// these limits.
    pub base_removed: f32,
    pub route_share: f32,
    pub least_removed: f32,
    pub most_removed: f32,
    /// A string holds at most this share of a mean route, and this many stops.
    pub string_share: f32,
    pub longest_string: f32,
    /// The shares of strings that are a route's two ends, and that spare some stops in their
    /// middle.
    pub ends_share: f64,
    pub split_share: f64,
    /// A tail exchange on trial may add this many spacings more than the allowance.
    pub trial_spacings: f64,
    /// How often stops go back at random, heaviest first and farthest first; else nearest first.
    pub orders: [f32; 3],
    /// How often the best place is overlooked: SISR's blink.
    pub blink_rate: f64,
    /// The share of steps that give their first stop a new route.
    pub opening_share: f64,
    /// The share of ruins that prefer the seed's neighbours of similar load.
    pub similar_share: f64,
    /// How many neighbours of the seed bring their routes, and how many of a loose stop.
    pub seed_neighbours: usize,
    pub loose_neighbours: usize,
    /// The share of steps that look at more routes than those.
    pub wide_share: f64,
    /// A route is passed over if the lightest stop would cost this many spacings in overload.
    pub most_penalty: f64,
    /// The usual penalty weight of overload: this many times what room is worth on average, and
    /// this many spacings for the load of a mean stop.
    pub room_markup: f64,
    pub spacing_markup: f64,
    /// Penalty weights are revised after this many steps for each stop.
    pub revision_period: f64,
    /// The factor by which an overloaded route's penalty weight rises at each revision.
    pub weight_rise: f64,
    /// No weight sinks below this share of the usual one.
    pub least_weight: f32,
    /// The share of the time for which each route is overloaded at first.
    pub overloaded_share: f64,
    /// In spacings: the first temperature at an effort of 1, the highest first one, and the last.
    pub first_temperature: f64,
    pub most_temperature: f64,
    pub last_temperature: f64,
    /// The share of the cooling that is left to the very end, when little moves any more.
    pub quench: f64,
    /// A day of this many stops gets a parallel run for each unit of effort.
    pub run_stops: f64,
    /// A search of this many steps for each stop ends with subproblems and route exchanges.
    pub subproblems_from: f64,
    /// A smaller day has no parts, and is better searched whole.
    pub least_parted_stops: usize,
    /// The plans that it anneals first, for each stop of a route at an effort of 1.
    pub plans: f64,
    /// The share of it that is left after one plan, and after many.
    pub subproblem_share: f64,
    pub population_share: f64,
    /// A subproblem's mean number of stops, and its steps for each at an effort of 1.
    pub subproblem_stops: f64,
    pub subproblem_steps: f64,
    /// Its first and last temperature, in spacings.
    pub subproblem_temperature: f64,
    pub subproblem_last_temperature: f64,
    /// The share of subproblems that try to do without a route, but at most this over the plan's
    /// routes: the more it has, the less one of them counts.
    pub drop_share: f64,
    pub drop_routes: f64,
    /// The share of offspring that go to route exchanges.
    pub exchange_share: f64,
    /// In spacings: a route exchange's first temperature, and how nearly it must win to get more
    /// steps.
    pub exchange_temperature: f64,
    pub exchange_margin: f64,

    // The rest is read by the general search alone.
    /// Of the ruins that do not go by similar loads, the share that go by compatible stops.
    pub compatible_share: f64,
    /// What a unit of waiting, and one of lateness, counts in how compatible two stops are.
    pub waiting_weight: f32,
    pub lateness_weight: f32,
    /// How often stops go back narrowest window first, earliest first and latest first; else by
    /// `orders`.
    pub time_orders: [f32; 3],
    /// The share of steps that first try to exchange tails, and with how many neighbours.
    pub link_share: f64,
    pub link_partners: usize,
    /// The share of those that may cost more than the allowance, for a ruin to repair.
    pub trial_share: f64,
    /// The share of ruins after which two routes may exchange tails.
    pub crossing_share: f64,
    /// In a mixed fleet, the share of steps that first change a route's vehicle; and that of those
    /// which go on beyond their allowance, by this share of a mean route's cost, since another
    /// vehicle may save it.
    pub reassign_share: f64,
    pub hopeful_share: f64,
    pub hope: f64,
    /// The share of steps in which all neighbours of a loose stop bring their routes.
    pub far_share: f64,
    /// Where all cost is fixed cost, the share of the time that goes to saving vehicles; and its
    /// temperature, in spacings.
    pub minimisation_share: f64,
    pub minimisation_temperature: f64,
    /// The share of steps that first empty a whole route.
    pub emptying_share: f64,
}

const PLAIN: Tuning = Tuning {
    local_moves: 2,
    local_move_temperature: 1.33,
    base_removed: 5.0,
    route_share: 0.3,
    least_removed: 6.5,
    most_removed: 10.0,
    string_share: 1.0,
    longest_string: 8.0,
    ends_share: 0.29,
    split_share: 0.1,
    trial_spacings: 0.6,
    orders: [0.1, 0.48, 0.38],
    blink_rate: 0.005,
    opening_share: 0.01,
    similar_share: 0.35,
    seed_neighbours: 17,
    loose_neighbours: 2,
    wide_share: 0.15,
    most_penalty: 15.0,
    room_markup: 2.1,
    spacing_markup: 2.2,
    revision_period: 0.13,
    weight_rise: 1.09,
    least_weight: 0.25,
    overloaded_share: 0.09,
    first_temperature: 1.4,
    most_temperature: 1.7,
    last_temperature: 0.022,
    quench: 0.3,
    run_stops: 1050.0,
    subproblems_from: 900.0,
    least_parted_stops: 150,
    plans: 0.04,
    subproblem_share: 0.35,
    population_share: 0.5,
    subproblem_stops: 110.0,
    subproblem_steps: 160.0,
    subproblem_temperature: 0.8,
    subproblem_last_temperature: 0.05,
    drop_share: 0.2,
    drop_routes: 50.0,
    exchange_share: 0.6,
    exchange_temperature: 0.25,
    exchange_margin: 1.5,
    compatible_share: 0.0,
    waiting_weight: 0.0,
    lateness_weight: 0.0,
    time_orders: [0.0; 3],
    link_share: 0.0,
    link_partners: 0,
    trial_share: 0.0,
    crossing_share: 0.0,
    reassign_share: 0.0,
    hopeful_share: 0.0,
    hope: 0.0,
    far_share: 0.0,
    minimisation_share: 0.0,
    minimisation_temperature: 0.0,
    emptying_share: 0.0,
};

/// More positions fail, and no local moves pass an overload on.
const GENERAL: Tuning = Tuning {
    local_moves: 0,
    least_removed: 6.0,
    string_share: 0.5,
    longest_string: 7.0,
    ends_share: 0.1,
    trial_spacings: 0.2,
    orders: [0.15, 0.4, 0.3],
    similar_share: 0.3,
    compatible_share: 0.8,
    wide_share: 0.01,
    room_markup: 2.0,
    spacing_markup: 2.5,
    revision_period: 0.2,
    weight_rise: 1.15,
    least_weight: 0.5,
    overloaded_share: 0.08,
    first_temperature: 1.6,
    most_temperature: 2.5,
    last_temperature: 0.035,
    quench: 0.0,
    run_stops: 280.0,
    loose_neighbours: 8,
    link_share: 0.5,
    link_partners: 10,
    trial_share: 0.8,
    crossing_share: 0.5,
    reassign_share: 0.15,
    hopeful_share: 0.3,
    hope: 0.3,
    far_share: 0.04,
    minimisation_share: 0.7,
    minimisation_temperature: 3.0,
    emptying_share: 0.002,
    ..PLAIN
};

/// Windows keep neighbours apart, so legs are longer than spacings and the search is hotter.
const WINDOWS: Tuning = Tuning {
    base_removed: 9.5,
    route_share: 0.0,
    least_removed: 0.0,
    string_share: 0.6,
    longest_string: 6.5,
    ends_share: 0.22,
    split_share: 0.2,
    trial_spacings: 1.5,
    orders: [0.15, 0.2, 0.3],
    blink_rate: 0.015,
    similar_share: 0.05,
    compatible_share: 0.5,
    loose_neighbours: 12,
    least_weight: 0.25,
    first_temperature: 3.7,
    most_temperature: 7.0,
    last_temperature: 0.09,
    run_stops: 120.0,
    plans: 0.07,
    population_share: 0.7,
    subproblem_share: 0.3,
    subproblem_stops: 150.0,
    subproblem_temperature: 2.0,
    drop_share: 0.6,
    drop_routes: 7.0,
    exchange_share: 0.7,
    exchange_temperature: 0.6,
    exchange_margin: 3.0,
    wide_share: 0.002,
    waiting_weight: 0.06,
    lateness_weight: 0.9,
    time_orders: [0.4, 0.1, 0.1],
    emptying_share: 0.015,
    link_share: 0.25,
    link_partners: 12,
    trial_share: 0.4,
    crossing_share: 0.7,
    ..GENERAL
};

/// Each job that a string holds takes its other end out too.
const SHIPMENTS: Tuning = Tuning {
    base_removed: 5.5,
    string_share: 1.0,
    longest_string: 5.5,
    minimisation_temperature: 1.5,
    split_share: 0.4,
    first_temperature: 7.0,
    most_temperature: 18.0,
    last_temperature: 0.2,
    subproblem_temperature: 4.0,
    subproblem_last_temperature: 0.2,
    ends_share: 0.12,
    blink_rate: 0.035,
    loose_neighbours: 8,
    waiting_weight: 0.17,
    least_weight: 0.5,
    time_orders: [0.1; 3],
    trial_share: 0.0,
    ..WINDOWS
};

macro_rules! kinds {
    ($($kind:ident = $settings:ident),*) => {$(
        #[inline(always)]
        pub fn $kind() -> &'static Tuning {
            #[cfg(feature = "tuning")]
            {
                use std::sync::LazyLock;
                static ON_TRIAL: LazyLock<Tuning> = LazyLock::new(|| on_trial(&$settings));
                &ON_TRIAL
            }
            #[cfg(not(feature = "tuning"))]
            &$settings
        }
    )*};
}

kinds!(plain = PLAIN, general = GENERAL, windows = WINDOWS, shipments = SHIPMENTS);

/// The settings for a general day, by what most of its stops are like.
pub fn of_general(day: &Day) -> &'static Tuning {
    match day.stops.len() {
        stops if 4 * day.shipments.len() > stops => shipments(),
        _ if is_shaped_by_windows(day) => windows(),
        _ => general(),
    }
}

/// Whether so many stops have a window that routes follow time more than place.
pub fn is_shaped_by_windows(day: &Day) -> bool {
    5 * day.stops.iter().filter(|stop| stop.has_window()).count() > day.stops.len()
}

/// In a build for `bench/tune.py`, the settings with those of `NCFRS_TUNING`: a JSON object whose
/// names are pointers, such as `/orders/0`.
#[cfg(feature = "tuning")]
fn on_trial(settings: &Tuning) -> Tuning {
    let changed = || {
        let text = std::env::var("NCFRS_TUNING").unwrap_or_else(|_| "{}".to_owned());
        let mut all = serde_json::to_value(settings).ok()?;
        for (pointer, value) in serde_json::from_str::<serde_json::Map<_, _>>(&text).ok()? {
            *all.pointer_mut(&pointer)? = value;
        }
        serde_json::from_value(all).ok()
    };
    changed().expect("NCFRS_TUNING names settings, with values of their types")
}
