// Part of api.c: depots, pickups, shipments, breaks, reloads, profiles, prizes and traffic.

#ifndef RULES_H
#define RULES_H

#include <math.h>

#include "expect.h"

// Locations at 0, 10, 20 and 30 on a line. By the profile "flat", every leg costs 1.
static ncfrs_city *rules_city(void) {
  const double x[] = {0, 10, 20, 30}, y[] = {0, 0, 0, 0};
  const char *ids[] = {"west", "one", "two", "east"};
  double lengths[16], ones[16];
  for (int at = 0; at < 16; at++) {
    lengths[at] = 10 * abs(at / 4 - at % 4);
    ones[at] = 1;
  }
  ncfrs_city *city;
  ncfrs_city_builder *builder = ncfrs_city_builder_new();
  OK(ncfrs_city_builder_set_points(builder, x, y, 4));
  OK(ncfrs_city_builder_set_ids(builder, ids, 4));
  OK(ncfrs_city_builder_set_costs(builder, lengths, 4));
  OK(ncfrs_city_builder_set_profile(builder, "flat", NULL, NULL, ones, 4));
  OK(ncfrs_city_builder_build(builder, NULL, &city, NULL));
  ncfrs_city_builder_free(builder);
  return city;
}

static void two_trips(const ncfrs_city *city, const ncfrs_options *options) {
  const double one = 1, five = 5;
  ncfrs_day *day = ncfrs_day_new();
  const size_t van = ncfrs_day_add_vehicle_type(day, "van", 5);
  OK(ncfrs_day_set_vehicle_count(day, van, 1));
  OK(ncfrs_day_set_vehicle_start(day, van, 1));
  OK(ncfrs_day_set_vehicle_start_at_point(day, van, 20, 0));
  OK(ncfrs_day_set_vehicle_start_at_lat_lon(day, van, 0, 20));
  OK(ncfrs_day_set_vehicle_start_at_id(day, van, "east"));
  OK(ncfrs_day_set_vehicle_end(day, van, 1));
  OK(ncfrs_day_set_vehicle_end_at_id(day, van, "two"));
  OK(ncfrs_day_set_vehicle_end_at_point(day, van, 30, 0));
  OK(ncfrs_day_set_vehicle_end_at_lat_lon(day, van, 0, 0));
  OK(ncfrs_day_add_vehicle_reload_place(day, van, 0));
  OK(ncfrs_day_add_vehicle_reload_place_at_id(day, van, "west"));
  OK(ncfrs_day_add_vehicle_reload_place_at_point(day, van, 0, 0));
  OK(ncfrs_day_add_vehicle_reload_place_at_lat_lon(day, van, 0, 0));
  OK(ncfrs_day_set_vehicle_max_reloads(day, van, 1));
  OK(ncfrs_day_set_vehicle_loading_time(day, van, 2));
  OK(ncfrs_day_set_vehicle_deliveries_first(day, van, true));
  OK(ncfrs_day_set_vehicle_requires_delivery(day, van, true));
  const size_t tea = ncfrs_day_add_vehicle_break(day, van, "tea", 5, 5, 4);
  OK(ncfrs_day_add_break_window(day, van, tea, 4, 5));
  OK(ncfrs_day_set_break_max_load(day, van, tea, &five, 1));
  const size_t a = ncfrs_day_add_stop(day, "a", 2, 5), b = ncfrs_day_add_stop(day, "b", 1, 4);
  OK(ncfrs_day_set_stop_pickup(day, a, &one, 1));
  OK(ncfrs_day_add_stop_allowed_vehicle(day, a, "van"));
  OK(ncfrs_day_add_stop_window(day, b, 0, 1));
  OK(ncfrs_day_add_stop_window(day, b, 40, 45));
  OK(ncfrs_day_set_stop_lateness(day, b, 10, 3));
  OK(ncfrs_day_set_stop_release_time(day, b, 35));
  OK(ncfrs_day_set_stop_prize(day, ncfrs_day_add_stop(day, "c", 3, 5), 7));

  ncfrs_plan *plan = solved(city, day, options), *checked;
  const ncfrs_step_kind kinds[] = {NCFRS_STEP_START,  NCFRS_STEP_BREAK, NCFRS_STEP_STOP,
                                   NCFRS_STEP_RELOAD, NCFRS_STEP_STOP,  NCFRS_STEP_END};
  const double loads[] = {5, 5, 1, 4, 0, 0};
  EXPECT(ncfrs_plan_route(plan, 0)->step_count == COUNT(kinds) && !ncfrs_plan_step(plan, 0, 6));
  for (size_t at = 0; at < COUNT(kinds); at++) {
    const ncfrs_step *step = ncfrs_plan_step(plan, 0, at);
    EXPECT(step->kind == kinds[at] && step->load[0] == loads[at]);
  }
  EXPECT(ncfrs_plan_step(plan, 0, 4)->lateness == 2 && ncfrs_plan_cost(plan) == 50 + 6 + 7);
  EXPECT(ncfrs_plan_missed_prizes(plan) == 7);

  ncfrs_draft *draft = ncfrs_draft_new();
  const size_t route = ncfrs_draft_add_route(draft, NULL, NULL);
  OK(ncfrs_draft_add_stop(draft, route, "a"));
  OK(ncfrs_draft_add_reload(draft, route, 0));
  OK(ncfrs_draft_add_stop(draft, route, "b"));
  OK(ncfrs_draft_set_cost(draft, 63));
  OK(ncfrs_check(city, day, draft, &checked, NULL));
  ncfrs_plan_free(checked);
  ncfrs_draft_free(draft);
  ncfrs_plan_free(plan);
  ncfrs_day_free(day);
}

