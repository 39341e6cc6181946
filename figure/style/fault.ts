/** A style that cannot be understood. The option's rule restates it with the call and the option. */
export class StyleFault extends Error {
  /** `expected` follows "expected", and `hint` is a sentence that starts with a space, or `""`. */
  constructor(readonly expected: string, readonly hint: string = "") {
    super(`expected ${expected}`);
  }
}
