/** Shows a result: its table, and the plot or the timeline that goes with it. */
import type { JSX } from 'preact';
import type { Span } from '../../src/map/spans.ts';
import type { Result } from './scenarios.ts';
import type { Trace } from './worlds.ts';

const PLOT = { width: 400, height: 150, margin: 18 };
const LANES = { labelWidth: 62, height: 15 };
const THREADS = [
  { name: 'worker', colour: '#b2621c', steps: ['fetch', 'decode', 'build'] },
  { name: 'page', colour: '#1b64d8', steps: ['compile', 'upload'] },
];
const GPU = { name: 'GPU', colour: '#1f6f4a' };

function Plot({ trace: { frames, chunks } }: { trace: Trace }): JSX.Element {
  const [longest, slowest] = [0, 1].map((axis) => Math.max(...frames.map((frame) => frame[axis])));
  const x = (seconds: number): number => (seconds / longest) * PLOT.width;
  const y = (ms: number): number => PLOT.height - (ms / slowest) * (PLOT.height - PLOT.margin);
  const marks = chunks.map((at) => `M${x(at)} ${PLOT.margin}V${PLOT.height}`).join('');
  return (
    <svg
      class="plot"
      viewBox={`0 0 ${PLOT.width} ${PLOT.height + PLOT.margin}`}
      role="img"
      aria-label="Frame time while chunks stream in"
    >
      <path d={`M0 ${PLOT.height}H${PLOT.width}${marks}`} stroke="#dbd0b6" />
      <polyline
        points={frames.map(([at, ms]) => `${x(at)},${y(ms)}`).join(' ')}
        fill="none"
        stroke={GPU.colour}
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

function Timeline({ spans }: { spans: Span[] }): JSX.Element {
  const steps = [...new Set(spans.map(({ name }) => name))];
  const longest = Math.max(...spans.map(({ end }) => end));
  const scale = (PLOT.width - LANES.labelWidth) / longest;
  const bottom = steps.length * LANES.height + 13;
  return (
    <svg class="plot" viewBox={`0 0 ${PLOT.width} ${bottom + 5}`} role="img" aria-label="Timeline of loading">
      {steps.map((step, lane) => (
        <text key={step} x="2" y={lane * LANES.height + 11}>
          {step}
        </text>
      ))}
      {spans.map(({ name, start, end }, i) => (
        <rect
          key={i}
          x={LANES.labelWidth + start * scale}
          y={steps.indexOf(name) * LANES.height + 2}
          width={Math.max(0.5, (end - start) * scale)}
          height={LANES.height - 4}
          fill={(THREADS.find((thread) => thread.steps.includes(name)) ?? GPU).colour}
          opacity="0.75"
        >
          <title>{`${name}: ${(end - start).toFixed(1)} ms`}</title>
        </rect>
      ))}
      {[...THREADS, GPU].map(({ name, colour }, i) => (
        <text key={name} x={LANES.labelWidth + 60 * i} y={bottom} fill={colour}>
          ■ {name}
        </text>
      ))}
      <text x={PLOT.width - 2} y={bottom} text-anchor="end">
        {Math.round(longest)} ms
      </text>
    </svg>
  );
}

export function ResultView({ result: { title, rows, trace, timeline } }: { result: Result }): JSX.Element {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return (
    <div class="result">
      <h3>{title}</h3>
      {timeline && <Timeline spans={timeline} />}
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
    </div>
  );
}
