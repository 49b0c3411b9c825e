/** The way in to all that needs the server: events, published courses nearby, top players and the account. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { CourseItem, List, Profile, TopPlayer } from '../../api/contract.ts';
import { distanceToBox } from '../../geo/position.ts';
import { fetchCourse } from '../../online/courses.ts';
import { useApp, useSaved } from '../app.ts';
import { Button } from '../parts/controls.tsx';
import { Sheet } from '../parts/sheet.tsx';
import { dateText, distanceText } from '../words.ts';
import { Fault, useFetched, useOnline } from './hooks.tsx';

const STATUS_TEXTS = { new: '', own: 'Yours', started: 'Started', finished: 'Finished' };
/** About a kilometre. */
const NEAR_DECIMALS = 2;

function CourseRow({ course }: { course: CourseItem }): JSX.Element {
  const { screens, walker } = useApp();
  const online = useOnline();
  const { id, title, author, goalCount, lengthMetres, isLoop, difficulty, box, status = 'new' } = course;
  const away = distanceToBox(walker.position.peek(), box);
  return (
    <Button look="row" onPress={async () => screens.open({ name: 'course', id: await fetchCourse(online, id) })}>
      <span class="grow">
        <strong>{title}</strong>
        <small>
          {goalCount} goals · {distanceText(lengthMetres)}
          {isLoop && ' loop'} · {difficulty} · by {author}
        </small>
      </span>
      <small>{[STATUS_TEXTS[status], away === 0 ? 'Here' : distanceText(away)].filter(Boolean).join(' · ')}</small>
    </Button>
  );
}

function Nearby(): JSX.Element {
  const { api, walker } = useOnline();
  const [found, setFound] = useState<List<CourseItem> & { near: string }>();
  const more = async (): Promise<void> => {
    const { lat, lon } = walker.position.peek();
    const near = found?.near ?? `${lat.toFixed(NEAR_DECIMALS)},${lon.toFixed(NEAR_DECIMALS)}`;
    const { items, next } = await api.get<List<CourseItem>>(
      `/courses?near=${near}${found ? `&after=${found.next}` : ''}`,
    );
    setFound({ near, next, items: [...(found?.items ?? []), ...items] });
  };
  const away = ({ box }: CourseItem): number => distanceToBox(walker.position.peek(), box);
  return (
    <>
      <h3>Published courses</h3>
      {found?.items
        .toSorted((a, b) => away(a) - away(b))
        .map((course) => (
          <CourseRow key={course.id} course={course} />
        ))}
      {found?.items.length === 0 && <p>Nobody has published a course here yet.</p>}
      {found?.next !== null && (
        <Button icon="locate" waits onPress={more}>
          {found ? 'More' : 'Find courses nearby'}
        </Button>
      )}
      {!found && <p class="small">That tells the server where you are, to about a kilometre.</p>}
    </>
  );
}

function TopPlayers(): JSX.Element {
  const { api } = useOnline();
  const [isOpen, setOpen] = useState(false);
  const top = useFetched(() => (isOpen ? api.get<List<TopPlayer>>('/players/top') : undefined), [isOpen]);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>Top players</summary>
      <Fault of={top} />
      {top.value?.items.length === 0 && <p>Nobody has finished a public course yet.</p>}
      <table aria-label="Top players">
        <tbody>
          {top.value?.items.map(({ playerId, player, finishes }, i) => (
            <tr key={playerId}>
              <td>{i + 1}.</td>
              <td class="grow">{player}</td>
              <th>{finishes === 1 ? '1 course' : `${finishes} courses`}</th>
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}

export function TogetherSheet(): JSX.Element {
  const { screens } = useApp();
  const { api } = useOnline();
  const [account, saved = []] = [useSaved('account'), useSaved('events')];
  const profile = useFetched(() => account && api.get<Profile>('/players/me'), [account?.id]);
  const actions = (
    <>
      <Button onPress={() => screens.open({ name: 'account' })}>Account</Button>
      <Button look="primary" onPress={() => screens.open({ name: 'join' })}>
        Join an event
      </Button>
    </>
  );
  const events = profile.value?.events ?? saved;
  return (
    <Sheet title="Play together" actions={actions}>
      <Fault of={profile} />
      <h3>Your events</h3>
      {events.length === 0 && (
        <p>Join one by its code. To hold one, or to publish a course, open one of your courses.</p>
      )}
      {events.map(({ id, title, opensAt }) => (
        <Button key={id} look="row" onPress={() => screens.open({ name: 'event', id })}>
          <strong class="grow">{title}</strong>
          <small>{dateText(opensAt)}</small>
        </Button>
      ))}
      <Nearby />
      {Boolean(profile.value?.courses.length) && <h3>Published by you</h3>}
      {profile.value?.courses.map((course) => (
        <CourseRow key={course.id} course={course} />
      ))}
      <TopPlayers />
    </Sheet>
  );
}
