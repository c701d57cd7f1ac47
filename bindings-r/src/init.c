/* What both directions share, and the routines that R may call. */
#include <inttypes.h>
#include <stdio.h>

#include "cdata.h"

void release_crossing(Crossing *crossing) {
  if (crossing->schema.release) crossing->schema.release(&crossing->schema);
  if (crossing->array.release) crossing->array.release(&crossing->array);
}

/* Addresses cross as text, since R has no 64-bit integer. */
static SEXP hex(const void *address) {
  char text[32];
  snprintf(text, sizeof text, "%" PRIxPTR, (uintptr_t)address);
  return Rf_mkChar(text);
}

static SEXP mh_struct_addresses(SEXP handle) {
  Crossing *crossing = R_ExternalPtrAddr(handle);
  SEXP addresses = PROTECT(Rf_allocVector(STRSXP, 2));
  SET_STRING_ELT(addresses, 0, hex(&crossing->schema));
  SET_STRING_ELT(addresses, 1, hex(&crossing->array));
  UNPROTECT(1);
  return addresses;
}

static SEXP mh_vector_address(SEXP vector) { return Rf_ScalarString(hex(DATAPTR_RO(vector))); }

static SEXP mh_release(SEXP handle) {
  release_crossing(R_ExternalPtrAddr(handle));
  return R_NilValue;
}

static const R_CallMethodDef routines[] = {
    {"mh_export", (DL_FUNC)&mh_export, 3},
    {"mh_import", (DL_FUNC)&mh_import, 1},
    {"mh_receiver", (DL_FUNC)&mh_receiver, 0},
    {"mh_release", (DL_FUNC)&mh_release, 1},
    {"mh_struct_addresses", (DL_FUNC)&mh_struct_addresses, 1},
    {"mh_unpin", (DL_FUNC)&mh_unpin, 0},
    {"mh_vector_address", (DL_FUNC)&mh_vector_address, 1},
    {NULL, NULL, 0}};

void R_init_mixhawkes(DllInfo *dll) {
  R_registerRoutines(dll, NULL, routines, NULL, NULL);
  R_useDynamicSymbols(dll, FALSE);
  mh_register_vectors(dll);
}
