// Uses every function of ncfrs.h. Run it in a scratch folder, with NCFRS_TEST_PANIC=panic.
// Usage: api SAMPLES_FOLDER

#include <math.h>

#include "dispatch.h"
#include "expect.h"
#include "habits.h"
#include "own_rule.h"
#include "rules.h"
#include "setters.h"
#include "travel.h"

#define SAME(text, expected) (strcmp(text, expected) == 0)

static const double LINE_X[] = {0, 10, 20, 30}, LINE_Y[] = {0, 0, 0, 0};
static const char *samples;
static ncfrs_options *brief;

static const char *sample(const char *name) {
  static char path[4096];
  snprintf(path, sizeof path, "%s/%s", samples, name);
  return path;
}

static ncfrs_city *line_city(void) {
  const char *ids[] = {"depot", "a", "b", "c"};
  ncfrs_city_builder *builder = ncfrs_city_builder_new();
  ncfrs_city *city;
  OK(ncfrs_city_builder_set_points(builder, LINE_X, LINE_Y, 4));
  OK(ncfrs_city_builder_set_ids(builder, ids, 4));
  OK(ncfrs_city_builder_set_rounding(builder, NCFRS_ROUNDING_NEAREST));
  OK(ncfrs_city_builder_build(builder, NULL, &city, NULL));
  ncfrs_city_builder_free(builder);
  return city;
}

static ncfrs_day *line_day(const char *first_id) {
  ncfrs_day *day = ncfrs_day_new();
  EXPECT(ncfrs_day_add_vehicle_type(day, "van", 10) == 0);
  EXPECT(ncfrs_day_add_stop(day, first_id, 1, 2.5) == 0);
  EXPECT(ncfrs_day_add_stop_at_id(day, "two", "b", 3) == 1);
  EXPECT(ncfrs_day_add_stop_at_point(day, "three", 30, 0, 4.5) == 2);
  return day;
}

static double cost_of(const ncfrs_city *city, const ncfrs_day *day) {
  ncfrs_plan *plan = solved(city, day, brief);
  const double cost = ncfrs_plan_cost(plan);
  ncfrs_plan_free(plan);
  return cost;
}

static void places_have_three_spellings(const ncfrs_city *city) {
  EXPECT(ncfrs_city_location_count(city) == 4 && ncfrs_city_depot(city) == 0);
  EXPECT(ncfrs_city_find_location(city, "c") == 3);
  EXPECT(ncfrs_city_find_location(city, "z") == NCFRS_NONE);
  ncfrs_day *day = line_day("one"), *copy = ncfrs_day_copy(day);
  EXPECT(ncfrs_day_stop_count(day) == 3 && ncfrs_day_vehicle_type_count(day) == 1);
  EXPECT(ncfrs_day_find_stop(day, "three") == 2);
  OK(ncfrs_day_set_depot(copy, 1));
  EXPECT(cost_of(city, copy) == 40);
  OK(ncfrs_day_set_depot_at_point(copy, -5, 0));
  EXPECT(cost_of(city, copy) == 70);
  OK(ncfrs_day_set_depot_at_id(copy, "c"));
  EXPECT(cost_of(city, copy) == 40 && cost_of(city, day) == 60);
  ncfrs_day_free(copy);
  ncfrs_day_free(day);
}

static void the_earth_is_measured_in_metres(void) {
  const double latitudes[] = {0}, longitudes[] = {0};
  ncfrs_city *city;
  OK(ncfrs_city_from_lat_lon(latitudes, longitudes, 1, NULL, &city, NULL));
  ncfrs_day *day = ncfrs_day_new();
  ncfrs_day_add_vehicle_type(day, NULL, 1);
  ncfrs_day_add_stop_at_lat_lon(day, "north", 49, 11, 1);
  OK(ncfrs_day_set_depot_at_lat_lon(day, 48, 11));
  ncfrs_plan *plan = solved(city, day, brief);
  // A plan outlives its city and its day.
  ncfrs_city_free(city);
  ncfrs_day_free(day);
  EXPECT(fabs(ncfrs_plan_distance(plan) - 222390) < 10 && !ncfrs_plan_has_times(plan));
  EXPECT(SAME(ncfrs_plan_route(plan, 0)->vehicle_type_id, "1"));
  ncfrs_plan_free(plan);
}

