// Part of api.c: days, plans and options as JSON, and files as bytes.

#ifndef TRAVEL_H
#define TRAVEL_H

#include "dispatch.h"

static void a_day_and_its_plan_travel(const ncfrs_city *city, const ncfrs_options *options) {
  ncfrs_day *day = two_stops(9), *sent;
  ncfrs_plan *copy;
  char *json, *again;
  OK(ncfrs_day_to_json(day, &json, NULL));
  OK(ncfrs_day_from_json(json, strlen(json), &sent, NULL));
  ncfrs_day_free(day);
  FAILS(ncfrs_day_from_json(json, 9, &day, &error), NCFRS_ERROR_INVALID_INPUT, "cut off");
  FAILS(ncfrs_day_from_json(NULL, 9, &day, &error), NCFRS_ERROR_INVALID_INPUT, "NULL");
  ncfrs_text_free(json);

  ncfrs_plan *plan = solved(city, sent, options);
  OK(ncfrs_plan_to_json(plan, &json, NULL));
  OK(ncfrs_plan_from_json(NULL, json, strlen(json), &copy, NULL));
  FAILS(ncfrs_plan_to_text(copy, NCFRS_FORMAT_CSV, &again, &error), NCFRS_ERROR_INVALID_INPUT,
        "without its city");
  OK(ncfrs_plan_to_json(copy, &again, NULL));
  day = ncfrs_day_from_plan(copy);
  EXPECT(strcmp(json, again) == 0 && ncfrs_plan_cost(copy) == 40 && ncfrs_day_stop_count(day) == 2);
  ncfrs_text_free(again);
  ncfrs_text_free(json);
  ncfrs_plan_free(copy);
  ncfrs_plan_free(plan);
  ncfrs_day_free(sent);
  ncfrs_day_free(day);
}

static void options_travel(void) {
  ncfrs_options *own = ncfrs_options_new(), *sent;
  char *json;
  OK(ncfrs_options_set_time_limit(own, INFINITY));
  OK(ncfrs_options_set_iterations(own, 7));
  OK(ncfrs_options_set_seed(own, UINT64_MAX));
  OK(ncfrs_options_set_decoder(own, NCFRS_DECODER_HARD));
  OK(ncfrs_options_to_json(own, &json, NULL));
  OK(ncfrs_options_from_json(json, strlen(json), &sent, NULL));
  EXPECT(isinf(ncfrs_options_time_limit(sent)) && isnan(ncfrs_options_patience(sent)));
  EXPECT(ncfrs_options_iterations(sent) == 7 && !ncfrs_options_has_iterations(NULL));
  EXPECT(ncfrs_options_seed(sent) == UINT64_MAX && ncfrs_options_threads(sent) == 1);
  EXPECT(ncfrs_options_decoder(sent) == NCFRS_DECODER_HARD && ncfrs_options_samples(sent) == 1);
  EXPECT(ncfrs_options_mode(sent) == NCFRS_MODE_REFINE && !ncfrs_options_single_decode(sent));
  EXPECT(ncfrs_options_start(sent) == NCFRS_START_AUTO && !ncfrs_draft_from_options(sent));
  ncfrs_text_free(json);
  ncfrs_options_free(sent);
  ncfrs_options_free(own);
}

static void files_are_read_from_bytes(void) {
  const char table[] = "id,x,y\ndepot,0,0\na,3,4\n";
  ncfrs_city *city;
  ncfrs_day *day, *again;
  OK(ncfrs_parse_problem(table, strlen(table), NULL, &city, &day, NULL));
  OK(ncfrs_parse_day(city, table, strlen(table), NULL, &again, NULL));
  EXPECT(ncfrs_city_location_count(city) == 2 && ncfrs_day_find_stop(again, "a") == 0);
  ncfrs_day_free(again);
  ncfrs_day_free(day);
  ncfrs_city_free(city);
}

#endif
