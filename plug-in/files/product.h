/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What goes into the output file: a cut-out, a matte, a finished picture, or an editable image. */
#pragma once

#include "files/save.h"
#include "procedures/layer-job.h"

typedef enum {
    PRODUCT_CUTOUT, /* perhaps over a background */
    PRODUCT_MATTE,
    PRODUCT_ERASED, /* the recovered background */
    PRODUCT_EDITABLE,
} ProductKind;

typedef struct {
    ProductKind kind;
    Format format;
    const MattingOptions *options;
    gboolean is_deep;         /* the photo has more than 8 bits */
    MattingImage *background; /* NULL for none; a single pixel for a colour */

    MattingResult *result;
    MattingImage *picture; /* where the kind has one */
    Area area;             /* of the photo */
} Product;

/* Also sets the solver's `output` to what the product needs. It borrows the options. */
Product product_new(MattingOptions *options, Format format);
void product_clear(Product *product);

/* It takes the result and the photo's pixels, and makes no call to GIMP. */
gboolean product_compose(Product *product, MattingResult *result, MattingImage *photo,
                         GError **error);
/* Writes the file. It may change the job's image. */
gboolean product_save(const Product *product, const LayerJob *job, const char *path,
                      const char *scratch, GError **error);
