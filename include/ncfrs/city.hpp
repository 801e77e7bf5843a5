// Part of ncfrs.hpp: cities, and solving in them.

#ifndef NCFRS_CITY_HPP
#define NCFRS_CITY_HPP

#include <algorithm>
#include <cmath>
#include <exception>

#include "habits.hpp"
#include "new_locations.hpp"
#include "options.hpp"
#include "rule.hpp"

namespace ncfrs {

enum class Rounding {
  none = NCFRS_ROUNDING_NONE,
  nearest = NCFRS_ROUNDING_NEAREST,
  dimacs = NCFRS_ROUNDING_DIMACS,
  up = NCFRS_ROUNDING_UP,
};

/// One day of a batch: its plan, or why it has none.
struct BatchResult {
  std::optional<Plan> plan;
  std::optional<Error> error;
};

/// Locations, the ways between them, and the model that routes there. It never changes.
/// Copies share one city, and any number of threads may solve in it at once.
class City {
 public:
  /// Loads a city bundle or a file of locations.
  static City load(const std::filesystem::path &path, const LoadOptions &options = {}) {
    return City(detail::make<ncfrs_city>(ncfrs_load_city, detail::text(path.string()),
                                         detail::to_c(options).get()));
  }

  /// Points in the plane; the first is the depot.
  static City from_points(const std::vector<Point> &points, const LoadOptions &options = {});

  /// Points on the Earth, with distances in metres; the first is the depot.
  static City from_lat_lon(const std::vector<LatLon> &points, const LoadOptions &options = {});

  /// Reads a day that brings its own locations, and makes a city of those.
  static std::pair<City, Day> read_problem(const std::filesystem::path &path,
                                           const LoadOptions &options = {}) {
    ncfrs_city *city = nullptr;
    Day day(detail::make<ncfrs_day>(ncfrs_read_problem, detail::text(path.string()),
                                    detail::to_c(options).get(), &city));
    return {City(detail::Owned<ncfrs_city>(city)), std::move(day)};
  }

  /// Reads a day in this city.
  Day read_day(const std::filesystem::path &path, const LoadOptions &options = {}) const {
    return Day(detail::make<ncfrs_day>(ncfrs_read_day, handle(), detail::text(path.string()),
                                       detail::to_c(options).get()));
  }

  /// `read_problem` for the bytes of a file.
  static std::pair<City, Day> parse_problem(std::string_view bytes,
                                            const LoadOptions &options = {}) {
    ncfrs_city *city = nullptr;
    Day day(detail::make<ncfrs_day>(ncfrs_parse_problem, bytes.data(), bytes.size(),
                                    detail::to_c(options).get(), &city));
    return {City(detail::Owned<ncfrs_city>(city)), std::move(day)};
  }

  /// `read_day` for the bytes of a file.
  Day parse_day(std::string_view bytes, const LoadOptions &options = {}) const {
    return Day(detail::make<ncfrs_day>(ncfrs_parse_day, handle(), bytes.data(), bytes.size(),
                                       detail::to_c(options).get()));
  }

  /// Reads what Plan::to_json wrote for a plan of this city.
  Plan parse_plan(std::string_view json) const { return Plan::from_json(handle(), json); }

  /// Plans one day. Stops that cannot be served are part of the plan, not a failure.
  Plan solve(const Day &day, const Options &options = {}) const {
    const auto settings = detail::to_c(options);
    Listener listener{options, nullptr};
    if (options.on_progress) ncfrs_options_set_progress(settings.get(), Listener::hear, &listener);
    if (options.on_plan) ncfrs_options_set_plan_callback(settings.get(), Listener::take, &listener);
    auto plan = detail::make<ncfrs_plan>(ncfrs_solve, handle(), day.handle(), settings.get());
    if (listener.thrown) std::rethrow_exception(listener.thrown);
    return Plan(std::move(plan));
  }

  /// Plans each day on one of `options.threads` threads, with the time limit to itself.
  /// It reports no progress and takes no initial plan.
  std::vector<BatchResult> solve_batch(const std::vector<Day> &days,
                                       const Options &options = {}) const {
    const std::size_t count = days.size();
    std::vector<const ncfrs_day *> handles;
    for (const Day &day : days) handles.push_back(day.handle());
    std::vector<ncfrs_plan *> plans(count);
    std::vector<ncfrs_error *> errors(count);
    std::vector<std::pair<detail::Owned<ncfrs_plan>, detail::Owned<ncfrs_error>>> owned(count);
    ncfrs_solve_batch(handle(), handles.data(), count, detail::to_c(options).get(), plans.data(),
                      errors.data());
    for (std::size_t at = 0; at < count; ++at) {
      owned[at].first.reset(plans[at]);
      owned[at].second.reset(errors[at]);
    }
    std::vector<BatchResult> results;
    for (auto &[plan, error] : owned) {
      results.push_back(plan ? BatchResult{Plan(std::move(plan)), {}}
                             : BatchResult{{}, detail::error_of(error.get())});
    }
    return results;
  }

