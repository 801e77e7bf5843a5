// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
// Part of ncfrs.hpp: one day's stops and vehicles.

#ifndef NCFRS_DAY_HPP
#define NCFRS_DAY_HPP

#include <cmath>
#include <cstdint>
#include <utility>
#include <vector>

#include "error.hpp"

namespace ncfrs {

/// A position in the plane.
struct Point {
  double x, y;
};

/// A position on the Earth, in degrees.
struct LatLon {
  double latitude, longitude;
};

/// Sets the rules of one stop. It is valid as long as its day.
class StopRef {
 public:
  /// The stop's index in the day.
  std::size_t index() const { return index_; }

  /// Its load in each dimension, such as weight, volume and pallets; dimensions left off the end
  /// are 0. Loads are compared as decimals of 15 significant digits, so 0.1 + 0.2 fits in 0.3. A
  /// stop of zero demand is still visited.
  StopRef demand(const std::vector<double> &loads) const {
    return set(ncfrs_day_set_stop_demand, loads.data(), loads.size());
  }
  /// How long the vehicle stays. It counts towards duration, not distance.
  StopRef service_time(double time) const {
    return set(ncfrs_day_set_stop_service_time, time);
  }
  /// When service may start, both ends included. An early vehicle waits. `end` may be INFINITY.
  StopRef window(double start, double end) const {
    return set(ncfrs_day_set_stop_window, start, end);
  }
  /// Adds one to the stop's `skills`. What its vehicle must have, all of them.
  StopRef skill(const std::string &skill) const {
    return set(ncfrs_day_add_stop_skill, detail::text(skill));
  }
  /// When not all stops fit, the plan serves the highest sum of priorities, then the most stops.
  StopRef priority(std::uint32_t priority) const {
    return set(ncfrs_day_set_stop_priority, priority);
  }
  /// What it hands over in each dimension, to be carried to the next reload or the route's end.
  StopRef pickup(const std::vector<double> &loads) const {
    return set(ncfrs_day_set_stop_pickup, loads.data(), loads.size());
  }
  /// Adds one to the stop's `windows`. Several windows, in place of `window`. Service starts in one
  /// of them. `end` may be INFINITY.
  StopRef add_window(double start, double end) const {
    return set(ncfrs_day_add_stop_window, start, end);
  }
  /// `most`: How long after the end of its last window service may still start. `cost`: The cost of
  /// each unit of lateness.
  StopRef lateness(double most, double cost) const {
    return set(ncfrs_day_set_stop_lateness, most, cost);
  }
  /// When its goods are ready: the trip that serves it is loaded no earlier.
  StopRef release_time(double time) const {
    return set(ncfrs_day_set_stop_release_time, time);
  }
  /// Time before service that is spent only if the vehicle comes from another location.
  StopRef setup_time(double time) const {
    return set(ncfrs_day_set_stop_setup_time, time);
  }
  /// Other service and setup times for some vehicle types. `vehicle_type_id`: The type's id.
  /// `service_time`: In place of the stop's service time. NAN is none. `setup_time`: In place of
  /// the stop's setup time. NAN is none.
  StopRef type_times(
      const std::string &vehicle_type_id, double service_time, double setup_time = NAN) const {
    return set(
        ncfrs_day_set_stop_type_times, detail::text(vehicle_type_id), service_time, setup_time);
  }
  /// Makes it optional: a plan that leaves it out costs this much more. NAN is none.
  StopRef prize(double prize) const {
    return set(ncfrs_day_set_stop_prize, prize);
  }
  /// Adds one to the stop's `allowed_vehicles`. The vehicles and vehicle types that may serve it,
  /// by name; empty is all.
  StopRef allow(const std::string &name) const {
    return set(ncfrs_day_add_stop_allowed_vehicle, detail::text(name));
  }
  /// Stops of one such name are on one route, or none of them is served. In C, NULL is none.
  StopRef together(const std::string &name) const {
    return set(ncfrs_day_set_stop_together, detail::text(name));
  }
  /// Adds one to the stop's `after`. The ids of stops that come before it on its route. Those may
  /// be served without it, but it is not served without them.
  StopRef add_after(const std::string &id) const {
    return set(ncfrs_day_add_stop_after, detail::text(id));
  }
  /// Its place among the stops of its route. It is "first" or "last". In C, NULL is none.
  StopRef visit(const std::string &place) const {
    return set(ncfrs_day_set_stop_visit, detail::text(place));
  }
  /// The kind of its goods, which the day or the city may keep apart from `incompatible` kinds. In
  /// C, NULL is none.
  StopRef goods(const std::string &kind) const {
    return set(ncfrs_day_set_stop_goods, detail::text(kind));
  }
  /// Stops of one such name are alternatives, of which one is served. The others are not listed as
  /// unserved. In C, NULL is none.
  StopRef one_of(const std::string &name) const {
    return set(ncfrs_day_set_stop_one_of, detail::text(name));
  }
  /// Whether it is served in as few visits as can be, if no vehicle holds all of it.
  StopRef split(bool may_split = true) const {
    return set(ncfrs_day_set_stop_split, may_split);
  }
  /// Adds one to the stop's `preferred_vehicles`. The vehicles and vehicle types that serve it
  /// without the `cost_per_other_vehicle`, by name.
  StopRef prefer(const std::string &name) const {
    return set(ncfrs_day_add_stop_preferred_vehicle, detail::text(name));
  }
  /// What it costs more on a vehicle that is not one of its `preferred_vehicles`.
  StopRef cost_per_other_vehicle(double cost) const {
    return set(ncfrs_day_set_stop_cost_per_other_vehicle, cost);
  }

