/** Small made-up files in the formats of tables. */
import { zipSync } from "npm:fflate@0.8.4";

const utf8 = (text: string) => new TextEncoder().encode(text);

/** The styles of `workbook`, by their index. */
export const STYLE = { date: 1, stamp: 2, clock: 3, red: 4 };

/** A number with a style, or a cell as its XML has it. */
export type SheetCell = string | number | null | [number, style: number] | { xml: string };

/** The members of an xlsx file with these sheets. */
export function workbookMembers(
  sheets: Record<string, SheetCell[][]>,
  properties = "",
): Record<string, string> {
  const strings: string[] = [];
  function cell(value: SheetCell, at: string): string {
    if (value === null) return "";
    if (typeof value === "number") return `<c r="${at}"><v>${value}</v></c>`;
    if (Array.isArray(value)) return `<c r="${at}" s="${value[1]}"><v>${value[0]}</v></c>`;
    if (typeof value === "object") return value.xml;
    return `<c r="${at}" t="s"><v>${strings.push(`<si><t>${value}</t></si>`) - 1}</v></c>`;
  }
  const row = (cells: SheetCell[], i: number) =>
    `<row r="${i + 1}">${cells.map((it, j) => cell(it, "ABCDEFGH"[j] + (i + 1))).join("")}</row>`;
  const each = (make: (name: string, i: number) => string) =>
    Object.keys(sheets).map(make).join("");
  return {
    ...Object.fromEntries(
      Object.values(sheets).map((rows, i) => [
        `xl/worksheets/sheet${i}.xml`,
        `<worksheet><sheetData>${rows.map(row).join("")}</sheetData></worksheet>`,
      ]),
    ),
    "xl/workbook.xml": `<workbook><workbookPr ${properties}/><sheets>${
      each((name, i) => `<sheet name="${name}" r:id="r${i}"/>`)
    }</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${
      each((_, i) =>
        `<Relationship Id="r${i}" Type="x/worksheet" Target="worksheets/sheet${i}.xml"/>`
      )
    }</Relationships>`,
    "xl/sharedStrings.xml": `<sst>${strings.join("")}</sst>`,
    "xl/styles.xml": `<styleSheet><numFmts>
      <numFmt numFmtId="164" formatCode="dd/mm/yyyy\\ hh:mm:ss.000"/>
      <numFmt numFmtId="165" formatCode="[Red]0.0&quot; days&quot;"/></numFmts>
      <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
      <cellXfs>${[0, 14, 164, 20, 165].map((id) => `<xf numFmtId="${id}"/>`).join("")}</cellXfs>
      </styleSheet>`,
  };
}

export const zip = (members: Record<string, string>): Uint8Array =>
  zipSync(Object.fromEntries(Object.entries(members).map(([name, xml]) => [name, utf8(xml)])));

export const workbook = (...args: Parameters<typeof workbookMembers>): Uint8Array =>
  zip(workbookMembers(...args));

export const NDK = `\
PDEW 2020/01/02 03:04:60.0 -10.25 -170.50  30.0 5.5 5.8 SOME ISLANDS REGION     
C202001020305A   B: 10   20  40 S: 10   20  50 M:  0    0   0 CMT: 1 TRIHD:  1.0
CENTROID:      2.5 0.1 -10.30 0.01 -170.6010.01 135.0 10.4 FREE S-20200301000000
24  4.000 0.050 -1.000 0.050 -3.000 0.050-10.500 0.050  2.000 0.050  0.500 0.050
V10  12.000 50 170  -2.000  5 270 -10.000 40   5  12.589 140 10  140 270 85   80
`;

const value = (name: string, text: unknown) => `<${name}><value>${text}</value></${name}>`;
const values = (all: object) => Object.entries(all).map(([name, it]) => value(name, it)).join("");
const origin = (id: string, longitude: number, depth: number) =>
  `<origin publicID="${id}">${
    values({ time: "2020-01-02T03:04:05.5Z", longitude, latitude: 5, depth })
  }
  <arrival><time><value>none</value></time></arrival></origin>`;

export const QUAKEML = `<?xml version="1.0"?>
<q:quakeml xmlns="http://quakeml.org/xmlns/bed/1.2" xmlns:q="http://quakeml.org/xmlns/quakeml/1.2">
<eventParameters publicID="smi:all">
<event publicID="smi:a?x=1&amp;y=2"><type>earthquake</type>
  <description><text>Name</text><type>earthquake name</type></description>
  <description><text>C&#244;te d&apos;Or</text><type>Flinn-Engdahl region</type></description>
  <preferredOriginID> o2 </preferredOriginID>${origin("o1", 1, 0)}${origin("o2", 2, 10300)}
  <magnitude publicID="m1">${value("mag", 6)}<type>Mw</type></magnitude>
  <focalMechanism publicID="f1"><momentTensor><tensor>
    ${values({ Mrr: 1.2e18, Mtt: -2e17, Mpp: -1e18, Mrt: 3e17, Mrp: 0, Mtp: -4e17 })}
  </tensor></momentTensor></focalMechanism></event>
<event publicID="smi:b">${origin("o3", 5, 0)}<magnitude publicID="m2">${value("mag", 5)}</magnitude>
  <focalMechanism publicID="f2"><nodalPlanes>
    <nodalPlane1>${values({ strike: 30, dip: 60, rake: -50 })}</nodalPlane1>
  </nodalPlanes></focalMechanism></event>
<event publicID="smi:c">${origin("o4", 8, 0)}</event>
</eventParameters></q:quakeml>
`;

export const FDSN = `\
#EventID | Time | Latitude | Longitude | Depth/km | Author | Catalog | Contributor | ContributorID | MagType | Magnitude | MagAuthor | EventLocationName
007|2020-01-01T00:00:00.50000|10.5|120.5|10.000|ISC||ISC||MW|5.50|GCMT|"NORTH, far
977|2020-01-02T00:00:00.00000|-12.5|122.5|||||||6.50||
`;

export const BUOY = `\
#YY  MM DD hh mm WDIR WSPD  WVHT
#yr  mo dy hr mn degT m/s      m
2023 04 02 00 10   99   MM   1.2
2023 04 02 01 40  999  6.0 99.00
`;
