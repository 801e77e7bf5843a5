// Part of api.c: violations, a day that is planned again, and quotes. The city is a line.

#ifndef DISPATCH_H
#define DISPATCH_H

#include <math.h>

#include "expect.h"

// Stops "a" and "b" of 4 each at x = 10 and 20, and two vans that hold `capacity`.
static ncfrs_day *two_stops(double capacity) {
  ncfrs_day *day = ncfrs_day_new();
  OK(ncfrs_day_set_vehicle_count(day, ncfrs_day_add_vehicle_type(day, "van", capacity), 2));
  ncfrs_day_add_stop(day, "a", 1, 4);
  ncfrs_day_add_stop(day, "b", 2, 4);
  return day;
}

static ncfrs_draft *one_route(void) {
  ncfrs_draft *draft = ncfrs_draft_new();
  const size_t route = ncfrs_draft_add_route(draft, "1", NULL);
  OK(ncfrs_draft_add_stop(draft, route, "a"));
  OK(ncfrs_draft_add_stop(draft, route, "b"));
  return draft;
}

static void violations_and_obstacles_are_data(const ncfrs_city *city) {
  ncfrs_day *day = two_stops(5);
  ncfrs_draft *draft = one_route();
  ncfrs_plan *plan;
  ncfrs_day_add_stop(day, "c", 3, 7);
  OK(ncfrs_draft_add_unserved(draft, "c"));
  OK(ncfrs_evaluate(city, day, draft, &plan, NULL));
  const ncfrs_violation *fault = ncfrs_plan_violation(plan, 0);
  EXPECT(fault->kind == NCFRS_VIOLATION_CAPACITY && fault->amount == 3 &&
         fault->stop == NCFRS_NONE);
  EXPECT(strcmp(fault->vehicle, "1") == 0 && !ncfrs_plan_violation(plan, 1));
  EXPECT(ncfrs_plan_obstacle(plan, 0, 1)->amount == 2 && !ncfrs_plan_obstacle(plan, 0, 2));
  ncfrs_plan_free(plan);
  ncfrs_draft_free(draft);
  ncfrs_day_free(day);
}

static void a_broken_down_van_hands_over(const ncfrs_city *city, const ncfrs_options *options) {
  ncfrs_day *day = two_stops(9);
  ncfrs_draft *draft = one_route();
  ncfrs_plan *plan;
  OK(ncfrs_day_set_earlier_plan(day, draft));
  OK(ncfrs_day_lock_stop(day, 0));
  OK(ncfrs_day_lock_first(day, "1", 1));
  OK(ncfrs_day_freeze(day, "bus"));
  FAILS(ncfrs_solve(city, day, options, &plan, &error), NCFRS_ERROR_INVALID_INPUT, "bus");
  OK(ncfrs_day_set_earlier_plan(day, NULL));
  OK(ncfrs_day_set_earlier_plan(day, draft));
  OK(ncfrs_day_set_stable(day, NAN, 0));
  OK(ncfrs_day_set_now(day, 15, false));
  OK(ncfrs_day_add_done(day, 0, NAN));
  OK(ncfrs_day_add_broken_down(day, "1"));
  plan = solved(city, day, options);
  const ncfrs_change *change = ncfrs_plan_change(plan, 0);
  EXPECT(change->kind == NCFRS_CHANGE_MOVED && strcmp(change->to, "2") == 0 && change->delay == 15);
  EXPECT(ncfrs_plan_cost(plan) == 50 && !ncfrs_plan_change(plan, 1));
  ncfrs_plan_free(plan);
  ncfrs_draft_free(draft);
  ncfrs_day_free(day);
}

