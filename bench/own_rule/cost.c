// Part of run.sh. Usage: cost DAY STEPS

#include <ncfrs.h>
#include <stdio.h>
#include <stdlib.h>

static double allow(const ncfrs_candidate *candidate, void *context) {
  (void)candidate;
  (void)context;
  return 0;
}

static double seconds(const ncfrs_city *city, const ncfrs_day *day, const ncfrs_options *options) {
  ncfrs_plan *plan;
  if (ncfrs_solve(city, day, options, &plan, NULL)) exit(1);
  const double taken = ncfrs_plan_stats(plan)->seconds;
  ncfrs_plan_free(plan);
  return taken;
}

int main(int count, char **arguments) {
  ncfrs_city *city, *ruled;
  ncfrs_day *day;
  if (count != 3 || ncfrs_read_problem(arguments[1], NULL, &city, &day, NULL)) return 1;
  if (ncfrs_city_with_rule(city, allow, NULL, NULL, &ruled, NULL)) return 1;
  ncfrs_options *options = ncfrs_options_new();
  ncfrs_options_set_start(options, NCFRS_START_SAVINGS);
  ncfrs_options_set_iterations(options, strtoull(arguments[2], NULL, 10));
  printf("%f %f\n", seconds(city, day, options), seconds(ruled, day, options));
}
