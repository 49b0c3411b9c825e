/** Shares a course, or a result on it: as a link, as a QR code and as files. */
import type { JSX } from 'preact';
import { toGameFile } from '../../game/files/game-file.ts';
import { writeGpx } from '../../game/files/gpx.ts';
import { writeIofXml } from '../../game/files/iof.ts';
import { writeKml } from '../../game/files/kml.ts';
import { toFragment } from '../../game/files/link.ts';
import { useApp } from '../app.ts';
import { appAddress, shortLinkOf } from '../links.ts';
import { Button } from '../parts/controls.tsx';
import { download } from '../parts/download.ts';
import { QrCode } from '../parts/qr-code.tsx';
import { Sheet } from '../parts/sheet.tsx';
import type { ScreenOf } from '../screens.ts';

export function ShareSheet({ screen: { game, result } }: { screen: ScreenOf<'share'> }): JSX.Element {
  const { notices, saves, server } = useApp();
  const short = server && !result ? shortLinkOf(saves.now, game) : undefined;
  const url = short ?? appAddress() + toFragment({ game, result });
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
            : short
              ? 'This link opens the published course'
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
