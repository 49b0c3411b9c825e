/** A course's results: real runs, and apart from them simulated ones. */
import type { JSX } from 'preact';
import { leaderboard, type Result } from '../../game/results.ts';
import { useSaved } from '../app.ts';
import { clockText, distanceText } from '../words.ts';

function Board({
  title,
  results,
  isSimulated,
}: {
  title: string;
  results: Result[];
  isSimulated: boolean;
}): JSX.Element | null {
  const player = useSaved('player');
  const { ranked, later } = leaderboard(results, isSimulated);
  const row = (result: Result, rank: string): JSX.Element => (
    <tr key={`${result.playerId} ${result.startedAt}`}>
      <td>{rank}</td>
      <td class="grow">
        {result.playerId === player.id ? player.name || 'You' : result.player || 'A friend'}
        {!rank && <small> attempt {result.attempt}</small>}
      </td>
      <td>{distanceText(result.metres)}</td>
      <th>{clockText(result.seconds)}</th>
    </tr>
  );
  if (ranked.length + later.length === 0) return null;
  return (
    <table>
      <caption>{title}</caption>
      <tbody>
        {ranked.map((result, i) => row(result, `${i + 1}.`))}
        {later.map((result) => row(result, ''))}
      </tbody>
    </table>
  );
}

export function Leaderboards({ results }: { results: Result[] }): JSX.Element {
  return (
    <>
      <Board title="Leaderboard" results={results} isSimulated={false} />
      <Board title="Simulated runs" results={results} isSimulated />
    </>
  );
}
