// A host that has loaded and started its own ONNX Runtime, and releases it between two solves.
// Usage: own_runtime LIBRARY

#include <dlfcn.h>

#include "expect.h"

// The parts of onnxruntime_c_api.h that this needs. Its table of functions only ever grows.
typedef struct {
  void *before_create[3];
  void *(*create_env)(int severity, const char *name, void **environment);
  void *before_release[88];
  void (*release_env)(void *environment);
} Api;

typedef struct {
  const Api *(*get_api)(uint32_t version);
} ApiBase;

int main(int count, char **arguments) {
  const ApiBase *(*get_api_base)(void);
  void *environment = NULL;
  EXPECT(count == 2);
  void *runtime = dlopen(arguments[1], RTLD_NOW | RTLD_GLOBAL);
  EXPECT(runtime);
  *(void **)&get_api_base = dlsym(runtime, "OrtGetApiBase");
  const Api *api = get_api_base()->get_api(1);
  EXPECT(api->create_env(3, "host", &environment) == NULL && environment);
  const double cost = route_with_every_part();
  api->release_env(environment);
  EXPECT(route_with_every_part() == cost);
  return 0;
}