  /// Checks a draft against every rule of the day, and works out its loads, times and cost.
  /// Status::invalid_plan comes with a list of the faults.
  Plan check(const Day &day, const Draft &draft) const {
    return Plan(detail::make<ncfrs_plan>(ncfrs_check, handle(), day.handle(), draft.handle()));
  }

  /// The schedule of any draft, valid or not, with its violations and obstacles.
  Plan evaluate(const Day &day, const Draft &draft) const {
    return Plan(detail::make<ncfrs_plan>(ncfrs_evaluate, handle(), day.handle(), draft.handle()));
  }

  /// A city with more locations after these. It shares this one's matrices and model, and this one
  /// stays as it is.
  City with_locations(const NewLocations &locations) const {
    return City(detail::make<ncfrs_city>(ncfrs_city_with_locations, handle(), locations.handle()));
  }

  /// The same city under a rule of your own. The two share their matrices and model.
  City with_rule(Rule rule) const {
    return City(detail::make<ncfrs_city>(ncfrs_city_with_rule, handle(), detail::ask,
                                         new Rule(std::move(rule)), detail::release));
  }

  /// Learns from past days of this city, each with its date and with the plan that was driven on
  /// it. They are added to the `earlier` habits, in place of any of their dates.
  Habits learn(const std::vector<std::pair<Day, Draft>> &past,
               const std::optional<Habits> &earlier = {}) const {
    std::vector<const ncfrs_day *> days;
    std::vector<const ncfrs_draft *> plans;
    for (const auto &[day, plan] : past) {
      days.push_back(day.handle());
      plans.push_back(plan.handle());
    }
    return Habits(detail::make<ncfrs_habits>(ncfrs_learn, handle(), days.data(), plans.data(),
                                             past.size(), earlier ? earlier->handle() : nullptr));
  }

  /// The same city with these habits. The two share their matrices and model.
  City with_habits(const Habits &habits) const {
    return City(detail::make<ncfrs_city>(ncfrs_city_with_habits, handle(), habits.handle()));
  }

  std::size_t location_count() const { return ncfrs_city_location_count(handle()); }
  std::size_t depot() const { return ncfrs_city_depot(handle()); }

  /// The location that has this id.
  std::optional<std::size_t> find_location(const std::string &id) const {
    return detail::found(ncfrs_city_find_location(handle(), detail::text(id)));
  }

  /// For calls to ncfrs.h.
  const ncfrs_city *handle() const { return handle_.get(); }

 private:
  friend class CityBuilder;
  explicit City(detail::Owned<ncfrs_city> handle) : handle_(std::move(handle)) {}

  /// Carries an exception around the library, which it must not pass through.
  struct Listener {
    const Options &options;
    std::exception_ptr thrown;

    static bool hear(const ncfrs_progress *progress, void *context) noexcept {
      auto &self = *static_cast<Listener *>(context);
      try {
        if (!self.thrown) self.options.on_progress(*progress);
      } catch (...) {
        self.thrown = std::current_exception();
      }
      return !self.thrown;
    }

    static bool take(ncfrs_plan *plan, void *context) noexcept {
      auto &self = *static_cast<Listener *>(context);
      detail::Owned<ncfrs_plan> owned(plan);
      try {
        if (!self.thrown) self.options.on_plan(Plan(std::move(owned)));
      } catch (...) {
        self.thrown = std::current_exception();
      }
      return !self.thrown;
    }
  };

