/** Loads two exported results, and shows them side by side. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { messageOf } from '../../src/map/files/bytes.ts';
import { compare, type Exported, readExported } from '../comparison.ts';
import { ResultView } from './results.tsx';

const MOST_BYTES = 10e6;

export function Comparison(): JSX.Element {
  const [loaded, setLoaded] = useState<Partial<Record<'A' | 'B', Exported>>>({});
  const [fault, setFault] = useState<string>();
  const load = async (side: 'A' | 'B', file: File): Promise<void> => {
    setFault(undefined);
    if (file.size > MOST_BYTES) throw new Error(`${file.name}: the file is over the limit of ${MOST_BYTES / 1e6} MB`);
    const exported = await readExported({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
    setLoaded((before) => ({ ...before, [side]: exported }));
  };
  const tables = loaded.A && loaded.B && compare(loaded.A, loaded.B);
  return (
    <section>
      <h2>Compare two runs</h2>
      <p class="small">Load two exports, from two devices or from before and after a change.</p>
      {(['A', 'B'] as const).map((side) => (
        <label key={side} class="field">
          <span>
            Run {side}
            {loaded[side] && `, on ${loaded[side].adapter}`}
          </span>
          <input
            type="file"
            onChange={({ currentTarget: { files } }) =>
              files?.[0] && load(side, files[0]).catch((error) => setFault(messageOf(error)))
            }
          />
        </label>
      ))}
      {fault && <p class="note">{fault}</p>}
      {tables?.length === 0 && <p class="note">These runs have no table in common.</p>}
      {tables?.map((table) => (
        <ResultView key={table.title} result={table} />
      ))}
    </section>
  );
}
