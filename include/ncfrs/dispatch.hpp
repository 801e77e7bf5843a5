// Part of ncfrs.hpp: planning a day again, and quotes for new orders.

#ifndef NCFRS_DISPATCH_HPP
#define NCFRS_DISPATCH_HPP

#include "city.hpp"

namespace ncfrs {

/// Says how much of a day's earlier plan holds. It is valid as long as its day.
///
///     ncfrs::Replan(day, morning).now(10 * 60).done("baker").at("van-2", here).stable();
class Replan {
 public:
  /// Gives the day its earlier plan, in place of all that was said of another.
  Replan(Day &day, const Draft &earlier) : day_(day.handle_.get()) {
    ncfrs_day_set_earlier_plan(day_, nullptr);
    ncfrs_day_set_earlier_plan(day_, earlier.handle());
  }

  /// Puts prices on moving a stop to another vehicle and on moving its arrival; NAN suits the day.
  Replan stable(double cost_per_move = NAN, double cost_per_arrival_change = NAN) const {
    return set(ncfrs_day_set_stable, cost_per_move, cost_per_arrival_change);
  }
  /// Keeps the stop of this index on its vehicle.
  Replan lock(std::size_t stop) const { return set(ncfrs_day_lock_stop, stop); }
  /// The same by id.
  Replan lock(const std::string &id) const { return set(ncfrs_day_lock_stop_id, detail::text(id)); }
  /// Keeps a route's first stops as they are.
  Replan lock_first(const std::string &vehicle, std::size_t count) const {
    return set(ncfrs_day_lock_first, detail::text(vehicle), count);
  }
  /// Keeps a whole route as it is.
  Replan freeze(const std::string &vehicle) const {
    return set(ncfrs_day_freeze, detail::text(vehicle));
  }
  /// Vehicles that have left go on from where they are. With `on_schedule`, each has kept to the
  /// plan until now, or until its first stop that is marked as done.
  Replan now(double time, bool on_schedule = false) const {
    return set(ncfrs_day_set_now, time, on_schedule);
  }
  /// The stop of this index is served, and was left at that time or else as planned.
  Replan done(std::size_t stop, double left_at = NAN) const {
    return set(ncfrs_day_add_done, stop, left_at);
  }
  /// The same by id, and perhaps by another vehicle than was planned.
  Replan done(const std::string &id, double left_at = NAN, const std::string &vehicle = "") const {
    return set(ncfrs_day_report_done, detail::text(id), left_at, unless_empty(vehicle));
  }
  /// The stop could not be served. Its goods stay on board.
  Replan failed(const std::string &id, double left_at = NAN,
                const std::string &vehicle = "") const {
    return set(ncfrs_day_report_failed, detail::text(id), left_at, unless_empty(vehicle));
  }
  /// Where a vehicle is now. From there it may be sent anywhere.
  Replan at(const std::string &vehicle, Point point) const {
    return set(ncfrs_day_report_position_at_point, detail::text(vehicle), point.x, point.y);
  }
  Replan at(const std::string &vehicle, LatLon point) const {
    return set(ncfrs_day_report_position_at_lat_lon, detail::text(vehicle), point.latitude,
               point.longitude);
  }
  Replan at(const std::string &vehicle, std::size_t location) const {
    return set(ncfrs_day_report_position, detail::text(vehicle), location);
  }
  Replan at(const std::string &vehicle, const std::string &location_id) const {
    return set(ncfrs_day_report_position_at_id, detail::text(vehicle), detail::text(location_id));
  }
  /// In a city with a matrix, the legs from its position to each location. Those that are empty
  /// are estimated.
  Replan legs(const std::string &vehicle, const std::vector<double> &distances,
              const std::vector<double> &durations = {}) const {
    if (!distances.empty() && !durations.empty() && distances.size() != durations.size()) {
      throw Error(Status::invalid_input, "the legs of vehicle " + vehicle + " differ in number");
    }
    return set(ncfrs_day_report_legs, detail::text(vehicle), unless_empty(distances),
               unless_empty(durations), std::max(distances.size(), durations.size()));
  }
  /// The vehicle is still at its start.
  Replan not_left(const std::string &vehicle) const {
    return set(ncfrs_day_report_not_left, detail::text(vehicle));
  }
  /// The vehicle cannot go on before this time.
  Replan delayed(const std::string &vehicle, double until) const {
    return set(ncfrs_day_report_delay, detail::text(vehicle), until);
  }
  /// The vehicle serves nothing more.
  Replan broken_down(const std::string &vehicle) const {
    return set(ncfrs_day_add_broken_down, detail::text(vehicle));
  }

