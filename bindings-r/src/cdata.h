/* The Arrow C Data Interface, whose two structs are fixed by its specification. */
#ifndef MIXHAWKES_CDATA_H
#define MIXHAWKES_CDATA_H

#include <stdint.h>

#define R_NO_REMAP
#include <R.h>
#include <Rinternals.h>
#include <R_ext/Rdynload.h>

#define ARROW_FLAG_NULLABLE 2

struct ArrowSchema {
  const char *format;
  const char *name;
  const char *metadata;
  int64_t flags;
  int64_t n_children;
  struct ArrowSchema **children;
  struct ArrowSchema *dictionary;
  void (*release)(struct ArrowSchema *);
  void *private_data;
};

struct ArrowArray {
  int64_t length;
  int64_t null_count;
  int64_t offset;
  int64_t n_buffers;
  int64_t n_children;
  const void **buffers;
  struct ArrowArray **children;
  struct ArrowArray *dictionary;
  void (*release)(struct ArrowArray *);
  void *private_data;
};

/* A table in transit. An external pointer to one is a "handle". */
typedef struct {
  struct ArrowSchema schema;
  struct ArrowArray array;
} Crossing;

/* Releases whichever of the two structs nobody has taken over. */
void release_crossing(Crossing *crossing);

SEXP mh_export(SEXP columns, SEXP formats, SEXP rows);
SEXP mh_unpin(void);
SEXP mh_receiver(void);
SEXP mh_import(SEXP handle);
void mh_register_vectors(DllInfo *dll);

#endif
