// Runs a compiled Faust program on noise or an impulse, and writes its channels one after another.
// Arguments: rate, samples, "impulse" or "noise", then the label and the value of any control.
// With "noise", every control also jumps to a random place now and then.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include "faust/gui/CInterface.h"
#define max(a, b) ((a) > (b) ? (a) : (b))
#define min(a, b) ((a) < (b) ? (a) : (b))
#include "reverb.c"

static struct { const char *label; float *zone, low, high; } controls[8];
static int count;

static void add(void *ui, const char *label, float *zone, float start, float low, float high, float step) {
  controls[count].label = label;
  controls[count].zone = zone;
  controls[count].low = low;
  controls[count++].high = high;
}
static void open_box(void *ui, const char *label) {}
static void close_box(void *ui) {}
static void declare(void *ui, float *zone, const char *key, const char *value) {}
static float uniform(void) { return rand() / (float)RAND_MAX; }

int main(int argc, char **argv) {
  int samples = atoi(argv[2]), noisy = !strcmp(argv[3], "noise"), block = 64;
  mydsp *dsp = newmydsp();
  initmydsp(dsp, atoi(argv[1]));
  UIGlue ui = {.openVerticalBox = open_box, .closeBox = close_box, .declare = declare,
               .addHorizontalSlider = add, .addNumEntry = add};
  buildUserInterfacemydsp(dsp, &ui);
  for (int at = 4; at < argc; at += 2)
    for (int c = 0; c < count; c++)
      if (!strcmp(controls[c].label, argv[at])) *controls[c].zone = atof(argv[at + 1]);

  // The impulse waits until the controls have settled.
  int wait = argc > 4 ? atoi(argv[1]) / 2 : 0, total = wait + samples;
  float *input = calloc(total, sizeof(float)), *output = calloc(2 * total, sizeof(float));
  for (int n = 0; n < total; n++) input[n] = noisy ? 2 * uniform() - 1 : n == wait;
  for (int n = 0; n < total; n += block) {
    for (int c = 0; noisy && c < count; c++)
      if (uniform() < 0.01) *controls[c].zone = rand() % 2 ? controls[c].low : controls[c].high;
    float *inputs[] = {input + n, input + n}, *outputs[] = {output + n, output + total + n};
    computemydsp(dsp, min(block, total - n), inputs, outputs);
  }
  for (int c = 0; c < getNumOutputsmydsp(dsp); c++)
    fwrite(output + c * total + wait, sizeof(float), samples, stdout);
}
