// Generated from crates/fields by `make generate`; do not edit.
// clang-format off
// Each generated setter of ncfrs.h sets its own field, as the day's JSON shows.

#ifndef SETTERS_H
#define SETTERS_H

#include "expect.h"

// A day with one of each thing that has setters, and no 7 in it.
static ncfrs_day *day_to_set(void) {
  ncfrs_day *day = ncfrs_day_new();
  ncfrs_day_add_vehicle_break(day, ncfrs_day_add_vehicle_type(day, "van", 1), "lunch", 1, 2, 1);
  ncfrs_day_add_stop(day, "from", 1, 1);
  ncfrs_day_add_stop(day, "to", 2, 1);
  ncfrs_day_add_shipment(day, 0, 1, NULL, 0, 1);
  return day;
}

// After `call` on a new `day`, its JSON holds each of the texts.
#define SETS(call, ...)                            \
  do {                                             \
    const char *texts[] = {__VA_ARGS__};           \
    char *json;                                    \
    ncfrs_day *day = day_to_set();                 \
    OK(call);                                      \
    OK(ncfrs_day_to_json(day, &json, NULL));       \
    for (size_t at = 0; at < COUNT(texts); at++) { \
      EXPECT(strstr(json, texts[at]));             \
    }                                              \
    ncfrs_text_free(json);                         \
    ncfrs_day_free(day);                           \
  } while (0)

