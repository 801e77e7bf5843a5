// A host that links and exports its own HiGHS, with a thread count other than ours.

#include "expect.h"

void *Highs_create(void);
int Highs_setStringOptionValue(void *highs, const char *name, const char *value);
int Highs_addCol(void *highs, double cost, double lower, double upper, int count, const int *rows,
                 const double *values);
int Highs_run(void *highs);
double Highs_getObjectiveValue(const void *highs);
void Highs_destroy(void *highs);

static void use_own_highs(void) {
  void *highs = Highs_create();
  EXPECT(Highs_setStringOptionValue(highs, "output_flag", "false") == 0);
  EXPECT(Highs_setStringOptionValue(highs, "threads", "2") == 0);
  EXPECT(Highs_addCol(highs, 3, 2, 5, 0, NULL, NULL) == 0);
  EXPECT(Highs_run(highs) == 0 && Highs_getObjectiveValue(highs) == 6);
  Highs_destroy(highs);
}

int main(void) {
  use_own_highs();
  const double cost = route_with_every_part();
  use_own_highs();
  EXPECT(route_with_every_part() == cost);
  return 0;
}
