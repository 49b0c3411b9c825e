/** Reads JSON from outside, and says in one line what is wrong with it and where. */
import { type GenericSchema, getDotPath, type InferOutput, maxValue, minValue, number, pipe, safeParse } from 'valibot';
import { messageOf } from './bytes.ts';

export function between(least: number, most: number): GenericSchema<number> {
  return pipe(number(), minValue(least), maxValue(most));
}

export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new Error('the file is empty');
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new Error(`it is not JSON, or is cut short (${messageOf(cause).replace(/\s+/g, ' ')})`, { cause });
  }
}

export function checked<Schema extends GenericSchema>(schema: Schema, value: unknown): InferOutput<Schema> {
  const result = safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const fault =
    issue.input === undefined ? 'is missing' : `is wrong (${issue.message.replace(/\s+/g, ' ').slice(0, 160)})`;
  throw new Error(`${getDotPath(issue) ?? 'the content'} ${fault}`);
}

/** Refuses what a later version wrote, before its contents are misread. */
export function checkFormat(found: unknown, known: number): void {
  if (typeof found === 'number' && found > known) {
    throw new Error(`it has format ${found}, from a newer Wildwalk; this one reads format ${known}. Update the app`);
  }
}
