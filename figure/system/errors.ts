import { GMTError } from "../../ffi/errors.ts";

export {
  GMTError,
  GMTLibraryError,
  GMTModuleError,
  GMTPermissionError,
  GMTVersionError,
} from "../../ffi/errors.ts";

/** An option is unknown, missing, of the wrong kind, or at odds with another. */
export class GMTOptionError extends GMTError {}

/** A table, grid, image or palette is malformed, ambiguous or too large. */
export class GMTDataError extends GMTError {}

/** Text cannot be drawn: no font has one of its characters, or it is too long. */
export class GMTTextError extends GMTError {}

/** A file cannot be read or written. */
export class GMTFileError extends GMTError {}

/** A figure cannot be turned into a picture, a document or a film. */
export class GMTExportError extends GMTError {}

/** Remote data cannot be fetched. */
export class GMTNetworkError extends GMTError {}

/** A call is out of order, such as drawing on a figure that has been disposed. */
export class GMTStateError extends GMTError {}
