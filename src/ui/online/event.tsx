/** One event: for its organiser the code to join by, and for an entrant the way to the start. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { enterCopy, fetchEvent, forgetEvent, joinEvent, startEventRun } from '../../online/events.ts';
import type { SavedEvent } from '../../play/saves/format.ts';
import { useApp, useSaved } from '../app.ts';
import { shortLink } from '../links.ts';
import { HazardList } from '../map/hazards.tsx';
import { Button, TwiceButton } from '../parts/controls.tsx';
import { QrCode } from '../parts/qr-code.tsx';
import { Sheet } from '../parts/sheet.tsx';
import { useNow } from '../parts/use-now.ts';
import type { ScreenOf } from '../screens.ts';
import { summaryOf } from '../sheets/courses.tsx';
import { dateText } from '../words.ts';
import { Fault, useFetched, useOnline } from './hooks.tsx';

export function Invitation({ code }: { code: string }): JSX.Element {
  return (
    <div class="invitation">
      <QrCode text={shortLink('join', code)} />
      <output class="code" aria-label="Code to join by">
        {code.replace(/^..../, '$&-')}
      </output>
    </div>
  );
}

/** The one thing that an entrant can do next. */
function NextStep({ event }: { event: SavedEvent }): JSX.Element | null {
  const { screens, race } = useApp();
  const online = useOnline();
  const [isMoving, setMoving] = useState(false);
  const { id, opensAt, closesAt, start, courseId, hasRun, clockOffsetMs } = event;
  const now = useNow() + clockOffsetMs;
  const step = (words: string, onPress?: () => unknown): JSX.Element => (
    <Button look="primary" disabled={!onPress} onPress={() => onPress?.()}>
      {words}
    </Button>
  );
  const toWorld = (before: () => void) => (): void => {
    before();
    screens.show();
  };
  const move = (): Promise<void> => {
    setMoving(true);
    return enterCopy(online, id).finally(() => setMoving(false));
  };
  if (race.run.value?.sharing?.eventId === id)
    return step(
      'Continue',
      toWorld(() => race.setLeft(false)),
    );
  if (!event.isEntered || hasRun) return null;
  if (now > closesAt) return step('It has closed');
  if (!courseId) return isMoving ? step('Searching…') : step('Make my copy here', move);
  if (now < opensAt && start === 'free') return step('Not open yet');
  return step(
    'Share and start',
    toWorld(() => startEventRun(online, event)),
  );
}

export function EventSheet({ screen: { id } }: { screen: ScreenOf<'event'> }): JSX.Element {
  const { screens, notices } = useApp();
  const online = useOnline();
  const account = useSaved('account');
  const fetched = useFetched(() => fetchEvent(online, id), []);
  const event = useSaved('events')?.find((other) => other.id === id);
  const game = useSaved('courses').find((course) => course.id === event?.courseId)?.game;
  if (!event)
    return (
      <Sheet title="Event">
        {fetched.fault ? <Fault of={fetched} /> : <progress aria-label="Fetching the event" />}
      </Sheet>
    );
  const { title, opensAt, closesAt, start, isBetweenTowns, code, isEntered, hasRun } = event;
  const remove = (path: string): unknown =>
    notices.attempt(async () => {
      await online.api.ask('DELETE', path);
      screens.back();
      forgetEvent(online, id);
    });
  const copyLink = async (link: string): Promise<void> => {
    await navigator.clipboard.writeText(link);
    notices.say('The link has been copied.');
  };
  const actions = (
    <>
      <Button look={isEntered && !hasRun ? 'plain' : 'primary'} onPress={() => screens.open({ name: 'live', id })}>
        Standings
      </Button>
      <NextStep event={event} />
    </>
  );
  return (
    <Sheet title={title} actions={actions}>
      <Fault of={fetched} />
      <p class="lead">
        {start === 'mass' ? 'All start on' : 'Open from'} {dateText(opensAt)}. It closes on {dateText(closesAt)}.
      </p>
      {code && <Invitation code={code} />}
      {game && <p>{summaryOf(game)}</p>}
      {isEntered && !hasRun && (
        <p class="note">
          {game
            ? 'While you run, the organiser sees where you are, and the others how many goals you have. You have one attempt.'
            : 'This is a race between towns. Stand where you want to start, not at your own door: your copy’s goals and start go to the server.'}
        </p>
      )}
      {game && !hasRun && <HazardList game={game} />}
      {game && isBetweenTowns && !hasRun && (
        <Button waits onPress={() => enterCopy(online, id)}>
          Make the copy anew, from here
        </Button>
      )}
      <div class="buttons">
        {code && <Button onPress={() => copyLink(shortLink('join', code))}>Copy the link to join</Button>}
        {code && <Button onPress={() => copyLink(shortLink('live', id))}>Copy the link to watch</Button>}
        {code && !isEntered && <Button onPress={() => joinEvent(online, code)}>Run it too</Button>}
        {code && (
          <TwiceButton label="Delete" question="Delete, with its results?" onPress={() => remove(`/events/${id}`)} />
        )}
        {!code && !hasRun && (
          <TwiceButton
            label="Leave the event"
            question="Really leave?"
            onPress={() => remove(`/events/${id}/entries/${account?.id}`)}
          />
        )}
      </div>
    </Sheet>
  );
}
