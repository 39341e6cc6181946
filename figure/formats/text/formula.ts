/**
 * Keeps a spreadsheet from running saved text as a formula, by an apostrophe before it. Text that
 * has apostrophes there already gets one more, so that taking one away always gives the text back.
 */

const FORMULA = /^'*(?:[\t\r]|\s*[-=+@－＝＋＠])/;

/** The text as it is saved. */
export const guardFormula = (text: string): string => FORMULA.test(text) ? `'${text}` : text;

/** Whether a cell is text that `guardFormula` changed. */
export const isGuarded = (cell: string): boolean => cell[0] === "'" && FORMULA.test(cell);

/** The text that was saved as `cell`. */
export const unguardFormula = (cell: string): string => isGuarded(cell) ? cell.slice(1) : cell;
