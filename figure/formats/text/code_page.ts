/**
 * Tells which legacy code page a file is in. Each candidate is scored by the share of its words
 * that could not be words: letters from several alphabets, a capital in the middle, an accent where
 * no language puts it. Tables have too little prose for the letter statistics of general detectors.
 */

interface Page {
  label: string;
  /** Pages of a lower rank are more common, and win a tie. */
  rank: number;
  /** For each language, the letters that it adds to ASCII, in lower case. */
  alphabets?: string[];
  /** What no word of those languages has, in lower case. */
  never?: RegExp;
  /** For a double-byte page, its everyday characters as pairs of bytes. */
  pairs?: RegExp;
}

const CYRILLIC = ["абвгдеёжзийклмнопрстуфхцчшщъыьэюяієїґўђјљњћџѓќѕ"];
const NOT_CYRILLIC = /[a-z]|^[ъыь]|[аеиоуыэюя][ъыь]|[^аеёиоуыэюяъієїр]{5}|^[^аеёиоуыэюяъієїр]{4,}$/;
const CENTRAL = ["áäčďéěíĺľňóôŕřšťúůýž", "ąćęłńóśźż", "áéíóöőúüű", "ăâîşţ", "čćđšž", "äöüßçë"];
const NOT_CENTRAL =
  /ă[oe]|ń[aeiou]|(?<![aeiouyáéíěůú]|^[a-z]?t)ř(?![aeiouyáéíěůú])|[^aeiouyáéíýúůěrl]č[^aeiouyáéíýúůěrl]|ŕ$|^[ęąěůý]|[kgd]ýr$|[aeiou]ţ[lk]|đl|ĺ$/;