static void one_way_roads_are_followed(void) {
  const double distances[] = {0, 1, 9, 9, 0, 1, 1, INFINITY, 0};
  const double durations[] = {0, 5, 5, 5, 0, 5, 5, 5, 0};
  const double latitudes[] = {48, 48.1, 48.2}, longitudes[] = {11, 11, 11};
  ncfrs_city_builder *builder = ncfrs_city_builder_new();
  ncfrs_city *city;
  OK(ncfrs_city_builder_set_lat_lon(builder, latitudes, longitudes, 3));
  OK(ncfrs_city_builder_set_distances(builder, distances, 3));
  OK(ncfrs_city_builder_set_durations(builder, durations, 3));
  OK(ncfrs_city_builder_set_depot(builder, 2));
  OK(ncfrs_city_builder_build(builder, NULL, &city, NULL));
  ncfrs_day *day = ncfrs_day_new();
  ncfrs_day_add_vehicle_type(day, "van", 2);
  ncfrs_day_add_stop(day, "second", 1, 1);
  ncfrs_day_add_stop(day, "first", 0, 1);
  ncfrs_plan *plan = solved(city, day, brief);
  EXPECT(ncfrs_plan_distance(plan) == 3 && ncfrs_plan_duration(plan) == 15);
  EXPECT(SAME(ncfrs_plan_visit(plan, 0, 0)->id, "first"));
  ncfrs_plan_free(plan);
  ncfrs_day_free(day);
  ncfrs_city_free(city);
  ncfrs_city_builder_free(builder);
}

static void every_rule_shapes_the_plan(const ncfrs_city *city) {
  const double holds[] = {10, 2}, needs[] = {1, 1};
  ncfrs_day *day = line_day("one");
  OK(ncfrs_day_set_speed(day, 2));
  OK(ncfrs_day_set_vehicle_capacity(day, 0, holds, 2));
  OK(ncfrs_day_set_vehicle_count(day, 0, 1));
  OK(ncfrs_day_add_vehicle_id(day, 0, "M-AB 12"));
  OK(ncfrs_day_set_vehicle_fixed_cost(day, 0, 1000));
  OK(ncfrs_day_set_vehicle_cost_per_distance(day, 0, 2));
  OK(ncfrs_day_set_vehicle_cost_per_time(day, 0, 1));
  OK(ncfrs_day_set_vehicle_max_distance(day, 0, 30));
  OK(ncfrs_day_set_vehicle_max_duration(day, 0, 100));
  OK(ncfrs_day_set_vehicle_max_stops(day, 0, 3));
  OK(ncfrs_day_set_vehicle_shift(day, 0, 100, 500));
  OK(ncfrs_day_set_vehicle_open_route(day, 0, true));
  OK(ncfrs_day_add_vehicle_skill(day, 0, "cold"));
  for (size_t stop = 0; stop < 3; stop++) OK(ncfrs_day_set_stop_demand(day, stop, needs, 2));
  OK(ncfrs_day_set_stop_priority(day, 0, 1));
  OK(ncfrs_day_set_stop_window(day, 0, 0, 105));
  OK(ncfrs_day_set_stop_service_time(day, 0, 3));
  OK(ncfrs_day_set_stop_priority(day, 2, 1));
  OK(ncfrs_day_set_stop_window(day, 2, 120, INFINITY));
  OK(ncfrs_day_add_stop_skill(day, 2, "cold"));

  ncfrs_plan *plan = solved(city, day, brief);
  const ncfrs_route *route = ncfrs_plan_route(plan, 0);
  const ncfrs_visit *last = ncfrs_plan_visit(plan, 0, 1);
  EXPECT(ncfrs_plan_route_count(plan) == 1 && !ncfrs_plan_route(plan, 1));
  EXPECT(SAME(route->vehicle, "M-AB 12") && route->visit_count == 2 && route->load[1] == 2);
  EXPECT(route->departure == 100 && route->end == 120 && route->cost == 1000 + 2 * 30 + 20);
  EXPECT(last->stop == 2 && last->arrival == 118 && last->waiting == 2 && last->distance == 30);
  EXPECT(ncfrs_plan_unserved_count(plan) == 1 && SAME(ncfrs_plan_unserved(plan, 0)->id, "two"));
  EXPECT(ncfrs_plan_unserved(plan, 0)->cause == NCFRS_UNSERVED_FLEET_FULL);
  EXPECT(ncfrs_plan_stats(plan)->start == NCFRS_START_USED_SAVINGS);
  EXPECT(*ncfrs_plan_stats(plan)->start_reason);
  EXPECT(ncfrs_plan_stats(plan)->search == NCFRS_SEARCH_EXACT);
  ncfrs_plan_free(plan);
  ncfrs_day_free(day);
}