static void each_setter_sets_its_field(void) {
  SETS(ncfrs_day_set_depot(day, 7), "\"depot\":7");
  SETS(ncfrs_day_set_depot_at_id(day, "seven"), "\"depot\":\"seven\"");
  SETS(ncfrs_day_set_depot_at_point(day, 7, 8), "\"depot\":[7.0,8.0]");
  SETS(ncfrs_day_set_depot_at_lat_lon(day, 7, 8), "\"depot\":[8.0,7.0]");
  SETS(
      ncfrs_day_set_balance(day, 7, 7), "\"cost_per_uneven_duration\":7.0",
      "\"cost_per_uneven_stops\":7.0");
  SETS(ncfrs_day_add_period(day, 7, 7), "\"from\":7.0", "\"speed_factor\":7.0");
  SETS(ncfrs_day_set_periods_repeat(day, 7), "\"periods_repeat\":7.0");
  SETS(
      ncfrs_day_add_incompatible(day, "seven", "seven"), "\"first\":\"seven\"",
      "\"second\":\"seven\"");
  SETS(ncfrs_day_set_compact(day, true), "\"compact\":true");
  SETS(ncfrs_day_set_cost_per_spread(day, 7), "\"cost_per_spread\":7.0");
  SETS(ncfrs_day_set_date(day, "seven"), "\"date\":\"seven\"");
  SETS(ncfrs_day_set_stop_demand(day, 0, (const double[]){7}, 1), "\"demand\":[7.0]");
  SETS(ncfrs_day_set_stop_service_time(day, 0, 7), "\"service_time\":7.0");
  SETS(ncfrs_day_set_stop_window(day, 0, 7, 8), "\"window\":[7.0,8.0]");
  SETS(ncfrs_day_add_stop_skill(day, 0, "seven"), "\"skills\":", "\"seven\"");
  SETS(ncfrs_day_set_stop_priority(day, 0, 7), "\"priority\":7");
  SETS(ncfrs_day_set_stop_pickup(day, 0, (const double[]){7}, 1), "\"pickup\":[7.0]");
  SETS(ncfrs_day_add_stop_window(day, 0, 7, 8), "\"windows\":", "[7.0,8.0]");
  SETS(
      ncfrs_day_set_stop_lateness(day, 0, 7, 7), "\"max_lateness\":7.0",
      "\"cost_per_lateness\":7.0");
  SETS(ncfrs_day_set_stop_release_time(day, 0, 7), "\"release_time\":7.0");
  SETS(ncfrs_day_set_stop_setup_time(day, 0, 7), "\"setup_time\":7.0");
  SETS(
      ncfrs_day_set_stop_type_times(day, 0, "seven", 7, 7), "\"vehicle_type\":\"seven\"",
      "\"service_time\":7.0", "\"setup_time\":7.0");
  SETS(ncfrs_day_set_stop_prize(day, 0, 7), "\"prize\":7.0");
  SETS(ncfrs_day_add_stop_allowed_vehicle(day, 0, "seven"), "\"allowed_vehicles\":", "\"seven\"");
  SETS(ncfrs_day_set_stop_together(day, 0, "seven"), "\"together\":\"seven\"");
  SETS(ncfrs_day_add_stop_after(day, 0, "seven"), "\"after\":", "\"seven\"");
  SETS(ncfrs_day_set_stop_visit(day, 0, "seven"), "\"visit\":\"seven\"");
  SETS(ncfrs_day_set_stop_goods(day, 0, "seven"), "\"goods\":\"seven\"");
  SETS(ncfrs_day_set_stop_one_of(day, 0, "seven"), "\"one_of\":\"seven\"");
  SETS(ncfrs_day_set_stop_split(day, 0, true), "\"split\":true");
  SETS(
      ncfrs_day_add_stop_preferred_vehicle(day, 0, "seven"), "\"preferred_vehicles\":",
      "\"seven\"");
  SETS(ncfrs_day_set_stop_cost_per_other_vehicle(day, 0, 7), "\"cost_per_other_vehicle\":7.0");
  SETS(ncfrs_day_set_vehicle_count(day, 0, 7), "\"count\":7");
  SETS(ncfrs_day_set_vehicle_capacity(day, 0, (const double[]){7}, 1), "\"capacity\":[7.0]");
  SETS(ncfrs_day_set_vehicle_fixed_cost(day, 0, 7), "\"fixed_cost\":7.0");
  SETS(ncfrs_day_set_vehicle_cost_per_distance(day, 0, 7), "\"cost_per_distance\":7.0");
  SETS(ncfrs_day_set_vehicle_cost_per_time(day, 0, 7), "\"cost_per_time\":7.0");
  SETS(ncfrs_day_set_vehicle_max_distance(day, 0, 7), "\"max_distance\":7.0");
  SETS(ncfrs_day_set_vehicle_max_duration(day, 0, 7), "\"max_duration\":7.0");
  SETS(ncfrs_day_set_vehicle_max_stops(day, 0, 7), "\"max_stops\":7");
  SETS(ncfrs_day_set_vehicle_shift(day, 0, 7, 8), "\"shift\":[7.0,8.0]");
  SETS(ncfrs_day_add_vehicle_skill(day, 0, "seven"), "\"skills\":", "\"seven\"");
  SETS(ncfrs_day_set_vehicle_open_route(day, 0, true), "\"open_route\":true");
  SETS(ncfrs_day_set_vehicle_start(day, 0, 7), "\"start\":7");
  SETS(ncfrs_day_set_vehicle_start_at_id(day, 0, "seven"), "\"start\":\"seven\"");
  SETS(ncfrs_day_set_vehicle_start_at_point(day, 0, 7, 8), "\"start\":[7.0,8.0]");
  SETS(ncfrs_day_set_vehicle_start_at_lat_lon(day, 0, 7, 8), "\"start\":[8.0,7.0]");
  SETS(ncfrs_day_set_vehicle_end(day, 0, 7), "\"end\":7");
  SETS(ncfrs_day_set_vehicle_end_at_id(day, 0, "seven"), "\"end\":\"seven\"");
  SETS(ncfrs_day_set_vehicle_end_at_point(day, 0, 7, 8), "\"end\":[7.0,8.0]");
  SETS(ncfrs_day_set_vehicle_end_at_lat_lon(day, 0, 7, 8), "\"end\":[8.0,7.0]");
  SETS(ncfrs_day_set_vehicle_deliveries_first(day, 0, true), "\"deliveries_first\":true");
  SETS(ncfrs_day_set_vehicle_requires_delivery(day, 0, true), "\"requires_delivery\":true");
  SETS(ncfrs_day_set_vehicle_rest(day, 0, 7, 7), "\"rest_after\":7.0", "\"rest_duration\":7.0");
  SETS(ncfrs_day_add_vehicle_reload_place(day, 0, 7), "\"reload_places\":", "7");
  SETS(
      ncfrs_day_add_vehicle_reload_place_at_id(day, 0, "seven"), "\"reload_places\":", "\"seven\"");
  SETS(
      ncfrs_day_add_vehicle_reload_place_at_point(day, 0, 7, 8), "\"reload_places\":", "[7.0,8.0]");
  SETS(
      ncfrs_day_add_vehicle_reload_place_at_lat_lon(day, 0, 7, 8), "\"reload_places\":",
      "[8.0,7.0]");
  SETS(ncfrs_day_set_vehicle_max_reloads(day, 0, 7), "\"max_reloads\":7");
  SETS(ncfrs_day_set_vehicle_loading_time(day, 0, 7), "\"loading_time\":7.0");
  SETS(ncfrs_day_set_vehicle_profile(day, 0, "seven"), "\"profile\":\"seven\"");
  SETS(ncfrs_day_set_vehicle_speed_factor(day, 0, 7), "\"speed_factor\":7.0");
  SETS(ncfrs_day_set_vehicle_max_driving_time(day, 0, 7), "\"max_driving_time\":7.0");
  SETS(ncfrs_day_set_vehicle_cost_per_driving_time(day, 0, 7), "\"cost_per_driving_time\":7.0");
  SETS(ncfrs_day_set_vehicle_cost_per_service_time(day, 0, 7), "\"cost_per_service_time\":7.0");
  SETS(
      ncfrs_day_set_vehicle_overtime(day, 0, 7, 7), "\"overtime_after\":7.0",
      "\"cost_per_overtime\":7.0");
  SETS(
      ncfrs_day_add_vehicle_rest(day, 0, 7, "seven", 7), "\"after\":7.0", "\"counts\":\"seven\"",
      "\"duration\":7.0");
  SETS(ncfrs_day_add_vehicle_shift(day, 0, 7, 8), "\"shifts\":", "[7.0,8.0]");
  SETS(ncfrs_day_set_vehicle_max_total_duration(day, 0, 7), "\"max_total_duration\":7.0");
  SETS(ncfrs_day_set_vehicle_max_total_driving_time(day, 0, 7), "\"max_total_driving_time\":7.0");
  SETS(ncfrs_day_set_vehicle_loads_at_start(day, 0, true), "\"loads_at_start\":true");
  SETS(
      ncfrs_day_add_vehicle_reload_window(day, 0, 7, 7, 7), "\"place\":7", "\"start\":7.0",
      "\"end\":7.0");
  SETS(ncfrs_day_set_vehicle_must_be_used(day, 0, true), "\"must_be_used\":true");
  SETS(ncfrs_day_set_vehicle_min_stops(day, 0, 7), "\"min_stops\":7");
  SETS(ncfrs_day_set_vehicle_must_unload(day, 0, true), "\"must_unload\":true");
  SETS(ncfrs_day_set_vehicle_docks(day, 0, 7), "\"docks\":7");
  SETS(ncfrs_day_add_break_window(day, 0, 0, 7, 8), "\"windows\":", "[7.0,8.0]");
  SETS(ncfrs_day_set_break_max_load(day, 0, 0, (const double[]){7}, 1), "\"max_load\":[7.0]");
  SETS(ncfrs_day_set_break_only_if_out(day, 0, 0, true), "\"only_if_out\":true");
  SETS(ncfrs_day_set_break_place(day, 0, 0, 7), "\"place\":7");
  SETS(ncfrs_day_set_break_place_at_id(day, 0, 0, "seven"), "\"place\":\"seven\"");
  SETS(ncfrs_day_set_break_place_at_point(day, 0, 0, 7, 8), "\"place\":[7.0,8.0]");
  SETS(ncfrs_day_set_break_place_at_lat_lon(day, 0, 0, 7, 8), "\"place\":[8.0,7.0]");
}

#endif
