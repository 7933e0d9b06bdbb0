// Writes the files in fixtures/ with ffmpeg, and the hash of ffmpeg's own decoding of each.
// Run it with `node test/audio/make-fixtures.js`.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const tones = '0.5*sin(2900*t)+0.01*random(0)|0.4*sin(2900*t)+0.3*cos(7000*t)';
const fullScale = 'if(mod(n,2),-1,1)*random(0)*1.2';
const flac = '-c:a flac -metadata_header_padding 0 -frame_size 100 -sample_fmt';

const fixtures = {
  'u8.wav': ['-c:a pcm_u8', fullScale],
  's16.wav': ['-c:a pcm_s16le -metadata title=odd', fullScale],
  's24.wav': ['-c:a pcm_s24le'],
  's24-odd-size.wav': ['-c:a pcm_s24le', fullScale],
  's32.wav': ['-c:a pcm_s32le'],
  'f32.wav': ['-c:a pcm_f32le', fullScale],
  'f64.wav': ['-c:a pcm_f64le', fullScale],
  'four-channels.wav': ['-c:a pcm_s16le -ac 4'],
  'rf64.wav': ['-c:a pcm_s16le -rf64 always -write_bext 1 -write_peak on'],
  'piped.wav': ['-c:a pcm_s16le -f wav'],
  's8.aiff': ['-c:a pcm_s8', fullScale],
  's16.aiff': ['-c:a pcm_s16be -write_id3v2 1 -metadata title=odd'],
  's24.aiff': ['-c:a pcm_s24be', fullScale],
  's32.aiff': ['-c:a pcm_s32be', fullScale],
  'sowt.aifc': ['-c:a pcm_s16le'],
  'f32.aifc': ['-c:a pcm_f32be', fullScale],
  'f64.aifc': ['-c:a pcm_f64be', fullScale],
  'fixed.flac': [`${flac} s16 -lpc_type fixed -ch_mode indep`],
  'left-side.flac': [`${flac} s16 -ch_mode left_side -ar 11025`],
  'right-side.flac': [`${flac} s16 -ch_mode right_side -ar 9000`],
  'mid-side.flac': [`${flac} s32 -ch_mode mid_side -compression_level 12`],
  'verbatim-constant.flac': [`${flac} s16 -ch_mode indep`, '2*random(0)-1|-0.25'],
  'wasted-bits.flac': [`${flac} s32`, 'floor(100*sin(2900*t))/128'],
  'piped.flac': [`${flac} s16 -f flac`],
};

const inFolder = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const ffmpeg = (...parameters) => execFileSync('ffmpeg', ['-v', 'error', '-y', ...parameters]);
const expected = {};
for (const [name, [options, signal = tones]] of Object.entries(fixtures)) {
  const file = inFolder(name);
  const source = `aevalsrc='${signal}':s=44100:n=301,atrim=end_sample=301`;
  const command = ['-f', 'lavfi', '-i', source, ...options.split(' ')];
  if (name.startsWith('piped')) writeFileSync(file, ffmpeg(...command, '-'));
  else ffmpeg(...command, file);
  const probe = ['-v', 'error', '-show_streams', '-of', 'json', file];
  const [stream] = JSON.parse(execFileSync('ffprobe', probe)).streams;
  expected[name] = {
    sampleRate: Number(stream.sample_rate),
    channels: stream.channels,
    sha256: createHash('sha256')
      .update(ffmpeg('-i', file, '-f', 'f32le', '-'))
      .digest('hex'),
  };
}
writeFileSync(inFolder('expected.json'), `${JSON.stringify(expected, null, 2)}\n`);
