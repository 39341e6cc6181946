/** Unicode text for GMT, which reads bytes and gives many signs a meaning. */
export { Alphabet, Definitions, sharedAlphabet } from "./alphabet.ts";
export {
  type EncodedText,
  encodeLabel,
  encodeSetting,
  encodeText,
  type TextRequest,
} from "./encode.ts";
export { type Encoding, HYPHEN_FOR_MINUS, latin, latinWithoutMinus } from "./encodings.ts";
export { literal, protect, protectLabel, unmark } from "./marks.ts";
export { FONT_LIST, fontList } from "./custom_fonts.ts";
export { installedFonts } from "./installed.ts";
export { checkSetting, refuseBreakout } from "./breakouts.ts";
export { ASCENT, DESCENT, fontNumbered, plainWidth, textWidth } from "./measure.ts";
