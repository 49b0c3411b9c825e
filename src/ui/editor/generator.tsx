/** The wishes for a generated course. */
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { COURSE_DEFAULTS } from '../../game/course/brief.ts';
import type { Difficulty } from '../../game/game.ts';
import { historyOf } from '../../play/courses.ts';
import { useApp } from '../app.ts';
import { Button, Choice, TextField } from '../parts/controls.tsx';
import type { Draft } from './draft.ts';

const LABELS = {
  goals: 'Goals',
  length: 'Length, km',
  minutes: 'Or walk, min',
  spacing: 'Spacing, m',
  tags: 'Tags',
  seed: 'Seed',
};
const PLACEHOLDERS = {
  goals: String(COURSE_DEFAULTS.goals),
  length: String(COURSE_DEFAULTS.lengthMetres / 1000),
  minutes: '',
  spacing: 'any',
  tags: 'art, fountain',
  seed: 'new each time',
};
const SCORE_PLACEHOLDERS = { ...PLACEHOLDERS, goals: 'to suit', length: 'to suit' };
const EMPTY = { goals: '', length: '', minutes: '', spacing: '', tags: '', seed: '' };
const DIFFICULTY_NAMES: Record<Difficulty, string> = { easy: 'Easy', medium: 'Medium', hard: 'Hard' };

export function Generator({
  draft,
  startsAtOnce,
  children,
}: {
  draft: Draft;
  startsAtOnce: boolean;
  children: JSX.Element;
}): JSX.Element {
  const { walker, saves, notices } = useApp();
  const [wishes, setWishes] = useState(EMPTY);
  const [difficulty, setDifficulty] = useState<Difficulty>('medium');
  const [hasGenerated, setGenerated] = useState(false);
  const numberOf = (key: keyof typeof LABELS, unit = 1): number | undefined => {
    const value = Number(wishes[key].replace(',', '.'));
    if (Number.isNaN(value)) throw new Error(`${LABELS[key]}: “${wishes[key]}” is not a number`);
    return wishes[key].trim() === '' ? undefined : value * unit;
  };
  const generate = async (): Promise<void> => {
    const seed = numberOf('seed') ?? Math.floor(Math.random() * 1e9);
    await draft.generate({
      at: walker.position.peek(),
      goals: numberOf('goals'),
      lengthMetres: numberOf('length', 1000),
      walkingMinutes: numberOf('minutes'),
      difficulty,
      spacingMetres: numberOf('spacing'),
      tags: wishes.tags,
      seed,
      ...historyOf(saves.now),
    });
    setGenerated(true);
  };
  // A length and a walking time each take the other's place.
  const wish = (key: keyof typeof LABELS, text: string): void =>
    setWishes({ ...wishes, ...(['length', 'minutes'].includes(key) && { length: '', minutes: '' }), [key]: text });
  useEffect(() => {
    if (startsAtOnce) void notices.attempt(generate);
  }, []);
  return (
    <>
      <div class="buttons">
        <Button icon="again" onPress={generate}>
          {hasGenerated ? 'Generate again' : 'Generate'}
        </Button>
        {children}
      </div>
      <details>
        <summary>What to generate</summary>
        <Choice label="Difficulty" options={DIFFICULTY_NAMES} value={difficulty} onChange={setDifficulty} />
        <div class="grid">
          {(Object.keys(LABELS) as (keyof typeof LABELS)[]).map((key) => (
            <TextField
              key={key}
              label={LABELS[key]}
              placeholder={(draft.plan.score ? SCORE_PLACEHOLDERS : PLACEHOLDERS)[key]}
              inputMode={key === 'tags' ? undefined : 'decimal'}
              value={wishes[key]}
              onChange={(text) => wish(key, text)}
            />
          ))}
        </div>
      </details>
    </>
  );
}
