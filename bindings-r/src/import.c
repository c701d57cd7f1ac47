/* An Arrow struct array from Java as a list of R vectors.
 *
 * Doubles and integers stay in Java's buffers, as ALTREP vectors that keep the handle alive. Java
 * hands those buffers over for good, so R may write to them. */
#include <string.h>
#include <sys/types.h>
#include <unistd.h>

#include "cdata.h"

#include <R_ext/Altrep.h>

typedef struct {
  Crossing crossing; /* first, so that a Receiver's handle is a Crossing's */
  pid_t owner;
} Receiver;

static R_altrep_class_t shared_doubles;
static R_altrep_class_t shared_integers;

static void finalize(SEXP handle) {
  Receiver *receiver = R_ExternalPtrAddr(handle);
  if (!receiver) return;
  /* A forked child has the JVM's memory but not its threads, so it must not call Java. */
  if (receiver->owner == getpid()) release_crossing(&receiver->crossing);
  R_Free(receiver);
  R_ClearExternalPtr(handle);
}

/* Empty structs for Java to fill. */
SEXP mh_receiver(void) {
  SEXP handle = PROTECT(R_MakeExternalPtr(NULL, R_NilValue, R_NilValue));
  R_RegisterCFinalizerEx(handle, finalize, FALSE);
  Receiver *receiver = R_Calloc(1, Receiver);
  receiver->owner = getpid();
  R_SetExternalPtrAddr(handle, receiver);
  UNPROTECT(1);
  return handle;
}

static struct ArrowArray *array_of(SEXP vector) { return R_ExternalPtrAddr(R_altrep_data1(vector)); }

static R_xlen_t shared_length(SEXP vector) { return (R_xlen_t)array_of(vector)->length; }

static const void *shared_values(SEXP vector) { return array_of(vector)->buffers[1]; }

static void *shared_writable_values(SEXP vector, Rboolean writable) {
  (void)writable;
  return (void *)shared_values(vector);
}

static R_altrep_class_t with_methods(R_altrep_class_t class) {
  R_set_altrep_Length_method(class, shared_length);
  R_set_altvec_Dataptr_method(class, shared_writable_values);
  R_set_altvec_Dataptr_or_null_method(class, shared_values);
  return class;
}

void mh_register_vectors(DllInfo *dll) {
  shared_doubles = with_methods(R_make_altreal_class("arrow_double", "mixhawkes", dll));
  shared_integers = with_methods(R_make_altinteger_class("arrow_integer", "mixhawkes", dll));
}

static int bit(const void *bits, R_xlen_t row) {
  return (((const uint8_t *)bits)[row / 8] >> (row % 8)) & 1;
}

static int is_missing(const struct ArrowArray *array, R_xlen_t row) {
  return array->null_count != 0 && array->buffers[0] && !bit(array->buffers[0], row);
}

static SEXP share(SEXP handle, struct ArrowArray *array, SEXPTYPE type) {
  if (array->length == 0) return Rf_allocVector(type, 0);
  for (R_xlen_t row = 0; array->null_count != 0 && row < array->length; row++) {
    if (!is_missing(array, row)) continue;
    if (type == REALSXP) {
      ((double *)array->buffers[1])[row] = NA_REAL;
    } else {
      ((int *)array->buffers[1])[row] = NA_INTEGER;
    }
  }
  SEXP owner = PROTECT(R_MakeExternalPtr(array, R_NilValue, handle));
  SEXP vector = R_new_altrep(type == REALSXP ? shared_doubles : shared_integers, owner, R_NilValue);
  UNPROTECT(1);
  return vector;
}

static SEXP copy_logicals(const struct ArrowArray *array) {
  SEXP vector = Rf_allocVector(LGLSXP, (R_xlen_t)array->length);
  int *values = LOGICAL(vector);
  for (R_xlen_t row = 0; row < array->length; row++) {
    values[row] = is_missing(array, row) ? NA_LOGICAL : bit(array->buffers[1], row);
  }
  return vector;
}

static SEXP copy_seconds(const struct ArrowArray *array) {
  SEXP vector = Rf_allocVector(REALSXP, (R_xlen_t)array->length);
  const int64_t *microseconds = array->buffers[1];
  double *values = REAL(vector);
  for (R_xlen_t row = 0; row < array->length; row++) {
    values[row] = is_missing(array, row) ? NA_REAL : (double)microseconds[row] / 1e6;
  }
  return vector;
}

static SEXP copy_strings(const struct ArrowArray *array) {
  SEXP vector = PROTECT(Rf_allocVector(STRSXP, (R_xlen_t)array->length));
  const int32_t *offsets = array->buffers[1];
  const char *text = array->buffers[2] ? array->buffers[2] : "";
  for (R_xlen_t row = 0; row < array->length; row++) {
    int bytes = offsets[row + 1] - offsets[row];
    SET_STRING_ELT(
        vector, row,
        is_missing(array, row) ? NA_STRING : Rf_mkCharLenCE(text + offsets[row], bytes, CE_UTF8));
  }
  UNPROTECT(1);
  return vector;
}

static SEXP import_values(SEXP handle, const struct ArrowSchema *schema, struct ArrowArray *array) {
  const char *format = schema->format;
  if (array->offset != 0) Rf_error("Column '%s' came from Java as a slice.", schema->name);
  if (strcmp(format, "g") == 0) return share(handle, array, REALSXP);
  if (strcmp(format, "i") == 0 || strcmp(format, "tdD") == 0) return share(handle, array, INTSXP);
  if (strcmp(format, "b") == 0) return copy_logicals(array);
  if (strcmp(format, "u") == 0) return copy_strings(array);
  if (strncmp(format, "tsu:", 4) == 0) return copy_seconds(array);
  Rf_error("Column '%s' came from Java with the unknown Arrow type '%s'.", schema->name, format);
}

/* For each column: its name, its Arrow format, its values, and its levels or NULL. */
SEXP mh_import(SEXP handle) {
  Crossing *table = R_ExternalPtrAddr(handle);
  const char *parts[] = {"name", "format", "values", "levels", ""};
  SEXP columns = PROTECT(Rf_allocVector(VECSXP, (R_xlen_t)table->schema.n_children));
  for (R_xlen_t i = 0; i < XLENGTH(columns); i++) {
    struct ArrowSchema *schema = table->schema.children[i];
    struct ArrowArray *array = table->array.children[i];
    SEXP column = SET_VECTOR_ELT(columns, i, Rf_mkNamed(VECSXP, parts));
    SET_VECTOR_ELT(column, 0, Rf_ScalarString(Rf_mkCharCE(schema->name, CE_UTF8)));
    SET_VECTOR_ELT(column, 1, Rf_mkString(schema->format));
    SET_VECTOR_ELT(column, 2, import_values(handle, schema, array));
    if (schema->dictionary) {
      SET_VECTOR_ELT(column, 3, import_values(handle, schema->dictionary, array->dictionary));
    }
  }
  UNPROTECT(1);
  return columns;
}
