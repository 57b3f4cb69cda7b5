/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The hint rule: white is the subject, black is the background, and anything else is unknown. Masks
 * that other programs write in other ways are first redrawn in white and black. */
#include "hints/hints.h"

#include "core/copy.h"
#include "core/job.h"
#include "hints/alpha.h"
#include "hints/copy.h"
#include "hints/diagnosis.h"
#include "hints/fit.h"
#include "hints/labels.h"
#include "hints/mask.h"
#include "hints/paint.h"
#include "hints/scale.h"

#include <string.h>

typedef struct {
    const MattingImage *photo, *paint; /* of one size */
    MattingHintsKind kind;
    gboolean is_needed;
} Reading;

void matting_hints_clear(MattingHints *hints)
{
    g_clear_pointer(&hints->marks, matting_trimap_free);
    g_clear_pointer(&hints->outline, matting_plane_free);
}

/* Hints are mostly long runs of one colour. */
static void read_row(const MattingPixel *paint, size_t width, guint8 *marks)
{
    for (size_t x = 0; x < width;) {
        const size_t start = x++;
        /* The same bits have the same mark. */
        // NOLINTNEXTLINE(bugprone-suspicious-memory-comparison,cert-exp42-c,cert-flp37-c)
        while (x < width && memcmp(&paint[x], &paint[start], sizeof *paint) == 0)
            x++;
        memset(marks + start, (int)matting_paint_mark(paint[start]), x - start);
    }
}

static MattingTrimap *read_marks(const MattingImage *paint, GError **error)
{
    MattingTrimap *trimap = matting_trimap_new(paint->width, paint->height, error);
    if (!trimap)
        return NULL;
#pragma omp parallel for
    for (size_t y = 0; y < paint->height; y++)
        read_row(paint->pixels + y * paint->width, paint->width, trimap->marks + y * paint->width);
    return trimap;
}

static gboolean wants_outline(Reading reading)
{
    return reading.is_needed && reading.kind != MATTING_HINTS_MARKS;
}

static gboolean read_by_the_rule(Reading reading, gboolean may_be_copy, MattingHints *hints,
                                 GError **error)
{
    const MattingImage *photo = reading.photo, *paint = reading.paint;
    g_autoptr(MattingTrimap) trimap = read_marks(paint, error);
    if (!trimap)
        return FALSE;
    const gboolean is_copy = may_be_copy && matting_hints_are_copy(photo, paint, trimap);
    if (is_copy && !matting_hints_keep_strokes(photo, paint, trimap, error))
        return FALSE;
    /* A box around the subject may fill the frame. */
    const gboolean is_full_box =
        reading.kind == MATTING_HINTS_AROUND &&
        matting_trimap_count(trimap, MATTING_FOREGROUND) == paint->width * paint->height;
    if (reading.is_needed && !is_full_box &&
        !matting_hints_check_marks(trimap, paint, is_copy ? photo : NULL, error))
        return FALSE;

    hints->is_on_photo = is_copy;
    if (wants_outline(reading) && !is_copy && matting_paint_is_mask(paint, trimap, reading.kind))
        hints->outline = matting_mask_read(paint, trimap, error);
    else
        hints->marks = g_steal_pointer(&trimap);
    return hints->outline || hints->marks;
}

static gboolean read_redrawn(Reading reading, const MattingPlane *shape, MattingHints *hints,
                             GError **error)
{
    g_autoptr(MattingImage) greys = matting_image_new(shape->width, shape->height, error);
    if (!greys)
        return FALSE;
#pragma omp parallel for
    for (size_t i = 0; i < shape->width * shape->height; i++)
        greys->pixels[i] = (MattingPixel){shape->values[i], shape->values[i], shape->values[i], 1};
    reading.paint = greys;
    return read_by_the_rule(reading, FALSE, hints, error);
}

static gboolean read_at_own_size(Reading reading, MattingHints *hints, GError **error)
{
    const MattingImage *photo = reading.photo, *paint = reading.paint;
    g_autoptr(MattingPlane) shape = NULL;
    if (reading.is_needed && !matting_alpha_read(photo, paint, reading.kind, &shape, error))
        return FALSE;
    if (shape && wants_outline(reading)) {
        hints->outline = g_steal_pointer(&shape);
        return TRUE;
    }
    if (!shape &&
        !matting_labels_read(photo, paint, reading.kind, reading.is_needed, &shape, error))
        return FALSE;
    return shape ? read_redrawn(reading, shape, hints, error)
                 : read_by_the_rule(reading, TRUE, hints, error);
}

MattingPlane *matting_hints_to_plane(const MattingHints *hints, GError **error)
{
    if (hints->outline)
        return matting_plane_copy(hints->outline, error);
    const MattingTrimap *trimap = hints->marks;
    MattingPlane *plane = matting_plane_new(trimap->width, trimap->height, error);
    for (size_t i = 0; plane && i < trimap->width * trimap->height; i++)
        plane->values[i] = trimap->marks[i] == MATTING_UNKNOWN
                               ? 0.5f
                               : (float)trimap->marks[i] / MATTING_FOREGROUND;
    return plane;
}

/* Paint of an unlikely shape still belongs to the photo if it is a copy, or follows its edges. */
static gboolean check_belongs(const MattingImage *photo, const MattingImage *paint,
                              const MattingHints *read, GError **error)
{
    if (matting_hints_size_is_likely(paint, photo) || read->is_on_photo)
        return TRUE;
    MattingFit fit = {0};
    if (read->outline && !matting_fit_measure(photo, read->outline, &fit, error))
        return FALSE;
    return matting_fit_is_outline(fit) || matting_hints_refuse_shape(paint, photo, error);
}

static gboolean scale_to_photo(const MattingHints *read, const MattingImage *photo,
                               MattingHints *hints, GError **error)
{
    hints->is_on_photo = read->is_on_photo;
    if (read->marks)
        hints->marks = matting_trimap_scale(read->marks, photo->width, photo->height, error);
    else
        hints->outline = matting_plane_scale(read->outline, photo->width, photo->height, error);
    if (hints->outline && matting_mask_is_hard(read->outline))
        matting_mask_harden(hints->outline);
    return hints->marks || hints->outline;
}

gboolean matting_paint_read_as(const MattingImage *photo, const MattingImage *paint,
                               MattingHintsKind kind, gboolean is_needed, MattingHints *hints,
                               GError **error)
{
    *hints = (MattingHints){.coarseness = 1};
    Reading reading = {photo, paint, kind, is_needed};
    if (paint->width == photo->width && paint->height == photo->height)
        return read_at_own_size(reading, hints, error);
    if (!matting_hints_check_scalable(paint, photo, error))
        return FALSE;

    g_auto(MattingHints) read = {0};
    g_autoptr(MattingImage) scaled = matting_image_scale(photo, paint->width, paint->height, error);
    reading.photo = scaled;
    hints->coarseness =
        MAX((float)photo->width / (float)paint->width, (float)photo->height / (float)paint->height);
    return scaled && read_at_own_size(reading, &read, error) &&
           check_belongs(photo, paint, &read, error) && scale_to_photo(&read, photo, hints, error);
}
