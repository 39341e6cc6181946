/** What a figure is drawn on: a canvas, and the page that it is fitted to if it has one. */
import { defaultSettings } from "../export/devices.ts";
import { measureParts, measurePartsNow } from "../export/measure_parts.ts";
import type { Page } from "../export/page.ts";
import type { Drawing } from "../export/script/mod.ts";
import { prepareFor } from "../export/warm_up.ts";
import type { Canvas } from "../gmt/mod.ts";
import { firstRoom, fit, type Fitted, type PageSize } from "./fit.ts";
import { Journal } from "./journal.ts";

/** Takes a figure's calls, and hands it to the exports. */
export class DrawingBoard {
  readonly #journal?: Journal;
  /** The last fit, and how many calls it is of. */
  #fitted?: { length: number; result: Promise<Fitted> };

  constructor(readonly canvas: Canvas, private readonly size?: PageSize) {
    if (!size) return;
    canvas.room = firstRoom(size);
    this.#journal = new Journal(canvas);
  }

  /** Makes a drawing call. */
  draw<Options, T>(call: (canvas: Canvas, options: Options) => T, options: Options): T {
    using _ = this.canvas.disposed ? undefined : prepareFor(this.canvas.workflow.page);
    return this.#journal ? this.#journal.draw(call, options) : call(this.canvas, options);
  }

  async #fit(journal: Journal): Promise<Fitted> {
    const settings = defaultSettings();
    const fitting = fit(journal, this.size!);
    for (let next = fitting.next();;) {
      if (next.done) return next.value;
      next = fitting.next(await measureParts(...next.value, settings));
    }
  }

  /** Exports the figure as it is now. */
  async export<T>(action: (page: Page) => Promise<T>): Promise<T> {
    const { workflow } = this.canvas;
    const journal = this.#journal;
    if (!journal || !workflow.isDrawnOn()) return await action({ path: workflow.page });
    const { length } = journal;
    if (this.#fitted?.length !== length) {
      this.#fitted = { length, result: this.#fit(journal) };
      this.#fitted.result.catch(() => this.#fitted = undefined);
    }
    const { pass, box } = await this.#fitted.result;
    return await action({ postscript: pass.postscript, box });
  }

  /** The steps that draw the figure as it is now, for a script. */
  drawing(): Drawing {
    const { workflow, steps } = this.canvas;
    if (!workflow.isDrawnOn()) return { steps: [] };
    if (!this.#journal) return { steps };
    const fitting = fit(this.#journal, this.size!);
    let next = fitting.next();
    while (!next.done) next = fitting.next(measurePartsNow(...next.value, defaultSettings()));
    const { pass, box, drawn } = next.value;
    return { steps: pass.steps, margins: [drawn.x0 - box.x0, drawn.y0 - box.y0] };
  }
}
