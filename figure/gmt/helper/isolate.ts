import { show } from "../../system/describe.ts";
import { GMTOptionError, GMTStateError } from "../../system/errors.ts";
import { WINDOWS } from "../../system/host.ts";
import { engine } from "../engine.ts";
import { Isolated } from "./isolated.ts";

/** The options of {@linkcode isolate}. */
export interface IsolateOptions {
  /** The seconds that one of GMT's modules may take. The default is 300; `Infinity` never ends one. */
  timeout?: number;
}

/**
 * Runs libgmt in a helper process, until the result is disposed. A crash or a hang in it then throws
 * a `GMTModuleError`, the figure is as it was, and the next call works. Calls stay synchronous, and
 * open figures go on as they are. It is not available on Windows.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using _ = gmt.isolate({ timeout: 60 });
 * console.log(gmt.info({ data: [[1, 10], [3, 30]], perColumn: true }));
 * ```
 */
export function isolate(options?: IsolateOptions): Disposable {
  const { timeout = 300, ...others } = options ?? {};
  if (
    typeof (options ?? {}) !== "object" || Object.keys(others).length ||
    typeof timeout !== "number" || !(timeout > 0)
  ) {
    throw new GMTOptionError(
      `Cannot run isolate: got ${show(options)}, expected { timeout } in seconds above 0`,
    );
  }
  if (WINDOWS) throw new GMTStateError("Cannot run isolate on Windows: use a RenderPool");
  const owner = engine();
  const isolated = new Isolated(timeout);
  const before = owner.libgmt;
  // It ends its kept session or its helper, and starts afresh if it is used again.
  before[Symbol.dispose]();
  owner.libgmt = isolated;
  return {
    [Symbol.dispose]() {
      isolated[Symbol.dispose]();
      if (owner.libgmt === isolated) owner.libgmt = before;
    },
  };
}