static void vehicles_report_by_id(const ncfrs_city *city, const ncfrs_options *options) {
  ncfrs_day *day = two_stops(9);
  ncfrs_draft *draft = one_route();
  ncfrs_day_add_stop(day, "gone", 3, 1);
  OK(ncfrs_day_set_earlier_plan(day, draft));
  OK(ncfrs_day_lock_stop_id(day, "b"));
  OK(ncfrs_day_set_now(day, 15, false));
  OK(ncfrs_day_report_failed(day, "a", 10, NULL));
  OK(ncfrs_day_report_done(day, "gone", NAN, "2"));
  OK(ncfrs_day_remove_stop(day, "gone"));
  OK(ncfrs_day_report_not_left(day, "2"));
  OK(ncfrs_day_report_position(day, "1", 1));
  OK(ncfrs_day_report_position_at_id(day, "1", "anywhere"));
  OK(ncfrs_day_report_position_at_lat_lon(day, "1", 0, 11));
  OK(ncfrs_day_report_position_at_point(day, "1", 12, 0));
  OK(ncfrs_day_report_legs(day, "1", NULL, NULL, 4));
  OK(ncfrs_day_report_delay(day, "1", 30));
  ncfrs_plan *plan = solved(city, day, options);
  EXPECT(ncfrs_plan_step(plan, 0, 1)->kind == NCFRS_STEP_FAILED);
  EXPECT(ncfrs_plan_step(plan, 0, 2)->kind == NCFRS_STEP_POSITION);
  EXPECT(ncfrs_plan_step(plan, 0, 3)->arrival == 38 && ncfrs_plan_step(plan, 0, 4)->load[0] == 4);
  ncfrs_plan_free(plan);
  ncfrs_draft_free(draft);
  ncfrs_day_free(day);
}

static void a_city_grows(const ncfrs_options *options) {
  const double x[] = {0, 10}, y[] = {0, 0}, legs[] = {0, 10, 10, 0}, from[] = {30, 5},
               to[] = {50, 7};
  ncfrs_city *city, *grown;
  ncfrs_city_builder *builder = ncfrs_city_builder_new();
  OK(ncfrs_city_builder_set_points(builder, x, y, 2));
  OK(ncfrs_city_builder_set_distances(builder, legs, 2));
  OK(ncfrs_city_builder_build(builder, NULL, &city, NULL));
  ncfrs_city_builder_free(builder);
  ncfrs_new_locations *more = ncfrs_new_locations_new();
  OK(ncfrs_new_locations_set_lat_lon(more, ncfrs_new_locations_add(more, NULL), 0, 19));
  OK(ncfrs_new_locations_set_point(more, 0, 20, 0));
  FAILS(ncfrs_city_with_locations(city, more, &grown, &error), NCFRS_ERROR_INVALID_INPUT,
        "distances");
  OK(ncfrs_new_locations_add_legs(more, 0, NULL, NCFRS_MATRIX_DISTANCES, from, to, 2));
  OK(ncfrs_city_with_locations(city, more, &grown, NULL));
  ncfrs_new_locations_free(more);
  ncfrs_city_free(city);
  ncfrs_day *day = two_stops(9);
  ncfrs_plan *plan = solved(grown, day, options);
  EXPECT(ncfrs_plan_cost(plan) == 10 + 7 + 30);
  ncfrs_plan_free(plan);
  ncfrs_day_free(day);
  ncfrs_city_free(grown);
}

static void a_quote_is_accepted_once(const ncfrs_city *city) {
  const double starts[] = {0, 25}, ends[] = {20, 40};
  ncfrs_day *day = two_stops(9), *order = ncfrs_day_new();
  ncfrs_draft *draft = one_route();
  ncfrs_quoter *quoter;
  ncfrs_quotes *places, *slots;
  ncfrs_plan *plan;
  OK(ncfrs_quoter_new(city, day, draft, &quoter, NULL));
  ncfrs_draft_free(draft);
  ncfrs_day_free(day);
  FAILS(ncfrs_quoter_quote(quoter, order, 1, &places, &error), NCFRS_ERROR_INVALID_INPUT,
        "one stop");
  ncfrs_day_add_stop(order, "c", 3, 1);
  OK(ncfrs_quoter_quote(quoter, order, 9, &places, NULL));
  EXPECT(ncfrs_quotes_count(places) == 4 && ncfrs_quotes_get(places, 3)->extra_cost == 60);
  OK(ncfrs_quoter_quote_windows(quoter, order, starts, ends, 2, &slots, NULL));
  EXPECT(!ncfrs_quotes_get(slots, 0) && ncfrs_quotes_get(slots, 1)->extra_cost == 20);
  OK(ncfrs_quoter_accept(quoter, slots, 1, NULL));
  FAILS(ncfrs_quoter_accept(quoter, places, 0, &error), NCFRS_ERROR_INVALID_PLAN, "lapsed");
  OK(ncfrs_quoter_snapshot(quoter, &day, &plan, NULL));
  ncfrs_quoter_free(quoter);
  EXPECT(ncfrs_day_stop_count(day) == 3 && ncfrs_plan_cost(plan) == 60);
  ncfrs_quotes_free(slots);
  ncfrs_quotes_free(places);
  ncfrs_plan_free(plan);
  ncfrs_day_free(order);
  ncfrs_day_free(day);
}

#endif
