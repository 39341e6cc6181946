/** Ghostscript's devices, with the settings that `psconvert` gives them. */
import type { ProcessSpec } from "./interpreter.ts";
import { ghostscript, type Program } from "../system/program.ts";

/** How Ghostscript is to draw. */
export interface Settings {
  program: Program;
  /** More arguments, from the user. */
  extra: readonly string[];
  dpi: number;
  /** Bits of anti-aliasing for text: 1, 2 or 4. */
  textBits: number;
  /** Bits of anti-aliasing for lines and fills. */
  graphicsBits: number;
}

/** What `savefig` uses for a PNG unless it is told otherwise. */
export function defaultSettings(): Settings {
  return { program: ghostscript(), extra: [], dpi: 300, textBits: 2, graphicsBits: 2 };
}

const COMMON = ["-dMaxBitmap=2147483647", "-dUseFastColor=true", "-dSCANCONVERTERTYPE=2"];

/** Leaves the time and a random name out of a PDF, so that one figure gives the same bytes. */
export const UNDATED: readonly string[] = ["-dOmitInfoDate", "-dOmitID", "-dOmitXMP"];

/** A newer Ghostscript packs the objects of the first file that a process writes, and of no other. */
const PLAIN_OBJECTS = ["-dWriteObjStms=false", "-dWriteXRefStm=false"];

const LOSSLESS_PDF = [
  "-dPDFSETTINGS=/prepress",
  "-dUseFlateCompression=true",
  "-dEmbedAllFonts=true",
  "-dSubsetFonts=true",
  "-dAutoFilterGrayImages=false",
  "-dAutoFilterColorImages=false",
  "-dALLOWPSTRANSPARENCY",
  ...["Color", "Gray", "Mono"].flatMap((type) => [
    `-dDownsample${type}Images=false`,
    `-d${type}ImageFilter=/FlateEncode`,
  ]),
];

/** Ghostscript settles at its start on stroke adjustment, which it applies below 150 dpi. */
function startingResolution(dpi: number): string[] {
  // `-r` would lock the resolution.
  return ["X", "Y"].map((axis) => `-dDEVICE${axis}RESOLUTION=${dpi < 150 ? 72 : 300}`);
}

/** The process that finds the bounding box. */
export function bboxProcess({ program, extra }: Pick<Settings, "program" | "extra">): ProcessSpec {
  const args = ["-sDEVICE=bbox", "-DPSL_no_pagefill", ...extra, ...COMMON];
  return { program, args, writes: false };
}

/** The process that writes PDF. */
export function pdfProcess({ program, extra, dpi }: Settings): ProcessSpec {
  const args = [
    "-sDEVICE=pdfwrite",
    ...LOSSLESS_PDF,
    ...UNDATED,
    ...PLAIN_OBJECTS,
    ...extra,
    ...COMMON,
    `-r${dpi}`,
  ];
  return { program, args, writes: true };
}

/** The process that draws pixels on `device` (its name, then its own arguments), from PDF too. */
export function rasterProcess(settings: Settings, device: readonly string[]): ProcessSpec {
  const [name, ...own] = device;
  const args = [
    `-sDEVICE=${name}`,
    ...settings.extra,
    ...COMMON,
    ...own,
    `-dGraphicsAlphaBits=${settings.graphicsBits}`,
    `-dTextAlphaBits=${settings.textBits}`,
    ...startingResolution(settings.dpi),
    // Every job sets its own size. Until then a small page is quick to set up.
    "-sPAPERSIZE=a10",
  ];
  return { program: settings.program, args, writes: true };
}
