// What the host programs share: checks that end the program, and a generated day.

#ifndef EXPECT_H
#define EXPECT_H

#include <ncfrs.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition)                                                      \
  do {                                                                         \
    if (!(condition)) {                                                        \
      fprintf(stderr, "%s:%d: expected %s\n", __FILE__, __LINE__, #condition); \
      exit(1);                                                                 \
    }                                                                          \
  } while (0)

#define OK(call) EXPECT((call) == NCFRS_OK)
#define COUNT(array) (sizeof(array) / sizeof *(array))

// `call` ends in `&error`. It must fail with `status`, and a message that holds `words`.
#define FAILS(call, status, words)                                         \
  do {                                                                     \
    ncfrs_error *error = NULL;                                             \
    EXPECT((call) == (status) && ncfrs_error_status(error) == (status));   \
    if (!strstr(ncfrs_error_message(error), words)) {                      \
      fprintf(stderr, "the message is: %s\n", ncfrs_error_message(error)); \
    }                                                                      \
    EXPECT(strstr(ncfrs_error_message(error), words));                     \
    ncfrs_error_free(error);                                               \
  } while (0)

enum { LOCATIONS = 200 };

static inline unsigned next_random(unsigned *state) {
  *state = *state * 1103515245u + 12345u;
  return *state >> 16;
}

static inline ncfrs_city *scattered_city(void) {
  double x[LOCATIONS], y[LOCATIONS];
  unsigned state = 1;
  ncfrs_city *city;
  for (size_t at = 0; at < LOCATIONS; at++) {
    x[at] = next_random(&state) % 1000;
    y[at] = next_random(&state) % 1000;
  }
  OK(ncfrs_city_from_points(x, y, LOCATIONS, NULL, &city, NULL));
  return city;
}

static inline ncfrs_day *scattered_day(unsigned seed, size_t stops) {
  ncfrs_day *day = ncfrs_day_new();
  ncfrs_day_add_vehicle_type(day, "van", 30);
  for (size_t stop = 0; stop < stops; stop++) {
    char id[24];
    const size_t location = 1 + next_random(&seed) % (LOCATIONS - 1);
    snprintf(id, sizeof id, "%zu", stop);
    ncfrs_day_add_stop(day, id, location, 1 + next_random(&seed) % 9);
  }
  return day;
}

static inline ncfrs_plan *solved(const ncfrs_city *city, const ncfrs_day *day,
                                 const ncfrs_options *options) {
  ncfrs_plan *plan;
  ncfrs_error *error;
  if (ncfrs_solve(city, day, options, &plan, &error)) {
    fprintf(stderr, "the solve failed: %s\n", ncfrs_error_message(error));
  }
  EXPECT(plan);
  return plan;
}

// Routes a day with the network and HiGHS, and returns its cost.
static inline double route_with_every_part(void) {
  ncfrs_city *city = scattered_city();
  ncfrs_day *day = scattered_day(1, 20);
  ncfrs_options *options = ncfrs_options_new();
  OK(ncfrs_options_set_start(options, NCFRS_START_NETWORK));
  OK(ncfrs_options_set_decoder(options, NCFRS_DECODER_EXACT));
  OK(ncfrs_options_set_iterations(options, 100));
  ncfrs_plan *plan = solved(city, day, options);
  const ncfrs_stats *stats = ncfrs_plan_stats(plan);
  EXPECT(stats->start == NCFRS_START_USED_NETWORK && stats->decoder == NCFRS_DECODER_EXACT);
  EXPECT(ncfrs_plan_unserved_count(plan) == 0);
  const double cost = ncfrs_plan_cost(plan);
  ncfrs_plan_free(plan);
  ncfrs_options_free(options);
  ncfrs_day_free(day);
  ncfrs_city_free(city);
  return cost;
}

#endif
