# The listening test of "Optimizing tiny colorless feedback delay networks" (section 6.1).
#
# `colorless generate` reads this file when it is given no recipe, and takes from it every
# top-level key that your recipe leaves out. Paths in a recipe start from the recipe's folder.
format: colorless-recipe
version: 1

# Listeners see the title.
title: The tone color of reverberation
seed: 1
sampleRate: 48000

# Each section has a page for each size and instance. Sizes 4, 6 and 8 take the delays of Table 1.
# For delays of your own, write instead:  delays: [[809, 877, 937, 1049], [601, 743, 911]]
sizes: [4, 6, 8]
# Instances A and B are trained from different starts.
instances: 2
# Each section opens with a page that is not counted.
trainingPages: true

# What every page holds besides the hidden reference, in the order of the report. A condition may
# also set objective, epochs, maxSparsity, gamma, bins, batchSize, learningRate and sparsityWeight,
# or be ready-made:  Mine: { file: my-network.json }
conditions:
  DiffFDN-O: { feedback: orthogonal }
  DiffFDN-SCAT: { feedback: scattering }
  DiffFDN-HH: { feedback: householder }
  RO: { startOf: DiffFDN-O }
  SH: { anchor: schroeder }

# The same networks serve all sections. A section's key starts its page ids, and its title heads
# its panel in the report. In place of t60, a section may match a room:  room: hall.wav
# To judge the reverbs on dry sound rather than on a click, add:  recordings: [speech.wav, drums.wav]
sections:
  lossless:
    title: Lossless
    t60: inf
  homogeneous:
    title: Homogeneous decay
    t60: 2
  frequency-dependent:
    title: Frequency-dependent decay
    # Seconds at 63, 125, 250, 500, 1000, 2000, 4000 and 8000 Hz: the authors' concert hall.
    t60: [2.584, 2.764, 2.512, 2.362, 2.364, 2.104, 1.763, 1.210]