static void one_shipment(const ncfrs_city *city, const ncfrs_options *options) {
  const double load = 3;
  ncfrs_day *day = ncfrs_day_new();
  const size_t van = ncfrs_day_add_vehicle_type(day, "van", 5);
  OK(ncfrs_day_set_vehicle_no_start(day, van));
  OK(ncfrs_day_set_vehicle_profile(day, van, "flat"));
  OK(ncfrs_day_set_vehicle_speed_factor(day, van, 2));
  OK(ncfrs_day_set_vehicle_max_driving_time(day, van, 15));
  OK(ncfrs_day_set_vehicle_rest(day, van, 12, 1));
  OK(ncfrs_day_set_vehicle_cost_per_driving_time(day, van, 10));
  OK(ncfrs_day_set_vehicle_cost_per_service_time(day, van, 100));
  OK(ncfrs_day_set_vehicle_overtime(day, van, 20, 1000));
  OK(ncfrs_day_set_balance(day, 1, 1));
  const size_t from = ncfrs_day_add_stop(day, "from", 3, 0),
               to = ncfrs_day_add_stop(day, "to", 1, 0);
  OK(ncfrs_day_set_stop_setup_time(day, from, 2));
  OK(ncfrs_day_set_stop_type_times(day, to, "van", 3, NAN));
  EXPECT(ncfrs_day_add_shipment(day, from, to, &load, 1, 10) == 0);
  ncfrs_plan *plan = solved(city, day, options);
  EXPECT(ncfrs_plan_duration(plan) == 15 + 1 + 5 && ncfrs_plan_imbalance_cost(plan) == 0);
  EXPECT(ncfrs_plan_cost(plan) == 2 + 10 * 15 + 100 * 5 + 1000 * 1);
  ncfrs_plan_free(plan);
  ncfrs_day_free(day);
}

static void two_shifts(const ncfrs_city *city, const ncfrs_options *options) {
  ncfrs_day *day = ncfrs_day_new();
  const size_t van = ncfrs_day_add_vehicle_type(day, "van", 5);
  OK(ncfrs_day_add_vehicle_shift(day, van, 0, 100));
  OK(ncfrs_day_add_vehicle_shift(day, van, 200, 300));
  OK(ncfrs_day_set_stop_window(day, ncfrs_day_add_stop(day, "a", 1, 1), 250, 260));
  ncfrs_plan *plan = solved(city, day, options), *checked;
  EXPECT(ncfrs_plan_route(plan, 0)->shift == 1);

  ncfrs_draft *draft = ncfrs_draft_new();
  const size_t route = ncfrs_draft_add_route(draft, NULL, NULL);
  OK(ncfrs_draft_add_stop(draft, route, "a"));
  OK(ncfrs_draft_set_shift(draft, route, 0));
  EXPECT(ncfrs_check(city, day, draft, &checked, NULL) != NCFRS_OK);
  ncfrs_draft_free(draft);
  ncfrs_plan_free(plan);
  ncfrs_day_free(day);
}

// A city of one location grows by another, which is 30 away until 15 and then 20.
static void rush_hour(const ncfrs_options *options) {
  const double none = 0, ten = 10, thirty = 30;
  ncfrs_city *first, *city;
  ncfrs_city_builder *builder = ncfrs_city_builder_new();
  OK(ncfrs_city_builder_set_distances(builder, &none, 1));
  OK(ncfrs_city_builder_add_period_durations(builder, NULL, 0, &none, 1));
  OK(ncfrs_city_builder_add_period(builder, NULL, 15, 0.5));
  OK(ncfrs_city_builder_set_periods_repeat(builder, 1000));
  OK(ncfrs_city_builder_build(builder, NULL, &first, NULL));
  ncfrs_new_locations *shop = ncfrs_new_locations_new();
  ncfrs_new_locations_add(shop, NULL);
  OK(ncfrs_new_locations_add_legs(shop, 0, NULL, NCFRS_MATRIX_DISTANCES, &ten, &ten, 1));
  OK(ncfrs_new_locations_add_period_legs(shop, 0, NULL, 0, &thirty, &thirty, 1));
  OK(ncfrs_city_with_locations(first, shop, &city, NULL));

  ncfrs_day *day = ncfrs_day_new();
  ncfrs_day_add_vehicle_type(day, "van", 5);
  OK(ncfrs_day_set_stop_window(day, ncfrs_day_add_stop(day, "shop", 1, 1), 0, 25));
  ncfrs_plan *plan = solved(city, day, options);
  EXPECT(fabs(ncfrs_plan_duration(plan) - 45) < 1e-9);
  ncfrs_plan_free(plan);
  ncfrs_day_free(day);
  ncfrs_new_locations_free(shop);
  ncfrs_city_builder_free(builder);
  ncfrs_city_free(first);
  ncfrs_city_free(city);
}

static void general_days(void) {
  ncfrs_city *city = rules_city();
  ncfrs_options *options = ncfrs_options_new();
  OK(ncfrs_options_set_iterations(options, 500));
  two_trips(city, options);
  one_shipment(city, options);
  two_shifts(city, options);
  rush_hour(options);
  ncfrs_options_free(options);
  ncfrs_city_free(city);
}

#endif
