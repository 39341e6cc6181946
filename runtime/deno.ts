/** What node.ts exports, for the npm package under Deno: the runtime's own. */

export const { Deno, DisposableStack, SuppressedError, TextDecoder } = globalThis;
export const addEventListener = globalThis.addEventListener.bind(globalThis);
export const dispatchEvent = globalThis.dispatchEvent.bind(globalThis);
export const timeoutSignal = (milliseconds: number): AbortSignal =>
  AbortSignal.timeout(milliseconds);

export const ROOT: URL = new URL("../", import.meta.url);
export const IN_WORKER: boolean = "WorkerGlobalScope" in globalThis;
