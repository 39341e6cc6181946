/** Files of ours in the private folder. */
import { fileError } from "../system/file_error.ts";
import { statOf } from "../system/files.ts";
import * as fs from "../system/fs.ts";
import { remove, scratchFolder } from "../system/scratch.ts";

/** Runs `action`, which writes in the private folder, and says so if it cannot. */
export function inWorkFolder<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw fileError("write GMT's work files in", scratchFolder(), error);
  }
}

/** Writes a file in the private folder. */
export function writeScratch(path: string, content: fs.Content): void {
  inWorkFolder(() => fs.write(path, content));
}

/** Whether a full disk may have ended a file, which it does at the end of a block. */
export function mayBeCutShort(path: string): boolean {
  return (statOf(path)?.size ?? 0) % 512 === 0;
}

/** Throws if the disk is full. GMT does not check its writes, and cuts its files short in silence. */
export function checkRoom(): void {
  const path = `${scratchFolder()}/room`;
  try {
    writeScratch(path, "?");
  } finally {
    remove(path);
  }
}
