// Part of ncfrs.hpp: plans by names alone.

#ifndef NCFRS_DRAFT_HPP
#define NCFRS_DRAFT_HPP

#include "day.hpp"
#include "plan.hpp"

namespace ncfrs {

/// Routes by stop ids that nobody has checked yet: a start for a solve, or the input of a check.
class Draft {
 public:
  Draft() : handle_(ncfrs_draft_new()) {}
  Draft(const Draft &other) : handle_(ncfrs_draft_copy(other.handle())) {}
  Draft(Draft &&) noexcept = default;
  Draft &operator=(Draft other) noexcept {
    handle_ = std::move(other.handle_);
    return *this;
  }

  /// A plan's routes as they were solved.
  Draft(const Plan &plan) : handle_(ncfrs_draft_from_plan(plan.handle())) {}

  /// Reads a plan for `day` that was written as JSON, CSV or .sol.
  static Draft read(const Day &day, const std::filesystem::path &path) {
    return Draft(
        detail::make<ncfrs_draft>(ncfrs_read_draft, day.handle(), detail::text(path.string())));
  }

  /// The same, from a string.
  static Draft parse(const Day &day, const std::string &text) {
    return Draft(detail::make<ncfrs_draft>(ncfrs_parse_draft, day.handle(), detail::text(text)));
  }

  /// Adds a route. In a mixed fleet `vehicle` or `vehicle_type_id` must tell its type.
  Draft &add_route(const std::vector<std::string> &stop_ids, const std::string &vehicle = {},
                   const std::string &vehicle_type_id = {}) {
    const auto given = [](const std::string &name) {
      return name.empty() ? nullptr : detail::text(name);
    };
    const auto route = ncfrs_draft_add_route(handle_.get(), given(vehicle), given(vehicle_type_id));
    return add_stops(route, stop_ids);
  }

  /// Appends a reload and the stops of another trip to the route of this index. `place` is an index
  /// into the reload places of its vehicle's type.
  Draft &add_trip(std::size_t route, const std::vector<std::string> &stop_ids,
                  std::size_t place = 0) {
    ncfrs_draft_add_reload(handle_.get(), route, place);
    return add_stops(route, stop_ids);
  }

  /// Puts the route of this index in one of its type's shifts, in place of the free one that suits
  /// it best.
  Draft &set_shift(std::size_t route, std::size_t shift) {
    ncfrs_draft_set_shift(handle_.get(), route, shift);
    return *this;
  }

  /// Admits to leaving a stop out.
  Draft &add_unserved(const std::string &id) {
    ncfrs_draft_add_unserved(handle_.get(), detail::text(id));
    return *this;
  }

  /// Claims a cost, for a check to verify; NAN claims none.
  Draft &set_cost(double cost) {
    ncfrs_draft_set_cost(handle_.get(), cost);
    return *this;
  }

  /// For calls to ncfrs.h.
  const ncfrs_draft *handle() const { return handle_.get(); }

 private:
  friend struct Options;
  explicit Draft(detail::Owned<ncfrs_draft> handle) : handle_(std::move(handle)) {}

  Draft &add_stops(std::size_t route, const std::vector<std::string> &stop_ids) {
    for (const auto &id : stop_ids) ncfrs_draft_add_stop(handle_.get(), route, detail::text(id));
    return *this;
  }

  detail::Owned<ncfrs_draft> handle_;
};

}  // namespace ncfrs

#endif
