// Part of api.c: learning a city's habits, and planning by them.

#ifndef HABITS_H
#define HABITS_H

#include "expect.h"

// Two stops in one street, and two vans that could each take both.
static ncfrs_day *day_in_march(int date) {
  char text[32];
  snprintf(text, sizeof text, "2026-03-%02d", date);
  ncfrs_day *day = ncfrs_day_new();
  OK(ncfrs_day_set_date(day, text));
  OK(ncfrs_day_set_vehicle_count(day, ncfrs_day_add_vehicle_type(day, "van", 5), 2));
  ncfrs_day_add_stop(day, "near", 1, 1);
  ncfrs_day_add_stop(day, "far", 2, 1);
  return day;
}

static void a_city_learns_its_habits(void) {
  const double x[] = {0, 10, 20}, y[] = {0, 0, 0};
  ncfrs_city *city, *familiar;
  OK(ncfrs_city_from_points(x, y, 3, NULL, &city, NULL));
  ncfrs_draft *apart = ncfrs_draft_new();
  OK(ncfrs_draft_add_stop(apart, ncfrs_draft_add_route(apart, "2", NULL), "near"));
  OK(ncfrs_draft_add_stop(apart, ncfrs_draft_add_route(apart, "1", NULL), "far"));
  ncfrs_day *days[] = {day_in_march(2), day_in_march(3), day_in_march(4), day_in_march(5)};
  const ncfrs_day *past[] = {days[0], days[1], days[2]};
  const ncfrs_draft *plans[] = {apart, apart, apart};

  ncfrs_habits *first, *habits, *copy;
  OK(ncfrs_learn(city, past, plans, 2, NULL, &first, NULL));
  OK(ncfrs_learn(city, past + 2, plans, 1, first, &habits, NULL));
  char *json, *report;
  OK(ncfrs_habits_to_json(habits, &json, NULL));
  OK(ncfrs_habits_from_json(json, strlen(json), &copy, NULL));
  OK(ncfrs_habits_report(copy, &report, NULL));
  EXPECT(ncfrs_habits_day_count(copy) == 3 && strstr(report, "3 days from 2026-03-02"));
  OK(ncfrs_city_with_habits(city, copy, &familiar, NULL));
  ncfrs_habits_free(first);
  ncfrs_habits_free(copy);

  ncfrs_options *options = ncfrs_options_new();
  OK(ncfrs_options_set_iterations(options, 200));
  for (int weight = 0; weight <= 1; weight++) {
    OK(ncfrs_options_set_habit_weight(options, weight));
    ncfrs_plan *plan = solved(familiar, days[3], options);
    EXPECT(ncfrs_options_habit_weight(options) == weight &&
           ncfrs_plan_cost(plan) == 40 + 20 * weight);
    EXPECT(ncfrs_plan_familiarity(plan)->drivers == (1 + weight) / 2.0);
    EXPECT((ncfrs_plan_off_usual_driver(plan, 0) == NULL) == weight);
    ncfrs_plan_free(plan);
  }
  FAILS(ncfrs_habits_save(habits, "absent/habits.json", &error), NCFRS_ERROR_IO, "written");
  FAILS(ncfrs_habits_load("absent.json", &copy, &error), NCFRS_ERROR_IO, "absent.json");
  FAILS(ncfrs_learn_files("absent", NULL, &copy, &error), NCFRS_ERROR_IO, "absent");
  plans[1] = NULL;
  FAILS(ncfrs_learn(city, past, plans, 2, NULL, &copy, &error), NCFRS_ERROR_INVALID_INPUT, "NULL");

  ncfrs_options_free(options);
  ncfrs_text_free(json);
  ncfrs_text_free(report);
  ncfrs_habits_free(habits);
  for (size_t at = 0; at < COUNT(days); at++) ncfrs_day_free(days[at]);
  ncfrs_draft_free(apart);
  ncfrs_city_free(familiar);
  ncfrs_city_free(city);
}

#endif
