"""Writes the .mat fixtures with SciPy and Octave, and the matrix that SciPy's expm gives."""
import json
import subprocess
from pathlib import Path

import numpy as np
from scipy.io import savemat
from scipy.linalg import expm

folder = Path(__file__).parent / "fixtures"
random = np.random.default_rng(1)
A, B, C, u = (random.normal(size=size).astype("f4") for size in [(3, 3), 3, 3, 3])
delays = np.array([101, 151, 211])
upper = np.triu(A.astype(float), 1)
U = expm(upper - upper.T)
z_scores = ((delays - delays.mean()) / delays.std(ddof=1)).astype("f4")

savemat(folder / "flamo.mat", dict(A=A, B=B, C=C, m=(delays - 1e-5).astype("f4")), do_compression=True)
savemat(folder / "z-scores.mat", dict(A=A, u=u, B=B, C=C, m=z_scores, N=3, gain_per_sample=0.9999))
savemat(folder / "toolbox.mat", dict(delays=delays, A=U * 0.999**delays, b=B[:, None], c=C, d=0, note="text"))
subprocess.run(["octave", "--eval", "load toolbox.mat; fs = int32(44100); save -v7 octave.mat"], cwd=folder)
expected = dict(delays=delays, inputGains=B, outputGains=C, matrix=U, vector=u / np.linalg.norm(u))
(folder / "expected.json").write_text(json.dumps({name: value.tolist() for name, value in expected.items()}))
