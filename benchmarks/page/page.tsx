/** The benchmark page: runs the suites on this device, and shows, exports and compares the results. */
import { signal } from '@preact/signals';
import { type JSX, render } from 'preact';
import { messageOf } from '../../src/map/files/bytes.ts';
import { OSM_CREDIT } from '../../src/map/model/features.ts';
import { download } from '../../src/ui/parts/download.ts';
import { Comparison } from './compare.tsx';
import { Inspector } from './inspector.tsx';
import { ResultView } from './results.tsx';
import { adapterName, BENCH_PLACES, findCity, type Result, SCENARIOS, type ScenarioName } from './scenarios.ts';

const NAMES = Object.keys(SCENARIOS) as ScenarioName[];

const adapter = signal('…');
const results = signal<Partial<Record<ScenarioName, Result[]>>>({});
const running = signal<ScenarioName | undefined>(undefined);
const fault = signal<string | undefined>(undefined);
const findingCity = findCity();
const places = signal(BENCH_PLACES);

async function run(names: ScenarioName[], isFull = false): Promise<Result[]> {
  fault.value = undefined;
  running.value = names[0];
  const awake = await navigator.wakeLock?.request('screen').catch(() => undefined);
  try {
    for (const name of names) {
      running.value = name;
      const byTitle = new Map<string, Result>();
      const report = (result: Result): void => {
        results.value = { ...results.value, [name]: [...byTitle.set(result.title, result).values()] };
      };
      await SCENARIOS[name].run({ city: await findingCity, isFull, report });
    }
    return names.flatMap((name) => results.value[name] ?? []);
  } finally {
    running.value = undefined;
    void awake?.release();
  }
}

function showFault(error: unknown): void {
  fault.value = messageOf(error);
}

function exportResults(): void {
  const record = {
    adapter: adapter.value,
    userAgent: navigator.userAgent,
    pixelRatio: devicePixelRatio,
    results: Object.values(results.value).flat(),
  };
  download('wildwalk-benchmark.json', 'application/json', JSON.stringify(record, null, 2));
}

function RunButton({
  label,
  names,
  look = 'plain',
  isFull,
}: {
  label: string;
  names: ScenarioName[];
  look?: string;
  isFull?: boolean;
}): JSX.Element {
  return (
    <button
      type="button"
      class={`button ${look}`}
      disabled={running.value !== undefined}
      onClick={() => run(names, isFull).catch(showFault)}
    >
      {label}
    </button>
  );
}

function Suite({ name }: { name: ScenarioName }): JSX.Element {
  const { title, about } = SCENARIOS[name];
  return (
    <section aria-label={title}>
      <div class="suite">
        <div>
          <h2>{title}</h2>
          <p class="small">{about}</p>
        </div>
        <RunButton label={running.value === name ? 'Running…' : 'Run'} names={[name]} />
      </div>
      {results.value[name]?.map((result) => (
        <ResultView key={result.title} result={result} />
      ))}
    </section>
  );
}

function Page(): JSX.Element {
  return (
    <>
      <h1>Wildwalk benchmarks</h1>
      <p>
        Adapter: <strong>{adapter}</strong>. Every device draws 412 × 915 CSS pixels at medium quality, so that results
        compare. Keep this page in front while it runs.
      </p>
      <div class="buttons">
        <RunButton label="Run all" look="primary" names={NAMES} />
        <RunButton label="All, with every combination" names={NAMES} isFull />
        <button
          type="button"
          class="button plain"
          disabled={Object.keys(results.value).length === 0}
          onClick={exportResults}
        >
          Export JSON
        </button>
      </div>
      <p role="status" class={fault.value && 'note'}>
        {fault.value ?? (running.value && `Running: ${SCENARIOS[running.value].title}…`)}
      </p>
      {NAMES.map((name) => (
        <Suite key={name} name={name} />
      ))}
      <Inspector places={places.value} isOff={running.value !== undefined} />
      <Comparison />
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
}, showFault);
findingCity.then((city) => {
  places.value = [...new Set([city, ...BENCH_PLACES])];
}, showFault);
