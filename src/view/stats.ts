/** What a view counts about itself. */
import type { LatLon } from '../geo/position.ts';
import type { QualityName } from '../render/quality.ts';

export interface WorldStats {
  position: LatLon;
  /** Those in range, and what stands in them. */
  chunks: number;
  buildings: number;
  plants: number;
  /** Of all passes of the last frame. */
  drawCalls: number;
  triangles: number;
  gpuBytes: number;
  /** Drawn since the start. */
  frames: number;
  quality: QualityName;
}
