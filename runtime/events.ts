/** Deno's global events and its timers' hold on the program. */

let target: EventTarget | undefined;

/** Tells of an uncaught error. Node ends the program next, unless the error has a listener. */
function announce(type: string, error: unknown): void {
  const event = Object.assign(new Event(type, { cancelable: true }), { error, reason: error });
  if (!events().dispatchEvent(event)) process.once("uncaughtException", () => {});
}

function events(): EventTarget {
  if (target) return target;
  process.on("exit", () => dispatchEvent(new Event("unload")));
  process.on("uncaughtExceptionMonitor", (error, origin) => {
    announce(origin === "unhandledRejection" ? "unhandledrejection" : "error", error);
  });
  return target = new EventTarget();
}

/** Listens for `unload`, `error` or `unhandledrejection`. */
export function addEventListener(type: string, listener: EventListener): void {
  events().addEventListener(type, listener);
}

export function dispatchEvent(event: Event): boolean {
  return events().dispatchEvent(event);
}

/**
 * `AbortSignal.timeout`, which in Deno keeps the program alive while it has a listener. The
 * runtime's own listeners, such as that of `fetch`, come with options and do not count.
 */
export function timeoutSignal(milliseconds: number): AbortSignal {
  const controller = new AbortController();
  const late = () => controller.abort(new DOMException("Signal timed out.", "TimeoutError"));
  const timer = (setTimeout(late, Math.min(milliseconds, 2 ** 31 - 1)) as unknown as NodeJS.Timeout)
    .unref();
  const { signal } = controller;
  const listeners = new Set<EventListener>();
  return Object.assign(signal, {
    addEventListener(type: string, listener: EventListener, options?: AddEventListenerOptions) {
      if (!options && listeners.add(listener)) timer.ref();
      EventTarget.prototype.addEventListener.call(signal, type, listener, options);
    },
    removeEventListener(type: string, listener: EventListener) {
      if (listeners.delete(listener) && !listeners.size) timer.unref();
      EventTarget.prototype.removeEventListener.call(signal, type, listener);
    },
  });
}
