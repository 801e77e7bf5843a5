// Loads and unloads a plug-in that uses ncfrs, on a thread that ends only afterwards.
// Usage: unload PLUGIN

#include <dlfcn.h>
#include <pthread.h>

#include "expect.h"

static void *use_and_unload(void *path) {
  double (*route)(void);
  void *plugin = dlopen(path, RTLD_NOW);
  EXPECT(plugin);
  *(void **)&route = dlsym(plugin, "route");
  EXPECT(route && route() > 0 && dlclose(plugin) == 0);
  return NULL;
}

int main(int count, char **arguments) {
  EXPECT(count == 2);
  for (int turn = 0; turn < 3; turn++) {
    pthread_t thread;
    EXPECT(pthread_create(&thread, NULL, use_and_unload, arguments[1]) == 0);
    pthread_join(thread, NULL);
  }
  return 0;
}