static void files_come_in_and_go_out(void) {
  ncfrs_load_options *loading = ncfrs_load_options_new();
  ncfrs_city *city;
  ncfrs_day *day;
  ncfrs_draft *draft;
  ncfrs_plan *checked;
  OK(ncfrs_load_options_set_file_option(loading, "capacity", "900"));
  OK(ncfrs_load_options_set_lazy(loading, true));
  OK(ncfrs_load_city(sample("day.csv"), loading, &city, NULL));
  OK(ncfrs_read_day(city, sample("day.xlsx"), loading, &day, NULL));
  ncfrs_plan *plan = solved(city, day, brief);
  OK(ncfrs_plan_write(plan, "plan.csv", NULL));
  FAILS(ncfrs_plan_write(plan, "absent/plan.csv", &error), NCFRS_ERROR_IO, "absent");
  OK(ncfrs_read_draft(day, "plan.csv", &draft, NULL));
  OK(ncfrs_check(city, day, draft, &checked, NULL));
  EXPECT(fabs(ncfrs_plan_cost(checked) - ncfrs_plan_cost(plan)) < 1e-6);
  ncfrs_plan_free(checked);
  ncfrs_draft_free(draft);
  ncfrs_plan_free(plan);
  ncfrs_day_free(day);
  ncfrs_city_free(city);

  OK(ncfrs_read_problem(sample("day.vrp"), NULL, &city, &day, NULL));
  EXPECT(ncfrs_day_stop_count(day) + 1 == ncfrs_city_location_count(city));
  ncfrs_day_free(day);
  ncfrs_city_free(city);

  FILE *cut = fopen("cut.vrp", "w");
  EXPECT(cut);
  fputs("DIMENSION : 3\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n", cut);
  fclose(cut);
  FAILS(ncfrs_load_city("cut.vrp", NULL, &city, &error), NCFRS_ERROR_INVALID_INPUT, "cut.vrp");
  FAILS(ncfrs_load_city("absent.csv", NULL, &city, &error), NCFRS_ERROR_IO, "absent.csv");
  ncfrs_load_options_free(loading);
}

static void what_cannot_start_fails_the_load(void) {
  ncfrs_load_options *gpu = ncfrs_load_options_new(), *model = ncfrs_load_options_new();
  ncfrs_load_options *runtime = ncfrs_load_options_new();
  ncfrs_city *city;
  OK(ncfrs_load_options_set_provider(gpu, NCFRS_PROVIDER_TENSORRT));
  OK(ncfrs_load_options_set_device(gpu, 1));
  OK(ncfrs_load_options_set_engine_cache(gpu, "engines"));
  FAILS(ncfrs_city_from_points(LINE_X, LINE_Y, 4, gpu, &city, &error), NCFRS_ERROR_RUNTIME,
        "tensorrt");
  OK(ncfrs_load_options_set_model(model, samples));
  FAILS(ncfrs_city_from_points(LINE_X, LINE_Y, 4, model, &city, &error), NCFRS_ERROR_BUNDLE,
        "manifest.json");
  OK(ncfrs_load_options_set_runtime_library(runtime, "absent.so"));
  FAILS(ncfrs_city_from_points(LINE_X, LINE_Y, 4, runtime, &city, &error), NCFRS_ERROR_RUNTIME,
        "absent.so");
  EXPECT(!city);
  ncfrs_load_options_free(gpu);
  ncfrs_load_options_free(model);
  ncfrs_load_options_free(runtime);
}

