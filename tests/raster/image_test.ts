import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import {
  assertClose,
  assertDraws,
  assertSamePixels,
  decode,
  gmtFrom,
  hills,
  lacks,
  picture,
  run,
  tempFolder,
} from "../support/mod.ts";
import { photo, pixelAt } from "./helpers.ts";

function assertSameImage(got: gmt.Image, want: gmt.Image): void {
  const { region, spacing, ...rest } = want.toData();
  const { region: _, spacing: __, ...ours } = got.toData();
  assertClose([got.region, got.spacing], [region, spacing]);
  assert.deepEqual(ours, rest);
}

Deno.test("an image comes back whole from a GeoTIFF", () => {
  using folder = tempFolder();
  const images = [
    photo(1),
    photo(3),
    photo(4),
    photo(3, { registration: "gridline" }),
    photo(3, { gtype: "cartesian" }),
    photo(3, { gtype: "cartesian", epsg: 32633 }),
    photo(3, {}, [-180, 180, -90, 90]),
    photo(3, {}, [0, 360, -90, 90], 10),
  ];
  for (const image of images) {
    image.save(folder.file("it's k=1?.tif"));
    assertSameImage(gmt.loadImage(folder.file("it's k=1?.tif")), image);
  }
  assert.deepEqual(folder.names(), ["it's k=1?.tif"]);
});

Deno.test("PNG and JPEG keep their place through a world file", () => {
  using folder = tempFolder();
  for (const bands of [1, 3, 4]) {
    const image = photo(bands, { gtype: "cartesian" });
    image.save(folder.file("a.png"));
    assertSameImage(gmt.loadImage(folder.file("a.png")), image);
  }
  const data = Array(200).fill([200, 100, 50]).flat();
  photo(3, { data }).save(folder.file("b.jpg"));
  const jpeg = gmt.loadImage(folder.file("b.jpg"));
  assertClose(jpeg.region, [10, 30, 40, 50]);
  assertClose(pixelAt(jpeg, 15, 45), [200, 100, 50], 0.05);
  assert.deepEqual(folder.names(), ["a.pgw", "a.png", "b.jgw", "b.jpg"]);
  Deno.removeSync(folder.file("a.pgw"));
  const bare = gmt.loadImage(folder.file("a.png"));
  assert.deepEqual([bare.region, bare.data], [[0, 20, 0, 10], photo(4).data]);
});

Deno.test("GDAL agrees on a saved image, and its own files load", {
  ignore: lacks("gdal_translate"),
}, () => {
  using folder = tempFolder();
  const gdal = (program: string, ...args: string[]) => {
    const { code, stdout, stderr } = run(program, args, { cwd: folder.path });
    assert.deepEqual([code, stderr], [0, ""]);
    return stdout;
  };
  photo().save(folder.file("a.tif"));
  const values = gdal("gdallocationinfo", "-valonly", "-wgs84", "a.tif", "13.2", "47.9");
  assert.equal(values, "36\n50\n42\n");
  gdal("gdal_translate", "-q", "-co", "INTERLEAVE=BAND", "-co", "TILED=YES", "a.tif", "b.tif");
  assertSameImage(gmt.loadImage(folder.file("b.tif")), photo());
  photo(1, { data: Array.from({ length: 200 }, (_, i) => i % 3) }).save(folder.file("index.tif"));
  const entries = [[9, 8, 7], [255, 0, 0], [0, 99, 200]];
  folder.file(
    "index.vrt",
    `<VRTDataset rasterXSize="20" rasterYSize="10"><VRTRasterBand dataType="Byte" band="1">
    <ColorInterp>Palette</ColorInterp><ColorTable>${
      entries.map(([r, g, b]) => `<Entry c1="${r}" c2="${g}" c3="${b}" c4="255"/>`).join("")
    }</ColorTable><SimpleSource><SourceFilename>index.tif</SourceFilename></SimpleSource>
    </VRTRasterBand></VRTDataset>`,
  );
  for (const name of ["indexed.png", "indexed.tif"]) {
    gdal("gdal_translate", "-q", "index.vrt", name);
    assert.deepEqual([...gmt.loadImage(folder.file(name)).data.subarray(0, 9)], entries.flat());
  }
  gdal(
    "gdal_translate",
    "-q",
    "-b",
    "1",
    "-b",
    "2",
    "-colorinterp",
    "gray,alpha",
    "a.tif",
    "la.png",
  );
  const at = 4 * (2 * 20 + 3);
  assert.deepEqual([...gmt.loadImage(folder.file("la.png")).data.subarray(at, at + 4)], [
    36,
    36,
    36,
    50,
  ]);
  gdal("gdal_translate", "-q", "-ot", "UInt16", "a.tif", "deep.tif");
  assert.throws(() => gmt.loadImage(folder.file("deep.tif")), gmt.GMTError);
});

Deno.test("an image in memory draws as its file does, whichever way its rows run", async () => {
  using folder = tempFolder();
  // Later versions misread the alpha in a file.
  for (const bands of gmtFrom(5) ? [1, 3] : [1, 3, 4]) {
    const image = photo(bands);
    const before = image.data.slice();
    image.save(folder.file("a.tif"));
    await assertDraws(
      (fig) =>
        fig.grdimage({ grid: image, projection: "M5c", region: [12, 28, 41, 49], frame: true }),
      "gmt grdimage a.tif -JM5c -R12/28/41/49 -B",
      folder.path,
    );
    assert.deepEqual(image.data, before);
  }
  const { x, y, data } = photo();
  const pixels = Array.from({ length: 200 }, (_, i) => [...data.subarray(3 * i, 3 * i + 3)]);
  const turned = photo(3, { x: x.toReversed(), y: y.toReversed(), data: pixels.reverse().flat() });
  assert.deepEqual(turned.toData(), photo().toData());
  const { data: drawn, width } = decode(
    await picture((fig) => fig.grdimage({ grid: turned, projection: "X200p/100p" })),
  );
  const at = 4 * (25 * width + 35);
  assert.deepEqual([...drawn.subarray(at, at + 3)], [36, 50, 42]);
});

