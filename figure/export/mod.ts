// UNBUILT: PNG through psconvert alone, until the warm path replaces this file.
import { runClassic } from "../engine/mod.ts";
import { type PathLike, writeWhole } from "../system/files.ts";
import { remove, scratchPath } from "../system/scratch.ts";

export interface Page {
  path: string;
}
export type Format = "png";
export type SaveOptions = { dpi?: number };
export type PsconvertOptions = SaveOptions;
export type ShowOptions = SaveOptions;

export function warmUp(): void {}
export function toBytes(
  page: Page,
  _format?: Format,
  options?: SaveOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const stem = scratchPath();
  Deno.copyFileSync(page.path, `${stem}.ps`);
  const trailer =
    "\ngrestore\nPSL_movie_label_completion /PSL_movie_label_completion {} def\n%%PageTrailer\nU\nshowpage\n\n%%Trailer\n\nend\n%%EOF\n";
  Deno.writeTextFileSync(
    `${stem}.ps`,
    trailer.replace("\ngrestore", "\nPSL_plot_completion /PSL_plot_completion {} def\ngrestore"),
    { append: true },
  );
  runClassic("psconvert", [
    `${stem}.ps`,
    "-A",
    "-P",
    "-Qt2",
    "-Qg2",
    "-Tg",
    `-E${options?.dpi ?? 300}`,
    "-C-dALLOWPSTRANSPARENCY",
  ]);
  const bytes = Deno.readFileSync(`${stem}.png`);
  [`${stem}.ps`, `${stem}.png`].forEach(remove);
  return Promise.resolve(bytes);
}
export async function savefig(page: Page, path: PathLike, options?: SaveOptions): Promise<void> {
  writeWhole(path, await toBytes(page, "png", options));
}
function unbuilt(..._args: unknown[]): never {
  throw new Error("UNBUILT");
}
export { unbuilt as displayBundle, unbuilt as psconvert, unbuilt as setDisplay, unbuilt as show };
