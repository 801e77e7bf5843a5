// A forked child goes on with its parent's city, threads and HiGHS included, and both exit with 0.

#include <sys/wait.h>
#include <unistd.h>

#include "expect.h"

static double cost_on_two_threads(const ncfrs_city *city) {
  ncfrs_day *day = scattered_day(2, 60);
  ncfrs_options *options = ncfrs_options_new();
  OK(ncfrs_options_set_start(options, NCFRS_START_NETWORK));
  OK(ncfrs_options_set_threads(options, 2));
  OK(ncfrs_options_set_iterations(options, 1000));
  ncfrs_plan *plan = solved(city, day, options);
  const double cost = ncfrs_plan_cost(plan);
  ncfrs_plan_free(plan);
  ncfrs_options_free(options);
  ncfrs_day_free(day);
  return cost;
}

int main(void) {
  ncfrs_city *city = scattered_city();
  const double with_highs = route_with_every_part(), with_threads = cost_on_two_threads(city);
  const pid_t child = fork();
  int status = 0;
  EXPECT(child >= 0);
  EXPECT(route_with_every_part() == with_highs && cost_on_two_threads(city) == with_threads);
  EXPECT(child == 0 || (waitpid(child, &status, 0) == child && status == 0));
  ncfrs_city_free(city);
  return 0;
}
