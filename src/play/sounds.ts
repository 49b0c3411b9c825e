/** Sounds and vibrations. The sounds are a few notes each, made on the spot. */
import type { ReadonlySignal } from '@preact/signals';
import type { Settings } from './saves/format.ts';

/** Notes in semitones above the A of 440 Hz, a vibration as milliseconds on and off, and the ear from -1 to 1. */
interface Sound {
  notes: number[];
  seconds: number;
  buzz: number[];
  pan?: number;
}

const CUES = {
  pickUp: { notes: [7, 12, 19], seconds: 0.08, buzz: [40] },
  goal: { notes: [3, 10, 15], seconds: 0.11, buzz: [80, 50, 80] },
  triumph: { notes: [3, 7, 10, 15, 10, 15, 19], seconds: 0.13, buzz: [90, 60, 90, 60, 250] },
  beep: { notes: [15], seconds: 0.03, buzz: [] },
  ahead: { notes: [10], seconds: 0.09, buzz: [60] },
  left: { notes: [7, 0], seconds: 0.14, buzz: [120, 140, 120], pan: -1 },
  right: { notes: [0, 4, 7], seconds: 0.12, buzz: [120, 140, 120, 140, 120], pan: 1 },
  behind: { notes: [-9], seconds: 0.3, buzz: [700] },
  trouble: { notes: [-3, -4, -3, -4], seconds: 0.1, buzz: [400, 100, 400] },
} satisfies Record<string, Sound>;

export type Cue = (name: keyof typeof CUES) => void;

export function createCues(settings: ReadonlySignal<Settings>): Cue {
  let audio: AudioContext | undefined;
  // Browsers allow sound only from a gesture, and iOS takes that back whenever the page is left.
  for (const gesture of ['click', 'keydown']) {
    addEventListener(gesture, () => {
      if (!settings.peek().sound) return;
      audio ??= new AudioContext();
      if (audio.state !== 'running') audio.resume().catch(() => {});
    });
  }
  return (name) => {
    const { notes, seconds, buzz, pan = 0 }: Sound = CUES[name];
    if (settings.peek().vibration && buzz.length > 0 && navigator.userActivation?.hasBeenActive)
      navigator.vibrate?.(buzz);
    if (!settings.peek().sound || audio?.state !== 'running') return;
    for (const [i, note] of notes.entries()) {
      const start = audio.currentTime + i * seconds;
      const tone = new OscillatorNode(audio, { type: 'triangle', frequency: 440 * 2 ** (note / 12) });
      const volume = new GainNode(audio, { gain: 0 });
      volume.gain.setValueAtTime(0.25, start).exponentialRampToValueAtTime(0.001, start + 4 * seconds);
      tone.connect(volume).connect(new StereoPannerNode(audio, { pan })).connect(audio.destination);
      tone.start(start);
      tone.stop(start + 4 * seconds);
    }
  };
}
