/**
 * The PostScript that lets one string of GMT's draw more than 256 characters, and be longer than
 * GMT's buffers.
 *
 * GMT sets every font through its procedure `Y`. Ours makes that font the first member of a
 * composite font, in which the bytes 1 and N turn to page N, and 1 and 0 turn back. Measuring,
 * justifying, boxes, colours and outlined text then work as for any other string. Outlines are
 * Type 1 fonts, because Ghostscript's PDF writer mismeasures Type 3 members of a composite font.
 *
 * The bytes 1 and 1, and then a number in two bytes, stand for a phrase. GMT's procedures that show
 * and measure a string put the phrase in their place first.
 */

/** The pages that need no definition. A space on `backward` has a negative width. */
export const PAGE = { base: 0, phrase: 1, symbol: 2, dingbats: 3, backward: 4, free: 5 } as const;

/** A byte as GMT and PostScript read it in a string. */
export function octal(code: number): string {
  return `\\${code.toString(8).padStart(3, "0")}`;
}

/** The bytes that turn to a page. */
export function turnTo(page: number): string {
  return octal(1) + octal(page);
}

/** Whether a string needs `PROCEDURES`. */
export function turnsPages(text: string): boolean {
  return text.includes("\\001\\");
}

/**
 * Goes into a figure before the first string that turns a page. A `text` page holds Unicode numbers,
 * for glyphs of the current font. An `outline` page holds `[name, {style: charstring}]`.
 * `recount` takes the page turns out of the letter counts by which GMT justifies a paragraph.
 */
export const PROCEDURES: string = String.raw`/GT 40 dict def GT begin
/pages 16 dict def /phrases 16 dict def /made 16 dict def /serial 0 def
/page {GT /made 16 dict put 1 index pages exch known
  {pop} {[exch 256 dict] pages 2 index 3 -1 roll put} ifelse pages exch get 1 get} bind def
/fresh {GT /serial serial 1 add put
  (GT0000000) 9 string copy dup 2 serial 1000000 add 7 string cvs putinterval cvn} bind def
/has {search {pop pop pop true} {pop false} ifelse} bind def
/lookup {3 1 roll 2 copy known {get exch pop} {pop pop} ifelse} bind def
/glyph {/u exch def (uni0000) 7 string copy
  dup 3 u 65536 add 16 5 string cvrs 1 4 getinterval putinterval cvn
  dup face /CharStrings get exch known not {pop named u /.notdef lookup} if} bind def
/text {/held exch def fresh face dup length dict copy dup /FID undef dup /Encoding
  [0 1 255 {held 1 index known {held exch get glyph} {pop /.notdef} ifelse} for] put
  definefont} bind def
/outline {/held exch def /id fresh def id <<
  /FontName id /FontType 1 /PaintType 0 /FontMatrix [0.001 0 0 0.001 0 0] /FontBBox [0 0 0 0]
  /Private << /BlueValues [] /MinFeature {16 16} /password 5839 >>
  /Encoding [0 1 255 {held exch [/.notdef] lookup 0 get} for]
  /CharStrings << /.notdef <10bf317079bb21e4> held {exch pop aload pop
    dup style known {style get} {{exch pop exit} forall} ifelse} forall >>
  >> definefont [1 0 slant 1 0 0] makefont} bind def
/widen {20 dict begin /base exch def
  /title base /FontName () lookup 128 string cvs def
  /style title (Bold) has title (Demi) has or {1} {0} ifelse
    false [(Times) (Roman) (Bookman) (Century) (C059) (Palatino) (P052) (Chancery) (Z003)]
    {title exch has or} forall {2 add} if def
  /slant title (Italic) has title (Oblique) has or {0.2} {0} ifelse def
  /face base /CharStrings 0 dict lookup /Aring known {base} {/Helvetica findfont} ifelse def
  /named 1000 dict def
  /AdobeGlyphList where {pop face /CharStrings get {pop AdobeGlyphList 1 index known
    {named AdobeGlyphList 2 index get 3 -1 roll put} {pop} ifelse} forall} if
  /members << ${PAGE.symbol} /Symbol findfont ${PAGE.dingbats} /ZapfDingbats findfont
    ${PAGE.backward} base [-1 0 0 1 0 0] makefont pages {aload pop exch load exec} forall >> def
  /slots [256 {0} repeat] def
  fresh << /FontType 0 /FMapType 3 /EscChar 1 /FontMatrix matrix /Encoding slots
    /FDepVector [base members {exch slots exch counttomark 3 sub put} forall]
  >> definefont end} bind def
/join {1 index length 1 index length add string
  dup 0 4 index putinterval dup 4 -1 roll length 4 -1 roll putinterval} bind def
/expand {dup (\001\001) search {pop pop pop GT begin () exch
  {(\001\001) search not {join exit} if exch pop 3 -1 roll exch join
    phrases 2 index 0 get 256 mul 3 index 1 get add () lookup join
    exch 2 1 index length 2 sub getinterval} loop end} {pop} ifelse} bind def
/counted null def
/recount {/PSL_count where {pop PSL_count counted ne PSL_count length PSL_word length eq and {
  /counted PSL_count def 0 1 counted length 1 sub {/i exch def
    PSL_word i get {1 eq {counted i 2 copy get 2 sub put} if} forall} for} if} if} bind def
end
/Y {findfont dup /FontType get 0 ne {GT begin recount
  made 1 index known not {made 1 index dup widen put} if made exch get end} if
  exch scalefont setfont} bind def
/Z {GT /expand get exec show} bind def
/sw {GT /expand get exec stringwidth pop} bind def
/E {dup sw} bind def
/charpath {exch GT /expand get exec exch systemdict /charpath get exec} bind def
/FP {true charpath flattenpath} bind def
`;
