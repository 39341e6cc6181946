import type { Raster } from "../export/png.ts";

/** Where frames go. Disposing it before `finish` leaves the output as it was. */
export interface Sink extends Disposable {
  /** Takes the next frame, as RGB. */
  write(frame: Raster): void | Promise<void>;
  /** Puts the output in its place. */
  finish(): void | Promise<void>;
}