static void drafts_are_checked_and_serve_as_starts(const ncfrs_city *city) {
  ncfrs_day *day = line_day("one");
  ncfrs_draft *draft = ncfrs_draft_new(), *parsed;
  ncfrs_plan *plan;
  char *text;
  const size_t route = ncfrs_draft_add_route(draft, NULL, NULL);
  OK(ncfrs_draft_add_stop(draft, route, "two"));
  OK(ncfrs_draft_add_stop(draft, route, "one"));
  FAILS(ncfrs_check(city, day, draft, &plan, &error), NCFRS_ERROR_INVALID_PLAN, "three");
  OK(ncfrs_draft_add_unserved(draft, "three"));
  ncfrs_draft *boast = ncfrs_draft_copy(draft);
  OK(ncfrs_draft_set_cost(boast, 39));
  FAILS(ncfrs_check(city, day, boast, &plan, &error), NCFRS_ERROR_INVALID_PLAN, "39");

  ncfrs_options *options = ncfrs_options_new();
  OK(ncfrs_options_set_initial(options, draft));
  OK(ncfrs_options_set_iterations(options, 100));
  plan = solved(city, day, options);
  EXPECT(ncfrs_plan_stats(plan)->start == NCFRS_START_USED_INITIAL && ncfrs_plan_cost(plan) == 60);
  OK(ncfrs_plan_to_text(plan, NCFRS_FORMAT_JSON, &text, NULL));
  OK(ncfrs_parse_draft(day, text, &parsed, NULL));
  ncfrs_draft *drafts[] = {parsed, ncfrs_draft_from_plan(plan)};
  ncfrs_plan_free(plan);
  for (size_t at = 0; at < COUNT(drafts); at++) {
    OK(ncfrs_check(city, day, drafts[at], &plan, NULL));
    EXPECT(ncfrs_plan_cost(plan) == 60);
    ncfrs_plan_free(plan);
    ncfrs_draft_free(drafts[at]);
  }
  ncfrs_text_free(text);
  ncfrs_options_free(options);
  ncfrs_draft_free(boast);
  ncfrs_draft_free(draft);
  ncfrs_day_free(day);
}

static bool until_second_report(const ncfrs_progress *progress, void *reports) {
  EXPECT(progress->cost > 0 && progress->route_count > 0);
  return ++*(int *)reports < 2;
}

static bool keep_the_first(ncfrs_plan *plan, void *kept) {
  EXPECT(*(ncfrs_plan **)kept == NULL);
  *(ncfrs_plan **)kept = plan;
  return false;
}

static ncfrs_stop_cause stop_cause(const ncfrs_city *city, const ncfrs_day *day,
                                   const ncfrs_options *options) {
  ncfrs_plan *plan = solved(city, day, options);
  const ncfrs_stop_cause cause = ncfrs_plan_stats(plan)->stopped_by;
  EXPECT(ncfrs_plan_unserved_count(plan) == 0);
  ncfrs_plan_free(plan);
  return cause;
}

