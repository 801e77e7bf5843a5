// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
// Part of ncfrs.hpp: one thing that a vehicle does.

#ifndef NCFRS_STEP_HPP
#define NCFRS_STEP_HPP

#include <vector>

#include "error.hpp"

namespace ncfrs {

enum class StepKind {
  start = NCFRS_STEP_START,
  stop = NCFRS_STEP_STOP,
  /// A break or a rest.
  pause = NCFRS_STEP_BREAK,
  reload = NCFRS_STEP_RELOAD,
  end = NCFRS_STEP_END,
  /// In a day that is planned again: a stop that could not be served, and a reported position.
  failed = NCFRS_STEP_FAILED,
  position = NCFRS_STEP_POSITION,
};

/// One thing that a vehicle does.
struct Step {
  /// What it is.
  StepKind kind;
  /// A stop's index in the day, or that of a break or a reload place in the vehicle's type. A
  /// start, an end, a rest and a position have none.
  std::optional<std::size_t> index;
  /// Its location in the city. A break, a new address, and a start or end that is missing have
  /// none.
  std::optional<std::size_t> location;
  /// The distance driven since the start.
  double distance;
  /// The time driven since the start.
  double driving_time;
  /// When the vehicle gets there.
  double arrival;
  /// How long it waits before it begins.
  double waiting;
  /// How long after its last window it begins.
  double lateness;
  /// The part of its stay that is setup.
  double setup_time;
  /// When it leaves again.
  double departure;
  /// What is then on board, in each load dimension.
  std::vector<double> load;
  /// The share of its stop's order that it serves. It is below 1 only for an order that is `split`.
  double share;
};

namespace detail {

inline Step copy_of(const ncfrs_step &step) {
  return {
      static_cast<StepKind>(step.kind),
      found(step.index),
      found(step.location),
      step.distance,
      step.driving_time,
      step.arrival,
      step.waiting,
      step.lateness,
      step.setup_time,
      step.departure,
      std::vector<double>(step.load, step.load + step.load_count),
      step.share,
  };
}

}  // namespace detail
}  // namespace ncfrs

#endif
