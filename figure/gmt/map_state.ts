/** The one reader of `gmt.history`: what the present region and projection are. */
import { GMTModuleError, GMTStateError } from "../system/errors.ts";
import { Command } from "./command.ts";
import { parseProjection, type ProjectionFlag } from "./flags/projection.ts";
import { parseRegion, type RegionFlag } from "./flags/region.ts";
import type { SharedFlags } from "./flags/shared.ts";
import type { Runner } from "./runner.ts";
import type { Workflow } from "./workflow.ts";

/** What a `MapState` needs of the engine. */
type Engine = Runner & { workflow(): Workflow };

/** The map that a command will draw on: its own region and projection, or else the figure's last. */
export class MapState {
  #history?: string;

  constructor(
    private readonly engine: Engine,
    private readonly workflow: Workflow,
    private readonly own: SharedFlags,
  ) {}

  /** Each panel has a history of its own, so a move to another is tried out and taken back. */
  #readHistory(): string {
    const { workflow, own: { panel } } = this;
    if (panel === undefined) return workflow.inForce("gmt.history");
    const restore = workflow.checkpoint();
    try {
      this.engine.run(new Command("subplot").input("set", ...panel ? [panel] : []), workflow);
    } catch (error) {
      // The command itself will report a panel that is not there.
      if (!(error instanceof GMTModuleError)) throw error;
    }
    const history = workflow.inForce("gmt.history");
    restore();
    return history;
  }

  #entry(name: string): string | undefined {
    return new RegExp(`^${name}\\t(.*)`, "m").exec(this.#history ??= this.#readHistory())?.[1];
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
    probe.write("gmt.history", this.#history!.replace(/^J.*/gm, (it) => it.replaceAll("?", "1")));
    this.engine.run(new Command("basemap").set("-B", "+n"), probe, { map: () => this });
    return this.engine.ask(probe, { firstRegion: true }).firstRegion!;
  }
}