 private:
  friend class Day;
  StopRef(ncfrs_day *day, std::size_t index) : day_(day), index_(index) {}

  template <class Setter, class... Values>
  StopRef set(Setter setter, Values... values) const {
    setter(day_, index_, values...);
    return *this;
  }

  ncfrs_day *day_;
  std::size_t index_;
};

/// Sets the rules of one vehicle type. It is valid as long as its day.
class VehicleTypeRef {
 public:
  /// The type's index in the day.
  std::size_t index() const { return index_; }

  /// How many there are; with no limit, as many as needed. Each drives at most one route in a
  /// shift. NCFRS_NONE is no limit.
  VehicleTypeRef count(std::size_t count) const {
    return set(ncfrs_day_set_vehicle_count, count);
  }
  /// What a vehicle holds in each load dimension; infinity is no limit. All types have the same
  /// dimensions.
  VehicleTypeRef capacity(const std::vector<double> &loads) const {
    return set(ncfrs_day_set_vehicle_capacity, loads.data(), loads.size());
  }
  /// The cost of using a vehicle at all. A high one makes a plan use as few as it can.
  VehicleTypeRef fixed_cost(double cost) const {
    return set(ncfrs_day_set_vehicle_fixed_cost, cost);
  }
  /// The cost of a unit of distance. The default is 1.
  VehicleTypeRef cost_per_distance(double cost) const {
    return set(ncfrs_day_set_vehicle_cost_per_distance, cost);
  }
  /// The cost of a unit of route duration: driving, waiting and service.
  VehicleTypeRef cost_per_time(double cost) const {
    return set(ncfrs_day_set_vehicle_cost_per_time, cost);
  }
  /// The longest route. INFINITY is no limit.
  VehicleTypeRef max_distance(double distance) const {
    return set(ncfrs_day_set_vehicle_max_distance, distance);
  }
  /// The longest time from leaving the depot to the route's end: driving, waiting and service.
  /// INFINITY is no limit.
  VehicleTypeRef max_duration(double duration) const {
    return set(ncfrs_day_set_vehicle_max_duration, duration);
  }
  /// The most stops on a route. NCFRS_NONE is no limit.
  VehicleTypeRef max_stops(std::size_t stops) const {
    return set(ncfrs_day_set_vehicle_max_stops, stops);
  }
  /// A vehicle leaves no earlier than the start and is done no later than the end. `end` may be
  /// INFINITY.
  VehicleTypeRef shift(double start, double end) const {
    return set(ncfrs_day_set_vehicle_shift, start, end);
  }
  /// Adds one to the vehicle type's `skills`. What it offers to stops that need skills.
  VehicleTypeRef skill(const std::string &skill) const {
    return set(ncfrs_day_add_vehicle_skill, detail::text(skill));
  }
  /// Whether a route ends at its last stop, with no way back to the depot.
  VehicleTypeRef open_route(bool open = true) const {
    return set(ncfrs_day_set_vehicle_open_route, open);
  }
  /// Where a route starts, with the deliveries of its first trip on board. It does not change where
  /// the route ends.
  VehicleTypeRef start(std::size_t location) const {
    return set(ncfrs_day_set_vehicle_start, location);
  }
  /// The same, by the location's id.
  VehicleTypeRef start_at(const std::string &location_id) const {
    return set(ncfrs_day_set_vehicle_start_at_id, detail::text(location_id));
  }
  /// The same, at a position in the plane.
  VehicleTypeRef start_at(Point point) const {
    return set(ncfrs_day_set_vehicle_start_at_point, point.x, point.y);
  }
  /// The same, at a position on the Earth.
  VehicleTypeRef start_at(LatLon point) const {
    return set(ncfrs_day_set_vehicle_start_at_lat_lon, point.latitude, point.longitude);
  }
  /// Where a route ends.
  VehicleTypeRef end(std::size_t location) const {
    return set(ncfrs_day_set_vehicle_end, location);
  }
  /// The same, by the location's id.
  VehicleTypeRef end_at(const std::string &location_id) const {
    return set(ncfrs_day_set_vehicle_end_at_id, detail::text(location_id));
  }
  /// The same, at a position in the plane.
  VehicleTypeRef end_at(Point point) const {
    return set(ncfrs_day_set_vehicle_end_at_point, point.x, point.y);
  }
  /// The same, at a position on the Earth.
  VehicleTypeRef end_at(LatLon point) const {
    return set(ncfrs_day_set_vehicle_end_at_lat_lon, point.latitude, point.longitude);
  }
  /// Whether a trip makes all its deliveries before it collects a stop's `pickup`.
  VehicleTypeRef deliveries_first(bool first = true) const {
    return set(ncfrs_day_set_vehicle_deliveries_first, first);
  }
  /// Whether a trip that collects a stop's `pickup` must deliver something too.
  VehicleTypeRef requires_delivery(bool required = true) const {
    return set(ncfrs_day_set_vehicle_requires_delivery, required);
  }
  /// `driving`: After at most this much driving, a driver needs a rest. INFINITY is no limit.
  /// `duration`: How long a rest lasts at least; 0 where there is no limit on driving without one.
  VehicleTypeRef rest(double driving, double duration) const {
    return set(ncfrs_day_set_vehicle_rest, driving, duration);
  }
  /// Adds one to the vehicle type's `reload_places`. Where it may unload its pickups and load for
  /// another trip.
  VehicleTypeRef reload(std::size_t location) const {
    return set(ncfrs_day_add_vehicle_reload_place, location);
  }
  /// The same, by the location's id.
  VehicleTypeRef reload_at(const std::string &location_id) const {
    return set(ncfrs_day_add_vehicle_reload_place_at_id, detail::text(location_id));
  }
  /// The same, at a position in the plane.
  VehicleTypeRef reload_at(Point point) const {
    return set(ncfrs_day_add_vehicle_reload_place_at_point, point.x, point.y);
  }
  /// The same, at a position on the Earth.
  VehicleTypeRef reload_at(LatLon point) const {
    return set(ncfrs_day_add_vehicle_reload_place_at_lat_lon, point.latitude, point.longitude);
  }
  /// The most reloads on a route. NCFRS_NONE is no limit.
  VehicleTypeRef max_reloads(std::size_t reloads) const {
    return set(ncfrs_day_set_vehicle_max_reloads, reloads);
  }
  /// How long a reload takes.
  VehicleTypeRef loading_time(double time) const {
    return set(ncfrs_day_set_vehicle_loading_time, time);
  }
  /// The city's profile whose matrices it drives by; with none, the city's own serve. In C, NULL is
  /// none.
  VehicleTypeRef profile(const std::string &profile) const {
    return set(ncfrs_day_set_vehicle_profile, detail::text(profile));
  }
  /// Divides its driving times. The default is 1.
  VehicleTypeRef speed_factor(double factor) const {
    return set(ncfrs_day_set_vehicle_speed_factor, factor);
  }
  /// The most driving on a route. INFINITY is no limit.
  VehicleTypeRef max_driving_time(double time) const {
    return set(ncfrs_day_set_vehicle_max_driving_time, time);
  }
  /// The cost of a unit of driving alone.
  VehicleTypeRef cost_per_driving_time(double cost) const {
    return set(ncfrs_day_set_vehicle_cost_per_driving_time, cost);
  }
  /// The cost of a unit of setup and service.
  VehicleTypeRef cost_per_service_time(double cost) const {
    return set(ncfrs_day_set_vehicle_cost_per_service_time, cost);
  }
  /// `after`: The route duration beyond which overtime is paid. INFINITY is no limit. `cost`: What
  /// a unit of overtime costs, on top of `cost_per_time`.
  VehicleTypeRef overtime(double after, double cost) const {
    return set(ncfrs_day_set_vehicle_overtime, after, cost);
  }
  /// Adds one to the vehicle type's `rests`. Its rules on rests, beside `rest_after`. One pause
  /// serves every rule that it is long enough for. `after`: The most driving or work between two
  /// such pauses. `counts`: What is counted. Work is driving, service, setup and loading. It is
  /// "driving" or "work". `duration`: How long the pause lasts at least.
  VehicleTypeRef add_rest(double after, const std::string &counts, double duration) const {
    return set(ncfrs_day_add_vehicle_rest, after, detail::text(counts), duration);
  }
  /// Adds one to the vehicle type's `shifts`. In place of `shift`: several, in order. A vehicle may
  /// drive a route in each, whose loads, limits and fixed cost start anew. `end` may be INFINITY.
  VehicleTypeRef add_shift(double start, double end) const {
    return set(ncfrs_day_add_vehicle_shift, start, end);
  }
  /// The most that the durations of one vehicle's routes in all its `shifts` may add up to.
  /// INFINITY is no limit.
  VehicleTypeRef max_total_duration(double duration) const {
    return set(ncfrs_day_set_vehicle_max_total_duration, duration);
  }
  /// The most that one vehicle may drive in all its `shifts`. INFINITY is no limit.
  VehicleTypeRef max_total_driving_time(double driving) const {
    return set(ncfrs_day_set_vehicle_max_total_driving_time, driving);
  }
  /// Whether a route begins with its `loading_time`, which then counts towards its duration.
  VehicleTypeRef loads_at_start(bool loads = true) const {
    return set(ncfrs_day_set_vehicle_loads_at_start, loads);
  }
  /// Adds one to the vehicle type's `reload_windows`. The opening hours of its reload places. A
  /// place that has none is always open. `place`: An index into the vehicle type's reload places,
  /// counted from 0. `start`: When the place opens. `end`: When it closes, or infinity.
  VehicleTypeRef add_reload_window(std::size_t place, double start, double end) const {
    return set(ncfrs_day_add_vehicle_reload_window, place, start, end);
  }
  /// Whether each of its vehicles has a route, in each of its shifts. It needs a `count`.
  VehicleTypeRef must_be_used(bool must = true) const {
    return set(ncfrs_day_set_vehicle_must_be_used, must);
  }
  /// The fewest stops on a route. A vehicle may still have none, unless it `must_be_used`.
  VehicleTypeRef min_stops(std::size_t stops) const {
    return set(ncfrs_day_set_vehicle_min_stops, stops);
  }
  /// Whether a route whose last trip collected must unload at one of its `reload_places` before it
  /// ends. That does not count towards `max_reloads`.
  VehicleTypeRef must_unload(bool must = true) const {
    return set(ncfrs_day_set_vehicle_must_unload, must);
  }
  /// How many vehicles can load at its start at once, as their routes begin. Types that have docks
  /// and the same start share them. It needs `loads_at_start`. NCFRS_NONE is no limit.
  VehicleTypeRef docks(std::size_t docks) const {
    return set(ncfrs_day_set_vehicle_docks, docks);
  }
  /// Names one vehicle, and makes the count that of the named ones.
  VehicleTypeRef vehicle_id(const std::string &id) const {
    return set(ncfrs_day_add_vehicle_id, detail::text(id));
  }
  /// Its routes start at their first stop.
  VehicleTypeRef no_start() const { return set(ncfrs_day_set_vehicle_no_start); }
  /// Adds a break that starts between `start` and `end`.
  VehicleTypeRef add_break(const std::string &id, double start, double end, double duration) const {
    return set(ncfrs_day_add_vehicle_break, detail::text(id), start, end, duration);
  }
  /// Adds one to the break's `windows`. The break starts in one of these or, with none, at any
  /// time. `end` may be INFINITY. It is for the break of this index.
  VehicleTypeRef add_break_window(std::size_t index, double start, double end) const {
    return set(ncfrs_day_add_break_window, index, start, end);
  }
  /// The most that may be on board during the break; dimensions left off the end have no limit. It
  /// is for the break of this index.
  VehicleTypeRef break_max_load(std::size_t index, const std::vector<double> &loads) const {
    return set(ncfrs_day_set_break_max_load, index, loads.data(), loads.size());
  }
  /// Whether only a route that is out for all of its windows takes it: one that leaves before the
  /// first opens, and ends after the last closes. It is for the break of this index.
  VehicleTypeRef break_only_if_out(std::size_t index, bool only_if_out = true) const {
    return set(ncfrs_day_set_break_only_if_out, index, only_if_out);
  }
  /// Where it is taken; with none, wherever the vehicle is. A route has at most one such break. It
  /// is for the break of this index.
  VehicleTypeRef break_place(std::size_t index, std::size_t location) const {
    return set(ncfrs_day_set_break_place, index, location);
  }
  /// The same, by the location's id. It is for the break of this index.
  VehicleTypeRef break_place_at(std::size_t index, const std::string &location_id) const {
    return set(ncfrs_day_set_break_place_at_id, index, detail::text(location_id));
  }
  /// The same, at a position in the plane. It is for the break of this index.
  VehicleTypeRef break_place_at(std::size_t index, Point point) const {
    return set(ncfrs_day_set_break_place_at_point, index, point.x, point.y);
  }
  /// The same, at a position on the Earth. It is for the break of this index.
  VehicleTypeRef break_place_at(std::size_t index, LatLon point) const {
    return set(ncfrs_day_set_break_place_at_lat_lon, index, point.latitude, point.longitude);
  }

