/** The textures that a frame is drawn into. They are made anew when the canvas or the quality changes. */
import type { Gpu } from '../gpu/device.ts';
import type { Timing } from '../gpu/pass-timer.ts';
import { DEPTH_FORMAT, SHADOW_FORMAT } from './pipelines.ts';
import type { Quality } from './quality.ts';

export class Targets {
  readonly shadowMap?: GPUTexture;
  readonly #depth: GPUTexture;
  readonly #samples?: GPUTexture;
  readonly #gpu: Gpu;
  readonly #quality: Quality;

  constructor(gpu: Gpu, { width, height, format }: GPUTexture, quality: Quality) {
    this.#gpu = gpu;
    this.#quality = quality;
    const { RENDER_ATTACHMENT, TEXTURE_BINDING } = GPUTextureUsage;
    const screen = {
      size: [width, height] as [number, number],
      sampleCount: quality.samples,
      usage: RENDER_ATTACHMENT,
    };
    this.#depth = gpu.createTexture({ label: 'depth', format: DEPTH_FORMAT, ...screen });
    if (quality.samples > 1) this.#samples = gpu.createTexture({ label: 'samples', format, ...screen });
    const side = quality.shadowTexels;
    if (side > 0)
      this.shadowMap = gpu.createTexture({
        label: 'shadow map',
        size: [side, side],
        format: SHADOW_FORMAT,
        usage: RENDER_ATTACHMENT | TEXTURE_BINDING,
      });
  }

  suits(picture: GPUTexture, quality: Quality): boolean {
    return picture.width === this.#depth.width && picture.height === this.#depth.height && quality === this.#quality;
  }

  beginShadows(encoder: GPUCommandEncoder, timing?: Timing<'shadows'>): GPURenderPassEncoder | undefined {
    const view = this.shadowMap?.createView();
    return (
      view &&
      encoder.beginRenderPass({
        label: 'shadows',
        timestampWrites: timing?.writesFor('shadows'),
        colorAttachments: [],
        depthStencilAttachment: { view, depthClearValue: 0, depthLoadOp: 'clear', depthStoreOp: 'store' },
      })
    );
  }

  beginPicture(encoder: GPUCommandEncoder, picture: GPUTexture, timing?: Timing<'picture'>): GPURenderPassEncoder {
    const view = picture.createView();
    return encoder.beginRenderPass({
      label: 'picture',
      timestampWrites: timing?.writesFor('picture'),
      colorAttachments: [
        this.#samples
          ? { view: this.#samples.createView(), resolveTarget: view, loadOp: 'clear', storeOp: 'discard' }
          : { view, loadOp: 'clear', storeOp: 'store' },
      ],
      depthStencilAttachment: {
        view: this.#depth.createView(),
        depthClearValue: 0,
        depthLoadOp: 'clear',
        depthStoreOp: 'discard',
      },
    });
  }

  destroy(): void {
    for (const texture of [this.#depth, this.#samples, this.shadowMap]) if (texture) this.#gpu.destroy(texture);
  }
}
