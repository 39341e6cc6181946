/** Keeps the files that values name inside the recipe's folder. */
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { GMTFileError } from "../../system/errors.ts";
import * as fs from "../../system/fs.ts";
import { may } from "../../system/host.ts";
import { exists } from "../../system/scratch.ts";
import type { Filled } from "./filled.ts";

export const LEADS_OUT = "lead out of its folder";

/** A path with its links followed, whether or not its last parts exist. A dangling link has none. */
function realPath(path: string): string | undefined {
  try {
    return fs.realPath(path);
  } catch {
    const above = exists(path) || dirname(path) === path ? undefined : realPath(dirname(path));
    return above && join(above, basename(path));
  }
}

/** Whether `path` is in one of some folders, once links are followed. */
export function isInside(path: string, folders: readonly string[]): boolean {
  const real = realPath(path);
  return !!real && folders.some((folder) => {
    const below = relative(realPath(folder) ?? folder, real);
    return !/^\.\.([\\/]|$)/.test(below) && !isAbsolute(below);
  });
}

/** As `resolve`, but a `..` after a link means what it does to the system. */
export const pathFrom = (folder: string, path: string): string =>
  isAbsolute(path) ? path : `${folder}/${path}`;

/** A step up, and the start of a URL. */
export const UP = /\.\.[\\/]|(?<![^\\/])\.\.$/g;
export const SCHEME = /(?:https?|ftps?):\S|file:\//gi;

/** Where a value may name files: the recipe's folder, and the one that the author wrote before it. */
function foldersFor({ text, spans }: Filled, folder: string): string[] {
  return [folder, pathFrom(folder, text.slice(0, spans[0].start).replace(/[^\\/]*$/, ""))];
}

function checkSpelling(path: Filled): void {
  if (path.find(UP) || path.find(SCHEME) || path.find(/^([\\/]|[a-z]:[\\/])/gi)) {
    throw path.refusal(LEADS_OUT);
  }
}

/** Checks the path of a file to write. */
export function checkWritten(path: Filled, folder: string): void {
  if (!path.spans.length) return;
  checkSpelling(path);
  const folders = foldersFor(path, folder);
  if (
    !isInside(pathFrom(folder, path.text), folders) ||
    !isInside(resolve(folder, path.text), folders)
  ) {
    throw path.refusal(LEADS_OUT);
  }
}

/** Checks a URL or a remote name that the author began. A value may choose a file on that server. */
export function checkRemote(name: Filled): void {
  const hostEnd = /^\w+:\/\/[^/?]*/.exec(name.text)?.[0].length ?? 0;
  const odd = name.find(/[^\w-]/g);
  if (odd && odd.index < hostEnd || name.find(/[^\w.,:~/-]/g) || name.find(/\.\./g)) {
    throw name.refusal("have more than letters, digits and _ - . , : ~ / in a remote name");
  }
  // `https://example.org{{value}}` could become another host.
  if (name.fromValue(hostEnd - 1, hostEnd)) throw name.refusal("choose a server");
}

/** What may follow a file's name: a format; a variable and its layer; a scale, bands or a hinge. */
const SUFFIX = /^(=[a-z]{2})?(\?(\w[\w./-]*)?([[(][\w:.,-]+[\])])?)?(\+[bdhinosuU][\w.,-]*)*$/;

