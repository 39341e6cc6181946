/** Finishes and crops GMT's PostScript, to the same effect as `psconvert`. */
import { GMTExportError } from "../system/errors.ts";
import { type BoundingBox, roundUp, sixDigits, type Size } from "./geometry.ts";
import { bytesOfText, find, textOf } from "./latin1.ts";

const TRAILER = `
grestore
PSL_movie_label_completion /PSL_movie_label_completion {} def
PSL_movie_prog_indicator_completion /PSL_movie_prog_indicator_completion {} def
%PSL_Begin_Trailer
%%PageTrailer
U
showpage
%%Trailer
end
%%EOF
`;
/** Draws a panel's tag, which GMT holds back until the next panel, and starts a page in the same state. */
const BREAK = "\nPSL_plot_completion /PSL_plot_completion {} def gsave showpage grestore\n";
const DEVICE_LINE = /^(?!%).*setpagedevice.*\n/gm;
const [NEWLINE, PERCENT] = [10, 37];

/** The part of a page to export. */
export interface View {
  box: BoundingBox;
  /** Whether a landscape page is turned upright. */
  turned: boolean;
}

/** The size of a view in points. */
export function sizeOf({ box, turned }: View): Size {
  const [across, up] = [box.x1 - box.x0, box.y1 - box.y0];
  return turned ? { width: up, height: across } : { width: across, height: up };
}

/** An unfinished page. Its methods give whole documents, in pieces that share its bytes. */
export class PostScript {
  readonly #comments: string;
  /** GMT's procedures: most of a small page, and never changed here. */
  readonly #prolog: Uint8Array;
  /** What follows them, as far as `%%EndSetup`. */
  readonly #setup: string;
  readonly #body: Uint8Array;
  readonly #bodyStart: number;
  #translucent: boolean | undefined;
  #embeds: boolean | undefined;

  /** `box` is the part to export, if that is known without measuring. */
  constructor(all: Uint8Array, public box?: BoundingBox) {
    const end = find(all, "\n%%EndSetup") + 1;
    if (end === 0) {
      throw new GMTExportError(
        "Cannot export the figure: its PostScript is cut short. Is the disk full?",
      );
    }
    const head = all.subarray(0, end);
    const from = find(head, "\n%%BeginProlog") + 1;
    const to = Math.max(from, find(head, "\n%%EndProlog", from) + 1);
    this.#comments = textOf(all, 0, from).replaceAll("\r", "");
    this.#prolog = all.subarray(from, to);
    this.#setup = textOf(all, to, end).replaceAll("\r", "");
    this.#body = all.subarray(end);
    this.#bodyStart = end;
  }

  get landscape(): boolean {
    return this.#comments.includes("\n%%Orientation: Landscape");
  }

