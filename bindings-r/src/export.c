/* A data frame as an Arrow struct array.
 *
 * Numeric columns are lent at their own address. Every struct and every other buffer is a raw vector
 * in the handle's pool, so an R error leaks nothing. The handle is pinned until Java has released it.
 * Java releases on its own threads, where R must not be called: the callbacks only count down, and
 * mh_unpin lets go on R's thread. */
#include <math.h>
#include <stdatomic.h>
#include <string.h>

#include "cdata.h"

typedef struct Loan {
  Crossing crossing; /* first, so that a Loan's handle is a Crossing's */
  atomic_int unreleased;
  SEXP handle;
  struct Loan *next;
} Loan;

static Loan *pinned = NULL;

static void keep(SEXP handle, SEXP object) {
  R_SetExternalPtrProtected(handle, Rf_cons(object, R_ExternalPtrProtected(handle)));
}

/* Zeroed memory that lives as long as the handle; never NULL, even for no bytes. */
static void *allocate(SEXP handle, size_t bytes) {
  SEXP block = PROTECT(Rf_allocVector(RAWSXP, (R_xlen_t)bytes + 8));
  keep(handle, block);
  UNPROTECT(1);
  return memset(RAW(block), 0, bytes + 8);
}

static void release_schema(struct ArrowSchema *schema) {
  Loan *loan = schema->private_data;
  for (int64_t i = 0; i < schema->n_children; i++) {
    if (schema->children[i]->release) release_schema(schema->children[i]);
  }
  if (schema->dictionary && schema->dictionary->release) release_schema(schema->dictionary);
  schema->release = NULL;
  atomic_fetch_sub(&loan->unreleased, 1);
}

static void release_array(struct ArrowArray *array) {
  Loan *loan = array->private_data;
  for (int64_t i = 0; i < array->n_children; i++) {
    if (array->children[i]->release) release_array(array->children[i]);
  }
  if (array->dictionary && array->dictionary->release) release_array(array->dictionary);
  array->release = NULL;
  atomic_fetch_sub(&loan->unreleased, 1);
}

static const char *utf8_copy(Loan *loan, SEXP string) {
  const char *text = Rf_translateCharUTF8(string);
  return strcpy(allocate(loan->handle, strlen(text) + 1), text);
}

static void start(Loan *loan, Crossing *node, const char *format, const char *name, R_xlen_t rows,
                  int buffers) {
  node->schema = (struct ArrowSchema){.format = format,
                                      .name = name,
                                      .flags = ARROW_FLAG_NULLABLE,
                                      .release = release_schema,
                                      .private_data = loan};
  node->array = (struct ArrowArray){.length = rows,
                                    .n_buffers = buffers,
                                    .buffers = allocate(loan->handle, 3 * sizeof(void *)),
                                    .release = release_array,
                                    .private_data = loan};
  atomic_fetch_add(&loan->unreleased, 2);
}

/* The validity bitmap is made at the first missing value. */
static void mark_missing(Loan *loan, struct ArrowArray *array, R_xlen_t row) {
  if (array->null_count++ == 0) {
    size_t bytes = (size_t)(array->length + 7) / 8;
    array->buffers[0] = memset(allocate(loan->handle, bytes), 0xff, bytes);
  }
  ((uint8_t *)array->buffers[0])[row / 8] &= (uint8_t) ~(1 << (row % 8));
}

static void lend_doubles(Loan *loan, struct ArrowArray *array, SEXP column) {
  const double *values = array->buffers[1] = REAL_RO(column);
  for (R_xlen_t row = 0; row < array->length; row++) {
    if (isnan(values[row])) mark_missing(loan, array, row);
  }
}

static void lend_integers(Loan *loan, struct ArrowArray *array, SEXP column) {
  const int *values = array->buffers[1] = INTEGER_RO(column);
  for (R_xlen_t row = 0; row < array->length; row++) {
    if (values[row] == NA_INTEGER) mark_missing(loan, array, row);
  }
}

/* bit64 keeps 64-bit integers in a double vector, with the least of them for NA. */
static void lend_integer64(Loan *loan, struct ArrowArray *array, SEXP column) {
  const int64_t *values = array->buffers[1] = REAL_RO(column);
  for (R_xlen_t row = 0; row < array->length; row++) {
    if (values[row] == INT64_MIN) mark_missing(loan, array, row);
  }
}

static void copy_microseconds(Loan *loan, struct ArrowArray *array, SEXP column) {
  const double *seconds = REAL_RO(column);
  int64_t *values = allocate(loan->handle, (size_t)array->length * sizeof *values);
  array->buffers[1] = values;
  for (R_xlen_t row = 0; row < array->length; row++) {
    if (isnan(seconds[row])) {
      mark_missing(loan, array, row);
    } else {
      values[row] = llround(seconds[row] * 1e6);
    }
  }
}

static void copy_logicals(Loan *loan, struct ArrowArray *array, SEXP column) {
  const int *values = LOGICAL_RO(column);
  uint8_t *bits = allocate(loan->handle, (size_t)(array->length + 7) / 8);
  array->buffers[1] = bits;
  for (R_xlen_t row = 0; row < array->length; row++) {
    if (values[row] == NA_LOGICAL) {
      mark_missing(loan, array, row);
    } else if (values[row]) {
      bits[row / 8] |= (uint8_t)(1 << (row % 8));
    }
  }
}

