/** The controls of a replay. */
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { clockText } from '../words.ts';
import { IconButton, Slider } from './controls.tsx';

/** A replay takes this long, whatever the run took. */
const REPLAY = { ms: 20_000, stepMs: 50 };

export function Replay({
  seconds,
  most,
  onChange,
}: {
  seconds: number;
  most: number;
  onChange(seconds: number): void;
}): JSX.Element {
  const [isPlaying, setPlaying] = useState(false);
  useEffect(() => {
    if (!isPlaying) return;
    const [began, from] = [performance.now(), seconds < most ? seconds : 0];
    const timer = setInterval(() => {
      const now = from + (most * (performance.now() - began)) / REPLAY.ms;
      onChange(Math.min(most, now));
      if (now >= most) setPlaying(false);
    }, REPLAY.stepMs);
    return () => clearInterval(timer);
  }, [isPlaying]);
  const seek = (to: number): void => {
    setPlaying(false);
    onChange(to);
  };
  return (
    <div class="pair">
      <Slider label={`Replay: ${clockText(seconds)}`} min={0} max={most} step={1} value={seconds} onChange={seek} />
      <IconButton
        label={isPlaying ? 'Pause' : 'Play'}
        icon={isPlaying ? 'pause' : 'play'}
        onPress={() => setPlaying(!isPlaying)}
      />
    </div>
  );
}
