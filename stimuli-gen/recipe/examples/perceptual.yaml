# Do listeners hear less coloration in networks of the perceptual objective than in the paper's?
#
# Their predicted ratings are far higher, but nobody has rated them, nor any network with a diffuser.
# The report of this test plots the predictions against what was heard. The short decay is there
# because the diffuser's soft attack should be easiest to hear in it.
format: colorless-recipe
version: 1

title: The tone color of reverberation
sizes: [4, 6, 8]
instances: 2

conditions:
  Perceptual: { objective: perceptual }
  DiffFDN-O: { feedback: orthogonal }
  # The form of scattering that the paper's listeners heard.
  DiffFDN-SCAT: { feedback: scattering-input-first }
  RO: { startOf: DiffFDN-O }
  SH: { anchor: schroeder }

sections:
  lossless: { title: Lossless, t60: inf }
  homogeneous: { title: Homogeneous decay, t60: 2 }
  frequency-dependent:
    title: Frequency-dependent decay
    t60: [2.584, 2.764, 2.512, 2.362, 2.364, 2.104, 1.763, 1.210]
  short: { title: Short decay, t60: 0.5 }
