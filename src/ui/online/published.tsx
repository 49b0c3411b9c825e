/** The part of a course's sheet that needs the server: publishing, the shared leaderboard, and holding an event. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Course, List, RunItem, Visibility } from '../../api/contract.ts';
import { ensureAccount } from '../../online/account.ts';
import { fetchRun, publish, setPublished, withdraw } from '../../online/courses.ts';
import type { SavedCourse } from '../../play/saves/format.ts';
import { useApp, useSaved } from '../app.ts';
import { Button, Choice, Switch, TwiceButton } from '../parts/controls.tsx';
import { clockText } from '../words.ts';
import { Fault, NicknameField, useFetched, useOnline } from './hooks.tsx';

const VISIBILITIES: Record<Visibility, string> = { link: 'By link only', public: 'Everybody' };

function SharedBoard({ course, path }: { course: SavedCourse; path: string }): JSX.Element {
  const { screens } = useApp();
  const online = useOnline();
  const { api, notices } = online;
  const [account, outbox] = [useSaved('account'), useSaved('outbox')];
  const [after, setAfter] = useState<string | null>(null);
  const board = useFetched(
    () => api.get<List<RunItem>>(`${path}/leaderboard${after ? `?after=${after}` : ''}`),
    [after, outbox?.length],
  );
  const own = useFetched(() => account && api.get<List<RunItem>>(`${path}/runs`), [account?.id, outbox?.length]);
  const ranked = own.value?.items.find(({ isRanked }) => isRanked);
  const choose = (run: RunItem): void => {
    const replay = async (): Promise<void> =>
      screens.show(
        { name: 'course', id: course.id },
        { name: 'results', id: course.id, run: await fetchRun(online, course, run) },
      );
    const report = (): void =>
      screens.show(
        { name: 'course', id: course.id },
        { name: 'report', kind: 'player', id: run.playerId, subject: run.player },
      );
    // Its track gives the goals away, so it waits until the player has had their own first attempt.
    const mayLook = run.isShared && run.playerId !== account?.id && (course.isOwn || Boolean(own.value?.items.length));
    const options = [
      ...(mayLook ? [{ label: 'Replay this run', choose: replay }] : []),
      { label: 'Report this name', choose: report },
    ];
    screens.open({ name: 'choice', title: run.player, options });
  };
  const share = (isShared: boolean): unknown =>
    notices.attempt(() => api.ask('PUT', `${path}/runs/${ranked?.id}/sharing`, { isShared }).then(own.again));
  return (
    <>
      <table>
        <caption>Shared leaderboard</caption>
        <tbody>
          {board.value?.items.map((run) => (
            <tr key={run.id}>
              <td>{run.place}.</td>
              <td class="grow">
                <button type="button" class="link" onClick={() => choose(run)}>
                  {run.player}
                </button>{' '}
                <small>{run.isAuthor && 'author'}</small>
              </td>
              <td>{course.game.score && `${run.score} points`}</td>
              <th>{clockText(run.seconds)}</th>
            </tr>
          ))}
        </tbody>
      </table>
      {board.value?.next && <Button onPress={() => setAfter(board.value?.next ?? null)}>Next places</Button>}
      <p class="small">First attempts only, each checked against its track. A start that is given up counts as one.</p>
      {outbox?.some((letter) => letter.path.startsWith(path)) && <p class="note">Your run waits here to be sent.</p>}
      {ranked && <Switch label="Let others replay my run" value={ranked.isShared} onChange={share} />}
    </>
  );
}

export function Published({ course }: { course: SavedCourse }): JSX.Element {
  const { screens, notices } = useApp();
  const online = useOnline();
  const account = useSaved('account');
  const { id, game, published } = course;
  const path = `/courses/${published?.id}`;
  const remote = useFetched(() => published && online.api.get<Course>(path), [published?.id, account?.id]);
  const [chosen, setChosen] = useState<Visibility>('link');
  const own = published && remote.value?.authorId === account?.id ? remote.value : undefined;
  const isCurrent = published?.version === id;
  const shareRuns = async (sharesRuns: boolean): Promise<void> => {
    if (sharesRuns) await ensureAccount(online);
    setPublished(online, id, published && { ...published, sharesRuns });
  };
  const republish = (visibility: Visibility): unknown =>
    notices.attempt(() => publish(online, course, visibility, own?.id).then(remote.again));
  const mayPublish = !own && (!isCurrent || (course.isOwn && remote.fault !== undefined));
  return (
    <>
      <h3>Together</h3>
      <Fault of={remote} />
      <NicknameField />
      {mayPublish && (
        <>
          <Choice label="Who can find it" options={VISIBILITIES} value={chosen} onChange={setChosen} />
          {game.ends && <p class="small">Whoever finds it sees its start. Do not publish a loop from your own door.</p>}
        </>
      )}
      {own && isCurrent && (
        <Choice label="Published for" options={VISIBILITIES} value={own.visibility} onChange={republish} />
      )}
      {isCurrent && (
        <Switch
          label="Send my runs, with their tracks, to be checked and ranked"
          value={Boolean(account) && published.sharesRuns}
          onChange={(value) => notices.attempt(() => shareRuns(value))}
        />
      )}
      <div class="buttons">
        {mayPublish && (
          <Button waits onPress={() => publish(online, course, chosen)}>
            Publish
          </Button>
        )}
        {own && !isCurrent && !own.isFrozen && (
          <Button onPress={() => republish(own.visibility)}>Publish the changes</Button>
        )}
        {own && !isCurrent && (
          <Button waits onPress={() => publish(online, course, own.visibility)}>
            Publish as a new course
          </Button>
        )}
        <Button icon="people" onPress={() => screens.open({ name: 'newEvent', game })}>
          Hold an event
        </Button>
        {own && (
          <TwiceButton
            label="Withdraw"
            question="Withdraw it for good?"
            onPress={() => notices.attempt(() => withdraw(online, course))}
          />
        )}
        {isCurrent && !own && (
          <Button
            onPress={() => screens.open({ name: 'report', kind: 'course', id: published.id, subject: game.title })}
          >
            Report
          </Button>
        )}
      </div>
      {isCurrent && !remote.fault && <SharedBoard key={path} course={course} path={path} />}
    </>
  );
}
