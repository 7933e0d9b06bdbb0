# Do listeners hear less coloration in networks of the modal objective than in the paper's?
#
# The modal networks measure better, but nobody has rated them yet. The two caps on sparsity show
# whether an even excitation is worth the slower build-up of echoes: the lossless section hears
# the excitation alone, and the homogeneous section hears both.
format: colorless-recipe
version: 1

title: The tone color of reverberation
sizes: [4, 6, 8]
instances: 2

conditions:
  Modal-0.30: { objective: modal, maxSparsity: 0.3 }
  Modal-0.15: { objective: modal, maxSparsity: 0.15 }
  DiffFDN-O: { objective: paper }
  RO: { startOf: DiffFDN-O }
  SH: { anchor: schroeder }

sections:
  lossless: { title: Lossless, t60: inf }
  homogeneous: { title: Homogeneous decay, t60: 2 }
