// A user's program, built against the header of 1.1.0. Usage: program FOLDER

#include <math.h>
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

static bool near(double one, double other) { return one - other < 1e-6 && other - one < 1e-6; }

int main(int count, char **arguments) {
  ncfrs_city *city;
  ncfrs_day *day, *later;
  ncfrs_draft *stored;
  ncfrs_plan *old, *grown, *sent, *plan;
  require(count == 2, "a folder");
  require(!ncfrs_load_city(in(arguments[1], "town"), NULL, &city, &error), "the bundle");
  require(!ncfrs_read_day(city, in(arguments[1], "day.json"), NULL, &day, &error), "the day");
  require(!ncfrs_read_draft(day, in(arguments[1], "plan.json"), &stored, &error), "the plan");
  require(!ncfrs_evaluate(city, day, stored, &old, &error), "its schedule");
  require(!ncfrs_plan_violation(old, 0) && ncfrs_plan_step(old, 0, 0), "its rules and cost");

  ncfrs_quoter *quoter;
  ncfrs_quotes *quotes;
  ncfrs_day *order = ncfrs_day_new();
  ncfrs_day_add_stop_at_point(order, "late", 500, 600, 1);
  require(!ncfrs_quoter_new(city, day, stored, &quoter, &error), "a quoter");
  require(!ncfrs_quoter_quote(quoter, order, 1, &quotes, &error), "a quote");
  require(!ncfrs_quoter_accept(quoter, quotes, 0, &error), "its acceptance");
  require(!ncfrs_quoter_snapshot(quoter, &later, &grown, &error), "the grown plan");
  const double extra = ncfrs_quotes_get(quotes, 0)->extra_cost;
  require(near(ncfrs_plan_cost(grown), ncfrs_plan_cost(old) + extra), "the quoted cost");

  char *json;
  require(!ncfrs_plan_to_json(grown, &json, &error), "to JSON");
  require(!ncfrs_plan_from_json(city, json, strlen(json), &sent, &error), "from JSON");
  require(ncfrs_plan_cost(sent) == ncfrs_plan_cost(grown), "the same cost");

  ncfrs_options *options = ncfrs_options_new();
  ncfrs_options_set_iterations(options, 1000);
  ncfrs_day_set_earlier_plan(later, stored);
  ncfrs_day_set_stable(later, NAN, NAN);
  require(!ncfrs_solve(city, later, options, &plan, &error), "planning again");
  require(ncfrs_plan_change(plan, 0) && ncfrs_plan_unserved_count(plan) == 0, "the new stop");

  ncfrs_plan_free(plan);
  ncfrs_plan_free(sent);
  ncfrs_plan_free(grown);
  ncfrs_plan_free(old);
  ncfrs_text_free(json);
  ncfrs_options_free(options);
  ncfrs_quotes_free(quotes);
  ncfrs_quoter_free(quoter);
  ncfrs_draft_free(stored);
  ncfrs_day_free(order);
  ncfrs_day_free(later);
  ncfrs_day_free(day);
  ncfrs_city_free(city);
  return 0;
}
