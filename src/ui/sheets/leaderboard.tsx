/** A course's results: real runs, and apart from them simulated ones. */
import type { JSX } from 'preact';
import { leaderboard, placeOf, type Result, statusOf } from '../../game/runs/results.ts';
import type { SavedCourse } from '../../play/saves/format.ts';
import { useApp, useSaved } from '../app.ts';
import { clockText, distanceText } from '../words.ts';

export function useNameOf(): (result: Result) => string {
  const player = useSaved('player');
  return (result) => (result.playerId === player.id ? player.name || 'You' : result.player || 'A friend');
}

function Board({
  title,
  course,
  isSimulated,
}: {
  title: string;
  course: SavedCourse;
  isSimulated: boolean;
}): JSX.Element | null {
  const { screens } = useApp();
  const nameOf = useNameOf();
  const { id, game, results } = course;
  const { ranked, later, failed } = leaderboard(results, isSimulated, game.score !== undefined);
  const row = (result: Result): JSX.Element => {
    const place = placeOf(ranked, result);
    const remarks = [
      result.isAuthor && 'author',
      later.includes(result) && `attempt ${result.attempt}`,
      failed.includes(result) && statusOf(result),
    ];
    const open = (): void =>
      screens.show({ name: 'courses' }, { name: 'course', id }, { name: 'results', id, run: result });
    return (
      <tr key={`${result.playerId} ${result.startedAt}`}>
        <td>{place && `${place}.`}</td>
        <td class="grow">
          <button type="button" class="link" onClick={open}>
            {nameOf(result)}
          </button>{' '}
          <small>{remarks.filter(Boolean).join(', ')}</small>
        </td>
        <td>{game.score ? `${result.score ?? 0} points` : distanceText(result.metres)}</td>
        <th>{clockText(result.seconds)}</th>
      </tr>
    );
  };
  const rows = [...ranked, ...later, ...failed].map(row);
  if (rows.length === 0) return null;
  return (
    <table>
      <caption>{title}</caption>
      <tbody>{rows}</tbody>
    </table>
  );
}

export function Leaderboards({ course }: { course: SavedCourse }): JSX.Element {
  return (
    <>
      <Board title="Leaderboard" course={course} isSimulated={false} />
      <Board title="Simulated runs" course={course} isSimulated />
    </>
  );
}
