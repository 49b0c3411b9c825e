/** The wishes for a generated course. */
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { COURSE_DEFAULTS } from '../../game/course/brief.ts';
import type { Difficulty } from '../../game/game.ts';
import { historyOf } from '../../play/courses.ts';
import { type Units, units } from '../../play/units.ts';
import { useApp } from '../app.ts';
import { Button, Choice, TextField } from '../parts/controls.tsx';
import type { Draft } from './draft.ts';

const labelsOf = ({ short, long }: Units) => ({
  goals: 'Goals',
  length: `Length, ${long.name}`,
  minutes: 'Or walk, min',
  spacing: `Spacing, ${short.name}`,
  tags: 'Tags',
  seed: 'Seed',
});
const PLACEHOLDERS = {
  goals: String(COURSE_DEFAULTS.goals),
  minutes: '',
  spacing: 'any',
  tags: 'art, fountain',
  seed: 'new each time',
};
const SCORE_PLACEHOLDERS = { goals: 'to suit', length: 'to suit' };
const EMPTY = { goals: '', length: '', minutes: '', spacing: '', tags: '', seed: '' };
const DIFFICULTY_NAMES: Record<Difficulty, string> = { easy: 'Easy', medium: 'Medium', hard: 'Hard' };

const wholeMetres = (metres?: number): number | undefined => metres && Math.round(metres);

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
  const { short, long } = units.value;
  const labels = labelsOf(units.value);
  const length = String(Number((COURSE_DEFAULTS.lengthMetres / long.metres).toFixed(2)));
  const placeholders = { ...PLACEHOLDERS, length, ...(draft.plan.score && SCORE_PLACEHOLDERS) };
  const numberOf = (key: keyof typeof EMPTY, unit = 1): number | undefined => {
    const value = Number(wishes[key].replace(',', '.'));
    if (Number.isNaN(value)) throw new Error(`${labels[key]}: “${wishes[key]}” is not a number`);
    return wishes[key].trim() === '' ? undefined : value * unit;
  };
  const generate = async (): Promise<void> => {
    const seed = numberOf('seed') ?? Math.floor(Math.random() * 1e9);
    await draft.generate({
      at: walker.position.peek(),
      goals: numberOf('goals'),
      lengthMetres: wholeMetres(numberOf('length', long.metres)),
      walkingMinutes: numberOf('minutes'),
      difficulty,
      spacingMetres: wholeMetres(numberOf('spacing', short.metres)),
      tags: wishes.tags,
      seed,
      ...historyOf(saves.now),
    });
    setGenerated(true);
  };
  // A length and a walking time each take the other's place.
  const wish = (key: keyof typeof EMPTY, text: string): void =>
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
          {(Object.keys(labels) as (keyof typeof EMPTY)[]).map((key) => (
            <TextField
              key={key}
              label={labels[key]}
              placeholder={placeholders[key]}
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
