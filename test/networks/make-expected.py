"""Writes fixtures/expected.json with NumPy and SciPy: python3 test/networks/make-expected.py

It shares no method with the product. Each network becomes a state-space system with one state for
each sample of delay, whose dense eigendecomposition gives the modes.
"""
import json
from pathlib import Path

import numpy as np
from scipy import sparse, special

GAMMA = 0.9999
folder = Path(__file__).parent / "fixtures"


def cascade(feedback, size):
    if feedback["type"] == "scattering":
        return np.array(feedback["matrices"]), feedback["delays"]
    vector = feedback.get("vector")
    matrix = np.eye(size) - 2 * np.outer(vector, vector) if vector else feedback["matrix"]
    return np.array([matrix]), [[0] * size] * 2


def state_space(network, gamma):
    delays = network["delays"]
    matrices, stages = cascade(network["feedback"], len(delays))
    order = sum(delays) + int(np.sum(stages))
    identity = np.eye(order)
    transition = np.eye(order, k=-1)
    heads = np.cumsum([0] + delays + [delay for stage in stages for delay in stage])
    # Row i of `signals` says how the signal on line i depends on the states.
    signals = identity[heads[1 : len(delays) + 1] - 1]
    output = network["outputGains"] @ signals
    signals = signals * gamma ** np.array(delays)[:, None]
    for stage, stage_delays in enumerate(stages):
        for line, delay in enumerate(stage_delays):
            head = heads[(stage + 1) * len(delays) + line]
            if delay:
                transition[head] = signals[line]
                signals[line] = gamma**delay * identity[head + delay - 1]
        if stage < len(matrices):
            signals = matrices[stage] @ signals
    transition[heads[: len(delays)]] = signals
    return transition, network["inputGains"] @ identity[heads[: len(delays)]], output


def mixing_time(network):
    transition, state, output = state_space(network, 1)
    transition = sparse.csr_matrix(transition)
    response = np.zeros(5 * network["sampleRate"])
    for n in range(1, len(response)):
        response[n] = output @ state
        state = transition @ state
    window = np.hanning(1024) / np.hanning(1024).sum()
    for start in range(0, len(response) - 1023, 500):
        squares = response[start : start + 1024] ** 2
        if window @ (squares > window @ squares) / special.erfc(0.5**0.5) >= 0.9:
            return (start + 512) / network["sampleRate"]
    return None


def measure(network):
    transition, entry, output = state_space(network, GAMMA)
    poles, shapes = np.linalg.eig(transition)
    weights = (output @ shapes) * np.linalg.solve(shapes, entry)
    upper = poles.imag > 1e-7
    z = np.exp(1j * np.pi * np.arange(48000) / 48000)
    magnitudes = abs(sum(weight / (z - pole) for weight, pole in zip(weights, poles)))
    size = len(network["delays"])
    sums = abs(cascade(network["feedback"], size)[0]).sum(axis=(1, 2))
    return {
        "modes": int(upper.sum()),
        "spreadDb": np.std(20 * np.log10(abs(weights[upper]))),
        "ripple": 1 - magnitudes.mean() ** 2 / np.mean(magnitudes**2),
        "sparsity": np.mean((sums - size**1.5) / (size - size**1.5)),
        "mixingTimeS": mixing_time(network),
    }


expected = {
    file.stem: measure(json.loads(file.read_text())) for file in sorted(folder.glob("version-1-*"))
}
(folder / "expected.json").write_text(json.dumps(expected, indent=1) + "\n")
