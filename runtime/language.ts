/** What gmtts uses of JavaScript that Node 22 lacks. The global objects are left as they are. */

export const SuppressedError = globalThis.SuppressedError ?? {
  // Compiled `using` gives a plain error this name.
  [Symbol.hasInstance]: (error?: Error) => error?.name === "SuppressedError",
};

class Stack {
  #tasks: (() => void)[] = [];
  disposed = false;

  defer(task: () => void): void {
    if (this.disposed) throw new ReferenceError("The stack is disposed already");
    this.#tasks.push(task);
  }

  use<T extends Disposable | null | undefined>(value: T): T {
    if (value) this.defer(() => value[Symbol.dispose]());
    return value;
  }

  adopt<T>(value: T, release: (value: T) => void): T {
    this.defer(() => release(value));
    return value;
  }

  move(): Stack {
    const moved = new Stack();
    moved.#tasks = this.#tasks.splice(0);
    this.disposed = true;
    return moved;
  }

  dispose(): void {
    this.disposed = true;
    const errors: unknown[] = [];
    for (const task of this.#tasks.splice(0).reverse()) {
      try {
        task();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length) throw errors[0];
  }

  [Symbol.dispose](): void {
    this.dispose();
  }
}

export const DisposableStack = globalThis.DisposableStack ?? Stack;