/* The strings are already in UTF-8. */
static void copy_strings(Loan *loan, struct ArrowArray *array, SEXP column) {
  const SEXP *strings = STRING_PTR_RO(column);
  int32_t *offsets = allocate(loan->handle, ((size_t)array->length + 1) * sizeof *offsets);
  int64_t bytes = 0;
  for (R_xlen_t row = 0; row < array->length; row++) {
    if (strings[row] == NA_STRING) {
      mark_missing(loan, array, row);
    } else if ((bytes += LENGTH(strings[row])) > INT32_MAX) {
      Rf_error("A column holds more than 2 GB of text. Make it a factor, or drop it.");
    }
    offsets[row + 1] = (int32_t)bytes;
  }
  char *text = allocate(loan->handle, (size_t)bytes);
  for (R_xlen_t row = 0; row < array->length; row++) {
    memcpy(text + offsets[row], CHAR(strings[row]), (size_t)(offsets[row + 1] - offsets[row]));
  }
  array->n_buffers = 3;
  array->buffers[1] = offsets;
  array->buffers[2] = text;
}

/* Arrow counts levels from 0, and R from 1. */
static void copy_factor(Loan *loan, Crossing *node, SEXP column) {
  const int *codes = INTEGER_RO(column);
  int32_t *indices = allocate(loan->handle, (size_t)node->array.length * sizeof *indices);
  node->array.buffers[1] = indices;
  for (R_xlen_t row = 0; row < node->array.length; row++) {
    if (codes[row] == NA_INTEGER) {
      mark_missing(loan, &node->array, row);
    } else {
      indices[row] = codes[row] - 1;
    }
  }
  SEXP levels = PROTECT(Rf_getAttrib(column, R_LevelsSymbol));
  Crossing *dictionary = allocate(loan->handle, sizeof *dictionary);
  start(loan, dictionary, "u", "", XLENGTH(levels), 2);
  copy_strings(loan, &dictionary->array, levels);
  node->schema.dictionary = &dictionary->schema;
  node->array.dictionary = &dictionary->array;
  UNPROTECT(1);
}

static void fill(Loan *loan, Crossing *node, SEXP column) {
  const char *format = node->schema.format;
  if (Rf_isFactor(column)) {
    copy_factor(loan, node, column);
  } else if (strcmp(format, "g") == 0) {
    lend_doubles(loan, &node->array, column);
  } else if (strcmp(format, "i") == 0 || strcmp(format, "tdD") == 0) {
    lend_integers(loan, &node->array, column);
  } else if (strcmp(format, "l") == 0) {
    lend_integer64(loan, &node->array, column);
  } else if (strncmp(format, "tsu:", 4) == 0) {
    copy_microseconds(loan, &node->array, column);
  } else if (strcmp(format, "b") == 0) {
    copy_logicals(loan, &node->array, column);
  } else if (strcmp(format, "u") == 0) {
    copy_strings(loan, &node->array, column);
  } else {
    node->array.n_buffers = 1; /* "+s": a struct with no fields stands in for the column */
  }
}

/* columns: a named list of vectors of `rows` values, each of the Arrow type in `formats`. */
SEXP mh_export(SEXP columns, SEXP formats, SEXP rows) {
  SEXP handle = PROTECT(R_MakeExternalPtr(NULL, R_NilValue, R_NilValue));
  SEXP names = PROTECT(Rf_getAttrib(columns, R_NamesSymbol));
  keep(handle, columns);
  Loan *loan = allocate(handle, sizeof *loan);
  R_SetExternalPtrAddr(handle, loan);
  loan->handle = handle;
  atomic_init(&loan->unreleased, 0);

  Crossing *table = &loan->crossing;
  size_t width = (size_t)XLENGTH(columns);
  start(loan, table, "+s", "", Rf_asInteger(rows), 1);
  table->schema.n_children = table->array.n_children = (int64_t)width;
  table->schema.children = allocate(handle, width * sizeof(void *));
  table->array.children = allocate(handle, width * sizeof(void *));
  for (size_t i = 0; i < width; i++) {
    Crossing *node = allocate(handle, sizeof *node);
    const char *format = utf8_copy(loan, STRING_ELT(formats, i));
    start(loan, node, format, utf8_copy(loan, STRING_ELT(names, i)), table->array.length, 2);
    fill(loan, node, VECTOR_ELT(columns, i));
    table->schema.children[i] = &node->schema;
    table->array.children[i] = &node->array;
  }

  R_PreserveObject(handle);
  loan->next = pinned;
  pinned = loan;
  UNPROTECT(2);
  return handle;
}

/* Lets go of every table that Java has released, and returns how many are still on loan. */
SEXP mh_unpin(void) {
  int held = 0;
  for (Loan **link = &pinned; *link;) {
    Loan *loan = *link;
    if (atomic_load(&loan->unreleased) == 0) {
      *link = loan->next;
      R_ReleaseObject(loan->handle);
    } else {
      link = &loan->next;
      held++;
    }
  }
  return Rf_ScalarInteger(held);
}
