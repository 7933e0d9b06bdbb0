"""One epoch of the paper's recipe in plain PyTorch, for bench/train.ts to time itself against.

Usage: train-pytorch.py EPOCHS DELAY... Prints the version and each epoch's seconds as JSON.
"""

import json
import math
import sys
import time

import torch

BINS, TRAINING_BINS, BATCH_SIZE, GAMMA = 480_000, 384_000, 2_000, 0.9999

torch.set_num_threads(1)
torch.manual_seed(1)
epochs = int(sys.argv[1])
delays = torch.tensor([int(delay) for delay in sys.argv[2:]])
size = len(delays)
root = math.sqrt(size)
attenuation = (GAMMA ** delays.double()).float()

b = (torch.randn(size) / root).requires_grad_()
c = (torch.randn(size) / root).requires_grad_()
w = ((2 * torch.rand(size, size) - 1) / root).requires_grad_()
optimizer = torch.optim.Adam([b, c, w], lr=1e-3)


def loss(bins):
    """Equations 11, 12 and 18 in complex64, with k·m reduced in integers as the kernel does."""
    angles = (bins[:, None] * delays % (2 * BINS)).float() * (math.pi / BINS)
    advances = torch.complex(angles.cos(), angles.sin())
    upper = w.triu(1)
    u = torch.matrix_exp(upper - upper.T)
    system = torch.diag_embed(advances) - u * attenuation
    inputs = b.to(torch.complex64)[:, None].expand(len(bins), size, 1)
    channels = torch.linalg.solve(system, inputs).squeeze(-1) * c
    spectral = (channels.abs() - 1).square().mean() + (channels.sum(1).abs() - 1).square().mean()
    return spectral + (u.abs().sum() - size * root) / (size * (1 - root))


training, validation = torch.randperm(BINS).split([TRAINING_BINS, BINS - TRAINING_BINS])
seconds = []
for _ in range(epochs):
    start = time.perf_counter()
    for batch in training[torch.randperm(TRAINING_BINS)].split(BATCH_SIZE):
        optimizer.zero_grad()
        loss(batch).backward()
        optimizer.step()
    with torch.no_grad():
        sum(loss(batch).item() for batch in validation.split(BATCH_SIZE))
    seconds.append(time.perf_counter() - start)

print(json.dumps({"version": torch.__version__, "seconds": seconds}))
