/** GIF, written a frame at a time. ffmpeg would hold the whole film in memory to choose colours. */
import type { Raster } from "../export/png.ts";
import { wrongValue } from "../options/mod.ts";
import { Draft } from "../system/files.ts";
import type { Sink } from "./sink.ts";
import * as fs from "../system/fs.ts";

type Colors = number[][];

/** The part of the gifenc package that is used here. */
interface Gifenc {
  quantize(rgba: Uint8Array, colors: number): Colors;
  applyPalette(rgba: Uint8Array, palette: Colors): Uint8Array;
  GIFEncoder(): {
    writeFrame(indexes: Uint8Array, width: number, height: number, options: object): void;
    finish(): void;
    bytesView(): Uint8Array;
    stream: { reset(): void };
  };
}

const MOST_COLORS = 256;

/** Browsers slow down a GIF whose frames last under two hundredths of a second. */
const MOST_FPS = 50;

/** The frame in its own colours, if it has few enough. */
function exactly(rgb: Uint8Array): { palette: Colors; indexes: Uint8Array } | undefined {
  const known = new Map<number, number>();
  const indexes = new Uint8Array(rgb.length / 3);
  for (let i = 0, last = -1, index = 0; i < indexes.length; i++) {
    const color = rgb[3 * i] << 16 | rgb[3 * i + 1] << 8 | rgb[3 * i + 2];
    if (color !== last) {
      index = known.get(last = color) ?? known.size;
      if (index === MOST_COLORS) return undefined;
      known.set(color, index);
    }
    indexes[i] = index;
  }
  return { palette: [...known.keys()].map((it) => [it >> 16, it >> 8 & 255, it & 255]), indexes };
}

function nearly(gifenc: Gifenc, rgb: Uint8Array): { palette: Colors; indexes: Uint8Array } {
  const rgba = new Uint8Array(rgb.length / 3 * 4).fill(255);
  for (let i = 0; i < rgb.length; i++) rgba[i + Math.floor(i / 3)] = rgb[i];
  // The paper stays white. Averaged with its neighbours it would flicker from frame to frame.
  const palette = gifenc.quantize(rgba, MOST_COLORS - 1);
  const indexes = gifenc.applyPalette(rgba, palette);
  new Int32Array(rgba.buffer).forEach((color, i) => color === -1 && (indexes[i] = palette.length));
  return { palette: [...palette, [255, 255, 255]], indexes };
}

/** A GIF that loops for ever. */
export async function openGif(path: string, fps: number): Promise<Sink> {
  if (fps > MOST_FPS) {
    throw wrongValue({ call: "animate", option: "fps" }, fps, `up to ${MOST_FPS} for a GIF`);
  }
  const loaded = await import("npm:gifenc@1.0.3");
  // Bun has the exports on the module itself, and the others on its default.
  const gifenc = ("GIFEncoder" in loaded.default ? loaded.default : loaded) as unknown as Gifenc;
  const encoder = gifenc.GIFEncoder();
  const draft = new Draft(path);
  const flush = () => {
    try {
      fs.write(draft.path, encoder.bytesView(), { append: true });
    } catch (error) {
      throw draft.failure(error);
    }
    encoder.stream.reset();
  };
  // Delays are whole hundredths of a second. Rounding each frame's start keeps the film's length.
  const startOf = (index: number) => 10 * Math.round(100 * index / fps);
  let count = 0;
  return {
    write({ data, width, height }: Raster) {
      const { palette, indexes } = exactly(data) ?? nearly(gifenc, data);
      encoder.writeFrame(indexes, width, height, {
        palette,
        delay: startOf(count + 1) - startOf(count),
      });
      count++;
      flush();
    },
    finish() {
      encoder.finish();
      flush();
      draft.commit();
    },
    [Symbol.dispose]: () => draft[Symbol.dispose](),
  };
}
