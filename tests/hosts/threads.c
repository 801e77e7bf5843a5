// Threads that share a city get the plans that one thread gets, and one can cancel another.

#include <math.h>
#include <pthread.h>
#include <semaphore.h>

#include "expect.h"

enum { THREADS = 8, DAYS = 4 };

static ncfrs_city *city;
static ncfrs_options *options;
static char *expected[DAYS];

static char *routes_of(unsigned date) {
  ncfrs_day *day = scattered_day(date, 60);
  ncfrs_plan *plan = solved(city, day, options);
  char *text;
  OK(ncfrs_plan_to_text(plan, NCFRS_FORMAT_SOL, &text, NULL));
  ncfrs_plan_free(plan);
  ncfrs_day_free(day);
  return text;
}

static void *compare_every_day(void *unused) {
  for (unsigned date = 0; date < DAYS; date++) {
    char *text = routes_of(date);
    EXPECT(strcmp(text, expected[date]) == 0);
    ncfrs_text_free(text);
  }
  return unused;
}

static sem_t has_plan;

static bool announce(const ncfrs_progress *progress, void *unused) {
  (void)progress, (void)unused;
  return sem_post(&has_plan) == 0;
}

static void *cancel_once_there_is_a_plan(void *token) {
  EXPECT(sem_wait(&has_plan) == 0);
  ncfrs_cancel_token_cancel(token);
  return NULL;
}

static void cancel_from_another_thread(void) {
  ncfrs_cancel_token *token = ncfrs_cancel_token_new();
  ncfrs_options *endless = ncfrs_options_new();
  ncfrs_day *day = scattered_day(1, 60);
  pthread_t thread;
  OK(ncfrs_options_set_time_limit(endless, INFINITY));
  OK(ncfrs_options_set_cancel_token(endless, token));
  OK(ncfrs_options_set_progress(endless, announce, NULL));
  EXPECT(sem_init(&has_plan, 0, 0) == 0);
  EXPECT(pthread_create(&thread, NULL, cancel_once_there_is_a_plan, token) == 0);
  ncfrs_plan *plan = solved(city, day, endless);
  pthread_join(thread, NULL);
  EXPECT(ncfrs_plan_stats(plan)->stopped_by == NCFRS_STOPPED_CANCELLED);
  EXPECT(ncfrs_plan_unserved_count(plan) == 0);
  ncfrs_plan_free(plan);
  ncfrs_day_free(day);
  ncfrs_options_free(endless);
  ncfrs_cancel_token_free(token);
}

int main(void) {
  pthread_t threads[THREADS];
  pthread_attr_t small_stack;
  city = scattered_city();
  options = ncfrs_options_new();
  OK(ncfrs_options_set_start(options, NCFRS_START_NETWORK));
  OK(ncfrs_options_set_iterations(options, 1000));
  for (unsigned date = 0; date < DAYS; date++) expected[date] = routes_of(date);
  EXPECT(strcmp(expected[0], expected[1]) != 0);

  pthread_attr_init(&small_stack);
  pthread_attr_setstacksize(&small_stack, 256 << 10);
  for (size_t at = 0; at < THREADS; at++) {
    EXPECT(pthread_create(&threads[at], &small_stack, compare_every_day, NULL) == 0);
  }
  for (size_t at = 0; at < THREADS; at++) pthread_join(threads[at], NULL);
  cancel_from_another_thread();

  for (unsigned date = 0; date < DAYS; date++) ncfrs_text_free(expected[date]);
  ncfrs_options_free(options);
  ncfrs_city_free(city);
  return 0;
}