  std::shared_ptr<const ncfrs_city> handle_;
};

/// The parts of a city: coordinates, a distance matrix or both, and more if need be.
class CityBuilder {
 public:
  CityBuilder &points(const std::vector<Point> &all) {
    return pairs(ncfrs_city_builder_set_points, all);
  }
  CityBuilder &lat_lon(const std::vector<LatLon> &all) {
    return pairs(ncfrs_city_builder_set_lat_lon, all);
  }
  /// Road distances, row after row: `matrix[from * count + to]`. INFINITY is no road.
  CityBuilder &distances(const std::vector<double> &matrix) {
    return set(ncfrs_city_builder_set_distances, matrix.data(), side(matrix));
  }
  /// Driving times, laid out like the distances.
  CityBuilder &durations(const std::vector<double> &matrix) {
    return set(ncfrs_city_builder_set_durations, matrix.data(), side(matrix));
  }
  /// What a vehicle's cost per distance multiplies, in place of the distances.
  CityBuilder &costs(const std::vector<double> &matrix) {
    return set(ncfrs_city_builder_set_costs, matrix.data(), side(matrix));
  }
  /// Matrices for the vehicle types that name this profile. Each that is empty is the city's own.
  CityBuilder &profile(const std::string &name, const std::vector<double> &distances,
                       const std::vector<double> &durations = {},
                       const std::vector<double> &costs = {}) {
    const std::size_t count = std::max({side(distances), side(durations), side(costs)});
    const auto given = [&](const std::vector<double> &matrix) -> const double * {
      if (matrix.empty()) return nullptr;
      if (side(matrix) == count) return matrix.data();
      throw Error(Status::invalid_input, "the matrices of profile " + name + " differ in size");
    };
    return set(ncfrs_city_builder_set_profile, detail::text(name), given(distances),
               given(durations), given(costs), count);
  }
  /// Adds a period of traffic to the city or to a profile. It lasts from `from` until the next, and
  /// vehicles then drive at this share of their usual speed.
  CityBuilder &period(double from, double speed_factor, const std::string &profile = "") {
    return set(ncfrs_city_builder_add_period, detail::optional_text(profile), from, speed_factor);
  }
  /// The same for a period with driving times of its own.
  CityBuilder &period(double from, const std::vector<double> &durations,
                      const std::string &profile = "") {
    return set(ncfrs_city_builder_add_period_durations, detail::optional_text(profile), from,
               durations.data(), side(durations));
  }
  /// After how long all periods repeat. By default the last never ends.
  CityBuilder &periods_repeat(double repeat) {
    return set(ncfrs_city_builder_set_periods_repeat, repeat);
  }
  /// Adds two kinds of goods that never share a trip, on any day.
  CityBuilder &incompatible(const std::string &first, const std::string &second) {
    return set(ncfrs_city_builder_add_incompatible, detail::text(first), detail::text(second));
  }
  /// A distinct name for each location.
  CityBuilder &ids(const std::vector<std::string> &all) {
    std::vector<const char *> texts;
    for (const auto &id : all) texts.push_back(detail::text(id));
    return set(ncfrs_city_builder_set_ids, texts.data(), texts.size());
  }
  /// The default is location 0.
  CityBuilder &depot(std::size_t location) { return set(ncfrs_city_builder_set_depot, location); }
  CityBuilder &rounding(Rounding rule) {
    return set(ncfrs_city_builder_set_rounding, static_cast<ncfrs_rounding>(rule));
  }

  /// Moves the parts into a city, which leaves the builder empty.
  City build(const LoadOptions &options = {}) {
    return City(detail::make<ncfrs_city>(ncfrs_city_builder_build, handle_.get(),
                                         detail::to_c(options).get()));
  }

 private:
  template <class Setter, class... Values>
  CityBuilder &set(Setter setter, Values... values) {
    setter(handle_.get(), values...);
    return *this;
  }

  template <class Setter, class Pair>
  CityBuilder &pairs(Setter setter, const std::vector<Pair> &all) {
    std::vector<double> firsts, seconds;
    for (const auto &[first, second] : all) {
      firsts.push_back(first);
      seconds.push_back(second);
    }
    return set(setter, firsts.data(), seconds.data(), all.size());
  }

  static std::size_t side(const std::vector<double> &matrix) {
    const auto count = static_cast<std::size_t>(std::sqrt(static_cast<double>(matrix.size())));
    if (count * count == matrix.size()) return count;
    throw Error(Status::invalid_input,
                "a matrix of " + std::to_string(matrix.size()) + " entries is not square");
  }

  detail::Owned<ncfrs_city_builder> handle_{ncfrs_city_builder_new()};
};

inline City City::from_points(const std::vector<Point> &points, const LoadOptions &options) {
  return CityBuilder().points(points).build(options);
}

inline City City::from_lat_lon(const std::vector<LatLon> &points, const LoadOptions &options) {
  return CityBuilder().lat_lon(points).build(options);
}

}  // namespace ncfrs

#endif
