import fc from 'fast-check';

const insertion = fc.constantFrom('', ...'\n\t\r :#-"\'\\[]{}<>|&*!%,?\0é', ': ', '\n  ', '\n- ');

/** One of the samples with a few stretches replaced, and sometimes cut short. */
export function alteredTexts(samples) {
  const position = fc.noBias(fc.nat(9999));
  const edits = fc.array(fc.tuple(position, fc.nat(3), insertion), { maxLength: 4 });
  return fc
    .tuple(fc.constantFrom(...samples), edits, fc.option(position, { freq: 2 }))
    .map(([sample, changes, end]) => {
      const altered = changes.reduce((text, [offset, removed, inserted]) => {
        const start = offset % sample.length;
        return text.slice(0, start) + inserted + text.slice(start + removed);
      }, sample);
      return end === null ? altered : altered.slice(0, end % sample.length);
    });
}
