/** Some of GMT's warnings about a grid mean that the result is wrong. This makes them errors. */
import { onWarning, warn, type Warning } from "../../ffi/warnings.ts";
import { GMTDataError } from "../system/errors.ts";
import { scratchFolder } from "../system/scratch.ts";
import type { Stage } from "./operand.ts";

/** What the module only warns of, though its result is wrong, and the cause. */
const SPOILING: readonly [module: RegExp, message: RegExp, cause: string][] = [
  [
    /./,
    /GDALRasterIO failed/,
    "GDAL cannot read the grid's values; its file is damaged or cut short",
  ],
  [
    /^grdfill$/,
    /outside the grid domain|No data within/,
    'some holes lie outside the grid given as "gridFill"',
  ],
];

/** Remarks on a grid that is only being copied, which no option of ours could act on. */
const IDLE = /^(Input grid says it is Cartesian|Use -fg|Longitude range too small)/;

/** For these, a grid that lies off the map is no fault. */
const DRAWING = new Set(["grdimage", "grdview", "grdcontour", "grdvector"]);

const watched = new WeakSet<Stage>();

/** Text with `name` in place of each file in the private folder. */
function withoutPrivateNames(text: string, name: string): string {
  return text.split(scratchFolder()).map((part, i) => i ? part.replace(/^[^\s\]]*/, "") : part)
    .join(name);
}

/** Has the call throw if GMT reports such a fault. Other messages go on to the warning handler. */
export function watchGrids(stage: Stage): void {
  const { module } = stage;
  if (watched.has(stage) || DRAWING.has(module)) return;
  watched.add(stage);
  function listen({ source, message, level }: Warning): void {
    const cause = SPOILING.find(([where, what]) => where.test(module) && what.test(message))?.[2];
    if (cause) throw new GMTDataError(`Cannot run ${module}: ${cause}`, { cause });
    if (module === "grdconvert" && IDLE.test(message)) return;
    listening[Symbol.dispose]();
    try {
      warn(source, withoutPrivateNames(message, "<data>"), level);
    } finally {
      listening = onWarning(listen);
    }
  }
  let listening = onWarning(listen);
  stage.use({ [Symbol.dispose]: () => listening[Symbol.dispose]() });
}