static void each_limit_ends_a_solve(void) {
  ncfrs_city *city = scattered_city();
  ncfrs_day *day = scattered_day(1, 15), *tiny = scattered_day(1, 7);
  ncfrs_options *options = ncfrs_options_new();
  ncfrs_cancel_token *token = ncfrs_cancel_token_new();
  int reports = 0;
  EXPECT(stop_cause(city, tiny, brief) == NCFRS_STOPPED_FINISHED);
  OK(ncfrs_options_set_start(options, NCFRS_START_SAVINGS));
  EXPECT(stop_cause(city, day, brief) == NCFRS_STOPPED_ITERATIONS);
  OK(ncfrs_options_set_time_limit(options, 0.01));
  EXPECT(stop_cause(city, day, options) == NCFRS_STOPPED_TIME_LIMIT);
  OK(ncfrs_options_set_time_limit(options, INFINITY));
  OK(ncfrs_options_set_cancel_token(options, token));
  OK(ncfrs_options_set_progress(options, until_second_report, &reports));
  EXPECT(stop_cause(city, day, options) == NCFRS_STOPPED_CANCELLED && reports >= 2);
  EXPECT(!ncfrs_cancel_token_is_cancelled(token));
  OK(ncfrs_options_set_progress(options, NULL, NULL));
  ncfrs_plan *first = NULL;
  OK(ncfrs_options_set_plan_callback(options, keep_the_first, &first));
  EXPECT(stop_cause(city, day, options) == NCFRS_STOPPED_CANCELLED);
  EXPECT(ncfrs_plan_route_count(first) > 0 && ncfrs_plan_unserved_count(first) == 0);
  ncfrs_plan_free(first);
  OK(ncfrs_options_set_plan_callback(options, NULL, NULL));
  OK(ncfrs_options_set_patience(options, 0.01));
  EXPECT(stop_cause(city, day, options) == NCFRS_STOPPED_NO_IMPROVEMENT);
  ncfrs_cancel_token_cancel(token);
  ncfrs_cancel_token_free(token);
  EXPECT(stop_cause(city, day, options) == NCFRS_STOPPED_CANCELLED);
  ncfrs_options_free(options);
  ncfrs_day_free(tiny);
  ncfrs_day_free(day);
  ncfrs_city_free(city);
}

static void a_plan_says_what_made_it(void) {
  ncfrs_city *city = scattered_city();
  ncfrs_day *day = scattered_day(1, 15);
  ncfrs_options *options = ncfrs_options_new();
  OK(ncfrs_options_set_mode(options, NCFRS_MODE_ONE_SHOT));
  OK(ncfrs_options_set_start(options, NCFRS_START_NETWORK));
  OK(ncfrs_options_set_decoder(options, NCFRS_DECODER_SPARSE));
  OK(ncfrs_options_set_samples(options, 2));
  OK(ncfrs_options_set_single_decode(options, false));
  OK(ncfrs_options_set_threads(options, 2));
  OK(ncfrs_options_set_seed(options, 7));
  OK(ncfrs_options_set_time_limit(options, INFINITY));
  ncfrs_plan *plan = solved(city, day, options);
  const ncfrs_stats *stats = ncfrs_plan_stats(plan);
  EXPECT(stats->mode == NCFRS_MODE_ONE_SHOT && stats->start == NCFRS_START_USED_NETWORK);
  EXPECT(stats->decoder == NCFRS_DECODER_SPARSE && stats->provider == NCFRS_PROVIDER_CPU);
  EXPECT(SAME(stats->model, "general") && stats->threads == 2);
  EXPECT(SAME(ncfrs_plan_stage(plan, 0)->name, "prepare"));
  EXPECT(!ncfrs_plan_stage(plan, stats->stage_count));
  EXPECT(ncfrs_plan_warning_count(plan) == 0 && !ncfrs_plan_warning(plan, 0));
  ncfrs_plan_free(plan);
  ncfrs_day_set_stop_window(day, 0, 0, 5000);
  FAILS(ncfrs_solve(city, day, options, &plan, &error), NCFRS_ERROR_UNSUPPORTED, "window");
  ncfrs_options_free(options);
  ncfrs_day_free(day);
  ncfrs_city_free(city);
}

static void refuses_stop(const ncfrs_city *city, const char *id, size_t location, double demand,
                         const char *words) {
  ncfrs_day *day = line_day("one");
  ncfrs_plan *plan;
  ncfrs_day_add_stop(day, id, location, demand);
  FAILS(ncfrs_solve(city, day, brief, &plan, &error), NCFRS_ERROR_INVALID_INPUT, words);
  EXPECT(!plan);
  ncfrs_day_free(day);
}

