/** netCDF, through the libnetcdf that libgmt links. */
export { holdFiles } from "./handles.ts";
export { isNetcdf, openNetcdf } from "./read.ts";
export { checkNetcdfLength } from "./signature.ts";