/** Checks the path of a file to read, and says whether there is such a file. */
export function checkRead(path: Filled, folder: string): boolean {
  checkSpelling(path);
  const { text } = path;
  if (path.find(/^@/g)) throw path.refusal("name remote data");
  // The readers cut a name at any of these signs, so each cut must be inside.
  const cuts = [text.length, ...Array.from(text.matchAll(/[?=+]/g), ({ index }) => index).reverse()]
    .filter(Boolean);
  const files = cuts.map((cut) => pathFrom(folder, text.slice(0, cut)));
  const folders = foldersFor(path, folder);
  if (files.some((file, i) => path.fromValue(0, cuts[i]) && !isInside(file, folders))) {
    throw path.refusal(LEADS_OUT);
  }
  const cut = cuts[files.findIndex(exists)];
  if (cut === undefined) return false;
  if (path.fromValue(cut, text.length) && !SUFFIX.test(text.slice(cut))) {
    throw path.refusal('add more to a file\'s name than a variable or a scale, as in "?z[0]+s2"');
  }
  // GDAL takes these for a connection to a server, or for a document in place of a name.
  if (path.find(/^\w{2,}:|[<{]/g)) throw path.refusal("name a file with : < or { in that place");
  return true;
}

/** The error for a value that names no file here. GMT would go on to look in its own folders. */
export function noSuchFile({ text }: Filled): GMTFileError {
  return new GMTFileError(`Cannot read ${JSON.stringify(text)}: there is no such file`);
}

const listings = new Map<string, fs.Entry[]>();

/** Has folders listed afresh. Within one figure, each is listed once. */
export function forgetListings(): void {
  listings.clear();
}

function entriesOf(folder: string): fs.Entry[] {
  try {
    if (!listings.has(folder)) listings.set(folder, fs.list(folder));
  } catch {
    return [];
  }
  return listings.get(folder)!;
}

/** Each place where `text` has the name of an entry, with or without the extension that GMT adds. */
function* mentions(
  text: string,
  { name }: { name: string },
): Generator<[start: number, end: number]> {
  const lower = text.toLowerCase();
  for (
    const form of new Set([name, name.replace(/(?<=.)\.[^.]*$/, "")].map((it) => it.toLowerCase()))
  ) {
    for (let at = -1; (at = lower.indexOf(form, at + 1)) >= 0;) {
      if (!/\w/.test(lower[at + form.length] ?? "")) yield [at, at + form.length];
    }
  }
}

/**
 * Each part of `text` that would start an absolute path. GMT's syntax is full of slashes, and a file's
 * name may follow any letter, as in `k/etc/x`; but only a name in the root folder leads anywhere.
 */
export function* absoluteStarts(text: string): Generator<[start: number, end: number]> {
  if (!/[\\/]/.test(text)) return;
  for (const found of text.matchAll(/[\\/](vsi|\.?[\\/])/g)) {
    yield [found.index, found.index + found[0].length];
  }
  // If we may not look there, any name could be in it.
  const entries = may("read", "/")
    ? entriesOf("/")
    : text.match(/[a-z]\w*/gi)?.map((name) => ({ name }));
  for (const entry of entries ?? []) {
    for (const [start, end] of mentions(text, entry)) {
      if (/[\\/]/.test(text[start - 1] ?? "")) yield [start - 1, end];
    }
  }
}

/** Whether a value has a part in a name, anywhere in a string, that is a link out of the folder. */
export function namesLinkOut(string: Filled, folder: string): boolean {
  const search = (within: string, start?: number, from?: number): boolean =>
    entriesOf(within).filter(({ isFile }) => !isFile).some((entry) =>
      mentions(string.text, entry).some(([at, end]) => {
        if (from !== undefined && at !== from) return false;
        const path = join(within, entry.name);
        if (entry.isSymlink && !isInside(path, [folder])) {
          if (string.fromValue(start ?? at, end)) return true;
        }
        const gap = /^[\\/]+(\.[\\/]+)*/.exec(string.text.slice(end))?.[0];
        return !!gap && search(path, start ?? at, end + gap.length);
      })
    );
  return search(folder);
}

/** Whether a string could have GMT read a file. It errs towards yes. */
export function mayNameFile(text: string, folder: string): boolean {
  return /\w\.[a-z]|\.\.[\\/]/i.test(text) || absoluteStarts(text).some(Boolean) ||
    entriesOf(folder).some((entry) =>
      mentions(text, entry).some(([start, end]) => end - start > 1 || text.length < 3)
    );
}