 private:
  friend class Day;
  VehicleTypeRef(ncfrs_day *day, std::size_t index) : day_(day), index_(index) {}

  template <class Setter, class... Values>
  VehicleTypeRef set(Setter setter, Values... values) const {
    setter(day_, index_, values...);
    return *this;
  }

  ncfrs_day *day_;
  std::size_t index_;
};

/// The stops to serve and the vehicles to serve them with.
class Day {
 public:
  Day() : handle_(ncfrs_day_new()) {}
  Day(const Day &other) : handle_(ncfrs_day_copy(other.handle())) {}
  Day(Day &&) noexcept = default;
  Day &operator=(Day other) noexcept {
    handle_ = std::move(other.handle_);
    return *this;
  }

  /// Adds a type of vehicle; a day needs at least one.
  VehicleTypeRef add_vehicle_type(const std::string &id, double capacity) {
    return vehicle_type(ncfrs_day_add_vehicle_type(handle_.get(), detail::text(id), capacity));
  }

  /// Adds a delivery to a location of the city, counted from 0.
  StopRef add_stop(const std::string &id, std::size_t location, double demand) {
    return add(ncfrs_day_add_stop, id, location, demand);
  }
  /// Adds a delivery to the location that has this id.
  StopRef add_stop_at(const std::string &id, const std::string &location_id, double demand) {
    return add(ncfrs_day_add_stop_at_id, id, detail::text(location_id), demand);
  }
  /// Adds a delivery to a position. In a city with a matrix it must be that of a location.
  StopRef add_stop_at(const std::string &id, Point point, double demand) {
    return add(ncfrs_day_add_stop_at_point, id, point.x, point.y, demand);
  }
  StopRef add_stop_at(const std::string &id, LatLon point, double demand) {
    return add(ncfrs_day_add_stop_at_lat_lon, id, point.latitude, point.longitude, demand);
  }

