//! The largest inputs that ncfrs takes. Past them it refuses before it allocates.

/// Stops in one day.
pub const MAX_STOPS: usize = 5_000_000;
/// Locations in one city.
pub const MAX_LOCATIONS: usize = 20_000_000;
/// Rows of a distance or duration matrix, which takes eight bytes an entry.
pub const MAX_MATRIX_SIZE: usize = 32_768;
/// Load dimensions of one day.
pub const MAX_DIMENSIONS: usize = 16;
/// Vehicle types of one day.
pub const MAX_VEHICLE_TYPES: usize = 1_000;
/// Threads of one solve.
pub const MAX_THREADS: usize = 1_024;
/// Seed draws of one solve.
pub const MAX_SAMPLES: usize = 4_096;
/// The size of any coordinate, distance, time, load or cost.
pub const MAX_MAGNITUDE: f64 = 1e18;
/// Periods of a city, a profile or a day.
pub const MAX_PERIODS: usize = 1_024;
/// Breaks of one vehicle type.
pub const MAX_BREAKS: usize = 64;
/// Rest rules of one vehicle type, `rest_after` among them.
pub const MAX_RESTS: usize = 4;
/// Shifts of one vehicle type.
pub const MAX_SHIFTS: usize = 64;
/// Shifts of all the vehicles of a day that have a limit on their sum.
pub const MAX_SUMMED_SHIFTS: usize = 4_096;
/// Reload places of one vehicle type.
pub const MAX_RELOAD_PLACES: usize = 64;
/// Windows of all the reload places of one vehicle type.
pub const MAX_RELOAD_WINDOWS: usize = 1_024;
/// Kinds of goods that a day and its city keep apart.
pub const MAX_GOODS: usize = 64;
/// Pairs of those in one list.
pub const MAX_GOODS_PAIRS: usize = MAX_GOODS * MAX_GOODS;
/// Visits to all the orders of a day that are split.
pub const MAX_PARTS: usize = 10_000;
/// The past days that habits keep. Older ones would hardly count.
pub const MAX_PAST_DAYS: usize = 120;
