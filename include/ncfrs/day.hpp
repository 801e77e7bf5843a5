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

  /// Its load in each dimension.
  StopRef demand(const std::vector<double> &loads) const {
    return set(ncfrs_day_set_stop_demand, loads.data(), loads.size());
  }
  /// When service may start. An early vehicle waits.
  StopRef window(double start, double end) const {
    return set(ncfrs_day_set_stop_window, start, end);
  }
  /// How long the vehicle stays.
  StopRef service_time(double time) const { return set(ncfrs_day_set_stop_service_time, time); }
  /// When not all stops fit, the plan serves the highest sum of priorities.
  StopRef priority(std::uint32_t value) const { return set(ncfrs_day_set_stop_priority, value); }
  /// Adds a skill that its vehicle must have.
  StopRef skill(const std::string &name) const {
    return set(ncfrs_day_add_stop_skill, detail::text(name));
  }
  /// What it hands over in each dimension.
  StopRef pickup(const std::vector<double> &loads) const {
    return set(ncfrs_day_set_stop_pickup, loads.data(), loads.size());
  }
  /// Adds one of several windows, in place of `window`.
  StopRef add_window(double start, double end) const {
    return set(ncfrs_day_add_stop_window, start, end);
  }
  /// Lets service start up to `most` late, at a cost for each unit of time.
  StopRef lateness(double most, double cost) const {
    return set(ncfrs_day_set_stop_lateness, most, cost);
  }
  /// When its goods are ready to be loaded.
  StopRef release_time(double time) const { return set(ncfrs_day_set_stop_release_time, time); }
  /// Spent before service if the vehicle comes from another location.
  StopRef setup_time(double time) const { return set(ncfrs_day_set_stop_setup_time, time); }
  /// Other times for one vehicle type; NAN leaves the stop's own.
  StopRef type_times(const std::string &vehicle_type_id, double service, double setup = NAN) const {
    return set(ncfrs_day_set_stop_type_times, detail::text(vehicle_type_id), service, setup);
  }
  /// Makes it optional: a plan that leaves it out costs this much more.
  StopRef prize(double value) const { return set(ncfrs_day_set_stop_prize, value); }
  /// Adds a vehicle or a vehicle type that may serve it.
  StopRef allow(const std::string &vehicle) const {
    return set(ncfrs_day_add_stop_allowed_vehicle, detail::text(vehicle));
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

  /// What a vehicle holds in each dimension.
  VehicleTypeRef capacity(const std::vector<double> &loads) const {
    return set(ncfrs_day_set_vehicle_capacity, loads.data(), loads.size());
  }
  /// How many there are. The default is as many as needed.
  VehicleTypeRef count(std::size_t vehicles) const {
    return set(ncfrs_day_set_vehicle_count, vehicles);
  }
  /// Names one vehicle, and makes the count that of the named ones.
  VehicleTypeRef vehicle_id(const std::string &id) const {
    return set(ncfrs_day_add_vehicle_id, detail::text(id));
  }
  /// The cost of using a vehicle at all.
  VehicleTypeRef fixed_cost(double cost) const {
    return set(ncfrs_day_set_vehicle_fixed_cost, cost);
  }
  /// The default is 1.
  VehicleTypeRef cost_per_distance(double cost) const {
    return set(ncfrs_day_set_vehicle_cost_per_distance, cost);
  }
  /// The cost of a unit of driving, waiting or service.
  VehicleTypeRef cost_per_time(double cost) const {
    return set(ncfrs_day_set_vehicle_cost_per_time, cost);
  }
  VehicleTypeRef max_distance(double distance) const {
    return set(ncfrs_day_set_vehicle_max_distance, distance);
  }
  VehicleTypeRef max_duration(double duration) const {
    return set(ncfrs_day_set_vehicle_max_duration, duration);
  }
  VehicleTypeRef max_stops(std::size_t stops) const {
    return set(ncfrs_day_set_vehicle_max_stops, stops);
  }
  /// A vehicle leaves no earlier than `start` and is done no later than `end`.
  VehicleTypeRef shift(double start, double end) const {
    return set(ncfrs_day_set_vehicle_shift, start, end);
  }
  /// Whether a route ends at its last stop.
  VehicleTypeRef open_route(bool open = true) const {
    return set(ncfrs_day_set_vehicle_open_route, open);
  }
  /// Adds a skill that the type offers.
  VehicleTypeRef skill(const std::string &name) const {
    return set(ncfrs_day_add_vehicle_skill, detail::text(name));
  }
  /// Where its routes start, in place of the depot.
  VehicleTypeRef start(std::size_t location) const {
    return set(ncfrs_day_set_vehicle_start, location);
  }
  VehicleTypeRef start_at(const std::string &location_id) const {
    return set(ncfrs_day_set_vehicle_start_at_id, detail::text(location_id));
  }
  VehicleTypeRef start_at(Point point) const {
    return set(ncfrs_day_set_vehicle_start_at_point, point.x, point.y);
  }
  VehicleTypeRef start_at(LatLon point) const {
    return set(ncfrs_day_set_vehicle_start_at_lat_lon, point.latitude, point.longitude);
  }
  /// Where its routes end, in place of the depot.
  VehicleTypeRef end(std::size_t location) const {
    return set(ncfrs_day_set_vehicle_end, location);
  }
  VehicleTypeRef end_at(const std::string &location_id) const {
    return set(ncfrs_day_set_vehicle_end_at_id, detail::text(location_id));
  }
  VehicleTypeRef end_at(Point point) const {
    return set(ncfrs_day_set_vehicle_end_at_point, point.x, point.y);
  }
  VehicleTypeRef end_at(LatLon point) const {
    return set(ncfrs_day_set_vehicle_end_at_lat_lon, point.latitude, point.longitude);
  }
  /// Adds a place where it may load for another trip.
  VehicleTypeRef reload(std::size_t location) const {
    return set(ncfrs_day_add_vehicle_reload_place, location);
  }
  VehicleTypeRef reload_at(const std::string &location_id) const {
    return set(ncfrs_day_add_vehicle_reload_place_at_id, detail::text(location_id));
  }
  VehicleTypeRef reload_at(Point point) const {
    return set(ncfrs_day_add_vehicle_reload_place_at_point, point.x, point.y);
  }
  VehicleTypeRef reload_at(LatLon point) const {
    return set(ncfrs_day_add_vehicle_reload_place_at_lat_lon, point.latitude, point.longitude);
  }
  /// Its routes start at their first stop.
  VehicleTypeRef no_start() const { return set(ncfrs_day_set_vehicle_no_start); }
  VehicleTypeRef max_reloads(std::size_t reloads) const {
    return set(ncfrs_day_set_vehicle_max_reloads, reloads);
  }
  /// How long a reload takes.
  VehicleTypeRef loading_time(double time) const {
    return set(ncfrs_day_set_vehicle_loading_time, time);
  }
  /// Divides its driving times.
  VehicleTypeRef speed_factor(double factor) const {
    return set(ncfrs_day_set_vehicle_speed_factor, factor);
  }
  VehicleTypeRef max_driving_time(double time) const {
    return set(ncfrs_day_set_vehicle_max_driving_time, time);
  }
  VehicleTypeRef cost_per_driving_time(double cost) const {
    return set(ncfrs_day_set_vehicle_cost_per_driving_time, cost);
  }
  /// The cost of a unit of setup and service.
  VehicleTypeRef cost_per_service_time(double cost) const {
    return set(ncfrs_day_set_vehicle_cost_per_service_time, cost);
  }
  /// Whether a trip makes all its deliveries before its pickups.
  VehicleTypeRef deliveries_first(bool first = true) const {
    return set(ncfrs_day_set_vehicle_deliveries_first, first);
  }
  /// Whether a trip with pickups must deliver something too.
  VehicleTypeRef requires_delivery(bool required = true) const {
    return set(ncfrs_day_set_vehicle_requires_delivery, required);
  }
  /// Adds a break that starts between `start` and `end`.
  VehicleTypeRef add_break(const std::string &id, double start, double end, double duration) const {
    return set(ncfrs_day_add_vehicle_break, detail::text(id), start, end, duration);
  }
  /// Adds another window to the break of this index.
  VehicleTypeRef add_break_window(std::size_t index, double start, double end) const {
    return set(ncfrs_day_add_break_window, index, start, end);
  }
  /// The most on board during the break of this index.
  VehicleTypeRef break_max_load(std::size_t index, const std::vector<double> &loads) const {
    return set(ncfrs_day_set_break_max_load, index, loads.data(), loads.size());
  }
  /// After at most `driving` it needs a break of at least `duration`.
  VehicleTypeRef rest(double driving, double duration) const {
    return set(ncfrs_day_set_vehicle_rest, driving, duration);
  }
  /// The city's profile whose matrices it drives by.
  VehicleTypeRef profile(const std::string &name) const {
    return set(ncfrs_day_set_vehicle_profile, detail::text(name));
  }
  /// Each unit of duration beyond `after` costs this much more.
  VehicleTypeRef overtime(double after, double cost) const {
    return set(ncfrs_day_set_vehicle_overtime, after, cost);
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

  /// The costs of the standard deviations of the routes' durations and numbers of stops.
  void set_balance(double cost_per_uneven_duration, double cost_per_uneven_stops = 0) {
    ncfrs_day_set_balance(handle_.get(), cost_per_uneven_duration, cost_per_uneven_stops);
  }

  /// Distance per unit of time, for a city without durations.
  void set_speed(double speed) { ncfrs_day_set_speed(handle_.get(), speed); }

  /// Starts and ends this day's routes somewhere other than at the city's depot.
  void set_depot(std::size_t location) { ncfrs_day_set_depot(handle_.get(), location); }
  void set_depot_at(const std::string &location_id) {
    ncfrs_day_set_depot_at_id(handle_.get(), detail::text(location_id));
  }
  void set_depot_at(Point point) { ncfrs_day_set_depot_at_point(handle_.get(), point.x, point.y); }
  void set_depot_at(LatLon point) {
    ncfrs_day_set_depot_at_lat_lon(handle_.get(), point.latitude, point.longitude);
  }

  std::size_t stop_count() const { return ncfrs_day_stop_count(handle()); }
  std::size_t vehicle_type_count() const { return ncfrs_day_vehicle_type_count(handle()); }
  StopRef stop(std::size_t index) { return {handle_.get(), index}; }
  VehicleTypeRef vehicle_type(std::size_t index) { return {handle_.get(), index}; }

  /// The index of the first stop that has this id.
  std::optional<std::size_t> find_stop(const std::string &id) const {
    return detail::found(ncfrs_day_find_stop(handle(), detail::text(id)));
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