  /// One vehicle collects `load` at one stop and delivers it at the other, within `max_ride`.
  void add_shipment(StopRef pickup, StopRef delivery, const std::vector<double> &load,
                    double max_ride = INFINITY) {
    ncfrs_day_add_shipment(handle_.get(), pickup.index(), delivery.index(), load.data(),
                           load.size(), max_ride);
  }

  /// Where this day's routes start and end, if not at the city's depot.
  void set_depot(std::size_t location) {
    ncfrs_day_set_depot(handle_.get(), location);
  }
  /// The same, by the location's id.
  void set_depot_at(const std::string &location_id) {
    ncfrs_day_set_depot_at_id(handle_.get(), detail::text(location_id));
  }
  /// The same, at a position in the plane.
  void set_depot_at(Point point) {
    ncfrs_day_set_depot_at_point(handle_.get(), point.x, point.y);
  }
  /// The same, at a position on the Earth.
  void set_depot_at(LatLon point) {
    ncfrs_day_set_depot_at_lat_lon(handle_.get(), point.latitude, point.longitude);
  }
  /// Distance per unit of time, for a city without durations. With none it is 1, except in latitude
  /// and longitude, where a day with any rule on time must give it. NAN is none.
  void set_speed(double speed) {
    ncfrs_day_set_speed(handle_.get(), speed);
  }
  /// `cost_per_uneven_duration`: The cost of each unit of standard deviation among the routes'
  /// durations. `cost_per_uneven_stops`: The cost of each unit of standard deviation among the
  /// routes' numbers of stops.
  void set_balance(double cost_per_uneven_duration, double cost_per_uneven_stops = 0) {
    ncfrs_day_set_balance(handle_.get(), cost_per_uneven_duration, cost_per_uneven_stops);
  }
  /// Adds one to the day's `periods`. The day's traffic, in the order of time. It takes the place
  /// of the city's periods, but not of a profile's own. `from`: When it begins. `speed_factor`: The
  /// share of their usual speed at which vehicles drive: at 0.5, a leg takes twice as long. The
  /// default is 1.
  void add_period(double from, double speed_factor) {
    ncfrs_day_add_period(handle_.get(), from, speed_factor);
  }
  /// After how long its periods repeat, such as 24 hours. With none, the last never ends. NAN is
  /// none.
  void set_periods_repeat(double time) {
    ncfrs_day_set_periods_repeat(handle_.get(), time);
  }
  /// Adds one to the day's `incompatible`. The kinds of `goods` that never share a trip, beside
  /// those that the city keeps apart. `first`: One kind. `second`: The other kind.
  void add_incompatible(const std::string &first, const std::string &second) {
    ncfrs_day_add_incompatible(handle_.get(), detail::text(first), detail::text(second));
  }
  /// Whether `cost_per_spread` has a default that suits the day, in place of 0.
  void set_compact(bool compact = true) {
    ncfrs_day_set_compact(handle_.get(), compact);
  }
  /// What it is worth to have a stop a unit of distance nearer to the centre of its route. It keeps
  /// routes from interleaving, and is not part of a plan's cost. NAN is none.
  void set_cost_per_spread(double cost) {
    ncfrs_day_set_cost_per_spread(handle_.get(), cost);
  }
  /// Its date, such as `2026-03-02`. Habits go by it: only earlier days count, and its weekday may
  /// count more. In C, NULL is none.
  void set_date(const std::string &date) {
    ncfrs_day_set_date(handle_.get(), detail::text(date));
  }

