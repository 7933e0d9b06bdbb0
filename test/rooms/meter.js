// A meter that shares nothing with the product's: its bands are bins of short Fourier transforms.
import FFT from 'fft.js';
import { linearRegression, mean, sum } from 'simple-statistics';

/** The band's energy in each millisecond from the onset, averaged over the channels. */
function energies({ sampleRate, channels }, [lowHz, highHz]) {
  const peak = Math.max(...channels.map((x) => x.reduce((a, b) => Math.max(a, Math.abs(b)), 0)));
  const onset = Math.min(...channels.map((x) => x.findIndex((v) => Math.abs(v) >= peak / 10)));
  const size = highHz > 10_000 ? 128 : 512;
  const [fft, spectrum] = [new FFT(size), new Float64Array(2 * size)];
  const window = (n) => Math.sin((Math.PI * n) / size) ** 2 / Math.sqrt(3 / 8);
  const count = Math.floor((1000 * (channels[0].length - onset)) / sampleRate);
  const lead = Math.ceil((500 * size) / sampleRate);
  const all = Array.from({ length: lead + count }, (_, frame) => {
    const first = onset + Math.round(((frame - lead) * sampleRate) / 1000) - size / 2;
    return mean(
      channels.map((x) => {
        fft.realTransform(
          spectrum,
          Array.from({ length: size }, (_, n) => window(n) * (x[first + n] ?? 0)),
        );
        let power = 0;
        for (
          let bin = Math.ceil((lowHz * size) / sampleRate);
          bin * sampleRate < highHz * size;
          bin++
        )
          power += spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2;
        return (2 * power) / size ** 2 / 1000;
      }),
    );
  });
  return [sum(all.slice(0, lead + 1)), ...all.slice(lead + 1)];
}

/** `noiseS` is a stretch that holds only noise, which is subtracted; the curve ends where it starts. */
export function meterBand(audio, edgesHz, noiseS) {
  const raw = energies(audio, edgesHz);
  const noise = noiseS ? mean(raw.slice(1000 * noiseS[0], 1000 * noiseS[1])) : 0;
  let left = 0;
  const curve = raw
    .slice(0, noiseS && 1000 * noiseS[0])
    .toReversed()
    .map((energy) => Math.max(1e-30, (left += energy - noise)))
    .toReversed();
  const points = curve.map((energy, ms) => [ms / 1000, 10 * Math.log10(energy / curve[0])]);
  const time = (from, to) =>
    -60 / linearRegression(points.filter(([, db]) => db <= -from && db >= -to)).m;
  return {
    edt: time(0, 10),
    t30: time(5, 35),
    lateDb: 10 * Math.log10(curve[50]),
    c50Db: 10 * Math.log10(curve[0] / curve[50] - 1),
  };
}
