import { z } from 'zod';
import { planSchema } from '../../../analysis/design/index.ts';
import { pageTypes } from '../pages/index.ts';
import { commonPageSchema, topLevelSchema } from './schema.ts';

/** The study file's JSON Schema, with which editors complete and check it. */
export function studyJsonSchema(): Record<string, unknown> {
  const pages = [...pageTypes].map(([type, { schema, description }]) =>
    commonPageSchema.extend({ ...schema.shape, type: z.literal(type) }).describe(description),
  );
  const keyword = z
    .string()
    .regex(/^random( \d+)?$/)
    .describe('As the first entry, shuffles the list; "random 4" gives each listener four of it.');
  const list: z.ZodType = z.array(z.union([...pages, keyword, z.lazy(() => list)]));
  const study = topLevelSchema.extend({ pages: list, analysis: planSchema.optional() });
  return z.toJSONSchema(study.meta({ title: 'colorless study' }), {
    io: 'input',
    target: 'draft-7',
    unrepresentable: 'any',
    override({ jsonSchema }) {
      const { properties, required = [] } = jsonSchema;
      if (!properties) return;
      jsonSchema.additionalProperties = false;
      // A key without a value counts as absent.
      for (const [key, property] of Object.entries(properties)) {
        if (required.includes(key) || typeof property !== 'object') continue;
        const { description, ...constraints } = property;
        properties[key] = { description, anyOf: [constraints, { type: 'null' }] };
      }
    },
  });
}
