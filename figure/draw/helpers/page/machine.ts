/** As much of PostScript's language as GMT uses to place things: a stack, names and arithmetic. */

/** A procedure's words, a literal name, a string, a list or a number. */
export type Value = number | string | { name: string } | { body: string[] } | Value[];

const WORD = /\((?:\\.|[^\\)])*\)|%.*|[{}[\]]|\/?[^\s{}[\]()/%]+/g;
const LIST_START = { name: "[" };

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  mx: Math.max,
  gt: (a, b) => Number(a > b),
  lt: (a, b) => Number(a < b),
};

const unescaped = (word: string): string =>
  word.slice(1, -1).replace(
    /\\([0-7]{1,3})|\\(.)/g,
    (_, code, c) => c ?? String.fromCharCode(parseInt(code, 8)),
  );

/** Runs words. One that it does not know empties the stack, so that what follows starts afresh. */
export abstract class Machine {
  protected stack: Value[] = [];
  protected readonly names: Map<string, Value> = new Map();
  #depth = 0;

  /** Does what a drawing operator or a comment does. Returns whether it was one. */
  protected abstract operate(word: string): boolean;

  /** The number on top of the stack, or NaN. */
  protected number(): number {
    const value = this.stack.pop();
    return typeof value === "number" ? value : NaN;
  }

  /** The top `count` numbers, the deepest first. */
  protected numbers(count: number): number[] {
    return Array.from({ length: count }, () => this.number()).reverse();
  }

  protected runText(text: string): void {
    this.run(text.match(WORD) ?? []);
  }

  protected run(words: readonly string[]): void {
    for (let i = 0; i < words.length; i++) {
      const word = words[i];
      const first = word.charCodeAt(0);
      if (first >= 48 && first <= 57 || first === 45) this.stack.push(Number(word));
      else if (word === "{") {
        const start = i + 1;
        for (let open = 1; open && ++i < words.length;) {
          open += words[i] === "{" ? 1 : words[i] === "}" ? -1 : 0;
        }
        this.stack.push({ body: words.slice(start, i) });
      } else if (first === 40) this.stack.push(unescaped(word));
      else if (first === 47) this.stack.push({ name: word.slice(1) });
      else if (!this.operate(word)) this.#execute(word);
    }
  }

  #call(value: Value | undefined): void {
    if (typeof value !== "object" || !("body" in value) || this.#depth > 4) return;
    this.#depth++;
    this.run(value.body);
    this.#depth--;
  }

  #execute(word: string): void {
    const { stack } = this;
    if (Object.hasOwn(ARITHMETIC, word)) {
      const [a, b] = this.numbers(2);
      return void stack.push(ARITHMETIC[word](a, b));
    }
    switch (word) {
      case "neg":
        return void stack.push(-this.number());
      case "dup":
        return void stack.push(stack.at(-1) ?? NaN);
      case "pop":
        return void stack.pop();
      case "exch":
        return void stack.push(...stack.splice(-2).reverse());
      case "[":
        return void stack.push(LIST_START);
      case "]":
        return void stack.push(stack.splice(Math.max(0, stack.lastIndexOf(LIST_START))).slice(1));
      case "def":
      case "edef": {
        const pair = stack.splice(-2);
        const [key, value] = word === "def" ? pair : pair.reverse();
        if (typeof key === "object" && "name" in key) this.names.set(key.name, value);
        return;
      }
      case "if":
      case "ifelse": {
        const [test, ...choices] = stack.splice(word === "if" ? -2 : -3);
        return typeof test === "number" ? this.#call(choices[test ? 0 : 1]) : undefined;
      }
    }
    const value = this.names.get(word);
    if (value === undefined) stack.length = 0;
    else if (typeof value === "object" && "body" in value) this.#call(value);
    else stack.push(value);
  }
}