  /** The whole sheet of paper. */
  get sheet(): BoundingBox {
    const found = /^%%HiResBoundingBox:(.*)/m.exec(this.#comments) ??
      /^%%BoundingBox:(.*)/m.exec(this.#comments);
    const [x0, y0, x1, y1] = (found?.[1] ?? "0 0 612 828").trim().split(/\s+/).map(Number);
    return { x0, y0, x1, y1 };
  }

  /** The lines with which the page sets up its device. */
  get deviceSetup(): string {
    return this.#setup.match(DEVICE_LINE)?.join("").replaceAll("PSLevel", "3") ?? "";
  }

  /** The projection, region and place of the first layer, as GMT notes them. */
  get frame(): string {
    return textOf(this.#body, 0, 4096).match(/^%(@PROJ|GMTBoundingBox):.*/gm)
      ?.slice(0, 2).join() ?? "";
  }

  /** GMT's note of the first layer's projection, or `""`. */
  get projection(): string {
    const at = find(this.#body, "\n%@PROJ") + 1;
    return at ? textOf(this.#body, at, this.#body.indexOf(NEWLINE, at)).trim() : "";
  }

  /** Whether anything is see-through, which Ghostscript draws only by way of PDF. */
  get translucent(): boolean {
    return this.#translucent ??= this.#setsTransparency();
  }

  #setsTransparency(): boolean {
    const body = this.#body;
    for (let at = -1; (at = find(body, " PSL_transp", at + 1)) >= 0;) {
      if (body[body.lastIndexOf(NEWLINE, at) + 1] !== PERCENT) return true;
    }
    return false;
  }

  /** Whether lines have labels set into them, as contours and quoted lines do. */
  get labelsLines(): boolean {
    return find(this.#body, "\nPSL_set_label_heights") >= 0;
  }

  /** Whether the page holds PostScript from elsewhere. */
  get embeds(): boolean {
    return this.#embeds ??= find(this.#body, "%%BeginDocument") >= 0;
  }

  /** Whether such PostScript may use one of some operators. */
  embedsAny(...operators: string[]): boolean {
    return this.embeds && operators.some((operator) => find(this.#body, operator) >= 0);
  }

  /** The page less its time stamp. The fonts that the stamp sets up stay. */
  withoutTimestamp(): PostScript {
    const body = textOf(this.#body, 0, this.#body.length).replace(
      /^% Begin GMT time-stamp[^]*?^% End GMT time-stamp.*\n/gm,
      (stamp) => stamp.match(/^PSL_font_encode.*\n/gm)?.join("") ?? "",
    );
    const prolog = textOf(this.#prolog, 0, this.#prolog.length);
    return new PostScript(bytesOfText(this.#comments + prolog + this.#setup + body), this.box);
  }

  /** The page with its trailer, on its whole sheet. */
  whole(): Uint8Array[] {
    return this.#joined(this.#comments, this.#setup, [this.#body]);
  }

  /** The page for a device that has had `deviceSetup` already. `definitions` follow GMT's own. */
  bare(definitions = ""): Uint8Array[] {
    const setup = this.#setup.replace(DEVICE_LINE, "") + definitions;
    return this.#joined(this.#comments, setup, [this.#body]);
  }

  /** The bare page, with a page break at each of some lengths of the file. */
  inParts(ends: readonly number[]): Uint8Array[] {
    const cuts = [0, ...ends.map((end) => end - this.#bodyStart)];
    const body = ends.flatMap((
      _,
      i,
    ) => [this.#body.subarray(cuts[i], cuts[i + 1]), bytesOfText(BREAK)]);
    return this.#joined(this.#comments, this.#setup.replace(DEVICE_LINE, ""), body);
  }

  /** The page with the corner of `view` at the origin: an EPS file, which may set its page size. */
  cropped(view: View, setsSize = false): Uint8Array[] {
    const { box, turned } = view;
    const { width, height } = sizeOf(view);
    const bounds = `%%BoundingBox: 0 0 ${roundUp(width)} ${roundUp(height)}\n` +
      `%%HiResBoundingBox: 0 0 ${width.toFixed(4)} ${height.toFixed(4)}\n`;
    const comments = this.#comments.replace(/^%%HiResBoundingBox:.*\n/m, "")
      .replace(/^%%BoundingBox:.*\n/m, bounds);
    const size = `<< /PageSize [${sixDigits(width)} ${sixDigits(height)}] >> setpagedevice\n`;
    const move = `${sixDigits(turned ? -box.x1 : -box.x0)} ${sixDigits(-box.y0)} translate\n`;
    const setup = this.#setup.replace(DEVICE_LINE, "") + (setsSize ? size : "") +
      (turned ? "-90 rotate\n" : "") + move;
    return this.#joined(comments, setup, this.#embeddable());
  }

  #joined(comments: string, setup: string, body: Uint8Array[]): Uint8Array[] {
    return [bytesOfText(comments), this.#prolog, bytesOfText(setup), ...body, bytesOfText(TRAILER)];
  }

  /** The body, less the lines with which embedded files would resize the page or restate its box. */
  #embeddable(): Uint8Array[] {
    const body = this.#body;
    if (!this.embeds) return [body];
    const pieces: Uint8Array[] = [];
    let done = 0;
    for (let start; (start = find(body, "%%BeginDocument", done)) >= 0;) {
      const end = find(body, "%%EndDocument", start);
      if (end < 0) break;
      const embedded = textOf(body, start, end)
        .replace(/^%%(HiRes)?BoundingBox:.*[\r\n]/gm, "")
        .replace(
          /^%%BeginSetup[^]*?^%%EndSetup/gm,
          (setup) => setup.replace(/^(?!%).*setpagedevice.*/gm, ""),
        );
      pieces.push(body.subarray(done, start), bytesOfText(embedded));
      done = end;
    }
    return [...pieces, body.subarray(done)];
  }
}
