# yaml-language-server: $schema=study.schema.json
# A tour with one short page for each method. Copy the pages that you need into a study of your own,
# which would use one method on many more sounds.
format: colorless-study
version: 1
testname: A tour of listening tests
testId: example
language: en # or de, fr, es, zh, ja
loudness: true

pages:
  - type: consent
    name: Welcome
    content: |
      <p>Each page of this tour shows another kind of listening test. The sounds are synthetic, and
      most have a flaw put into them. You need headphones.</p>
    mustConsent: true

  - type: volume
    name: Volume
    content: Set a comfortable volume, and keep it for the whole test.
    stimulus: strings/reference.wav
    defaultVolume: 0.5

  # Ends the test for those who fail. The dashboard's preview lets you skip it.
  - type: headphone_check
    name: Headphone check
    adjustVolume: false

  - type: mushra
    id: mushra
    name: MUSHRA
    content: Rate the quality of each sound, compared with the reference. One of them is the reference.
    createAnchor35: true
    showWaveform: true
    enableLooping: true
    reference: strings/reference.wav
    stimuli: &strings # Repeated wherever *strings stands.
      hiss: strings/hiss.wav
      comb: strings/comb.wav
      overdrive: strings/overdrive.wav

  - type: mushra
    id: attributes
    name: MUSHRA with attributes
    content: Rate the sounds once for each attribute.
    reference: drums/reference.wav
    stimuli: &drums
      hiss: drums/hiss.wav
      comb: drums/comb.wav
    scale: { min: -5, max: 5, step: 1, centre: 0 }
    attributes:
      - { name: Noise, description: How much hiss is there? }
      - { name: Coloration, description: How metallic does it sound? }

  - type: preference
    id: preference
    name: Preference
    tie: true
    stimuli: *strings

  # An attention trial has a known answer. Who gives another is screened out.
  - type: likert_single_stimulus
    id: attention
    name: Attention trial
    content: Which instrument do you hear?
    stimuli: { instrument: drums/reference.wav }
    mustRate: true
    response:
      - { value: drums, label: Drums }
      - { value: flute, label: A flute }
      - { value: piano, label: A piano }
    expect: { instrument: drums }

  - type: ranking
    id: ranking
    name: Ranking
    forceRankAll: true
    stimuli: *strings

  - type: dcr
    id: dcr
    name: Degradation category rating
    reference: drums/reference.wav
    stimuli: *drums

  - type: ccr
    id: ccr
    name: Comparison category rating
    reference: drums/reference.wav
    stimuli: *drums

  - type: bs1116
    id: bs1116
    name: Small impairments (BS.1116)
    content: One of the two sounds is the reference. Give it 5, and grade the other.
    reference: strings/reference.wav
    stimuli: { hiss: strings/hiss.wav }

  - type: paired_comparison
    id: abx
    name: Find the reference
    reference: drums/reference.wav
    stimuli: { overdrive: drums/overdrive.wav }

  # likert_single_stimulus would give each sound a screen of its own.
  - type: likert_multi_stimulus
    id: absolute
    name: Absolute category rating
    content: How good is the quality of each sound?
    stimuli: *strings
    mustRate: true
    response:
      - { value: 1, label: Bad }
      - { value: 2, label: Poor }
      - { value: 3, label: Fair }
      - { value: 4, label: Good }
      - { value: 5, label: Excellent }

  - type: finish
    name: Two questions
    questionnaire:
      - type: select
        name: headphones
        label: What kind of headphones did you wear?
        options: [Over the ear, On the ear, In the ear]
      - type: multiple_choice
        name: experience
        label: Which of these do you do?
        options: [Play music, Mix music, Take listening tests]
        optional: true
