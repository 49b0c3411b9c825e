/** The wishes for a generated course. */
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { COURSE_DEFAULTS } from '../../game/course/generate.ts';
import { historyOf } from '../../play/courses.ts';
import { useApp } from '../app.ts';
import { Button, TextField } from '../parts/controls.tsx';
import type { Draft } from './draft.ts';

const LABELS = { goals: 'Goals', length: 'Length, km', spacing: 'Spacing, m', tags: 'Tags', seed: 'Seed' };
const PLACEHOLDERS = { spacing: 'any', tags: 'art, fountain', seed: 'new each time' } as Record<string, string>;
const DEFAULTS = {
  goals: String(COURSE_DEFAULTS.goals),
  length: String(COURSE_DEFAULTS.lengthMetres / 1000),
  spacing: '',
  tags: '',
  seed: '',
};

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
  const [wishes, setWishes] = useState(DEFAULTS);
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
      spacingMetres: numberOf('spacing'),
      tags: wishes.tags,
      seed,
      ...historyOf(saves.now),
    });
    setGenerated(true);
  };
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
        <div class="grid">
          {(Object.keys(LABELS) as (keyof typeof LABELS)[]).map((key) => (
            <TextField
              key={key}
              label={LABELS[key]}
              placeholder={PLACEHOLDERS[key]}
              inputMode={key === 'tags' ? undefined : 'decimal'}
              value={wishes[key]}
              onChange={(text) => setWishes({ ...wishes, [key]: text })}
            />
          ))}
        </div>
      </details>
    </>
  );
}