// Quirk: drapeNeedsThreeBands
Deno.test("grdview drapes an image of any kind as it does an RGB file", async () => {
  using folder = tempFolder();
  hills().save(folder.file("hills.nc"));
  const view = { grid: hills(), projection: "X5c", zsize: "1c", perspective: [150, 40], dpi: 50 };
  const draw = (drapeGrid: gmt.Image) => (fig: gmt.Figure) => fig.grdview({ ...view, drapeGrid });
  photo().save(folder.file("a.tif"));
  await assertDraws(
    draw(photo()),
    "gmt grdview hills.nc -Ga.tif -Qi50 -JX5c -JZ1c -p150/40",
    folder.path,
  );
  const grey = photo(3, { data: [...photo(1).data].flatMap((it) => [it, it, it]) });
  assertSamePixels(await picture(draw(photo(1))), await picture(draw(grey)));
});

// Quirk: imageCutIsLost
Deno.test("grdcut cuts images", () => {
  using folder = tempFolder();
  const image = photo(4);
  const cut = gmt.grdcut({ grid: image, region: [12, 15, 46, 48] });
  assert.deepEqual([[...cut.x], [...cut.y], cut.gtype], [
    [12.5, 13.5, 14.5],
    [47.5, 46.5],
    "geographic",
  ]);
  for (const x of cut.x) {
    for (const y of cut.y) assert.deepEqual(pixelAt(cut, x, y), pixelAt(image, x, y));
  }
  image.save(folder.file("a.tif"));
  const grid = folder.file("a.tif");
  assertSameImage(gmt.grdcut({ grid, kind: "image", region: "12/15/46/48" }), cut);
  assert.equal(
    gmt.grdcut({ grid: image, region: cut.region, outgrid: folder.file("b.tif") }),
    undefined,
  );
  assertSameImage(gmt.loadImage(folder.file("b.tif")), cut);
  const wider = gmt.grdcut({ grid: photo(), region: [8, 14, 46, 48], extend: 255 });
  assert.deepEqual([pixelAt(wider, 8.5, 47.5), pixelAt(wider, 13.5, 47.5)], [[255, 255, 255], [
    36,
    50,
    42,
  ]]);
  const globe = photo(3, {}, [-180, 180, -90, 90], 10);
  const pacific = gmt.grdcut({ grid: globe, region: [160, 200, 0, 20] });
  assert.deepEqual(pacific.region, [160, 200, 0, 20]);
  assert.deepEqual(pixelAt(pacific, 195, 15), pixelAt(globe, -165, 15));
  assert.throws(() => gmt.grdcut({ grid: image, zSubregion: [0, 1] }), /needs a grid/);
  assert.throws(() => gmt.grdcut({ grid: image, region: [50, 60, 0, 10] }), gmt.GMTError);
});

Deno.test("bad images are refused", () => {
  using folder = tempFolder();
  const make = (init: object) => () =>
    new gmt.Image({ x: [0, 1], y: [0, 1], data: [1, 2, 3, 4], ...init });
  assert.throws(make({ data: [1, 2, 3] }), /got 3 values, expected 1, 3 or 4/);
  assert.throws(make({ data: [1, 2, 3, 0.5] }), /0.5 as value 3, expected a whole number/);
  assert.throws(make({ data: [1, 2, 3, 256] }), /256 as value 3/);
  assert.throws(make({ x: [0, 0] }), gmt.GMTDataError);
  assert.throws(make({ y: [0, 100], gtype: "geographic" }), /latitudes/);
  assert.throws(() => photo().save(folder.file("a.nc")), /ends in .tif, .png or .jpg/);
  assert.throws(() => gmt.loadImage(folder.file("none.tif")), gmt.GMTFileError);
  assert.deepEqual(folder.names(), []);
  assert.throws(
    () => gmt.loadImage(folder.file("text.tif", "not an image at all\n")),
    gmt.GMTError,
  );
  hills().save(folder.file("hills.nc"));
  assert.throws(() => gmt.loadImage(folder.file("hills.nc")), gmt.GMTError);
});

Deno.test("a global image with nodes on its edges covers the whole map", async () => {
  const x = Array.from({ length: 37 }, (_, i) => 10 * i - 180);
  const y = Array.from({ length: 19 }, (_, i) => 10 * i - 90);
  const data = y.flatMap((b) => x.flatMap((a) => [Math.abs(a), b + 90, 0]));
  const grid = new gmt.Image({ x, y, data, registration: "gridline", gtype: "geographic" });
  const map = decode(
    await picture((fig) => fig.grdimage({ grid, region: "g", projection: "Q180/360p" })),
  );
  for (const [column, red] of [[45, 45], [315, 45], [185, 175]]) {
    const at = 4 * (45 * map.width + column);
    assert.deepEqual([...map.data.subarray(at, at + 3)], [red, 135, 0]);
  }
});

Deno.test("alpha is opacity on every version", async () => {
  const data = [[255, 0, 0, 255], [255, 0, 0, 102], [255, 0, 0, 0]].flat();
  const grid = new gmt.Image({ x: [0.5, 1.5, 2.5], y: [1.5, 0.5], data: [...data, ...data] });
  const map = decode(
    await picture((fig) => fig.grdimage({ grid, projection: "X60p/20p", frame: "0" })),
  );
  const green = [10, 30, 50].map((column) => map.data[4 * (10 * map.width + column) + 1]);
  assertClose(green, [0, 153, 255], 0.01);
});
