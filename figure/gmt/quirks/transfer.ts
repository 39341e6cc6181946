/** Faults in how GMT takes data in and hands it back. */
import type { Quirks } from "./quirk.ts";

export const TRANSFER = {
  tableInMemoryIsMisread: {
    fault: "In memory, -e and -q are ignored, the row after each gap is lost, -d, -i, -w and -: " +
      "apply in part, and some modules write to the columns. Such tables go as files or copies",
  },
  lineWithTextCrashes: {
    fault:
      "A line in memory whose rows have text crashes as it is resampled on a map. It goes as a file",
  },
  gridInMemoryIsCutWrong: {
    fault: "Part of a grid in memory is cut wrongly, and a global one is turned to start at " +
      "Greenwich. Grids go as files, but for whole ones to grdgradient",
  },
  nativeGridShifts: {
    fault: "Read across the seam, each row of a global grid in the native format shifts a little " +
      "further than the last. Those go as netCDF",
  },
  oneNodeGridCrashes: { fault: "A gridline grid of one row or column crashes. It is refused" },
  regionOffGridCrashes: { fault: "Some modules crash on a region off the grid. It is refused" },
  hugeLongitudeHangs: {
    fault: "A longitude is brought into range by taking 360 off until it fits, which for a time " +
      "stamp or a fill value does not end. It is refused",
  },
  infinitePositionHangs: { fault: "An infinite position hangs or crashes. It is passed as NaN" },
  sessionsKeepState: {
    fault: "Flags and column types linger in a session. Each command gets a new one, but for " +
      "those known to leave nothing",
  },
  colorListIsWrittenHere: {
    fault: "A list of colours is written to a file in the working folder, which fails if that is " +
      "read-only and stays if a colour is wrong. It is passed as a private file, unless GMT is " +
      "to pair it with a list of values, or it is in a raw call",
  },
  rasterIsMisread: {
    fault: "A raster that is south up, rotated, masked, paletted or has 0 for no data is read " +
      "wrong, as is netCDF with uneven axes. Such a file is read for GMT, and passed as a grid",
  },
  cuttingGeotiffRunsShell: {
    fault: "grdcut hands a GeoTIFF to a shell command, and loses the result. It gets the values",
  },
  headerBesideHangs: {
    fault: "A .hdr beside a GeoTIFF is taken for its header, and GMT hangs. It gets the values",
  },
  damagedRasterOnlyWarns: {
    fault: "When GDAL cannot read a raster's values, GMT warns and goes on with zeros",
    warning: {
      pattern: /GDALRasterIO failed/,
      cause: "GDAL cannot read the grid's values; its file is damaged or cut short",
    },
  },
  gridFillOutsideOnlyWarns: {
    fault: "For holes that the other grid does not cover, grdfill warns and fills them wrongly",
    modules: ["grdfill"],
    warning: {
      pattern: /outside the grid domain|No data within/,
      cause: 'some holes lie outside the grid given as "gridFill"',
    },
  },
  copyingGridAdvises: {
    fault: "Copying a grid brings advice that no option of ours could follow. It is dropped",
    modules: ["grdconvert"],
    warning: {
      pattern:
        /^(Input grid says it is Cartesian|Use -fg|Longitude range too small|Guessing of registration)|NetCDF: Variable not found\s+If something bad/,
    },
  },
} as const satisfies Quirks;
