import assert from "node:assert/strict";
import fc from "npm:fast-check@4.3.0";
import * as gmt from "../../mod.ts";
import { assertShows, GRAPH, shown } from "./reading.ts";

const SYNTAX = [
  ..."+t +g +S1c +Hx +l +jTL @ @@ @~ @% @%1% @: @; @! @[ @^ @+ <break> <math> </math> %d %s %n"
    .split(" "),
  ..."\\ \\\\ \\) \\101 || $HOME $(x) `x` # > - , ; NaN".split(" "),
  ") show (",
  "  ",
];
const ASCII = Array.from({ length: 95 }, (_, i) => String.fromCharCode(32 + i));
const LETTERS = [..."éßłőğЖяї°±€—“”№"];

/** Text that is hard on a parser, some of it longer than GMT's buffers. */
const hostile = fc.array(
  fc.oneof(...[SYNTAX, SYNTAX, ASCII, LETTERS].map((list) => fc.constantFrom(...list))),
  { minLength: 1, maxLength: 60, size: "max" },
).chain((parts) => fc.constantFrom(2, 5, 60).map((count) => parts.slice(0, count).join("")));

/** Checks lists of texts at a time, since Ghostscript's start is most of the cost. */
async function holds(
  draw: (fig: gmt.Figure, texts: string[]) => void,
  count: number,
  numRuns: number,
) {
  const lists = fc.array(hostile, { minLength: count, maxLength: count });
  await fc.assert(
    fc.asyncProperty(lists, async (texts) => {
      // A euro sign comes from Symbol, as a string of its own.
      const all = (await shown((fig) => draw(fig, texts.map(gmt.literal)))).join("");
      for (const text of texts) assert.ok(all.includes(text), `${text} is not in ${all}`);
    }),
    { seed: 5, numRuns, endOnFailure: true },
  );
}

Deno.test("literal text prints as typed in titles, subtitles and axis labels", () =>
  holds(
    (fig, texts) => {
      for (let i = 0; i < texts.length; i += 4) {
        const [title, subtitle, x, y] = texts.slice(i);
        const frame = i % 8
          ? [`WS+t${title}+s${subtitle}`, `xa+l${x}`, `ya+l${y}`]
          : { title, subtitle, xaxis: { annot: true, label: x }, yaxis: { annot: true, label: y } };
        fig.basemap({ ...GRAPH, frame });
      }
    },
    24,
    4,
  ));

Deno.test("literal text prints as typed in text, by rows and by position", () =>
  holds(
    (fig, texts) => {
      const [rows, fonts] = [texts.slice(0, 20), texts.slice(20, 30)];
      fig.text({ ...GRAPH, x: rows.map(() => 5), y: rows.map(() => 5), text: rows });
      fig.text({
        x: fonts.map(() => 5),
        y: fonts.map(() => 5),
        text: fonts,
        font: fonts.map(() => "9p"),
      });
      for (const text of texts.slice(30)) fig.text({ position: "TL", text });
    },
    36,
    4,
  ));

Deno.test("literal text prints as typed in legends", () =>
  holds(
    (fig, [header, ...texts]) => {
      texts.slice(3).forEach((text, i) => {
        const label = i ? text : `${text}+S0.2c+H${header}`;
        fig.plot({ ...GRAPH, x: [1], y: [1], style: "c0.2c", label });
      });
      fig.legend();
      const text = `H 9p ${texts[0]}\nL 9p L ${texts[1]}\nS 0.2c c 0.2c red - 0.5c ${texts[2]}`;
      fig.legend({ spec: { text }, position: "jBL+w5c" });
    },
    16,
    4,
  ));

Deno.test("literal text prints as typed in a timestamp", () =>
  holds((fig, texts) => texts.forEach((label) => fig.timestamp({ label })), 8, 2));

Deno.test("a line break starts a new line of a title, and no new record", async () => {
  const text = gmt.literal("one\n> two\r\n# three");
  await assertShows(
    (fig) => fig.basemap({ ...GRAPH, frame: { title: text } }),
    "one",
    "> two",
    "# three",
  );
  await assertShows((fig) => fig.text({ ...GRAPH, x: 5, y: 5, text }), "one > two # three");
  await assertShows((fig) => fig.text({ ...GRAPH, position: "TL", text: "a\nquit" }), "a quit");
});

Deno.test("signs that are no escape print without literal", async () => {
  const texts = [
    "a@b.org",
    "C:\\data\\",
    "x@(y",
    "5@",
    "50@%",
    "a@:b",
    "a@;b",
    "# 1",
    "> 2",
    "a\\\\) b",
  ];
  const printed = await shown((fig) => {
    for (const text of texts) fig.text({ ...GRAPH, x: 5, y: 5, text });
  });
  assert.deepEqual(printed, texts.with(-1, "a\\) b"));
});

Deno.test("a + in a title or a label is text, and escapes still work", async () => {
  const xaxis = { annot: true, label: "a+u+l m@+n@+" };
  const frame = { title: "A+gB<break>caf\\351 @a", xaxis };
  await assertShows((fig) => fig.basemap({ ...GRAPH, frame }), "A+gB", "café å", "a+u+l m", "n");
  const text = "1+f+a m@+a@+";
  await assertShows((fig) => fig.text({ ...GRAPH, position: "TL", text }), "1+f+a m", "a");
});

Deno.test("a legend label stays whole, and GMT's modifiers still follow it", async () => {
  const whole = [
    "Oslo, Norway",
    "salt+pepper",
    "Rain+Snow",
    "C++",
    "50% done",
    "5\" 'x'",
    "a+gravel",
  ];
  await assertShows(
    (fig) => {
      const labels = [
        "Apples, red+S0.25c+HFruit, 1+1+f9p+gwhite",
        ...whole,
        "km@+2@++S1c",
        "@%Times-Bold%bold@%%",
        "✈ landed",
      ];
      for (const label of labels) fig.plot({ ...GRAPH, x: [1], y: [1], style: "c0.2c", label });
      fig.legend();
    },
    ...whole,
    ...["Apples, red", "Fruit, 1+1", "km", "2", "bold", " landed"],
  );
});

Deno.test("what cannot be printed is refused by name, and the figure goes on", async () => {
  await assertShows((fig) => {
    const draw = (text: string) => fig.text({ ...GRAPH, x: 5, y: 5, text });
    assert.throws(() => draw("a\x07b"), { name: "GMTTextError", message: /U\+0007/ });
    assert.throws(() => draw("a\ud800"), { name: "GMTTextError", message: /U\+D800/ });
    assert.throws(() => draw("a@!"), { name: "GMTTextError", message: /two characters/ });
    assert.throws(() => draw(`@[${gmt.literal("\\x")}@[`), {
      name: "GMTTextError",
      message: /LaTeX/,
    });
    assert.throws(() => gmt.literal(5 as never), gmt.GMTOptionError);
    draw("fine");
  }, "fine");
});
