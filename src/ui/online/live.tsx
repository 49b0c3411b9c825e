/** The live page of an event, for a phone or a projector. Its organiser also gets positions, a replay, rulings and exports. */
import { Fragment, type JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { EventDetails, EventInfo, EventTrack, List, LiveRow } from '../../api/contract.ts';
import { fromWire } from '../../api/wire.ts';
import { remarksOn } from '../../game/events/standings.ts';
import { fromGameFile } from '../../game/files/game-file.ts';
import { pointAtTime, type TrackPoint, withoutWildFixes } from '../../game/runs/track.ts';
import type { Api } from '../../online/api.ts';
import { LiveStandings } from '../../online/live.ts';
import { useApp, useSaved } from '../app.ts';
import { Button, Notes, Switch } from '../parts/controls.tsx';
import { download } from '../parts/download.ts';
import { later } from '../parts/later.tsx';
import { Replay } from '../parts/replay.tsx';
import { Sheet } from '../parts/sheet.tsx';
import { useNow } from '../parts/use-now.ts';
import type { ScreenOf } from '../screens.ts';
import { clockText } from '../words.ts';
import { Invitation } from './event.tsx';
import { useFetched, useOnline } from './hooks.tsx';
import type { Runner } from './live-map.tsx';
import { RulingForm } from './ruling.tsx';

type Track = Omit<EventTrack, 'track'> & { track: TrackPoint[] };

const LiveMap = later(async () => (await import('./live-map.tsx')).LiveMap);

const STATUS_TEXTS = {
  waiting: 'Not started',
  out: 'Out',
  ok: '',
  incomplete: 'Incomplete',
  implausible: 'Not ranked',
  simulated: 'Simulated',
};
/** After so long without a fix, the organiser is told. */
const SILENT_MS = 60_000;

async function tracksOf(api: Api, id: string, after = '0'): Promise<Track[]> {
  const { items, next } = await api.get<List<EventTrack>>(`/events/${id}/tracks?after=${after}`);
  const tracks = items.map((item) => ({ ...item, track: withoutWildFixes(fromWire(item.track)) }));
  return next ? [...tracks, ...(await tracksOf(api, id, next))] : tracks;
}

function headline(rows: LiveRow[], { opensAt, closesAt }: EventInfo, now: number): string {
  const count = (...statuses: LiveRow['status'][]): number =>
    rows.filter(({ status }) => statuses.includes(status)).length;
  if (now < opensAt) return `${rows.length} entered · starts in ${clockText((opensAt - now) / 1000)}`;
  const back = rows.length - count('out', 'waiting');
  return [
    `${count('out')} still out`,
    `${back} done`,
    count('waiting') > 0 && `${count('waiting')} not started`,
    now > closesAt && 'closed',
  ]
    .filter(Boolean)
    .join(' · ');
}

function StandingRow({
  row,
  event,
  now,
  onPress,
}: {
  row: LiveRow & { place?: number };
  event: EventInfo;
  now: number;
  onPress(): void;
}): JSX.Element {
  const { place, player, status, goals, progress, score, seconds, startedAt, position } = row;
  const silence = status === 'out' && position ? now - position[2] : 0;
  const remarks = [
    STATUS_TEXTS[status],
    silence > SILENT_MS && `last seen ${Math.floor(silence / 60_000)} min ago`,
    ...remarksOn(row),
  ];
  return (
    <tr class={status}>
      <td>{place && `${place}.`}</td>
      <td class="grow">
        <button type="button" class="link" onClick={onPress}>
          {player}
        </button>{' '}
        <small>{remarks.filter(Boolean).join('. ')}</small>
        {status === 'out' && <progress aria-label={`Progress of ${player}`} value={progress} />}
      </td>
      <td>{event.isScored ? `${score} points` : `${goals}/${event.goalCount}`}</td>
      <th>
        {status === 'waiting'
          ? '–'
          : clockText(status === 'out' ? (Math.min(now, event.closesAt) - (startedAt ?? now)) / 1000 : seconds)}
      </th>
    </tr>
  );
}

export function LiveSheet({ screen: { id } }: { screen: ScreenOf<'live'> }): JSX.Element {
  const { screens } = useApp();
  const { api } = useOnline();
  const account = useSaved('account');
  const [live] = useState(() => new LiveStandings(api, id));
  useEffect(() => () => live.stop(), [live]);
  const details = useFetched(() => account && api.get<EventDetails>(`/events/${id}`), [live.isConnected.value]).value;
  const game = useMemo(() => (details?.isOrganiser ? fromGameFile(details.game) : undefined), [details?.isOrganiser]);
  const [showsMap, setShowsMap] = useState(false);
  const [chosenId, setChosenId] = useState<string>();
  const [tracks, setTracks] = useState<Track[]>();
  const [seconds, setSeconds] = useState(0);
  const now = useNow() + live.clockOffsetMs;
  const [event, rows, fault] = [live.event.value, live.rows.value, live.fault.value];
  if (!event)
    return <Sheet title="Standings">{fault ? <Notes notes={[fault]} /> : <progress aria-label="Connecting" />}</Sheet>;

  // In a replay, all start together.
  const runners: Runner[] = tracks
    ? tracks.map((runner) => ({
        ...runner,
        position: pointAtTime(runner.track, (runner.startedAt ?? 0) + 1000 * seconds),
      }))
    : rows.flatMap(({ playerId, player, status, position }) =>
        position && status === 'out' ? { playerId, player, position: fromWire([position])[0] } : [],
      );
  const longest = Math.ceil(
    Math.max(1, ...(tracks ?? []).map(({ track }) => (track[track.length - 1].time - track[0].time) / 1000)),
  );
  const press = ({ playerId, player }: LiveRow): void => {
    if (game) setChosenId(chosenId === playerId ? undefined : playerId);
    else screens.open({ name: 'report', kind: 'player', id: playerId, subject: player });
  };
  const save = (ending: string) => async (): Promise<void> => {
    const response = await api.respond('GET', `/events/${id}/results.${ending}`);
    download(`${event.title}, results.${ending}`, '', await response.blob());
  };
  const maps = game && (showsMap || tracks) && (
    <LiveMap game={game} runners={runners} chosenId={chosenId} isBetweenTowns={event.isBetweenTowns} />
  );
  const actions = game && (
    <>
      <Button onPress={async () => setTracks(tracks ? undefined : await tracksOf(api, id))}>
        {tracks ? 'Back to live' : 'Replay all'}
      </Button>
      <Button onPress={save('csv')}>CSV</Button>
      <Button onPress={save('xml')}>IOF XML</Button>
    </>
  );
  return (
    <Sheet title={event.title} maps={maps} actions={actions}>
      <p class="lead" role="status">
        {headline(rows, event, now)}
      </p>
      <Notes
        notes={
          live.isConnected.value ? [] : [fault ?? 'The connection is lost, so this may be out of date. Trying again…']
        }
      />
      {tracks && <Replay seconds={seconds} most={longest} onChange={setSeconds} />}
      {details?.code && rows.every(({ status }) => status === 'waiting') && <Invitation code={details.code} />}
      <table class="standings" aria-label="Standings">
        <tbody>
          {rows.map((row) => (
            <Fragment key={row.playerId}>
              <StandingRow row={row} event={event} now={now} onPress={() => press(row)} />
              {game && chosenId === row.playerId && (
                <tr>
                  <td class="grow" colSpan={4}>
                    <RulingForm eventId={id} game={game} row={row} onDone={() => setChosenId(undefined)} />
                  </td>
                </tr>
              )}
            </Fragment>
          ))}
        </tbody>
      </table>
      {game && !tracks && <Switch label="Show positions, which only you can" value={showsMap} onChange={setShowsMap} />}
      <p class="small">
        Each run is checked against its track.
        {event.isBetweenTowns && ' Times are adjusted for the length of each copy.'}
      </p>
    </Sheet>
  );
}