const PAGES: Page[] = [
  {
    label: "windows-1252",
    rank: 0,
    alphabets: ["àáâãäåæçèéêëíîïìðñòóôõöøœùúûüýÿþßšžµ"],
    never: new RegExp(
      [
        "[à-ÿ]{4}|^[à-ÿ]{3,}$|^[à-ÿ]{2}(?![a-z])",
        "[èìù][aeiouáíý]|[ìù].|[aeouáí]ò|[aiu]è(?:$|[nk])|^è..|ø[aiíáìè]|[ptzv]øe|[aeoáíì]ø|[aiu]æ",
        "ñ(?![aeiouáéíóú])|õ(?![eh-v])|[yz]õ|õ[rs]$|^œ[^uidns]|[aeiouy]œ|œ[cæ]|[aeiou]þ(?![aeiouóö])|ã(?![eois]|$)|[^aeiouáéíóú]ý[^a-z]|[dtrlnk]ý[rklnz]",
        "^ý[sz].[^a]?[ai]|[^aeiou]iþ|^[ðÿ]|ÿ.*ÿ|[zkwjb]ê[^t]|[ae]ð[aeiıu]?[zç]",
      ].join("|"),
    ),
  },
  { label: "windows-1250", rank: 1, alphabets: CENTRAL, never: NOT_CENTRAL },
  { label: "windows-1254", rank: 1, alphabets: ["çğıi̇öşüâîû"], never: /^ğ|[^a-z]{4}|^[^a-z]+$/ },
  { label: "windows-1251", rank: 1, alphabets: CYRILLIC, never: NOT_CYRILLIC },
  {
    label: "windows-1253",
    rank: 1,
    alphabets: ["αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐ"],
    never: /[a-z]|ς.|σ$|[άέήίόύώ].*[άέήίόύώ]|^[^άέήίόύώΐ]{5,}$|[βγδζθκλμξπτφχψ]$/,
  },
  { label: "shift_jis", rank: 1, pairs: /[\x81-\x83\x88-\x98][\x40-\x7e\x80-\xfc]/g },
  { label: "gbk", rank: 1, pairs: /[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/g },
  { label: "euc-kr", rank: 1, pairs: /[\xa1\xa3\xb0-\xc8][\xa1-\xfe]/g },
  { label: "big5", rank: 2, pairs: /[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]/g },
  { label: "iso-8859-2", rank: 2, alphabets: CENTRAL, never: NOT_CENTRAL },
  { label: "windows-1257", rank: 2, alphabets: ["ąčęėįšųūž", "āčēģīķļņšūž"], never: /[^a-z]{4}/ },
  { label: "macintosh", rank: 2, alphabets: ["àáâãäåæçèéêíîñóôöøúüß"], never: /[^a-z]{3}/ },
  { label: "koi8-r", rank: 2, alphabets: CYRILLIC, never: NOT_CYRILLIC },
];

/** A sign that does not stand so beside letters, and so is a letter of some other page. */
const STRAY =
  /\p{L}[^\p{L}\p{ASCII}’´–—·\s°]+\p{L}|[£¥¯¹³±¼½¾¬¦¨¸¶¤]\p{L}|\p{L}{3}[£¥¯¹³±¼½¾¬¦¨¸¶¤¿¡§]|[\x80-\x9f\ufffd]|[^\p{L}\p{ASCII}]{3}/u;

function isWord(word: string, alphabet: string, never: RegExp): boolean {
  if (/\p{Ll}[^\P{Lu}A-Z]|[^\P{Ll}a-zµß]\p{Lu}/u.test(word)) return false;
  const lower = word.toLowerCase();
  if (![...lower].every((letter) => letter <= "z" || alphabet.includes(letter))) return false;
  // Greek drops its accents in capitals.
  return (/^[Α-Ω]+$/.test(word) && /[ΑΕΗΙΟΥΩ].*[ΑΕΗΙΟΥΩΣΝ]$/.test(word)) || !never.test(lower);
}

/** The share of the phrases that make no sense in this page. */
function oddness(page: Page, phrases: string[], decoded: string[]): number {
  const { pairs, alphabets = [], never } = page;
  const odd = decoded.filter((text, i) => {
    if (pairs) {
      const rest = phrases[i].replace(pairs, "\0");
      // One pair inside a Latin word is an accent and its neighbour.
      return /[\x80-\xff]|[a-z]\0(?!\0)|(?<!\0)\0[a-z]/.test(rest) || text.includes("\ufffd");
    }
    const plain = text.replace(/(?<=\d|\bN)[ºª]/gi, "°");
    if (STRAY.test(plain)) return true;
    const words = (plain.match(/\p{L}+/gu) ?? []).filter((word) => /[^\p{ASCII}]/u.test(word));
    return !words.every((word) => alphabets.some((alphabet) => isWord(word, alphabet, never!)));
  });
  return odd.length / phrases.length;
}

/** A code page, and what stands against it. */
export interface Guess {
  label: string;
  /** Other pages that fit as well and give other text. */
  rivals: string[];
  /** Whether it is only the first of several equals, or the best of a bad lot. */
  doubtful: boolean;
}

/** The best code page for text whose bytes are given as the characters of `raw`. */
export function guessCodePage(raw: string): Guess {
  const found = new Set<string>();
  for (const [phrase] of raw.matchAll(/[\x40-\x7b\x7d-\xff\d]+/g)) {
    if (/[\x80-\xff]/.test(phrase) && found.add(phrase.replace(/\d+/g, "0")).size >= 400) break;
  }
  const phrases = [...found];
  const bytes = Uint8Array.from(phrases.join("\n"), (c) => c.charCodeAt(0));
  const scored = PAGES.map((page) => {
    const text = new TextDecoder(page.label).decode(bytes);
    return { ...page, text, odd: oddness(page, phrases, text.split("\n")) };
  });
  // Any list of names has a few oddities, so a rarer page must do clearly better to win.
  const cost = ({ odd, rank }: { odd: number; rank: number }) => odd + rank * 0.03;
  const [best] = scored.toSorted((a, b) => cost(a) - cost(b));
  let rivals = scored.filter(({ odd, rank, text }) =>
    odd <= best.odd && rank <= Math.max(best.rank, 1) && text !== best.text
  );
  // Korean takes a part of the codes of Chinese, which would not keep to that part for long.
  const korean = rivals.find(({ label }) => label === "euc-kr");
  if (best.label === "gbk" && korean && rivals.length === 1 && bytes.length >= 20) {
    return { label: korean.label, rivals: [], doubtful: false };
  }
  // A well-formed Cyrillic or Greek word with its capital is no accident of double-byte text.
  if (best.alphabets && /\p{Lu}\p{Ll}{3}/u.test(best.text)) rivals = rivals.filter((r) => !r.pairs);
  // Two bytes in a row that are signs in Windows-1252, such as `°±`, are seldom a CJK character.
  if (best.rank === 0 && !/[^\p{ASCII}°]/u.test(best.text)) rivals = [];
  return {
    label: best.label,
    rivals: rivals.map(({ label }) => label),
    doubtful: best.odd > 0.34 || (best.rank > 0 && rivals.length > 0),
  };
}