static void bad_input_is_named(const ncfrs_city *city) {
  const ncfrs_status invalid = NCFRS_ERROR_INVALID_INPUT;
  const double broken[] = {0, NAN, 0, 0};
  ncfrs_city *no_city;
  ncfrs_plan *plan;
  refuses_stop(city, "odd", 1, NAN, "NaN");
  refuses_stop(city, "odd", 1, -3, "-3");
  refuses_stop(city, "odd", 44, 1, "44");
  refuses_stop(city, NULL, 1, 1, "NULL");
  refuses_stop(city, "\xff", 1, 1, "UTF-8");
  FAILS(ncfrs_city_from_points(broken, LINE_Y, 4, NULL, &no_city, &error), invalid, "NaN");
  FAILS(ncfrs_city_from_points(NULL, LINE_Y, 4, NULL, &no_city, &error), invalid, "NULL");

  ncfrs_city_builder *builder = ncfrs_city_builder_new();
  ncfrs_city_builder_set_points(builder, LINE_X, LINE_Y, 4);
  ncfrs_city_builder_set_distances(builder, LINE_X, 2);
  FAILS(ncfrs_city_builder_build(builder, NULL, &no_city, &error), invalid, "4");
  ncfrs_city_builder_free(builder);

  ncfrs_day *day = line_day("one");
  ncfrs_options *options = ncfrs_options_new();
  FAILS(ncfrs_solve(NULL, day, NULL, &plan, &error), invalid, "city");
  FAILS(ncfrs_solve(city, NULL, NULL, &plan, &error), invalid, "day");
  FAILS(ncfrs_solve(city, day, NULL, NULL, &error), invalid, "NULL");
  EXPECT(ncfrs_options_set_mode(options, (ncfrs_mode)99) == invalid);
  FAILS(ncfrs_solve(city, day, options, &plan, &error), invalid, "99");
  EXPECT(ncfrs_day_set_stop_window(day, 77, 0, 1) == invalid);
  FAILS(ncfrs_solve(city, day, NULL, &plan, &error), invalid, "77");
  ncfrs_options_free(options);
  ncfrs_day_free(day);

  EXPECT(isnan(ncfrs_plan_cost(NULL)) && !ncfrs_plan_stats(NULL));
  ncfrs_plan_free(NULL);
  ncfrs_city_free(NULL);
  ncfrs_error_free(NULL);
}

static void a_panic_and_a_bad_day_fail_alone(const ncfrs_city *city) {
  ncfrs_day *panics = line_day("panic"), *sound = line_day("one");
  const ncfrs_day *days[] = {sound, NULL, sound};
  ncfrs_plan *plans[3];
  ncfrs_error *errors[3];
  FAILS(ncfrs_solve(city, panics, brief, plans, &error), NCFRS_ERROR_INTERNAL, "NCFRS_TEST_PANIC");
  EXPECT(ncfrs_solve_batch(city, days, 3, brief, plans, errors) == NCFRS_ERROR_INVALID_INPUT);
  for (size_t at = 0; at < 3; at++) {
    EXPECT(at == 1 ? !plans[at] && errors[at] : ncfrs_plan_cost(plans[at]) == 60 && !errors[at]);
    ncfrs_plan_free(plans[at]);
    ncfrs_error_free(errors[at]);
  }
  ncfrs_day_free(panics);
  ncfrs_day_free(sound);
}

int main(int count, char **arguments) {
  EXPECT(count == 2 && strncmp(ncfrs_version(), "1.", 2) == 0);
  samples = arguments[1];
  brief = ncfrs_options_new();
  OK(ncfrs_options_set_iterations(brief, 200));
  ncfrs_city *city = line_city();
  places_have_three_spellings(city);
  the_earth_is_measured_in_metres();
  one_way_roads_are_followed();
  every_rule_shapes_the_plan(city);
  general_days();
  a_city_has_rules_of_its_own(brief);
  a_city_learns_its_habits();
  each_setter_sets_its_field();
  files_come_in_and_go_out();
  what_cannot_start_fails_the_load();
  drafts_are_checked_and_serve_as_starts(city);
  violations_and_obstacles_are_data(city);
  a_broken_down_van_hands_over(city, brief);
  vehicles_report_by_id(city, brief);
  a_city_grows(brief);
  a_quote_is_accepted_once(city);
  a_day_and_its_plan_travel(city, brief);
  options_travel();
  files_are_read_from_bytes();
  each_limit_ends_a_solve();
  a_plan_says_what_made_it();
  bad_input_is_named(city);
  a_panic_and_a_bad_day_fail_alone(city);
  ncfrs_city_free(city);
  ncfrs_options_free(brief);
  return 0;
}
