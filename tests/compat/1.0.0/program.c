// A user's program, built against the header of 1.0.0. Usage: program FOLDER

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ncfrs.h"

static ncfrs_error *error;

static void require(bool holds, const char *what) {
  if (!holds) {
    fprintf(stderr, "%s: %s\n", what, ncfrs_error_message(error));
    exit(1);
  }
}

static const char *in(const char *folder, const char *name) {
  static char path[4096];
  snprintf(path, sizeof path, "%s/%s", folder, name);
  return path;
}

int main(int count, char **arguments) {
  ncfrs_city *city;
  ncfrs_day *day;
  ncfrs_draft *stored;
  ncfrs_plan *old, *plan;
  require(count == 2, "a folder");
  require(!ncfrs_load_city(in(arguments[1], "town"), NULL, &city, &error), "the bundle");
  require(!ncfrs_read_day(city, in(arguments[1], "day.json"), NULL, &day, &error), "the day");
  require(!ncfrs_read_draft(day, in(arguments[1], "plan.json"), &stored, &error), "the plan");
  require(!ncfrs_check(city, day, stored, &old, &error), "the plan's rules and cost");

  ncfrs_options *options = ncfrs_options_new();
  ncfrs_options_set_mode(options, NCFRS_MODE_ONE_SHOT);
  ncfrs_options_set_start(options, NCFRS_START_NETWORK);
  ncfrs_options_set_iterations(options, 1000);
  require(!ncfrs_solve(city, day, options, &plan, &error), "one shot");
  require(strcmp(ncfrs_plan_stats(plan)->model, "town") == 0, "the bundle's model");
  require(ncfrs_plan_cost(plan) < 1.15 * ncfrs_plan_cost(old), "the model's skill");
  ncfrs_plan_free(plan);

  const size_t late = ncfrs_day_add_stop_at_point(day, "late", 500, 600, 1);
  ncfrs_day_set_stop_window(day, late, 9000, 9000);
  ncfrs_day_set_stop_service_time(day, late, 5);
  ncfrs_day_add_stop_skill(day, late, "cold");
  ncfrs_day_add_vehicle_skill(day, ncfrs_day_add_vehicle_type(day, "reefer", 1), "cold");
  ncfrs_options_set_mode(options, NCFRS_MODE_REFINE);
  ncfrs_options_set_start(options, NCFRS_START_AUTO);
  ncfrs_options_set_initial(options, stored);
  require(!ncfrs_solve(city, day, options, &plan, &error), "a changed day");
  size_t at = 0;
  while (at < ncfrs_plan_route_count(plan) && ncfrs_plan_route(plan, at)->vehicle_type != 1) at++;
  const ncfrs_visit *visit = ncfrs_plan_visit(plan, at, 0);
  require(visit && visit->stop == late && visit->departure == 9005, "the new stop");

  ncfrs_plan_free(plan);
  ncfrs_plan_free(old);
  ncfrs_options_free(options);
  ncfrs_draft_free(stored);
  ncfrs_day_free(day);
  ncfrs_city_free(city);
  return 0;
}
