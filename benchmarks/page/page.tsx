/** The benchmark page: runs the scenarios on this device, and shows and exports the results. */
import { signal } from '@preact/signals';
import { type JSX, render } from 'preact';
import { messageOf } from '../../src/map/files/bytes.ts';
import { OSM_CREDIT } from '../../src/map/model/features.ts';
import { download } from '../../src/ui/parts/download.ts';
import { adapterName, type Result, SCENARIOS, type ScenarioName } from './scenarios.ts';
import type { Trace } from './worlds.ts';

const PLOT = { width: 400, height: 150, margin: 18 };

const adapter = signal('…');
const results = signal<Result[]>([]);
const running = signal<string | undefined>(undefined);
const fault = signal<string | undefined>(undefined);

async function run(names: ScenarioName[], isFull = false): Promise<Result[]> {
  [results.value, fault.value] = [[], undefined];
  const awake = await navigator.wakeLock?.request('screen').catch(() => undefined);
  try {
    for (const name of names) {
      running.value = name;
      results.value = results.value.concat(await SCENARIOS[name](isFull));
    }
    return results.value;
  } finally {
    running.value = undefined;
    void awake?.release();
  }
}

function report(error: unknown): void {
  fault.value = messageOf(error);
}

function Plot({ trace: { frames, chunks } }: { trace: Trace }): JSX.Element {
  const [longest, slowest] = [0, 1].map((axis) => Math.max(...frames.map((frame) => frame[axis])));
  const x = (seconds: number): number => (seconds / longest) * PLOT.width;
  const y = (ms: number): number => PLOT.height - (ms / slowest) * (PLOT.height - PLOT.margin);
  return (
    <svg
      class="plot"
      viewBox={`0 0 ${PLOT.width} ${PLOT.height + PLOT.margin}`}
      role="img"
      aria-label="Frame time while chunks stream in"
    >
      <path
        d={`M0 ${PLOT.height}H${PLOT.width}${chunks.map((at) => `M${x(at)} ${PLOT.margin}V${PLOT.height}`).join('')}`}
        stroke="#dbd0b6"
      />
      <polyline
        points={frames.map(([at, ms]) => `${x(at)},${y(ms)}`).join(' ')}
        fill="none"
        stroke="#1f6f4a"
        stroke-width="1.5"
      />
      <text x="2" y="12">
        Frame time, from 0 to {Math.ceil(slowest)} ms. A line marks each new chunk.
      </text>
      <text x={PLOT.width - 2} y={PLOT.height + 13} text-anchor="end">
        {Math.round(longest)} s
      </text>
    </svg>
  );
}

function Section({ result: { title, rows, trace } }: { result: Result }): JSX.Element {
  const columns = Object.keys(rows[0]);
  return (
    <section>
      <h2>{title}</h2>
      <div class="scrolls">
        <table>
          <thead>
            <tr>
              {columns.map((name) => (
                <th key={name}>{name}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, i) => (
              <tr key={i}>
                {columns.map((name) => (
                  <td key={name}>{row[name]}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {trace && <Plot trace={trace} />}
    </section>
  );
}

function Page(): JSX.Element {
  const button = (label: string, look: string, press: () => Promise<unknown>, isOff = false): JSX.Element => (
    <button
      type="button"
      class={`button ${look}`}
      disabled={isOff || running.value !== undefined}
      onClick={() => press().catch(report)}
    >
      {label}
    </button>
  );
  const all = Object.keys(SCENARIOS) as ScenarioName[];
  const record = {
    adapter: adapter.value,
    userAgent: navigator.userAgent,
    pixelRatio: devicePixelRatio,
    results: results.value,
  };
  return (
    <>
      <h1>Wildwalk benchmarks</h1>
      <p>
        Adapter: <strong>{adapter}</strong>. Keep this page in front while it runs.
      </p>
      <div class="buttons">
        {button('Run', 'primary', () => run(all))}
        {button('Stages only', 'plain', () => run(['stages']))}
        {button('Every combination', 'plain', () => run(all, true))}
        {button(
          'Export JSON',
          'plain',
          async () => download('wildwalk-benchmark.json', 'application/json', JSON.stringify(record, null, 2)),
          results.value.length === 0,
        )}
      </div>
      <p role="status" class={fault.value && 'note'}>
        {fault.value ?? (running.value && `Running: ${running.value}…`)}
      </p>
      {results.value.map((result) => (
        <Section key={result.title} result={result} />
      ))}
      <a class="small" href={OSM_CREDIT.url}>
        {OSM_CREDIT.text}
      </a>
    </>
  );
}

/** For the headless runner. */
export const benchmark = { run, adapterName };
Object.assign(window, { benchmark });

render(<Page />, document.querySelector('main') as HTMLElement);
adapterName().then((name) => {
  adapter.value = name;
}, report);
