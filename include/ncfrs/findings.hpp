// Part of ncfrs.hpp: what is wrong with a plan, and what changed in it. ncfrs.h has the details.

#ifndef NCFRS_FINDINGS_HPP
#define NCFRS_FINDINGS_HPP

#include <vector>

#include "error.hpp"
#include "violation_kind.hpp"

namespace ncfrs {

enum class ChangeKind {
  added = NCFRS_CHANGE_ADDED,
  cancelled = NCFRS_CHANGE_CANCELLED,
  dropped = NCFRS_CHANGE_DROPPED,
  moved = NCFRS_CHANGE_MOVED,
  retimed = NCFRS_CHANGE_RETIMED,
};

/// One rule that a plan breaks in one place, or would break.
struct Violation {
  ViolationKind kind;
  /// Empty where no route breaks it.
  std::string vehicle;
  /// The stop's index in the day.
  std::optional<std::size_t> stop;
  std::string stop_id;
  /// The load dimension that is over its capacity.
  std::optional<std::size_t> dimension;
  /// By how much, in the day's own units.
  double amount;
  std::string message;
};

/// A stop that is not as in the earlier plan.
struct Change {
  ChangeKind kind;
  /// Its index in the day, unless it is cancelled.
  std::optional<std::size_t> stop;
  std::string id;
  /// Its vehicle then and now; empty for none.
  std::string from, to;
  /// How much later the vehicle arrives; below zero if sooner.
  double delay;
};

/// How far a plan keeps to its city's habits.
struct Familiarity {
  /// Whether the network made the prices. Otherwise counting did.
  bool by_network;
  /// How many of the stops that it serves were visited on three past days or more.
  std::size_t regular_stops;
  /// The share of those that have their usual driver, and of its legs that past plans drove too.
  double drivers, legs;
  /// The other regular stops, each `from` its usual driver and `to` today's.
  std::vector<Change> moved;
};

namespace detail {

inline Violation from_c(const ncfrs_violation &at) {
  return {static_cast<ViolationKind>(at.kind),
          at.vehicle,
          found(at.stop),
          at.stop_id,
          found(at.dimension),
          at.amount,
          at.message};
}

inline Change from_c(const ncfrs_change &at) {
  return {static_cast<ChangeKind>(at.kind), found(at.stop), at.id, at.from, at.to, at.delay};
}

/// All that a C function gives before its first NULL. Its last argument is the index.
template <class T, class Function, class... Arguments>
std::vector<T> all_of(Function function, Arguments... arguments) {
  std::vector<T> all;
  while (const auto *at = function(arguments..., all.size())) all.push_back(from_c(*at));
  return all;
}

}  // namespace detail
}  // namespace ncfrs

#endif
