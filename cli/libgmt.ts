/** The `--libgmt` option. */
import { absolute } from "../figure/system/files.ts";

/** The path that the option gave, if it did. */
export let libgmtOption: string | undefined;

/** Has the library load this libgmt. */
export async function chooseLibrary(path: unknown): Promise<void> {
  if (typeof path !== "string") return;
  (await import("../mod.ts")).useLibrary(libgmtOption = path && absolute(path));
}
