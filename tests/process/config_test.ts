import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { SETTINGS } from "../../figure/process/general/helpers/config_names.ts";
import {
  assertDraws,
  assertSamePixels,
  differing,
  DPI,
  gmtCommand,
  gmtFrom,
  picture,
  ROOT,
  tempFolder,
} from "../support/mod.ts";

const GRAPH = { region: [0, 10, 0, 10], projection: "X3c", frame: true };
const RED = { MAP_FRAME_PEN: "2p,red" };
const drawn = (fig: gmt.Figure) => (fig.basemap(GRAPH), fig.toBytes("png", { dpi: DPI }));
const plain = () => picture((fig) => fig.basemap(GRAPH));
const red = () =>
  picture((fig) => {
    using _ = gmt.config(RED);
    fig.basemap(GRAPH);
  });

Deno.test("every setting of this GMT is typed, and offered for a typo", () => {
  using folder = tempFolder();
  const source = Deno.readTextFileSync(`${ROOT}/figure/process/general/helpers/config_options.ts`);
  assert.deepEqual(source.match(/(?<=^ {2})\w+(?=\?:)/gm), SETTINGS);
  const known = gmtCommand(["defaults"], folder.path).match(/^\w+(?= +=)/gm)!;
  assert.ok(known.length > 100);
  assert.deepEqual(known.filter((name) => !SETTINGS.includes(name)), []);
});

Deno.test("a block's settings end with it, dashes too", async () => {
  await assertDraws(
    (fig) => {
      {
        using _ = gmt.config({ MAP_FRAME_PEN: "1p,red,-", FONT: "7p,blue", MAP_LOGO: false });
        fig.basemap(GRAPH);
        fig.shiftOrigin({ xshift: 4 });
        {
          using _ = gmt.config({ FONT_ANNOT_PRIMARY: 14 });
          fig.basemap(GRAPH);
        }
        fig.shiftOrigin({ xshift: 4 });
        fig.basemap(GRAPH);
      }
      fig.shiftOrigin({ xshift: 4 });
      fig.basemap(GRAPH);
    },
    `set='--MAP_FRAME_PEN=1p,red,- --FONT=7p,blue'
     gmt basemap -R0/10/0/10 -JX3c -B $set
     gmt basemap -B -X4 --MAP_FRAME_PEN=1p,red,- --FONT=14p,blue
     gmt basemap -B -X4 $set; gmt basemap -B -X4`,
  );
});

Deno.test("a setting before new figures holds for them all, until it ends", async () => {
  const [without, withRed] = [await plain(), await red()];
  assert.ok(differing(without, withRed) > 0);
  using earlier = new gmt.Figure();
  earlier.basemap({ ...GRAPH, frame: "none" });
  const setting = gmt.config(RED);
  using first = new gmt.Figure();
  using second = new gmt.Figure();
  using third = new gmt.Figure();
  const pictures = [drawn(first), drawn(second), drawn(earlier)];
  setting[Symbol.dispose]();
  setting[Symbol.dispose]();
  pictures.push(drawn(third), plain());
  const wanted = [withRed, withRed, without, without, without];
  (await Promise.all(pictures)).forEach((got, i) => assertSamePixels(got, wanted[i], `${i}`));
});

Deno.test("a setting before a drawing call holds for that figure alone", async () => {
  const [without, withRed] = [await plain(), await red()];
  using other = new gmt.Figure();
  using fig = new gmt.Figure();
  using _ = gmt.config(RED);
  assertSamePixels(await drawn(fig), withRed);
  assertSamePixels(await drawn(other), without);
  assertSamePixels(await plain(), without);
});

Deno.test("fig.config holds for its figure alone, until it ends", async () => {
  const map = { region: [0, 10, 0, 10], projection: "X4c", frame: true };
  const drawn = async (fig) => (fig.basemap(map), await fig.toBytes("png", { dpi: 72 }));
  using plain = new gmt.Figure();
  using red = new gmt.Figure();
  const setting = red.config({ MAP_FRAME_PEN: "3p,red", FORMAT_FLOAT_OUT: "%.1f" });
  using later = new gmt.Figure();
  assert.match(gmt.info({ data: [[1.25, 2]] }), /1\.25/);
  const usual = await drawn(plain);
  assertSamePixels(await drawn(later), usual);
  const expected = await picture((fig) => {
    using _ = gmt.config({ MAP_FRAME_PEN: "3p,red" });
    fig.basemap(map);
  });
  assertSamePixels(await drawn(red), expected);
  setting[Symbol.dispose]();
  later.config({ MAP_FRAME_PEN: "3p,red" })[Symbol.dispose]();
  assertSamePixels(await drawn(later), await drawn(plain));
  assert.throws(() => red.config({ MAP_FRAM_PEN: "1p" }), /Did you mean "MAP_FRAME_PEN"/);
});

Deno.test("the data functions follow a setting at once", () => {
  const range = () => gmt.info({ data: [[1.23456, 2], [3, 4]] });
  {
    using _ = gmt.config({ FORMAT_FLOAT_OUT: "%.2f" });
    assert.match(String(range()), /<1\.23\/3\.00>/);
  }
  assert.match(String(range()), /<1\.23456\/3>/);
});

Deno.test("a wrong setting is refused, and then none is changed", async () => {
  const without = await plain();
  const refused = (options, message: RegExp) =>
    assert.throws(() => gmt.config({ ...RED, ...options }), message);
  refused({ FONT_TITEL: "9p" }, /no setting "FONT_TITEL". Did you mean "FONT_TITLE"/);
  refused({ "-Dx": 1 }, /no setting "-Dx"/);
  refused({ MAP_FRAME_TYPE: "wavy" }, /MAP_FRAME_TYPE/);
  refused({ FONT: ["9p"] }, /"FONT" in config/);
  refused({ FORMAT_TIME_STAMP: "a\nb" }, /one line/);
  if (gmtFrom(7)) gmt.config({ MAP_SYMBOL_PEN_SCALE: "10%" })[Symbol.dispose]();
  else if (!gmtFrom(5)) refused({ MAP_SYMBOL_PEN_SCALE: "10%" }, /needs a newer GMT/);
  assert.throws(() => gmt.config("FONT=9p" as never), /one object of settings/);
  assertSamePixels(await plain(), without);
});

Deno.test("PS_CONVERT is left out, with a warning", () => {
  const warnings: string[] = [];
  using _ = gmt.onWarning(({ message }) => warnings.push(message));
  gmt.config({ PS_CONVERT: "C-dSAFER" })[Symbol.dispose]();
  assert.match(warnings.join(), /PS_CONVERT has no effect.*savefig/);
});
