// Routes a day with the network and HiGHS, and one from savings, and prints both costs.

#include "expect.h"

int main(void) {
  ncfrs_city *city = scattered_city();
  ncfrs_day *day = scattered_day(3, 150);
  ncfrs_options *options = ncfrs_options_new();
  OK(ncfrs_options_set_start(options, NCFRS_START_SAVINGS));
  OK(ncfrs_options_set_iterations(options, 20000));
  ncfrs_plan *plan = solved(city, day, options);
  EXPECT(ncfrs_plan_cost(plan) < 0.99 * ncfrs_plan_stats(plan)->first_cost);
  printf("network %.3f, search %.3f\n", route_with_every_part(), ncfrs_plan_cost(plan));
  ncfrs_plan_free(plan);
  ncfrs_options_free(options);
  ncfrs_day_free(day);
  ncfrs_city_free(city);
  return 0;
}
