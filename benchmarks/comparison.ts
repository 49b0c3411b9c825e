/** Reads exported results, and sets two of them side by side. */
import * as v from 'valibot';
import { type NamedBytes, naming, textOf } from '../src/map/files/bytes.ts';
import { parseJson } from '../src/map/files/checked.ts';
import { type Row, rounded, type Table } from './figures.ts';

const TABLES = v.array(
  v.object({ title: v.string(), rows: v.array(v.record(v.string(), v.union([v.string(), v.number(), v.null()]))) }),
);
/** The page exports `results`, and `npm run bench` writes `tables`. */
const EXPORT = v.object({
  adapter: v.optional(v.string(), 'no adapter'),
  results: v.optional(TABLES),
  tables: v.optional(TABLES),
});

export interface Exported {
  adapter: string;
  tables: v.InferOutput<typeof TABLES>;
}

export function readExported(file: NamedBytes): Promise<Exported> {
  return naming(file.name, () => {
    const { success, output } = v.safeParse(EXPORT, parseJson(textOf(file)));
    const tables = success && (output.results ?? output.tables);
    if (!tables) throw new Error('these are no results of a Wildwalk benchmark');
    return { adapter: output.adapter, tables };
  });
}

/** A row is known by its first cell, and by how many rows before it have the same. */
function byName(rows: Exported['tables'][number]['rows']): Map<string, (typeof rows)[number]> {
  const names = rows.map((row) => String(Object.values(row)[0]));
  return new Map(
    rows.map((row, i) => {
      const earlier = names.slice(0, i).filter((name) => name === names[i]).length;
      return [rows.length === 1 ? '' : names[i] + (earlier > 0 ? ` (${earlier + 1})` : ''), row];
    }),
  );
}

/** Every figure of the tables that both have. */
export function compare(a: Exported, b: Exported): Table[] {
  return a.tables.flatMap(({ title, rows }) => {
    const others = byName(b.tables.find((table) => table.title === title)?.rows ?? []);
    const compared = [...byName(rows)].flatMap(([name, row]) =>
      Object.entries(row).flatMap(([column, A]): Row[] => {
        const B = others.get(name)?.[column];
        if (A === null || B === undefined || B === null || (typeof A === 'string' && A === B)) return [];
        const ratio = typeof A === 'number' && typeof B === 'number' && A !== 0 ? rounded(B / A, 2) : '';
        return [{ figure: name ? `${name}: ${column}` : column, A, B, 'B ÷ A': ratio }];
      }),
    );
    return compared.length > 0 ? [{ title, rows: compared }] : [];
  });
}
