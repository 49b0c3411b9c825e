/** A display and a GPU on a clock of their own, under the real frame loop and governor. */
import { onTestFinished, vi } from 'vitest';
import { FrameLoop } from '../../src/view/frame-loop.ts';
import { QualityGovernor } from '../../src/view/governor.ts';

/**
 * `costOf(quality, seconds)` gives a frame's milliseconds on the GPU. With `reportEveryMs`, finished frames are reported
 * on a timer, as in Firefox. `timestamps` is `none`, `exact`, or `overlapping`: counted from submission, as on a tile GPU.
 */
export function simulatedDevice({ hertz, costOf = () => 5, timestamps = 'exact', reportEveryMs = 0 }) {
  let [now, gpuFreeAt, refresh, callbacks, gpuMs] = [0, 0, 0, [], undefined];
  const [reports, frames, governor] = [[], [], new QualityGovernor(false)];
  const document = Object.assign(new EventTarget(), { hidden: false });
  vi.stubGlobal('document', document);
  vi.stubGlobal('performance', { now: () => now });
  vi.stubGlobal('requestAnimationFrame', (callback) => callbacks.push(callback));
  onTestFinished(() => void vi.unstubAllGlobals());

  const draw = () => {
    const cost = costOf(governor.name, now / 1000);
    gpuFreeAt = Math.max(gpuFreeAt, now) + cost;
    frames.push({ at: now, quality: governor.name });
    const measured = { none: undefined, exact: cost, overlapping: gpuFreeAt - now }[timestamps];
    const at = reportEveryMs ? Math.ceil(gpuFreeAt / reportEveryMs) * reportEveryMs : gpuFreeAt;
    return new Promise((resolve) => reports.push({ at, measured, resolve }));
  };
  const onFinished = ({ intervalMs }) => governor.record({ intervalMs, gpuMs }, now);
  const loop = new FrameLoop({ draw, isMoving: () => true, onFinished }, new AbortController().signal);
  loop.invalidate();

  return {
    loop,
    governor,
    pointer: (type) => document.dispatchEvent(Object.assign(new Event(type), { pointerId: 1 })),
    /** Gives the frames that were begun meanwhile. */
    async run(seconds, { isWalking = true } = {}) {
      const first = frames.length;
      for (const last = refresh + seconds * hertz; refresh < last; ) {
        // Refreshes come up to half a millisecond off their time.
        const refreshAt = (++refresh * 1000) / hertz + 0.5 * Math.sin(refresh);
        while (reports[0]?.at <= refreshAt) {
          const { at, measured, resolve } = reports.shift();
          [now, gpuMs] = [at, measured];
          await resolve();
        }
        now = refreshAt;
        if (isWalking && refresh % hertz === 0) loop.wake();
        const due = callbacks;
        callbacks = [];
        for (const callback of due) callback(now);
      }
      return frames.slice(first);
    },
  };
}
