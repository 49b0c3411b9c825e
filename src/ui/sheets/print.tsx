/** Shows a course's sheet, and hands it to the browser to print or to save as a PDF. */
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { type Paper, scaleText } from '../../game/print/layout.ts';
import type { PrintedSheet } from '../../game/print/sheet.ts';
import { messageOf } from '../../map/files/bytes.ts';
import { useApp } from '../app.ts';
import { appAddress, shortLinkOf } from '../links.ts';
import { useMapWorkerAt } from '../map/use-map-worker.ts';
import { Button, Choice, Notes } from '../parts/controls.tsx';
import { download } from '../parts/download.ts';
import { Sheet } from '../parts/sheet.tsx';
import type { ScreenOf } from '../screens.ts';

const PAPER_NAMES: Record<Paper, string> = { a4: 'A4', a3: 'A3', letter: 'Letter' };
const SCALES = {
  auto: 'As large as fits',
  ...Object.fromEntries([4000, 5000, 7500, 10_000, 15_000].map((scale) => [`1:${scale}`, scaleText(scale)])),
};
/** Where people print on Letter. */
const LETTER_REGIONS = /-(US|CA|MX|PH|CL|CO|VE)$/;

/** While it is there, the page prints as the sheet alone. It gives the function that takes it away. */
function putOnPaper({ svg, widthMm, heightMm }: PrintedSheet): () => void {
  const paper = Object.assign(document.createElement('div'), { className: 'paper' });
  paper.append(new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement);
  const size = new CSSStyleSheet();
  size.replaceSync(`@page { size: ${widthMm}mm ${heightMm}mm; margin: 0 }`);
  document.body.append(paper);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, size];
  return () => {
    paper.remove();
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((styles) => styles !== size);
  };
}

export function PrintSheet({ screen: { game } }: { screen: ScreenOf<'print'> }): JSX.Element {
  const { saves, server } = useApp();
  const mapWorker = useMapWorkerAt(game.goals[0].position);
  const [paper, setPaper] = useState<Paper>(LETTER_REGIONS.test(navigator.language) ? 'letter' : 'a4');
  const [scale, setScale] = useState('auto');
  const [sheet, setSheet] = useState<PrintedSheet>();
  const [fault, setFault] = useState<string>();
  const [preview, setPreview] = useState<string>();
  useEffect(() => {
    const work = new AbortController();
    const options = {
      paper,
      scale: Number(scale.slice(2)) || undefined,
      address: appAddress(),
      link: server && shortLinkOf(saves.now, game),
    };
    setSheet(undefined);
    setFault(undefined);
    mapWorker
      ?.ask('print', [game, options], work.signal)
      .then(setSheet, (error) => work.signal.aborted || setFault(messageOf(error)));
    return () => work.abort();
  }, [game, mapWorker, paper, scale]);
  useEffect(() => {
    if (!sheet) return;
    const url = URL.createObjectURL(new Blob([sheet.svg], { type: 'image/svg+xml' }));
    const takeAway = putOnPaper(sheet);
    setPreview(url);
    return () => {
      takeAway();
      setPreview(undefined);
      URL.revokeObjectURL(url);
    };
  }, [sheet]);
  const actions = (
    <>
      <Button disabled={!sheet} onPress={() => download(`${game.title}.svg`, 'image/svg+xml', sheet?.svg ?? '')}>
        Save as SVG
      </Button>
      <Button look="primary" disabled={!preview} onPress={() => print()}>
        Print or PDF
      </Button>
    </>
  );
  return (
    <Sheet title="Print the map" actions={actions}>
      {preview && <img class="preview" src={preview} alt="The sheet" />}
      {!sheet && !fault && <progress aria-label="Drawing the map" />}
      <Notes notes={fault ? [fault] : (sheet?.notes ?? [])} />
      <Choice label="Paper" options={PAPER_NAMES} value={paper} onChange={setPaper} />
      <Choice<string> label="Scale" options={SCALES} value={scale} onChange={setScale} />
      {sheet && (
        <p class="small">Print at 100%, and the scale is {scaleText(sheet.scale)}. The bar holds at any size.</p>
      )}
    </Sheet>
  );
}
