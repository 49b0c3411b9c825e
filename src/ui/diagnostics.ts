/** What the developers need to know about a device that misbehaves. It holds no position and no name. */
import { version } from '../../package.json';
import type { App } from './app.ts';
import { anonymous, pageErrors } from './error-log.ts';
import { homeScreenState } from './home-screen.ts';

function spreadOf(times: number[]): string {
  const sorted = times.toSorted((a, b) => a - b);
  const at = (share: number): string => sorted[Math.floor((sorted.length - 1) * share)].toFixed(1);
  return times.length === 0 ? 'not measured' : `median ${at(0.5)}, 95% ${at(0.95)}, of ${times.length} frames`;
}

/** Limits are getters of a prototype, which only `for…in` lists. */
function listed(limits: GPUSupportedLimits): string {
  const pairs: string[] = [];
  for (const name in limits) pairs.push(`${name} ${limits[name as keyof GPUSupportedLimits]}`);
  return pairs.join(', ');
}

export function diagnosticsOf({ scene, walker, notices }: App): string {
  const { graphics } = scene;
  const gpu = graphics?.gpu;
  const costs = graphics?.costs ?? [];
  const errors = [...(graphics?.errors ?? []).map(anonymous), ...pageErrors];
  const facts = {
    Version: `${version}, build ${/[\w-]{8}(?=\.js$)/.exec(import.meta.url)?.[0] ?? 'from source'}`,
    Browser: navigator.userAgent + (homeScreenState() === 'installed' ? ', on the Home Screen' : ''),
    Screen: `${innerWidth} × ${innerHeight} at ${devicePixelRatio}`,
    Adapter: gpu ? gpu.adapterName + (gpu.isSoftware ? ' (software)' : '') : 'none',
    Features: gpu && [...gpu.device.features].join(', '),
    Limits: gpu && listed(gpu.device.limits),
    State: scene.isFlat.peek() ? '2D map' : scene.state.peek(),
    Quality: gpu && `${graphics.qualityName}, set to ${graphics.choice}`,
    'Given up': [...(graphics?.concessions ?? [])].join(', '),
    'Frame times, ms until finished': spreadOf(costs.map((cost) => cost.latencyMs)),
    'Frame times, ms on the GPU': spreadOf(costs.flatMap((cost) => cost.gpuMs ?? [])),
    'Frame times, ms apart': spreadOf(costs.flatMap((cost) => cost.intervalMs ?? [])),
    Movement: `${walker.source.peek()}, wake lock ${walker.wakeLock.peek() ?? 'not needed'}`,
    Notices: notices.shown
      .peek()
      .map(({ key }) => key)
      .join(', '),
    'Recent errors': errors.map((error) => `\n- ${error}`).join(''),
  };
  return Object.entries(facts)
    .map(([name, fact]) => `${name}: ${fact || 'none'}`)
    .join('\n');
}
