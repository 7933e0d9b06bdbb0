"""Checks `colorless convert` with its real consumers, SciPy and Faust, against `colorless render`.

Needs a built checkout, SciPy, faust and a C compiler, so it is not part of `npm test`:
    python3 test/render/check-exports.py NETWORK.json...
"""
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from scipy.io import loadmat, wavfile
from scipy.signal import fftconvolve, sosfilt

MAIN = Path(__file__).parents[2] / "dist/src/cli/main.js"
DECAYS = ["inf", "2", "2.584,2.764,2.512,2.362,2.364,2.104,1.763,1.21"]
SECONDS = 2
TOLERANCE = 1e-5
HOST = """
#include <stdio.h>
#include "faust/gui/CInterface.h"
#define max(a, b) ((a) > (b) ? (a) : (b))
#define min(a, b) ((a) < (b) ? (a) : (b))
#include "reverb.c"
static float input[SAMPLES] = {1}, output[SAMPLES];
int main(void) {
  float *inputs[] = {input}, *outputs[] = {output};
  mydsp *dsp = newmydsp();
  initmydsp(dsp, RATE);
  computemydsp(dsp, SAMPLES, inputs, outputs);
  fwrite(output, sizeof(float), SAMPLES, stdout);
}
"""


def run(*command):
    return subprocess.run([str(part) for part in command], check=True, capture_output=True).stdout


def from_mat(file, samples):
    """The recursion of fdnToolbox's dss2impz."""
    mat = loadmat(file)
    delays, b = mat["delays"][0].astype(int), mat["b"][:, 0]
    a, c = (np.atleast_3d(mat[name]) for name in "Ac")
    block = delays.min()
    line_inputs = np.zeros((len(delays), samples + block + a.shape[2]))
    line_inputs[:, 0] = b
    line_outputs = np.zeros_like(line_inputs)
    for start in range(0, samples, block):
        for line, delay in enumerate(delays):
            times = np.arange(max(start, delay), start + block)
            line_outputs[line, times] = line_inputs[line, times - delay]
        fed_back = fftconvolve(a, line_outputs[None, :, start : start + block], axes=2).sum(1)
        line_inputs[:, start : start + fed_back.shape[1]] += fed_back
    if "toneSos" in mat:
        tone = sosfilt(mat["toneSos"].copy(), np.eye(1, c.shape[2])[0])
        assert np.allclose(c[0], np.outer(c[0, :, 0] / tone[0], tone))
    return fftconvolve(c[0], line_outputs, axes=1).sum(0)[:samples]


def from_faust(folder, samples, rate):
    """Compiled in single precision, as plug-ins are."""
    run("faust", "-lang", "c", folder / "reverb.dsp", "-o", folder / "reverb.c")
    (folder / "host.c").write_text(HOST)
    run("cc", f"-DSAMPLES={samples}", f"-DRATE={rate}", folder / "host.c", "-lm", "-o", folder / "host")
    return np.frombuffer(run(folder / "host"), np.float32)


worst = 0
for network in sys.argv[1:]:
    for t60 in DECAYS:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            for command, out, *flags in [
                ("render", "reverb.wav", "--seconds", SECONDS),
                ("convert", "reverb.mat"),
                ("convert", "reverb.dsp"),
            ]:
                run("node", MAIN, command, network, "--t60", t60, "--out", folder / out, *flags)
            rate, ours = wavfile.read(folder / "reverb.wav")
            theirs = from_mat(folder / "reverb.mat", len(ours)), from_faust(folder, len(ours), rate)
            mat, faust = (np.abs(response - ours).max() for response in theirs)
            worst = max(worst, mat, faust)
            print(f"{Path(network).name} --t60 {t60[:11]}: SciPy {mat:.1e}, Faust {faust:.1e}", flush=True)
sys.exit(0 if worst < TOLERANCE else 1)
