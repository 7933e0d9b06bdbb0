# Tiny networks that imitate a measured room, heard on speech and drums.
# Put hall.wav (an impulse response) and the two dry recordings beside this file.
format: colorless-recipe
version: 1

title: The tone color of a concert hall
sizes: [4, 8]
instances: 2

conditions:
  DiffFDN-O: { feedback: orthogonal }
  DiffFDN-SCAT: { feedback: scattering }
  RO: { startOf: DiffFDN-O }
  SH: { anchor: schroeder }

sections:
  hall:
    title: Hall
    room: hall.wav
    # To test against the real hall, with its direct sound and early reflections, add:  early: true
    recordings: [speech.wav, drums.wav]
