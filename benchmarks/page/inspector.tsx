/** Shows each stage's output for a chosen chunk as a picture, beside its CPU twin's. */
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { createChunkComputer, type StageResults } from '../../src/compute/chunk-computer.ts';
import { computeChunk } from '../../src/compute/reference/chunk.ts';
import { densify } from '../../src/compute/reference/densify.ts';
import { furnish } from '../../src/compute/reference/furnish.ts';
import { scatter } from '../../src/compute/reference/scatter.ts';
import { smooth } from '../../src/compute/reference/smooth.ts';
import { stand } from '../../src/compute/reference/stand.ts';
import { type Chunk, chunkAt, chunkOf } from '../../src/geo/chunk.ts';
import { CHUNK_HEIGHT_CM, chunkWidthCm } from '../../src/geo/grid.ts';
import { requestGpu } from '../../src/gpu/device.ts';
import { messageOf } from '../../src/map/files/bytes.ts';
import { openMapWorker } from '../../src/worker/map-worker.ts';
import { type BenchPlace, SETTINGS } from './measured-world.ts';
import { countDifferences, STAGE_PICTURES, type StagePicture } from './stage-pictures.ts';

interface Inspection {
  chunk: Chunk;
  GPU: StageResults;
  CPU: StageResults;
}

const NEIGHBOURS = ['North-west', 'North', 'North-east', 'West', 'Middle', 'East', 'South-west', 'South', 'South-east'];
const PICTURE_ROWS = 256;

async function inspect(place: BenchPlace, neighbour: number): Promise<Inspection> {
  const middle = chunkAt(place.at);
  const chunk = chunkOf(middle.column + (neighbour % 3) - 1, middle.row + 1 - Math.floor(neighbour / 3));
  const mapWorker = await openMapWorker(place.sources);
  const { input, mesh } = await mapWorker.ask('build', [chunk]).finally(mapWorker.close);
  const gpu = await requestGpu();
  try {
    const GPU = await (await createChunkComputer(gpu)).computeAndRead(input, SETTINGS, mesh);
    const computed = computeChunk(input, SETTINGS);
    return {
      chunk,
      GPU,
      CPU: {
        ...computed,
        ...furnish(chunk, mesh, computed),
        dense: densify(input),
        smoothed: smooth(input, densify(input)),
        discs: scatter(chunk),
        vertices: stand(mesh, computed),
      },
    };
  } finally {
    gpu.device.destroy();
  }
}

function Picture({
  picture,
  inspection,
  side,
}: {
  picture: StagePicture;
  inspection: Inspection;
  side: 'GPU' | 'CPU';
}): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(
    () => picture.paint(canvas.current?.getContext('2d') as CanvasRenderingContext2D, inspection[side]),
    [picture, inspection, side],
  );
  const width = Math.round((PICTURE_ROWS * chunkWidthCm(inspection.chunk.row)) / CHUNK_HEIGHT_CM);
  return (
    <figure>
      <canvas
        ref={canvas}
        width={width}
        height={PICTURE_ROWS}
        role="img"
        aria-label={`${picture.title} on the ${side}`}
      />
      <figcaption class="small">{side}</figcaption>
    </figure>
  );
}

export function Inspector({ places, isOff }: { places: BenchPlace[]; isOff: boolean }): JSX.Element {
  const [place, setPlace] = useState(0);
  const [chosen, setChosen] = useState<number>();
  const [shown, setShown] = useState<Inspection | string>();
  useEffect(() => {
    if (chosen === undefined) return;
    let isCurrent = true;
    setShown('Computing…');
    inspect(places[place], chosen)
      .catch(messageOf)
      .then((result) => isCurrent && setShown(result));
    return () => {
      isCurrent = false;
    };
  }, [places[place], chosen]);
  return (
    <section>
      <h2>Inspector</h2>
      <p class="small">Pick a chunk, and see what each stage made of it on this GPU and in its CPU twin.</p>
      <select
        aria-label="Place"
        value={place}
        disabled={isOff}
        onChange={({ currentTarget }) => setPlace(Number(currentTarget.value))}
      >
        {places.map(({ name }, i) => (
          <option key={name} value={i}>
            {name}
          </option>
        ))}
      </select>
      <div class="chunks">
        {NEIGHBOURS.map((name, i) => (
          <button
            key={name}
            type="button"
            class={i === chosen ? 'button primary' : 'button'}
            disabled={isOff}
            onClick={() => setChosen(i)}
          >
            {name}
          </button>
        ))}
      </div>
      {typeof shown === 'string' && <p role="status">{shown}</p>}
      <div class="stage-pictures">
        {typeof shown === 'object' &&
          STAGE_PICTURES.map((picture) => (
            <div key={picture.title} class="result">
              <h3>
                {picture.title}: {countDifferences(picture, shown.GPU, shown.CPU)} of{' '}
                {picture.records(shown.CPU).length.toLocaleString('en')} {picture.unit} differ
              </h3>
              <div class="twins">
                <Picture picture={picture} inspection={shown} side="GPU" />
                <Picture picture={picture} inspection={shown} side="CPU" />
              </div>
              <p class="small">{picture.legend}</p>
            </div>
          ))}
      </div>
    </section>
  );
}
