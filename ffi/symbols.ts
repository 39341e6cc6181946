/** The part of libgmt's C interface (`gmt.h`) that gmtts calls. */
export const SYMBOLS = {
  // void *GMT_Create_Session(const char *tag, unsigned pad, unsigned mode,
  //                          int (*print)(FILE *, const char *))
  GMT_Create_Session: { parameters: ["buffer", "u32", "u32", "function"], result: "pointer" },
  // int GMT_Destroy_Session(void *API)
  GMT_Destroy_Session: { parameters: ["pointer"], result: "i32" },
  // float GMT_Get_Version(void *API, unsigned *major, unsigned *minor, unsigned *patch)
  GMT_Get_Version: { parameters: ["pointer", "buffer", "buffer", "buffer"], result: "f32" },
  // int GMT_Get_Default(void *API, const char *keyword, char *value)
  GMT_Get_Default: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
  // int GMT_Set_Default(void *API, const char *keyword, const char *value)
  GMT_Set_Default: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
  // int GMT_Get_Common(void *API, unsigned option, double *par)
  GMT_Get_Common: { parameters: ["pointer", "u32", "buffer"], result: "i32" },
  // int GMT_Call_Module(void *API, const char *module, int mode, void *args)
  GMT_Call_Module: { parameters: ["pointer", "buffer", "i32", "buffer"], result: "i32" },
  // void *GMT_Create_Data(void *API, unsigned family, unsigned geometry, unsigned mode,
  //                       uint64_t dim[], double *wesn, double *inc, unsigned registration,
  //                       int pad, void *data)
  GMT_Create_Data: {
    parameters: [
      "pointer",
      "u32",
      "u32",
      "u32",
      "buffer",
      "buffer",
      "buffer",
      "u32",
      "i32",
      "pointer",
    ],
    result: "pointer",
  },
  // void *GMT_Read_Data(void *API, unsigned family, unsigned method, unsigned geometry,
  //                     unsigned mode, double wesn[], const char *input, void *data)
  GMT_Read_Data: {
    parameters: ["pointer", "u32", "u32", "u32", "u32", "buffer", "buffer", "pointer"],
    result: "pointer",
  },
  // int GMT_Write_Data(void *API, unsigned family, unsigned method, unsigned geometry,
  //                    unsigned mode, double wesn[], const char *output, void *data)
  GMT_Write_Data: {
    parameters: ["pointer", "u32", "u32", "u32", "u32", "buffer", "buffer", "pointer"],
    result: "i32",
  },
  // int GMT_Destroy_Data(void *API, void *address_of_pointer)
  GMT_Destroy_Data: { parameters: ["pointer", "buffer"], result: "i32" },
  // int GMT_Put_Vector(void *API, struct GMT_VECTOR *V, unsigned col, unsigned type, void *vector)
  GMT_Put_Vector: { parameters: ["pointer", "pointer", "u32", "u32", "pointer"], result: "i32" },
  // int GMT_Put_Matrix(void *API, struct GMT_MATRIX *M, unsigned type, int pad, void *matrix)
  GMT_Put_Matrix: { parameters: ["pointer", "pointer", "u32", "i32", "pointer"], result: "i32" },
  // int GMT_Put_Strings(void *API, unsigned family, void *object, char **array)
  GMT_Put_Strings: { parameters: ["pointer", "u32", "pointer", "buffer"], result: "i32" },
  // struct GMT_DATASEGMENT *GMT_Alloc_Segment(void *API, unsigned mode, uint64_t n_rows,
  //                                           uint64_t n_columns, char *header, void *segment)
  GMT_Alloc_Segment: {
    parameters: ["pointer", "u32", "u64", "u64", "buffer", "pointer"],
    result: "pointer",
  },
  // char *GMT_Duplicate_String(void *API, const char *string)
  GMT_Duplicate_String: { parameters: ["pointer", "buffer"], result: "pointer" },
  // int GMT_Open_VirtualFile(void *API, unsigned family, unsigned geometry, unsigned direction,
  //                          void *data, char *name)
  GMT_Open_VirtualFile: {
    parameters: ["pointer", "u32", "u32", "u32", "pointer", "buffer"],
    result: "i32",
  },
  // void *GMT_Read_VirtualFile(void *API, const char *name)
  GMT_Read_VirtualFile: { parameters: ["pointer", "buffer"], result: "pointer" },
  // int GMT_Extract_Region(void *API, char *file, double wesn[])
  GMT_Extract_Region: { parameters: ["pointer", "buffer", "buffer"], result: "i32" },
  // void *dlopen(const char *path, int flags), of the C library. Windows has none
  dlopen: { parameters: ["buffer", "i32"], result: "pointer", optional: true },
  // herr_t H5Eset_auto2(hid_t stack, H5E_auto2_t print, void *data), of the HDF5 that GMT links
  H5Eset_auto2: { parameters: ["i64", "pointer", "pointer"], result: "i32", optional: true },
  // hid_t H5E_ERR_CLS_g, which is -1 until that HDF5 has been started
  H5E_ERR_CLS_g: { type: "i64", optional: true },
} as const satisfies Deno.ForeignLibraryInterface;

/** The functions of a loaded libgmt. */
export type Symbols = Deno.DynamicLibrary<typeof SYMBOLS>["symbols"];
