// Part of api.c: incompatible goods in a city, and a rule of the host's own.

#ifndef OWN_RULE_H
#define OWN_RULE_H

#include <math.h>

#include "expect.h"

static void count_release(void *releases) { ++*(int *)releases; }

// Each route costs 7 more, and none may end with "near" after another stop, or be out after 50.
static double house_rule(const ncfrs_candidate *candidate, void *context) {
  (void)context;
  const ncfrs_route *route = ncfrs_candidate_route(candidate);
  const ncfrs_visit *second = ncfrs_candidate_visit(candidate, 1);
  const ncfrs_step *end = ncfrs_candidate_step(candidate, route->step_count - 1);
  EXPECT(!*route->vehicle && !ncfrs_candidate_step(candidate, route->step_count));
  return (second && strcmp(second->id, "near") == 0) || end->arrival > 50 ? INFINITY : 7;
}

static double failing_rule(const ncfrs_candidate *candidate, void *context) {
  (void)context;
  return ncfrs_candidate_fail(candidate, "no tariff");
}

static void a_city_has_rules_of_its_own(const ncfrs_options *options) {
  const double x[] = {0, 10, 20, 30}, y[] = {0, 0, 0, 0};
  ncfrs_city *city, *ruled;
  ncfrs_city_builder *builder = ncfrs_city_builder_new();
  OK(ncfrs_city_builder_set_points(builder, x, y, 4));
  OK(ncfrs_city_builder_add_incompatible(builder, "food", "soap"));
  OK(ncfrs_city_builder_build(builder, NULL, &city, NULL));
  ncfrs_city_builder_free(builder);
  ncfrs_day *day = ncfrs_day_new();
  ncfrs_day_add_vehicle_type(day, "van", 5);
  ncfrs_day_add_stop(day, "near", 1, 1);
  ncfrs_day_add_stop(day, "middle", 2, 1);
  ncfrs_day_add_stop(day, "far", 3, 1);

  int releases = 0;
  OK(ncfrs_city_with_rule(city, house_rule, &releases, count_release, &ruled, NULL));
  ncfrs_plan *plan = solved(ruled, day, options);
  EXPECT(ncfrs_plan_cost(plan) == 47 && strcmp(ncfrs_plan_visit(plan, 0, 0)->id, "near") == 0);
  EXPECT(ncfrs_plan_unserved(plan, 0)->cause == NCFRS_UNSERVED_USER_RULE);
  ncfrs_plan_free(plan);
  OK(ncfrs_day_set_stop_goods(day, 0, "food"));
  OK(ncfrs_day_set_stop_goods(day, 1, "soap"));
  plan = solved(ruled, day, options);
  EXPECT(ncfrs_plan_cost(plan) == 27 + 47);
  ncfrs_plan_free(plan);
  EXPECT(releases == 0);
  ncfrs_city_free(ruled);
  EXPECT(releases == 1);

  FAILS(ncfrs_city_with_rule(city, NULL, &releases, count_release, &ruled, &error),
        NCFRS_ERROR_INVALID_INPUT, "rule");
  EXPECT(releases == 2);
  OK(ncfrs_city_with_rule(city, failing_rule, NULL, NULL, &ruled, NULL));
  ncfrs_city_free(city);
  FAILS(ncfrs_solve(ruled, day, options, &plan, &error), NCFRS_ERROR_INVALID_INPUT, "no tariff");
  ncfrs_city_free(ruled);
  ncfrs_day_free(day);
}

#endif
