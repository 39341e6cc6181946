/** `savefig`, `toBytes` and `psconvert`. Each takes its page and its paths before it first waits. */
import { isPath, wrongCall } from "../options/mod.ts";
import { show } from "../system/describe.ts";
import { fileError } from "../system/file_error.ts";
import { absolute, Draft, extensionOf, type PathLike, pathOf } from "../system/files.ts";
import {
  type Format,
  PSCONVERT,
  type PsconvertOptions,
  SAVEFIG,
  type SaveOptions,
  TO_BYTES,
} from "./options.ts";
import { type Page, type Snapshot, snapshotOf } from "./page.ts";
import { type Content, extensionFor, type Plan, planConvert, planSave } from "./plan.ts";
import { queueExport } from "./pool.ts";
import { bytesOf, produce } from "./product.ts";
import { Temporary } from "./passes.ts";
import { openInViewer } from "../system/viewer.ts";
import * as host from "../system/host.ts";

/** For each path, the last export that is to write it. Of two at once, the later call wins. */
const writers = new Map<string, Promise<void>>();

function targetOf(call: string, path: PathLike): string {
  const name = isPath(path) ? pathOf(path) : "";
  if (!name || name.includes("\0") || path instanceof URL && path.protocol !== "file:") {
    throw wrongCall(call, `got ${show(path)}, expected the path of a file to write`);
  }
  try {
    return absolute(name);
  } catch (error) {
    throw fileError("write", name, error);
  }
}

function fill(draft: Draft, content: Content): Draft {
  return typeof content === "string" ? draft.take(content) : draft.write(content);
}

async function write(
  snapshot: Snapshot,
  plan: Plan,
  target: string,
  after: unknown,
): Promise<void> {
  // The draft comes first, so that a folder that cannot be written costs no drawing.
  using draft = new Draft(target);
  using output = new Temporary();
  const stem = target.slice(0, -extensionOf(target).length || undefined);
  const name = stem.split(host.WINDOWS ? /[\\/]/ : "/").at(-1)!;
  const { main, side } = await produce(snapshot.read(), plan, output.path, name);
  fill(draft, main);
  await after;
  if (side) {
    using beside = new Draft(stem + side.extension);
    fill(beside, side.content).commit();
  }
  draft.commit();
}

/** Exports a page to an absolute path. */
export async function exportFile(page: Page, plan: Plan, target: string): Promise<void> {
  using snapshot = snapshotOf(page);
  const earlier = writers.get(target);
  const work = queueExport(() => write(snapshot, plan, target, earlier));
  const settled = Promise.allSettled([earlier, work]).then(() => {
    if (writers.get(target) === settled) writers.delete(target);
  }) as Promise<void>;
  writers.set(target, settled);
  await work;
}

/** Exports a page to memory. */
export async function exportBytes(page: Page, plan: Plan): Promise<Uint8Array<ArrayBuffer>> {
  using snapshot = snapshotOf(page);
  return await queueExport(async () => {
    using output = new Temporary();
    return bytesOf((await produce(snapshot.read(), plan, output.path, "")).main);
  });
}

/** Writes a page in the format that the path ends in. */
export async function savefig(page: Page, path: PathLike, options?: SaveOptions): Promise<void> {
  const target = targetOf("savefig", path);
  const args = SAVEFIG.parse(options);
  const source = `the extension of ${show(pathOf(path))}`;
  await exportFile(page, planSave(args, options, extensionOf(target), source), target);
  if (args.given.show) await openInViewer(target);
}

/** The bytes of the file that `savefig` would write. */
export async function toBytes(
  page: Page,
  format: Format = "png",
  options?: SaveOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const args = TO_BYTES.parse(options);
  const plan = planSave(args, options, format, "the format");
  if (plan.reference === "kml" || plan.reference === "world") {
    const what = plan.reference === "kml" ? "KML and its picture" : "a picture and its world file";
    throw wrongCall("toBytes", `${what} are two files. Use savefig`);
  }
  if (args.given.show) throw wrongCall("toBytes", '"show" needs a file. Use savefig');
  return await exportBytes(page, plan);
}

/** Writes a page as `prefix` and the extension of each format in `fmt`. */
export async function psconvert(page: Page, options: PsconvertOptions): Promise<void> {
  const args = PSCONVERT.parse(options);
  const stem = targetOf("psconvert", args.given.prefix);
  const results = await Promise.allSettled(
    planConvert(args, options).map((plan) =>
      exportFile(page, plan, stem + extensionFor(plan.code))
    ),
  );
  for (const result of results) if (result.status === "rejected") throw result.reason;
}
