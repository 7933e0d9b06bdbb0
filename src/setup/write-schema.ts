import { writeFileSync } from 'node:fs';
import { studyJsonSchema } from '../lib/study/json-schema.ts';

writeFileSync('dist/study.schema.json', `${JSON.stringify(studyJsonSchema(), null, 2)}\n`);
