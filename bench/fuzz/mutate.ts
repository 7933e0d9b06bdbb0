import type { Random } from '../../stimuli-gen/random.ts';

/** Values at the edges of a size field or a float, in both byte orders. */
const edgeValues = ['00', 'ff', '7f', '80', '0000', 'ffff', '00000000', 'ffffffff']
  .concat('7fffffff', 'ffffff7f', '00000005', '05000000', 'f07f', 'f87f', 'e07f')
  .map((hex) => Buffer.from(hex, 'hex'));
const yamlMarks = [...'\n\t\r :#-"\'\\[]{}<>|&*!%,?', ': ', '\n- ', '&a ', '*a', '<<: '].map(
  (mark) => Buffer.from(mark),
);

function pick<T>(items: readonly T[], random: Random): T {
  return items[random.integer(0, items.length - 1)];
}

function changeOnce(bytes: Buffer, random: Random): Buffer {
  // Half the changes fall into the first bytes, where the headers are.
  const at = random.integer(0, pick([bytes.length, Math.min(bytes.length, 160)], random));
  const splice = (removed: number, added: Uint8Array = Buffer.alloc(0)) =>
    Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
  const overwrite = (added: Uint8Array) => splice(added.length, added);
  const stretch = bytes.subarray(at, at + random.integer(1, 64));
  const changes = [
    () => overwrite(Buffer.of(random.integer(0, 255))),
    () => overwrite(Buffer.of(bytes[at] ^ (1 << random.integer(0, 7)))),
    () => overwrite(pick(edgeValues, random)),
    () => splice(0, pick(yamlMarks, random)),
    () => splice(stretch.length),
    () => splice(0, Buffer.concat(Array(pick([1, 2, 300], random)).fill(stretch))),
    () => bytes.subarray(0, at),
  ];
  return pick(changes, random)();
}

/** One of the samples with one to three changes. */
export function mutate(samples: readonly Uint8Array[], random: Random): Buffer {
  let bytes: Buffer = Buffer.from(pick(samples, random));
  for (let left = random.integer(1, 3); left > 0; left--) bytes = changeOnce(bytes, random);
  return bytes;
}
