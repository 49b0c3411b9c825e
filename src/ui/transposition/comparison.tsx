/** The original and its copy in words and figures. */
import type { JSX } from 'preact';
import { difficultyOf } from '../../game/course/difficulty.ts';
import { type Game, isChain } from '../../game/game.ts';
import type { Transposition } from '../../game/transposition/transpose.ts';
import { wholeText } from '../../play/units.ts';
import { clockText, distanceText } from '../words.ts';

const VERDICTS: [mostPercent: number, words: string][] = [
  [5, 'A very fair copy'],
  [12, 'A fair copy'],
  [25, 'A rough copy'],
  [Infinity, 'A poor copy'],
];

function costText({ cost }: Transposition, amount: number): string {
  return cost === 'time' ? `${clockText(amount)} min` : wholeText(amount);
}

export function verdictOf(moved: Transposition): string {
  const [, words] = VERDICTS.find(([most]) => moved.percent <= most) ?? [];
  return `${words}: a leg differs from the original by ${costText(moved, moved.difference / moved.legs.length)} on average, or ${moved.percent.toFixed(0)}%.`;
}

export function Comparison({ original, moved }: { original: Game; moved: Transposition }): JSX.Element {
  const table = (caption: string, rows: string[][]): JSX.Element => (
    <table>
      <thead>
        <tr>
          <th class="grow">{caption}</th>
          <th>Original</th>
          <th>Here</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, before, after]) => (
          <tr key={name}>
            <td class="grow">{name}</td>
            <td>{before}</td>
            <td>{after}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
  const [games, spreads] = [
    [original, moved.game],
    [moved.difficulty.original, moved.difficulty.copy],
  ];
  // A distance is the same both ways, so each is listed once.
  const legs = moved.legs.filter(({ from, to }) => moved.cost === 'time' || isChain(original.goals) || from < to);
  const nameOf = (stop: number): string => ['Start', 'Finish'][stop - original.goals.length] ?? String(stop + 1);
  return (
    <>
      {table('Difficulty', [
        ['Finding the way', ...games.map(difficultyOf)],
        ['Tour', ...games.map((game) => distanceText(game.lengthMetres))],
        ['Mean leg', ...spreads.map(({ mean }) => costText(moved, mean))],
        ['Spread of the legs', ...spreads.map(({ deviation }) => `± ${costText(moved, deviation)}`)],
      ])}
      <details>
        <summary>Each of the {legs.length} legs</summary>
        {table(
          'Leg',
          legs.map((leg) => [
            `${nameOf(leg.from)} to ${nameOf(leg.to)}`,
            costText(moved, leg.original),
            costText(moved, leg.copy),
          ]),
        )}
      </details>
    </>
  );
}
