/** Round numbers along a range. */

/** A number without the noise that arithmetic leaves in its last digits. */
export const tidyNumber = (value: number): number => Number(value.toPrecision(12));

/** The least step of 1, 2 or 5 times a power of ten that cuts a span into at most `parts`. */
export function niceStep(span: number, parts: number): number {
  const power = 10 ** Math.floor(Math.log10(span / parts));
  return tidyNumber(power * [1, 2, 5, 10].find((it) => it * power * parts >= span * (1 - 1e-9))!);
}

/** The multiples of a step, from the last that is at most `low` to the first that reaches `high`. */
export function multiplesOver(low: number, high: number, step: number): number[] {
  const first = Math.floor(low / step + 1e-9);
  const length = Math.max(2, Math.ceil(high / step - 1e-9) - first + 1);
  return Array.from({ length }, (_, i) => tidyNumber((first + i) * step));
}
