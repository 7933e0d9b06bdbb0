export const recipeLimits = {
  sizes: 16,
  instances: 26,
  conditions: 24,
  sections: 16,
  recordings: 16,
  networkFiles: 500,
  nameCharacters: 60,
  pages: 500,
  networks: 1000,
  recordingSeconds: 60,
  recordingChannels: 2,
  audioMegabytes: 1000,
} as const;
