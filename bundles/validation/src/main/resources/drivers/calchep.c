/* Prints CalcHEP's squared matrix element, without widths, and its rounding error. Standard input has
   the strong coupling, four PDG codes, the number of points, and then the four momenta of each.
   Nothing is printed if CalcHEP lacks the process, or says that it has lost all precision. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "VandP.h"
#include "dynamic_cs.h"
#include "vp.h"

static double no_width(char *particle) { return 0; }

/* Turns the momenta about the x axis. */
static void rotate(REAL *momenta) {
  for (REAL *p = momenta; p < momenta + 16; p += 4) {
    REAL y = 0.6 * p[2] - 0.8 * p[3];
    p[3] = 0.8 * p[2] + 0.6 * p[3];
    p[2] = y;
  }
}

int main(void) {
  double strong;
  int code[4], points;
  if (scanf("%lf %d %d %d %d %d", &strong, code, code + 1, code + 2, code + 3, &points) != 6) return 1;
  if (setModel("models", 1)) return 1;
  for (int i = 0; i < nModelParticles; i++) {
    REAL *width = varAddress(ModelPrtcls[i].width);
    if (width) *width = 0;
  }
  if (calcMainFunc()) return 1;

  char *name[4], process[200], library[100];
  for (int i = 0; i < 4; i++) {
    name[i] = pdg2name(code[i]);
    /* CalcHEP hands the names to a shell. */
    if (!name[i] || strpbrk(name[i], "$`\"\\")) return 0;
  }
  snprintf(process, sizeof process, "%s,%s->%s,%s", name[0], name[1], name[2], name[3]);
  snprintf(library, sizeof library, "p%x_%x_%x_%x", code[0], code[1], code[2], code[3]);
  numout *compiled = getMEcode(0, 0, process, NULL, NULL, library);
  if (!compiled) return 0;
  *compiled->interface->aWidth = no_width;
  if (passParameters(compiled)) return 1;

  /* CalcHEP may exchange the two incoming or the two outgoing particles. */
  int exchanged[2];
  for (int side = 0; side < 2; side++) {
    exchanged[side] = strcmp(compiled->interface->pinf(1, 2 * side + 1, NULL, NULL), name[2 * side]) != 0;
  }
  /* It averages over one helicity only where a fermion has no other. */
  double average = 1;
  for (int i = 1; i <= 2; i++) {
    int spin, colour, states;
    compiled->interface->pinfAux(1, i, &spin, &colour, NULL, &states);
    if (spin == 1) average *= states / (2.0 * abs(colour));
  }
  double value[points], scatter[points];
  for (int point = 0; point < points; point++) {
    REAL momenta[16];
    for (int i = 0; i < 16; i++) {
      double component;
      if (scanf("%lf", &component) != 1) return 1;
      momenta[exchanged[i / 8] ? i ^ 4 : i] = component;
    }
    /* Squared diagrams cancel twice as many digits as amplitudes do. Other frames show how many. */
    scatter[point] = 0;
    for (int frame = 0; frame < 8; frame++) {
      int fault = 0;
      double squared = average * compiled->interface->sqme(1, strong, momenta, NULL, &fault);
      if (fault) return 0;
      if (frame == 0) value[point] = squared;
      scatter[point] = fmax(scatter[point], fabs(squared - value[point]));
      rotate(momenta);
    }
  }
  for (int i = 0; i < points; i++) printf("SQUARED %.17e %.3e\n", value[i], 10 * scatter[i]);
  return 0;
}