  std::size_t stop_count() const { return ncfrs_day_stop_count(handle()); }
  std::size_t vehicle_type_count() const { return ncfrs_day_vehicle_type_count(handle()); }
  StopRef stop(std::size_t index) { return {handle_.get(), index}; }
  VehicleTypeRef vehicle_type(std::size_t index) { return {handle_.get(), index}; }

  /// The index of the first stop that has this id.
  std::optional<std::size_t> find_stop(const std::string &id) const {
    return detail::found(ncfrs_day_find_stop(handle(), detail::text(id)));
  }

  /// Takes the stop of this id out, with the other end of its shipment. Later stops move up.
  void remove_stop(const std::string &id) {
    ncfrs_day_remove_stop(handle_.get(), detail::text(id));
  }

  /// Versioned JSON that every interface reads back without loss.
  std::string to_json() const { return detail::make<char>(ncfrs_day_to_json, handle()).get(); }

  /// Reads what `to_json` wrote, or a JSON day with no matrix or rounding of its own.
  static Day from_json(std::string_view json) {
    return Day(detail::make<ncfrs_day>(ncfrs_day_from_json, json.data(), json.size()));
  }

  /// For calls to ncfrs.h.
  const ncfrs_day *handle() const { return handle_.get(); }

 private:
  friend class City;
  friend class Plan;
  friend class Quoter;
  friend class Replan;
  explicit Day(detail::Owned<ncfrs_day> handle) : handle_(std::move(handle)) {}

  template <class Adder, class... Values>
  StopRef add(Adder adder, const std::string &id, Values... values) {
    return stop(adder(handle_.get(), detail::text(id), values...));
  }

  detail::Owned<ncfrs_day> handle_;
};

}  // namespace ncfrs

#endif
