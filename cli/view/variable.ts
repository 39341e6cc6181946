/**
 * The variable of a netCDF file that is worth a map. GMT takes the first with two dimensions, which
 * in a climate model's output is a table of bounds.
 */
import { absolute } from "../../figure/system/files.ts";
import { listed } from "../../figure/system/describe.ts";
import { say } from "../output.ts";

type Arrays = Record<string, { dimension_size?: number[] }>;

/** The file's variables. There are none for another format, or where GDAL's programs are missing. */
function arraysIn(path: string): Arrays {
  try {
    const { stdout } = new Deno.Command("gdalmdiminfo", { args: [absolute(path)] }).outputSync();
    const { driver, arrays } = JSON.parse(new TextDecoder().decode(stdout));
    return driver === "netCDF" && arrays || {};
  } catch {
    return {};
  }
}

/** What to add to a file's name, such as `?tas[0]`. It is empty where GMT has no choice to make. */
export function chooseVariable(path: string): string {
  const grids = Object.entries(arraysIn(path)).flatMap(([name, { dimension_size: sizes = [] }]) =>
    sizes.length < 2 ? [] : [{ name, sizes, nodes: sizes.at(-1)! * sizes.at(-2)! }]
  );
  const fields = grids.filter(({ name }) => !/(bnds|bounds)$|^(lon|lat)(g?itude)?$/i.test(name));
  const most = Math.max(...fields.map(({ nodes }) => nodes));
  const [best, ...others] = fields.filter(({ nodes }) => nodes === most);
  if (!best || !/^[\w.-]+$/.test(best.name) || grids.length === 1 && best.sizes.length === 2) {
    return "";
  }
  const layers = best.sizes.slice(0, -2);
  const suffix = `?${best.name}${layers.length ? `[${layers.map(() => 0)}]` : ""}`;
  if (others.length || layers.some((size) => size > 1)) {
    const names = listed(others.slice(0, 12).map(({ name }) => name));
    say(`Drawing ${path}${suffix}${others.length ? `, not ${names}` : ", the first layer"}`);
  }
  return suffix;
}
