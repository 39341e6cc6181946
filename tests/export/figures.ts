/** Figures as GMT commands, drawn both by gmtts and by the `gmt` command with its own psconvert. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { gmtFigure, run } from "../support/mod.ts";

const EPS = `%!PS-Adobe-3.0 EPSF-3.0
%%BoundingBox: 0 0 100 50
%%EndComments
%%BeginSetup
%%EndSetup
0 0.5 1 setrgbcolor 0 0 moveto 100 0 lineto 50 50 lineto fill
0 setgray /Helvetica findfont 14 scalefont setfont 30 5 moveto (EPS) show
showpage
%%EOF
`;

/** Lines of `module arguments`, in which `DIR` is the folder that `writeInputs` has filled. */
export const FIGURES = {
  plain: ["basemap -R0/10/0/10 -JX4c -Baf -B+tPlain"],
  degrees: ["coast -R-10/5/48/60 -JM4c -Bafg -Gtan -Slightblue -W0.3p -Dc"],
  fonts: [
    "basemap -R0/10/0/10 -JX5c/3c -Baf -B+tSerif --FONT=9p,Times-Italic,red",
    "text DIR/words.txt -F+f11p,Helvetica-Bold+a25",
  ],
  encoding: ["text DIR/words.txt -R0/10/0/10 -JX4c -Baf --PS_CHAR_ENCODING=ISO-8859-5"],
  image: ["grdimage DIR/hills.nc -JX4c -Baf -Cturbo", "colorbar -Baf"],
  pattern: ["plot DIR/points.txt -R0/10/0/10 -JX4c -Baf -Sc1.5c -Gp8+r100+fred+b- -W"],
  otherPattern: ["plot DIR/points.txt -R0/10/0/10 -JX4c -Baf -Sc1.5c -Gp19+r200+fblue+byellow"],
  translucent: ["plot DIR/points.txt -R0/10/0/10 -JX4c -Baf -Sc2c -Gred@50 -W2p,blue@30"],
  translucentImage: ["basemap -R0/10/0/10 -JX5c/3c -Bafg", "grdimage DIR/hills.nc -Cturbo -t40"],
  perspective: ["grdview DIR/hills.nc -JX3c -JZ1c -p150/30 -Qs -Cturbo -Baf -Bz1"],
  pageColour: ["set PS_PAGE_COLOR=wheat", "basemap -R0/10/0/10 -JX3c -Baf"],
  white: ["plot DIR/points.txt -R0/10/0/10 -JX4c -Sc1c -Gwhite", "text DIR/words.txt"],
  embedded: ["basemap -R0/10/0/10 -JX4c -Baf", "image DIR/logo.eps -Dx1c/1c+w2c"],
  sheet: ["set PS_MEDIA=A7", "basemap -R0/10/0/10 -JX3c -Baf"],
  landscape: ["set PS_MEDIA=A7 PS_PAGE_ORIENTATION=landscape", "basemap -R0/9/0/5 -JX5c/3c -Baf"],
  degreeGrid: ["basemap -R10/20/40/50 -JX4cd -Baf"],
};

export type Name = keyof typeof FIGURES;

export function writeInputs(folder: string): void {
  Deno.writeTextFileSync(`${folder}/logo.eps`, EPS);
  Deno.writeTextFileSync(`${folder}/points.txt`, "3 3\n5 5\n7 4\n");
  Deno.writeTextFileSync(`${folder}/words.txt`, "5 5 Word \\351\\344 @~abc@~\n");
  const formula = "-R0/10/0/10 -I0.25 X SIN Y COS MUL = hills.nc".split(" ");
  assert.equal(run("gmt", ["grdmath", ...formula], { cwd: folder }).code, 0);
}

export function figure(name: Name, folder = ""): gmt.Figure {
  const fig = new gmt.Figure();
  for (const line of FIGURES[name]) {
    const [module, ...args] = line.replaceAll("DIR", folder).split(" ");
    fig.call(module, args);
  }
  return fig;
}

/** Draws a figure with the `gmt` command, and converts it once for each list of flags to `NAME-N`. */
export function convert(name: Name, folder: string, flags: string[]): void {
  const lines = [
    ...FIGURES[name].map((line) => line.replaceAll("DIR", folder)),
    ...flags.map((it, i) => `psconvert ${it} -C-dALLOWPSTRANSPARENCY -F${name}-${i}`),
  ];
  gmtFigure(lines.map((line) => `gmt ${line}`).join("\n"), folder);
}

/** A PDF or EPS file as a PNG, drawn by a Ghostscript of its own. */
export function drawn(path: string): Uint8Array {
  const eps = Deno.readTextFileSync(path).match(/^%%BoundingBox: 0 0 (\d+) (\d+)/m);
  const size = eps && path.endsWith(".eps") ? [`-g${2 * +eps[1]}x${2 * +eps[2]}`] : [];
  const args = ["-q", "-sDEVICE=png16m", "-r144", ...size, "-o", `${path}.png`, path];
  const { code, stdout } = run("gs", args);
  assert.deepEqual([code, stdout], [0, ""]);
  return Deno.readFileSync(`${path}.png`);
}
