// Part of ncfrs.hpp: the answer. The fields are those of the structs in ncfrs.h.

#ifndef NCFRS_PLAN_HPP
#define NCFRS_PLAN_HPP

#include <cstdint>
#include <filesystem>
#include <utility>
#include <vector>

#include "day.hpp"
#include "findings.hpp"
#include "step.hpp"

namespace ncfrs {

enum class Mode { refine = NCFRS_MODE_REFINE, one_shot = NCFRS_MODE_ONE_SHOT };

enum class Decoder {
  round = NCFRS_DECODER_ROUND,
  exact = NCFRS_DECODER_EXACT,
  sparse = NCFRS_DECODER_SPARSE,
  hard = NCFRS_DECODER_HARD,
};

enum class Provider {
  cpu = NCFRS_PROVIDER_CPU,
  cuda = NCFRS_PROVIDER_CUDA,
  tensorrt = NCFRS_PROVIDER_TENSORRT,
};

enum class SearchUsed {
  none = NCFRS_SEARCH_NONE,
  plain = NCFRS_SEARCH_PLAIN,
  general = NCFRS_SEARCH_GENERAL,
  exact = NCFRS_SEARCH_EXACT,
};

enum class StartUsed {
  network = NCFRS_START_USED_NETWORK,
  savings = NCFRS_START_USED_SAVINGS,
  initial = NCFRS_START_USED_INITIAL,
  insertion = NCFRS_START_USED_INSERTION,
  habits = NCFRS_START_USED_HABITS,
};

enum class StopCause {
  finished = NCFRS_STOPPED_FINISHED,
  time_limit = NCFRS_STOPPED_TIME_LIMIT,
  iterations = NCFRS_STOPPED_ITERATIONS,
  no_improvement = NCFRS_STOPPED_NO_IMPROVEMENT,
  cancelled = NCFRS_STOPPED_CANCELLED,
};

enum class UnservedCause {
  skills = NCFRS_UNSERVED_SKILLS,
  too_heavy = NCFRS_UNSERVED_TOO_HEAVY,
  unreachable = NCFRS_UNSERVED_UNREACHABLE,
  route_limit = NCFRS_UNSERVED_ROUTE_LIMIT,
  time_window = NCFRS_UNSERVED_TIME_WINDOW,
  fleet_full = NCFRS_UNSERVED_FLEET_FULL,
  optional = NCFRS_UNSERVED_OPTIONAL,
  not_allowed = NCFRS_UNSERVED_NOT_ALLOWED,
  failed = NCFRS_UNSERVED_FAILED,
  tied = NCFRS_UNSERVED_TIED,
  user_rule = NCFRS_UNSERVED_USER_RULE,
};

enum class Format {
  json = NCFRS_FORMAT_JSON,
  csv = NCFRS_FORMAT_CSV,
  geojson = NCFRS_FORMAT_GEOJSON,
  sol = NCFRS_FORMAT_SOL,
  html = NCFRS_FORMAT_HTML,
  vroom = NCFRS_FORMAT_VROOM,
};

/// A stop on a route.
struct Visit {
  std::string id;
  /// The stop's index in the day.
  std::size_t stop;
  /// Driven since the depot.
  double distance;
  double arrival, waiting, departure;
};

/// What one vehicle does in one shift.
struct Route {
  std::string vehicle;
  /// The index of its type in the day.
  std::size_t vehicle_type;
  std::string vehicle_type_id;
  /// In driving order, without the depot.
  std::vector<Visit> visits;
  std::vector<double> load;
  double cost, distance, duration, departure, end;
};

namespace detail {

/// `visit` gives each of the route's visits, and then NULL.
template <class Visits>
Route copy_of(const ncfrs_route &route, Visits visit) {
  std::vector<Visit> visits;
  while (const ncfrs_visit *at = visit(visits.size())) {
    visits.push_back({at->id, at->stop, at->distance, at->arrival, at->waiting, at->departure});
  }
  std::vector<double> load(route.load, route.load + route.load_count);
  return {route.vehicle,   route.vehicle_type, route.vehicle_type_id, std::move(visits),
          std::move(load), route.cost,         route.distance,        route.duration,
          route.departure, route.end};
}

}  // namespace detail

/// A stop that no route serves.
struct Unserved {
  std::string id;
  /// The stop's index in the day.
  std::size_t stop;
  UnservedCause cause;
  std::string reason;
};

/// A part of a solve.
struct Stage {
  std::string name;
  double seconds;
};

/// What made a plan.
struct Stats {
  Mode mode;
  StartUsed start;
  /// Why the network did not make the first plan, where it was wanted or left to `automatic`.
  std::string start_reason;
  /// These three tell of the network, where it made the first plan.
  std::string model;
  Decoder decoder;
  Provider provider;
  double first_cost;
  std::uint64_t iterations;
  std::size_t threads;
  StopCause stopped_by;
  double seconds;
  std::vector<Stage> stages;
};

/// The checked routes of one day. It may outlive its city and day.
class Plan {
 public:
  double cost, distance, duration;
  /// False for a city in latitude and longitude with neither durations nor a speed.
  bool has_times;
  std::vector<Route> routes;
  std::vector<Unserved> unserved;
  /// What looks wrong in the input, and what could not be done as asked.
  std::vector<std::string> warnings;
  Stats stats;

