/* Asks CalcHEP about the model in ./models. Each argument is a request, and each answer a line
   that begins with "= ":
     NAME=VALUE            sets an input
     PARTICLE              its width
     A,B->C,D@E@COS@GG     the squared amplitude at the energy E, averaged over the initial state
                           and with the factor for identical particles in the final one;
                           a decay A->C,D ignores E */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "dynamic_cs.h"
#include "VandP.h"

static void back_to_back(REAL *p, const REAL *mass, double energy, double cosine) {
  double first = (energy + (mass[0] * mass[0] - mass[1] * mass[1]) / energy) / 2;
  double size = sqrt(first * first - mass[0] * mass[0]);
  double along = size * cosine, across = size * sqrt(1 - cosine * cosine);
  REAL both[8] = {first, across, 0, along, energy - first, -across, 0, -along};
  memcpy(p, both, sizeof both);
}

static double squared(char *request) {
  numout *code = newProcess(strtok(request, "@"));
  double energy = atof(strtok(NULL, "@"));
  double cosine = atof(strtok(NULL, "@"));
  double strong = atof(strtok(NULL, "@"));
  REAL mass[4], p[16] = {0};
  int error = 0;
  if (!code || passParameters(code)) exit(3);
  procInfo2(code, 1, NULL, mass);
  int incoming = code->interface->nin;
  if (incoming == 1) {
    p[0] = energy = mass[0];
  } else {
    back_to_back(p, mass, energy, 1);
  }
  back_to_back(p + 4 * incoming, mass + incoming, energy, cosine);
  double value = code->interface->sqme(1, strong, p, NULL, &error);
  if (error > 1) exit(4);
  return value;
}

int main(int count, char **requests) {
  if (setModel("models", 1)) return 1;
  for (int n = 1; n < count; n++) {
    char *request = requests[n], *value = strchr(request, '=');
    if (value) {
      *value = 0;
      if (assignVal(request, atof(value + 1))) return 2;
      continue;
    }
    if (calcMainFunc()) return 5;
    printf("\n= %.17g\n", strchr(request, '@') ? squared(request) : pWidth(request, NULL));
  }
  return 0;
}
