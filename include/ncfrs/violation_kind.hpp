// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
// Part of ncfrs.hpp: the rules that a plan may break. ncfrs.h describes each.

#ifndef NCFRS_VIOLATION_KIND_HPP
#define NCFRS_VIOLATION_KIND_HPP

#include "../ncfrs.h"

namespace ncfrs {

enum class ViolationKind {
  capacity = NCFRS_VIOLATION_CAPACITY,
  time_window = NCFRS_VIOLATION_TIME_WINDOW,
  shift = NCFRS_VIOLATION_SHIFT,
  max_distance = NCFRS_VIOLATION_MAX_DISTANCE,
  max_duration = NCFRS_VIOLATION_MAX_DURATION,
  max_stops = NCFRS_VIOLATION_MAX_STOPS,
  max_driving_time = NCFRS_VIOLATION_MAX_DRIVING_TIME,
  max_reloads = NCFRS_VIOLATION_MAX_RELOADS,
  skills = NCFRS_VIOLATION_SKILLS,
  not_allowed = NCFRS_VIOLATION_NOT_ALLOWED,
  no_road = NCFRS_VIOLATION_NO_ROAD,
  shipment = NCFRS_VIOLATION_SHIPMENT,
  max_ride = NCFRS_VIOLATION_MAX_RIDE,
  release_time = NCFRS_VIOLATION_RELEASE_TIME,
  deliveries_first = NCFRS_VIOLATION_DELIVERIES_FIRST,
  pause = NCFRS_VIOLATION_BREAK,
  rest = NCFRS_VIOLATION_REST,
  lock = NCFRS_VIOLATION_LOCK,
  fleet_size = NCFRS_VIOLATION_FLEET_SIZE,
  vehicle = NCFRS_VIOLATION_VEHICLE,
  reload_place = NCFRS_VIOLATION_RELOAD_PLACE,
  unknown_stop = NCFRS_VIOLATION_UNKNOWN_STOP,
  repeated_stop = NCFRS_VIOLATION_REPEATED_STOP,
  missing_stop = NCFRS_VIOLATION_MISSING_STOP,
  cost = NCFRS_VIOLATION_COST,
  max_total_duration = NCFRS_VIOLATION_MAX_TOTAL_DURATION,
  max_total_driving_time = NCFRS_VIOLATION_MAX_TOTAL_DRIVING_TIME,
  together = NCFRS_VIOLATION_TOGETHER,
  after = NCFRS_VIOLATION_AFTER,
  visit = NCFRS_VIOLATION_VISIT,
  goods = NCFRS_VIOLATION_GOODS,
  one_of = NCFRS_VIOLATION_ONE_OF,
  min_stops = NCFRS_VIOLATION_MIN_STOPS,
  must_be_used = NCFRS_VIOLATION_MUST_BE_USED,
  must_unload = NCFRS_VIOLATION_MUST_UNLOAD,
  docks = NCFRS_VIOLATION_DOCKS,
  user_rule = NCFRS_VIOLATION_USER_RULE,
};

}  // namespace ncfrs

#endif
