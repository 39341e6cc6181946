/** The globals that the npm package takes from its adapter, by the names that the source uses. */
export {
  addEventListener as "globalThis.addEventListener",
  Deno,
  dispatchEvent as "globalThis.dispatchEvent",
  DisposableStack,
  IN_WORKER as GMTTS_IN_WORKER,
  ROOT as GMTTS_ROOT,
  SuppressedError,
  TextDecoder,
  timeoutSignal as "AbortSignal.timeout",
} from "./node.ts";
