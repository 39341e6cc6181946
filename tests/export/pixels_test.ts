import assert from "node:assert/strict";
import { assertSamePixels, differing, tempFolder } from "../support/mod.ts";
import { convert, drawn, figure, FIGURES, type Name, writeInputs } from "./figures.ts";

const NAMES = Object.keys(FIGURES) as Name[];
const SMOOTH = "-A -Qt2 -Qg2";

Deno.test("PNG has psconvert's pixels, whatever went through the process before", async () => {
  using folder = tempFolder();
  writeInputs(folder.path);
  using stack = new DisposableStack();
  const cases = NAMES.flatMap((name, n) => {
    const resolutions = [[72, 149, 33][n % 3], [150, 300, 211.5][n % 3]];
    convert(name, folder.path, resolutions.map((dpi) => `${SMOOTH} -Tg -E${dpi}`));
    const fig = stack.use(figure(name, folder.path));
    return resolutions.map((dpi, i) => async (): Promise<string[]> => {
      const want = Deno.readFileSync(folder.file(`${name}-${i}.png`));
      const got = await fig.toBytes("png", { dpi });
      const wrong = differing(got, want);
      if (wrong) return [`${name} at ${dpi} dpi: ${wrong} pixels differ`];
      return got.length > 2 * want.length
        ? [`${name}: ${got.length} bytes for ${want.length}`]
        : [];
    });
  });
  const faults: string[] = [];
  for (const check of [...cases, ...cases.toReversed()]) faults.push(...await check());
  const shuffled = cases.map((_, i) => cases[i * 7 % cases.length]);
  faults.push(...(await Promise.all(shuffled.map((check) => check()))).flat());
  assert.deepEqual(faults, []);
});

Deno.test("a transparent background has psconvert's pixels", async () => {
  using folder = tempFolder();
  writeInputs(folder.path);
  const names = ["plain", "pageColour", "translucent", "white", "translucentImage"] as const;
  for (const name of names) convert(name, folder.path, [`${SMOOTH} -TG -E100`]);
  for (const name of [...names, ...names.toReversed()]) {
    using fig = figure(name, folder.path);
    const want = Deno.readFileSync(folder.file(`${name}-0.png`));
    for (const time of ["first", "second"]) {
      const got = await fig.toBytes("png", { dpi: 100, transparent: true });
      assertSamePixels(got, want, `${name}, ${time} time: they`);
    }
  }
});

Deno.test("options give the pixels of psconvert's flags", async () => {
  using folder = tempFolder();
  writeInputs(folder.path);
  const options = [
    ["-Qt2 -Qg2", { crop: false }],
    ["-A", { antiAlias: false }],
    ["-A -Qt1 -Qg4", { antiAliasing: ["t1", "g"] }],
    ["-A+r -Qt2 -Qg2", { crop: "+r" }],
    [`${SMOOTH} -I+m0.5c+s6c -N+gpink`, { resize: "+m0.5c+s6c", bbStyle: "+gpink" }],
    [`${SMOOTH} -C-dNOINTERPOLATE`, { gsOption: "-dNOINTERPOLATE" }],
  ] as const;
  for (const name of ["sheet", "landscape", "translucent"] as const) {
    // Without PS_MEDIA the sheet is 11 metres wide.
    const some = options.slice(name === "translucent" ? 1 : 0);
    convert(name, folder.path, some.map(([flags]) => `${flags} -Tg -E80`));
    using fig = figure(name, folder.path);
    for (const [i, [flags, option]] of some.entries()) {
      const want = Deno.readFileSync(folder.file(`${name}-${i}.png`));
      assertSamePixels(await fig.toBytes("png", { dpi: 80, ...option }), want, `${name} ${flags}:`);
    }
  }
});

Deno.test("PDF and EPS draw as psconvert's do", async () => {
  using folder = tempFolder();
  writeInputs(folder.path);
  const names = ["fonts", "pattern", "plain", "embedded", "translucentImage", "landscape"] as const;
  for (const name of names) convert(name, folder.path, ["-A -Tf", "-A -Te"]);
  for (const name of [...names, ...names.toReversed()]) {
    using fig = figure(name, folder.path);
    for (const [i, format] of ["pdf", "eps"].entries()) {
      await fig.savefig(folder.file(`ours.${format}`));
      const want = folder.file(`${name}-${i}.${format}`);
      const reference = folder.names().includes(`${name}-${i}.${format}.png`)
        ? Deno.readFileSync(`${want}.png`)
        : drawn(want);
      assertSamePixels(drawn(folder.file(`ours.${format}`)), reference, `${name}.${format}:`);
    }
  }
});

Deno.test("JPEG, BMP and PPM have psconvert's bytes, and TIFF all but its date", async () => {
  using folder = tempFolder();
  writeInputs(folder.path);
  const formats = { jpg: "j", bmp: "b", ppm: "m", tif: "t" } as const;
  const undated = (bytes: Uint8Array) =>
    new TextDecoder("latin1").decode(bytes).replace(/\d{4}:\d\d:\d\d \d\d:\d\d:\d\d/, "");
  for (const name of ["image", "plain"] as const) {
    convert(name, folder.path, Object.values(formats).map((it) => `${SMOOTH} -E90 -T${it}`));
    using fig = figure(name, folder.path);
    for (const [i, format] of (Object.keys(formats) as (keyof typeof formats)[]).entries()) {
      const want = Deno.readFileSync(folder.file(`${name}-${i}.${format}`));
      const got = await fig.toBytes(format, { dpi: 90 });
      assert.ok(undated(got) === undated(want), `${name}.${format}`);
    }
  }
});

Deno.test("a map that outgrows the frame of its series is not cut to that frame", async () => {
  using fig = figure("plain");
  using wider = figure("plain");
  wider.call("basemap", ["-Bxaf+lLabel", "-BS"]);
  const [want, wantWider] = [await fig.toBytes(), await wider.toBytes()];
  assert.equal(differing(want, wantWider), Infinity);
  for (let i = 0; i < 3; i++) assertSamePixels(await fig.toBytes(), want);
  assertSamePixels(await wider.toBytes(), wantWider);
});
