/** MP4 and WebM, by streaming pixels into ffmpeg. */
import type { Size } from "../export/geometry.ts";
import type { Raster } from "../export/png.ts";
import { GMTExportError } from "../system/errors.ts";
import { Draft } from "../system/files.ts";
import * as fs from "../system/fs.ts";
import * as host from "../system/host.ts";
import { ffmpegCommand, installAdvice, spawn } from "../system/program.ts";
import { guardProcess } from "../system/scratch.ts";
import type { Sink } from "./sink.ts";

/**
 * Players need sides of even length, 4:2:0 colour, and to be told which matrix made it. From 7.1
 * on, ffmpeg takes those tags from the frames, where `setparams` puts them, and not from its flags.
 */
const FOR_PLAYERS = "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2:color=white,scale=out_color_matrix=bt709," +
  "format=yuv420p,setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1 " +
  "-colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1";

/** ffmpeg's arguments for each format. */
export const ENCODINGS: Record<"mp4" | "webm", string[]> = {
  mp4: `${FOR_PLAYERS} -c:v libx264 -preset veryfast -crf 18 -movflags +faststart -f mp4`.split(
    " ",
  ),
  webm: `${FOR_PLAYERS} -c:v libvpx-vp9 -crf 24 -b:v 0 -cpu-used 4 -row-mt 1 -f webm`.split(" "),
};

interface Encoder {
  child: host.Child;
  input: WritableStreamDefaultWriter<Uint8Array>;
  /** Why it failed, or nothing, once it has ended. */
  failure: Promise<Error | undefined>;
}

/** A video. ffmpeg starts with the first frame, which gives the size. */
export class Video implements Sink {
  readonly #draft: Draft;
  readonly #format: keyof typeof ENCODINGS;
  readonly #fps: number;
  #encoder: Encoder | undefined;
  #disposed = false;

  constructor(path: string, format: keyof typeof ENCODINGS, fps: number) {
    this.#draft = new Draft(path);
    this.#format = format;
    this.#fps = fps;
  }

  #start({ width, height }: Size): Encoder {
    const program = {
      title: "ffmpeg, which writes MP4 and WebM",
      command: ffmpegCommand(),
      advice: `${
        installAdvice("ffmpeg", "ffmpeg")
      } or name it in GMTTS_FFMPEG. GIF and PNG do without`,
    };
    const source = `-f rawvideo -pix_fmt rgb24 -s ${width}x${height} -framerate ${this.#fps} -i -`;
    const child = spawn(program, {
      args: [
        ...`-v error -xerror ${source}`.split(" "),
        ...ENCODINGS[this.#format],
        "-y",
        `file:${this.#draft.path}`,
      ],
      stdin: "piped",
      stdout: "null",
      stderr: "piped",
    });
    const guard = guardProcess(child.pid);
    const failure = Promise.all([child.status, new Response(child.stderr).text()]).then(
      ([status, log]) => {
        guard[Symbol.dispose]();
        // Killed just as it started, it may have made the draft again.
        if (this.#disposed) fs.removeLater(this.#draft.path);
        if (/No space left/.test(log)) {
          return this.#draft.failure(Object.assign(new Error(log), { code: "ENOSPC" }));
        }
        if (status.success) return undefined;
        const why = log.trim().slice(-500) ||
          `it ended with ${status.signal ?? `status ${status.code}`}`;
        return new GMTExportError(`Cannot write the video: ffmpeg failed: ${why}`);
      },
    );
    return { child, input: child.stdin.getWriter(), failure };
  }

  async write(frame: Raster): Promise<void> {
    const { input, failure } = this.#encoder ??= this.#start(frame);
    await input.write(frame.data).catch(async () => {
      throw await failure ?? new GMTExportError("Cannot write the video: ffmpeg stopped reading");
    });
  }

  async finish(): Promise<void> {
    const { input, failure } = this.#encoder!;
    await input.close().catch(() => {});
    const error = await failure;
    if (error) throw error;
    if (!this.#disposed) this.#draft.commit();
  }

  [Symbol.dispose](): void {
    this.#disposed = true;
    if (this.#encoder) host.kill(this.#encoder.child);
    this.#encoder?.input.abort().catch(() => {});
    this.#draft[Symbol.dispose]();
  }
}
