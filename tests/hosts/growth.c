// 10,000 solves leave no memory, thread or file behind.

#include <dirent.h>
#include <malloc.h>
#include <unistd.h>

#include "expect.h"

static size_t entries(const char *path) {
  DIR *folder = opendir(path);
  size_t count = 0;
  EXPECT(folder);
  while (readdir(folder)) count++;
  closedir(folder);
  return count - 2;
}

static void solve_many(const ncfrs_city *city, unsigned count) {
  for (unsigned turn = 0; turn < count; turn++) {
    ncfrs_day *day = scattered_day(turn, 12);
    ncfrs_options *options = ncfrs_options_new();
    OK(ncfrs_options_set_iterations(options, 20));
    OK(ncfrs_options_set_start(options, turn % 4 ? NCFRS_START_SAVINGS : NCFRS_START_NETWORK));
    OK(ncfrs_options_set_decoder(options, turn % 100 ? NCFRS_DECODER_ROUND : NCFRS_DECODER_HARD));
    OK(ncfrs_options_set_threads(options, turn % 7 ? 1 : 2));
    ncfrs_plan_free(solved(city, day, options));
    ncfrs_options_free(options);
    ncfrs_day_free(day);
  }
  // A thread stays listed for a moment after it is joined.
  usleep(300000);
}

typedef struct {
  size_t bytes, threads, files;
} Holdings;

static Holdings holdings(void) {
  const struct mallinfo2 heap = mallinfo2();
  const Holdings now = {heap.uordblks + heap.hblkhd, entries("/proc/self/task"),
                        entries("/proc/self/fd")};
  printf("%zu bytes, %zu threads, %zu files\n", now.bytes, now.threads, now.files);
  return now;
}

int main(void) {
  ncfrs_city *city = scattered_city();
  solve_many(city, 1000);
  const Holdings before = holdings();
  solve_many(city, 10000);
  const Holdings after = holdings();
  // The smallest block that malloc gives, lost in each solve, would make 320 kB.
  EXPECT(after.bytes < before.bytes + 100000);
  EXPECT(after.threads == before.threads && after.files == before.files);
  ncfrs_city_free(city);
  return 0;
}
