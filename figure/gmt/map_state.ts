/** The one reader of `gmt.history`: what the present region and projection are. */
import { GMTModuleError, GMTStateError } from "../system/errors.ts";
import { Command } from "./command.ts";
import { parseProjection, type ProjectionFlag } from "./flags/projection.ts";
import { parseRegion, type RegionFlag } from "./flags/region.ts";
import type { SharedFlags } from "./flags/shared.ts";
import { type Level, readLevel, type Size } from "./level.ts";
import { textOutput } from "./operands/outputs.ts";
import type { Runner } from "./runner.ts";
import type { Workflow } from "./workflow.ts";

/** What a `MapState` needs of the engine. */
type Engine = Runner & { workflow(): Workflow; runClassic(command: Command): void };

/** The map that a command will draw on: its own region and projection, or else the figure's last. */
export class MapState {
  #known?: Level;

  constructor(
    private readonly engine: Engine,
    private readonly workflow: Workflow,
    private readonly own: SharedFlags,
  ) {}

  /** Each panel has a history of its own, so a move to another is tried out and taken back. */
  #read(): Level {
    const { workflow, own: { panel } } = this;
    if (panel === undefined) return readLevel(workflow);
    const restore = workflow.checkpoint();
    let failed = false;
    try {
      this.engine.run(new Command("subplot").input("set", ...panel ? [panel] : []), workflow);
    } catch (error) {
      // The command itself will report a panel that is not there.
      if (!(error instanceof GMTModuleError)) throw error;
      failed = true;
    }
    const level = readLevel(workflow);
    restore(failed);
    return level;
  }

  get #level(): Level {
    return this.#known ??= this.#read();
  }

  #entry(name: string): string | undefined {
    return new RegExp(`^${name}\\t(.*)`, "m").exec(this.#level.history)?.[1];
  }

  get region(): RegionFlag | undefined {
    if (this.own.region) return this.own.region;
    const text = this.#entry("R") ?? this.#entry("RP");
    return text === undefined ? undefined : parseRegion(text);
  }

  get projection(): ProjectionFlag | undefined {
    if (this.own.projection) return this.own.projection;
    const code = this.#entry("J");
    const text = code && this.#entry(`J${code[0]}`);
    return text ? parseProjection(text) : undefined;
  }

  /** Whether GMT will take x and y for longitude and latitude. */
  get geographic(): boolean {
    return !!this.own.coltypes?.some(({ kind }) => kind === "geographic") ||
      !!this.projection?.geographic || !!this.region?.geographic;
  }

  /** The map as it is, without the command's own flags. */
  present(): MapState {
    return new MapState(this.engine, this.workflow, {});
  }

  /** The value of one of GMT's settings there. */
  setting(name: string): string | undefined {
    return new RegExp(`^${name} *= *(.*)`, "m").exec(this.#level.settings)?.[1].trim();
  }

  /** The room in the open inset. */
  get inset(): Size | undefined {
    return this.#level.inset;
  }

  /** The room in the present panel. */
  get panel(): Size | undefined {
    return this.#level.panel;
  }

  /** The marks along x that the present panel will get with its first layer. */
  get pendingMarks(): string | undefined {
    return this.#level.pendingMarks;
  }

  /** Whether the map is scaled to fill an inset or a panel. */
  get fitted(): boolean {
    const { projection } = this.own;
    return !!(this.inset ?? this.panel) &&
      (projection ? projection.text.includes("?") : !this.#level.fixed);
  }

  /** What `mapproject` makes of the map at the size that its projection names, in inches. */
  #project(place?: string): number[] {
    const { region, projection } = this;
    const result = textOutput();
    const sized = projection?.text.replaceAll("?", "5i").replace(/(?<![\d.:])1$/, "1c") ??
      (this.geographic ? "Q15c+" : "X15c");
    const command = new Command("mapproject", { region, projection: parseProjection(sized) });
    this.engine.runClassic(
      command.set("-W", place ? `g${place}` : "").set("-D", "i").output(result),
    );
    return result.value.trim().split(/\s+/).map(Number);
  }

  /** The size of the map on the page. */
  size(): Size {
    const room = this.fitted ? this.inset ?? this.panel : undefined;
    const stretches = !this.geographic && (this.projection?.text ?? "X").startsWith("X");
    if (room && (stretches || !this.region)) return room;
    const [width, height] = this.#project();
    const scale = room ? Math.min(room[0] / width, room[1] / height) : 1;
    return [width * scale, height * scale];
  }

  /** How far across and up the map a place such as `10/50` lies, each from 0 to 1. */
  fractionsOf(place: string): number[] {
    const size = this.#project();
    return this.#project(place).slice(0, 2).map((inches, i) => inches / size[i]);
  }

  /** West, east, south and north of the figure's last map, as GMT has worked them out. */
  limits(): [number, number, number, number] {
    if ((this.#entry("R") ?? this.#entry("RG")) === undefined) {
      throw new GMTStateError("Cannot read the figure's region: no map has been drawn yet");
    }
    // GMT gives only the first map's region. A layer that draws nothing, alone in a workflow with
    // this one's history, makes the present map the first. There is no panel in that workflow for a
    // size of `?` to come from, and any size will do.
    using probe = this.engine.workflow();
    probe.write("gmt.conf", this.workflow.inForce("gmt.conf"));
    probe.write(
      "gmt.history",
      this.#level.history.replace(/^J.*/gm, (it) => it.replaceAll("?", "1")),
    );
    this.engine.run(new Command("basemap").set("-B", "+n"), probe, { map: () => this });
    return this.engine.ask(probe, { firstRegion: true }).firstRegion!;
  }
}
