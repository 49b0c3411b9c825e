/** A small picture of a model, painted face by face from the back, so that it needs no GPU. */
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { mat4, vec3 } from 'wgpu-matrix';
import { cornersOf, modelIndices, PART_INDICES, PART_VERTICES } from '../../render/models/bake.ts';
import type { Part } from '../../render/models/parts.ts';

const PIXELS = 128;
const FILLED_SHARE = 0.9;
const VIEW = mat4.lookAt([3, 2.2, 1.5], [0, 0, 0], [0, 0, 1]);
const TOWARDS_LIGHT = vec3.normalize([-0.3, 0.7, 0.65]);
const LIGHT = { ambient: 0.66, direct: 0.4 };
const SILHOUETTE = '#b9ad91';
const INDICES = modelIndices().subarray(0, PART_INDICES);

interface Face {
  points: Float32Array[];
  colour: string;
}

/** Those that face the eye, which looks down the z axis. */
function facesOf(part: Part, seed: number): Face[] {
  const corners = cornersOf(part, seed).map((corner) => vec3.transformMat4(corner, VIEW));
  return Array.from({ length: PART_INDICES / 3 }).flatMap((_, face) => {
    const indices = [...INDICES.subarray(3 * face, 3 * face + 3)];
    const points = indices.map((index) => corners[index]);
    const normal = vec3.normalize(vec3.cross(vec3.subtract(points[1], points[0]), vec3.subtract(points[2], points[0])));
    const colour = (indices.filter((index) => index >= PART_VERTICES / 2).length > 1 && part.top) || part.colour;
    const light = LIGHT.ambient + LIGHT.direct * Math.max(0, vec3.dot(normal, TOWARDS_LIGHT));
    return normal[2] > 0
      ? { points, colour: `rgb(${[16, 8, 0].map((shift) => ((colour >> shift) & 255) * light)})` }
      : [];
  });
}

function paint(context: CanvasRenderingContext2D, parts: Part[], isKnown: boolean): void {
  const depthOf = ({ points }: Face): number => points[0][2] + points[1][2] + points[2][2];
  const faces = parts.flatMap(facesOf).sort((a, b) => depthOf(a) - depthOf(b));
  const [xs, ys] = [0, 1].map((axis) => faces.flatMap(({ points }) => points.map((point) => point[axis])));
  const [left, right, bottom, top] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const scale = (FILLED_SHARE * PIXELS) / Math.max(right - left, top - bottom);
  context.resetTransform();
  context.clearRect(0, 0, PIXELS, PIXELS);
  context.setTransform(
    scale,
    0,
    0,
    -scale,
    (PIXELS - scale * (left + right)) / 2,
    (PIXELS + scale * (bottom + top)) / 2,
  );
  // The outline closes the seams between faces.
  Object.assign(context, { lineWidth: 1 / scale, lineJoin: 'round' });
  for (const { points, colour } of faces) {
    context.fillStyle = context.strokeStyle = isKnown ? colour : SILHOUETTE;
    context.beginPath();
    for (const [x, y] of points) context.lineTo(x, y);
    context.closePath();
    context.fill();
    context.stroke();
  }
}

export function Portrait({ parts, isKnown }: { parts: Part[]; isKnown: boolean }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (context) paint(context, parts, isKnown);
  }, [parts, isKnown]);
  return <canvas ref={canvas} width={PIXELS} height={PIXELS} />;
}