  /// The two parts of `cost` that belong to no route.
  double missed_prizes() const { return ncfrs_plan_missed_prizes(handle()); }
  double imbalance_cost() const { return ncfrs_plan_imbalance_cost(handle()); }

  /// Which search made the routes.
  SearchUsed search() const { return static_cast<SearchUsed>(ncfrs_plan_stats(handle())->search); }

  /// The index of the shift of `routes[route]` as it was solved, if its type has several.
  std::optional<std::size_t> shift(std::size_t route) const {
    const auto *at = ncfrs_plan_route(handle(), route);
    return at ? detail::found(at->shift) : std::nullopt;
  }

  /// All that the vehicle of `routes[route]` does, as it was solved, from its start to its end.
  std::vector<Step> steps(std::size_t route) const {
    std::vector<Step> all;
    while (const auto *at = ncfrs_plan_step(handle(), route, all.size())) {
      all.push_back(detail::copy_of(*at));
    }
    return all;
  }

  /// The rules that it breaks. Only City::evaluate gives a plan that has any.
  std::vector<Violation> violations() const {
    return detail::all_of<Violation>(ncfrs_plan_violation, handle());
  }

  /// What each vehicle's best place for `unserved[index]` would break, from City::evaluate.
  std::vector<Violation> obstacles(std::size_t index) const {
    return detail::all_of<Violation>(ncfrs_plan_obstacle, handle(), index);
  }

  /// How it differs from the day's earlier plan.
  std::vector<Change> changes() const {
    return detail::all_of<Change>(ncfrs_plan_change, handle());
  }

  /// How far it keeps to its city's habits, if it was solved with any.
  std::optional<Familiarity> familiarity() const {
    const ncfrs_familiarity *own = ncfrs_plan_familiarity(handle());
    if (!own) return std::nullopt;
    return Familiarity{own->by_network, own->regular_stops, own->drivers, own->legs,
                       detail::all_of<Change>(ncfrs_plan_off_usual_driver, handle())};
  }

  /// Writes the plan as it was solved, whole or not at all: .json, .csv, .geojson, .sol or .html.
  void write(const std::filesystem::path &path) const {
    detail::call(ncfrs_plan_write, handle(), detail::text(path.string()));
  }

  /// What `write` would write.
  std::string to_text(Format format = Format::json) const {
    return detail::make<char>(ncfrs_plan_to_text, handle(), static_cast<ncfrs_format>(format))
        .get();
  }

  /// The day that it was made for. From JSON that holds none, it has no stops.
  Day day() const { return Day(detail::Owned<ncfrs_day>(ncfrs_day_from_plan(handle()))); }

  /// The JSON plan as it was solved, with its day inside. Every interface reads it without loss.
  std::string to_json() const { return detail::make<char>(ncfrs_plan_to_json, handle()).get(); }

  /// Reads a JSON plan of any release. City::parse_plan gives one that can also be written.
  static Plan from_json(std::string_view json) { return from_json(nullptr, json); }

  /// For calls to ncfrs.h.
  const ncfrs_plan *handle() const { return handle_.get(); }

 private:
  friend class City;
  friend class Quoter;

  explicit Plan(detail::Owned<ncfrs_plan> plan)
      : cost(ncfrs_plan_cost(plan.get())),
        distance(ncfrs_plan_distance(plan.get())),
        duration(ncfrs_plan_duration(plan.get())),
        has_times(ncfrs_plan_has_times(plan.get())),
        stats(read_stats(plan.get())),
        handle_(std::move(plan)) {
    for (std::size_t at = 0; at < ncfrs_plan_route_count(handle()); ++at) {
      const auto visit = [&](std::size_t place) { return ncfrs_plan_visit(handle(), at, place); };
      routes.push_back(detail::copy_of(*ncfrs_plan_route(handle(), at), visit));
    }
    while (const auto *left = ncfrs_plan_unserved(handle(), unserved.size())) {
      unserved.push_back(
          {left->id, left->stop, static_cast<UnservedCause>(left->cause), left->reason});
    }
    while (const char *warning = ncfrs_plan_warning(handle(), warnings.size())) {
      warnings.emplace_back(warning);
    }
  }

  static Plan from_json(const ncfrs_city *city, std::string_view json) {
    return Plan(detail::make<ncfrs_plan>(ncfrs_plan_from_json, city, json.data(), json.size()));
  }

  static Stats read_stats(const ncfrs_plan *plan) {
    std::vector<Stage> stages;
    while (const auto *stage = ncfrs_plan_stage(plan, stages.size())) {
      stages.push_back({stage->name, stage->seconds});
    }
    const ncfrs_stats *made = ncfrs_plan_stats(plan);
    return {static_cast<Mode>(made->mode),
            static_cast<StartUsed>(made->start),
            made->start_reason,
            made->model,
            static_cast<Decoder>(made->decoder),
            static_cast<Provider>(made->provider),
            made->first_cost,
            made->iterations,
            made->threads,
            static_cast<StopCause>(made->stopped_by),
            made->seconds,
            std::move(stages)};
  }

  std::shared_ptr<const ncfrs_plan> handle_;
};

}  // namespace ncfrs

#endif
