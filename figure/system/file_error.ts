import { GMTError, isNotGranted, notGranted } from "../../ffi/errors.ts";
import { GMTFileError } from "./errors.ts";

const CAUSES: Record<string, string> = {
  EACCES: "the system denies access to it or to its folder",
  EPERM: "the system denies access to it or to its folder",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than the system allows",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is a file, not a folder",
  ENAMETOOLONG: "the name is too long",
};

/** Restates a failure of the file system as `Cannot ACTION "PATH": CAUSE`. */
export function fileError(action: string, path: string, error: unknown): GMTError {
  if (error instanceof GMTError) return error;
  const what = `${action} ${JSON.stringify(path)}`;
  if (isNotGranted(error)) return notGranted(what, error);
  const { code = "", message } = error as Error & { code?: string };
  const missing = action === "read" ? "there is no such file" : "its folder does not exist";
  const cause = code === "ENOENT"
    ? missing
    : /os error 28\b/.test(message)
    ? CAUSES.ENOSPC
    : CAUSES[code] ?? message;
  return new GMTFileError(`Cannot ${what}: ${cause}`, { cause: error });
}
