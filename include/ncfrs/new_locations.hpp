// Part of ncfrs.hpp: the locations by which a city grows.

#ifndef NCFRS_NEW_LOCATIONS_HPP
#define NCFRS_NEW_LOCATIONS_HPP

#include "day.hpp"

namespace ncfrs {

/// Locations for City::with_locations. Each needs whatever the city's own have: an id, a position,
/// and its legs in every matrix. The methods after `add` are about the last one.
///
///     city.with_locations(NewLocations().add("baker").at(here).distances(outward, inward));
class NewLocations {
 public:
  /// For a city that has no ids.
  NewLocations &add() { return added(nullptr); }
  NewLocations &add(const std::string &id) { return added(detail::text(id)); }

  NewLocations &at(Point point) {
    ncfrs_new_locations_set_point(handle_.get(), last_, point.x, point.y);
    return *this;
  }
  NewLocations &at(LatLon point) { return at(Point{point.longitude, point.latitude}); }

  /// The legs from it and to it, one for each location before it, in the city's own matrix or in
  /// that of a profile.
  NewLocations &distances(const std::vector<double> &outward, const std::vector<double> &inward,
                          const std::string &profile = "") {
    return legs(NCFRS_MATRIX_DISTANCES, outward, inward, profile);
  }
  NewLocations &durations(const std::vector<double> &outward, const std::vector<double> &inward,
                          const std::string &profile = "") {
    return legs(NCFRS_MATRIX_DURATIONS, outward, inward, profile);
  }
  NewLocations &costs(const std::vector<double> &outward, const std::vector<double> &inward,
                      const std::string &profile = "") {
    return legs(NCFRS_MATRIX_COSTS, outward, inward, profile);
  }

  /// The same in the matrix of a period, counted from 0.
  NewLocations &period_durations(std::size_t period, const std::vector<double> &outward,
                                 const std::vector<double> &inward,
                                 const std::string &profile = "") {
    ncfrs_new_locations_add_period_legs(handle_.get(), last_, detail::optional_text(profile),
                                        period, outward.data(), inward.data(),
                                        count(outward, inward));
    return *this;
  }

  /// For calls to ncfrs.h.
  const ncfrs_new_locations *handle() const { return handle_.get(); }

 private:
  NewLocations &added(const char *id) {
    last_ = ncfrs_new_locations_add(handle_.get(), id);
    return *this;
  }

  NewLocations &legs(ncfrs_matrix_kind kind, const std::vector<double> &outward,
                     const std::vector<double> &inward, const std::string &profile) {
    ncfrs_new_locations_add_legs(handle_.get(), last_, detail::optional_text(profile), kind,
                                 outward.data(), inward.data(), count(outward, inward));
    return *this;
  }

  static std::size_t count(const std::vector<double> &outward, const std::vector<double> &inward) {
    if (outward.size() == inward.size()) return outward.size();
    throw Error(Status::invalid_input, "the legs from a new location and to it differ in number");
  }

  detail::Owned<ncfrs_new_locations> handle_{ncfrs_new_locations_new()};
  std::size_t last_ = 0;
};

}  // namespace ncfrs

#endif
