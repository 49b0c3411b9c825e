/** Shares a course, or a result on it: as a link, as a QR code and as files. */
import type { JSX } from 'preact';
import { encode } from 'uqr';
import { toGameFile } from '../../game/files/game-file.ts';
import { writeGpx } from '../../game/files/gpx.ts';
import { writeIofXml } from '../../game/files/iof.ts';
import { writeKml } from '../../game/files/kml.ts';
import { toFragment } from '../../game/files/link.ts';
import { useApp } from '../app.ts';
import { Button } from '../parts/controls.tsx';
import { download } from '../parts/download.ts';
import { Sheet } from '../parts/sheet.tsx';
import type { ScreenOf } from '../screens.ts';

/** The largest QR code holds this many bytes. */
const QR_CAPACITY = 2953;

function QrCode({ text }: { text: string }): JSX.Element {
  if (text.length > QR_CAPACITY)
    return <p class="note">This course is too large for a QR code. Its link and its file still work.</p>;
  const { data, size } = encode(text, { ecc: 'L', border: 4 });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg
      class="qr"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label="QR code of the link"
      shape-rendering="crispEdges"
    >
      <path d={squares.join('')} />
    </svg>
  );
}

export function ShareSheet({ screen: { game, result } }: { screen: ScreenOf<'share'> }): JSX.Element {
  const { notices } = useApp();
  const url = location.origin + location.pathname + toFragment({ game, result });
  const copy = async (): Promise<void> => {
    await navigator.clipboard.writeText(url);
    notices.say('The link has been copied.');
  };
  const actions = (
    <>
      <Button look="primary" onPress={copy}>
        Copy the link
      </Button>
      {'share' in navigator && (
        <Button icon="share" onPress={() => navigator.share({ title: game.title, url })}>
          Send
        </Button>
      )}
    </>
  );
  return (
    <Sheet title={result ? 'Share your result' : 'Share the course'} actions={actions}>
      <QrCode text={url} />
      <label class="field">
        <span>
          {result
            ? 'This link adds your time to a friend’s leaderboard'
            : 'The whole course is in this link, except for photos'}
        </span>
        <input type="text" readOnly value={url} onFocus={(event) => event.currentTarget.select()} />
      </label>
      <div class="buttons">
        <Button
          onPress={() => download(`${game.title}.geojson`, 'application/geo+json', JSON.stringify(toGameFile(game)))}
        >
          Game file
        </Button>
        <Button onPress={() => download(`${game.title}.gpx`, 'application/gpx+xml', writeGpx(game))}>GPX</Button>
        <Button onPress={() => download(`${game.title}.kml`, 'application/vnd.google-earth.kml+xml', writeKml(game))}>
          KML
        </Button>
        <Button onPress={() => download(`${game.title}.xml`, 'application/xml', writeIofXml(game))}>IOF XML</Button>
      </div>
    </Sheet>
  );
}
