//! The flags for depots, trips, breaks, balance and the rules that dispatchers ask for.

use clap::Args;
use ncfrs::io::ReadOptions;

use crate::args::set_flag;

#[derive(Args)]
#[command(next_help_heading = "Trips, breaks, balance and other rules")]
pub struct Rules {
    /// Where vehicles start [default: the depot]
    #[arg(long, value_name = "ID|LAT,LON|none", allow_hyphen_values = true)]
    start_at: Option<String>,
    /// Where they end [default: where they start]
    #[arg(long, value_name = "ID|LAT,LON|none", allow_hyphen_values = true)]
    end_at: Option<String>,
    /// The depots where they may load for another trip
    #[arg(long, value_name = "IDS")]
    reload_at: Option<String>,
    /// The most reloads on a route
    #[arg(long, value_name = "N")]
    max_reloads: Option<String>,
    /// How long a reload takes, such as 20min
    #[arg(long, value_name = "TIME")]
    loading_time: Option<String>,
    /// The most driving without a rest, such as 4.5h
    #[arg(long, value_name = "TIME")]
    rest_after: Option<String>,
    /// How long such a rest lasts, such as 45min
    #[arg(long, value_name = "TIME")]
    rest_duration: Option<String>,
    /// The most driving on a route, such as 9h
    #[arg(long, value_name = "TIME")]
    max_driving_time: Option<String>,
    /// The route duration beyond which overtime is paid, such as 8h
    #[arg(long, value_name = "TIME")]
    overtime_after: Option<String>,
    /// What overtime costs on top of --cost-per-time, such as 15/h
    #[arg(long, value_name = "COST")]
    cost_per_overtime: Option<String>,
    /// The cost of the standard deviation of the routes' durations, such as 50/h
    #[arg(long, value_name = "COST")]
    cost_per_uneven_duration: Option<String>,
    /// The cost of the standard deviation of the routes' numbers of stops
    #[arg(long, value_name = "COST")]
    cost_per_uneven_stops: Option<String>,
    /// A break and when it may start, such as 45min@11:30-13:30. "if out" after that spares the
    /// routes that are not out then, and "at ID" gives it a place; may be repeated
    #[arg(long = "break", value_name = "TIME@FROM-TO")]
    breaks: Vec<String>,
    /// A rest, such as "45min after 4.5h driving" or "30min after 6h work"; may be repeated
    #[arg(long = "rest", value_name = "RULE")]
    rests: Vec<String>,
    /// Several shifts for each vehicle, such as "06:00-14:00, 30:00-38:00"
    #[arg(long, value_name = "FROM-TO,...", conflicts_with = "shift")]
    shifts: Option<String>,
    /// The most that a vehicle's routes may last in all its shifts, such as 40h
    #[arg(long, value_name = "TIME")]
    max_total_duration: Option<String>,
    /// The most that a vehicle may drive in all its shifts
    #[arg(long, value_name = "TIME")]
    max_total_driving_time: Option<String>,
    /// A route begins with its --loading-time
    #[arg(long)]
    loads_at_start: bool,
    /// Each trip makes all its deliveries before its pickups
    #[arg(long)]
    deliveries_first: bool,

    /// A route that has collected passes a depot of --reload-at before it ends
    #[arg(long)]
    must_unload: bool,

    /// How many vehicles can load at a depot at once, with --loads-at-start
    #[arg(long, value_name = "N")]
    docks: Option<String>,

    /// Each of the --vehicles has a route
    #[arg(long)]
    must_be_used: bool,

    /// The fewest stops on a route
    #[arg(long, value_name = "N")]
    min_stops: Option<String>,

    /// Kinds of goods that never share a trip, such as food,soap; may be repeated
    #[arg(long, value_name = "KIND,KIND")]
    incompatible: Vec<String>,

    /// What a stop costs more on a vehicle that it does not prefer, unless it says so itself
    #[arg(long, value_name = "COST")]
    cost_per_other_vehicle: Option<String>,

    /// Keeps routes from interleaving, for a little more distance
    #[arg(long)]
    compact: bool,

    /// The price behind --compact, such as 0.5/km [default: one that suits the day]
    #[arg(long, value_name = "COST")]
    cost_per_spread: Option<String>,
}

impl Rules {
    pub fn apply(&self, options: &mut ReadOptions) -> ncfrs::Result<()> {
        let [breaks, rests, incompatible] = [&self.breaks, &self.rests, &self.incompatible]
            .map(|all| (!all.is_empty()).then(|| all.join(";")));
        let yes = |is_set: bool| is_set.then(|| "yes".to_owned());
        let flags = [
            ("start-at", &self.start_at),
            ("end-at", &self.end_at),
            ("reload-at", &self.reload_at),
            ("max-reloads", &self.max_reloads),
            ("loading-time", &self.loading_time),
            ("rest-after", &self.rest_after),
            ("rest-duration", &self.rest_duration),
            ("max-driving-time", &self.max_driving_time),
            ("overtime-after", &self.overtime_after),
            ("cost-per-overtime", &self.cost_per_overtime),
            ("cost-per-uneven-duration", &self.cost_per_uneven_duration),
            ("cost-per-uneven-stops", &self.cost_per_uneven_stops),
            ("shifts", &self.shifts),
            ("max-total-duration", &self.max_total_duration),
            ("max-total-driving-time", &self.max_total_driving_time),
            ("loads-at-start", &yes(self.loads_at_start)),
            ("break", &breaks),
            ("rest", &rests),
            ("deliveries-first", &yes(self.deliveries_first)),
            ("must-unload", &yes(self.must_unload)),
            ("docks", &self.docks),
            ("must-be-used", &yes(self.must_be_used)),
            ("min-stops", &self.min_stops),
            ("incompatible", &incompatible),
            ("cost-per-other-vehicle", &self.cost_per_other_vehicle),
            ("compact", &yes(self.compact)),
            ("cost-per-spread", &self.cost_per_spread),
        ];
        flags.into_iter().try_for_each(|(name, value)| set_flag(options, name, value))
    }
}