 private:
  template <class Setter, class... Values>
  Replan set(Setter setter, Values... values) const {
    setter(day_, values...);
    return *this;
  }

  static const char *unless_empty(const std::string &text) {
    return text.empty() ? nullptr : detail::text(text);
  }
  static const double *unless_empty(const std::vector<double> &legs) {
    return legs.empty() ? nullptr : legs.data();
  }

  ncfrs_day *day_;
};

/// A place for an order that breaks no rule. The fields are those of ncfrs_quote.
class Quote {
 public:
  std::string vehicle;
  double extra_cost, arrival, waiting;
  std::size_t position;
  std::optional<std::size_t> pickup_position, reload, shift;

 private:
  friend class Quoter;
  Quote(const ncfrs_quote &at, std::shared_ptr<const ncfrs_quotes> all, std::size_t index)
      : vehicle(at.vehicle),
        extra_cost(at.extra_cost),
        arrival(at.arrival),
        waiting(at.waiting),
        position(at.position),
        pickup_position(detail::found(at.pickup_position)),
        reload(detail::found(at.reload)),
        shift(detail::found(at.shift)),
        all_(std::move(all)),
        index_(index) {}

  std::shared_ptr<const ncfrs_quotes> all_;
  std::size_t index_;
};

/// A plan that is prepared to price new orders. An order is a Day with one stop or one shipment.
/// Copies share one plan, and any number of threads may quote and accept at once.
class Quoter {
 public:
  Quoter(const City &city, const Day &day, const Draft &plan)
      : handle_(detail::make<ncfrs_quoter>(ncfrs_quoter_new, city.handle(), day.handle(),
                                           plan.handle())) {}

  /// The cheapest places, in that order; none if it fits nowhere.
  std::vector<Quote> quote(const Day &order, std::size_t count = 1) const {
    std::vector<Quote> quotes;
    for (auto &quote :
         answers(detail::make<ncfrs_quotes>(ncfrs_quoter_quote, handle(), order.handle(), count))) {
      quotes.push_back(std::move(*quote));
    }
    return quotes;
  }

  /// For each candidate window, from and to, its cheapest place if it can be offered.
  std::vector<std::optional<Quote>> quote_windows(
      const Day &order, const std::vector<std::pair<double, double>> &windows) const {
    std::vector<double> starts, ends;
    for (const auto &[start, end] : windows) {
      starts.push_back(start);
      ends.push_back(end);
    }
    return answers(detail::make<ncfrs_quotes>(ncfrs_quoter_quote_windows, handle(), order.handle(),
                                              starts.data(), ends.data(), windows.size()));
  }

  /// Adds the quote's order. If its vehicle has got another since, throws Status::invalid_plan.
  void accept(const Quote &quote) const {
    detail::call(ncfrs_quoter_accept, handle(), quote.all_.get(), quote.index_);
  }

  /// The day and its plan, with every order that was accepted.
  std::pair<Day, Plan> snapshot() const {
    ncfrs_day *day = nullptr;
    auto plan = detail::make<ncfrs_plan>(ncfrs_quoter_snapshot, handle(), &day);
    return {Day(detail::Owned<ncfrs_day>(day)), Plan(std::move(plan))};
  }

  /// For calls to ncfrs.h.
  const ncfrs_quoter *handle() const { return handle_.get(); }

 private:
  static std::vector<std::optional<Quote>> answers(const std::shared_ptr<const ncfrs_quotes> &all) {
    std::vector<std::optional<Quote>> quotes(ncfrs_quotes_count(all.get()));
    for (std::size_t at = 0; at < quotes.size(); ++at) {
      if (const auto *quote = ncfrs_quotes_get(all.get(), at)) quotes[at] = Quote(*quote, all, at);
    }
    return quotes;
  }

  std::shared_ptr<const ncfrs_quoter> handle_;
};

}  // namespace ncfrs

#endif
