# A study that is generated in seconds: a training page, then homogeneous-n4-a and homogeneous-n4-b.
title: Small test
sizes: [4]
instances: 2
epochs: 1
conditions:
  DiffFDN-O: { feedback: orthogonal }
  RO: { startOf: DiffFDN-O }
  SH: { anchor: schroeder }
sections:
  homogeneous: { title: Homogeneous decay, t60: 0.8 }
