/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "hints/diagnosis.h"

#include "hints/paint.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define VIVID 0.4f /* the least spread between the channels of a coloured stroke */

#define SHAPE_SLACK 0.03

enum {
    LEAST_SIDE = 8,
    NETWORK_STRIDE = 32, /* networks round each side to a multiple of this */
};

/* Indexed by the channels that are lit: 1 for red, 2 for green and 4 for blue. */
static const char *const hue_names[] = {
    NULL, N_("red"), N_("green"), N_("yellow"), N_("blue"), N_("magenta"), N_("cyan"),
};

typedef struct {
    float darkest, lightest;
    size_t transparent, opaque, coloured, hues[G_N_ELEMENTS(hue_names)];
} Census;

static size_t hue_of(MattingPixel paint)
{
    const float middle = (matting_paint_least(paint) + matting_paint_most(paint)) / 2;
    return (paint.r > middle ? 1U : 0U) | (paint.g > middle ? 2U : 0U) |
           (paint.b > middle ? 4U : 0U);
}

static Census take_census(const MattingImage *hints, const MattingImage *copied)
{
    Census census = {.darkest = 1};
    for (size_t i = 0; i < hints->width * hints->height; i++) {
        const MattingPixel paint = matting_paint_clip(hints->pixels[i]);
        if (!matting_paint_is_opaque(paint)) {
            census.transparent += !copied || matting_paint_is_opaque(copied->pixels[i]);
            continue;
        }
        census.opaque++;
        census.darkest = fminf(census.darkest, matting_paint_tone(paint));
        census.lightest = fmaxf(census.lightest, matting_paint_tone(paint));
        if (matting_paint_most(paint) - matting_paint_least(paint) > VIVID &&
            (!copied || matting_paint_distance(paint, copied->pixels[i]) > VIVID / 2)) {
            census.coloured++;
            census.hues[hue_of(paint)]++;
        }
    }
    return census;
}

static char *describe_colours(const Census *census)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (size_t hue = 1; hue < G_N_ELEMENTS(hue_names); hue++)
        if (census->hues[hue] > census->coloured / 20)
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", _(hue_names[hue]));
    return g_strdup_printf(_("They have coloured strokes (%s), but only white and black count."),
                           names->str);
}

/* What the hints hold instead. */
static char *describe(const Census *census, gboolean is_copy, gboolean has_white)
{
    /* JPEG strays that far from the photo in a few pixels. */
    const size_t strays = is_copy ? census->opaque / 2000 : 0;
    if (census->opaque == 0)
        return g_strdup(_("They are empty, or lie beside the photo."));
    if (census->coloured > strays)
        return describe_colours(census);
    if (census->transparent &&
        (is_copy || census->lightest - census->darkest < MATTING_PAINT_SLACK))
        return g_strdup(_("They hold only a shape in the alpha channel, which does not follow the "
                          "photo's edges, and what is transparent is unknown. If that shape is the "
                          "subject, set hints-kind=outline."));
    if (is_copy)
        return g_strdup(_("They are a copy of the photo, where only strokes that differ from the "
                          "photo count."));
    if (has_white)
        return g_strdup_printf(_("Their darkest tone is %.0f of 255."), 255 * census->darkest);
    return g_strdup_printf(_("Their lightest tone is %.0f of 255."), 255 * census->lightest);
}

gboolean matting_hints_size_is_likely(const MattingImage *paint, const MattingImage *photo)
{
    const double width = (double)paint->width, height = (double)paint->height;
    const double across = width / (double)photo->width, down = height / (double)photo->height;
    const gboolean is_rounded =
        paint->width % NETWORK_STRIDE == 0 && paint->height % NETWORK_STRIDE == 0;
    const double rounding = (is_rounded ? NETWORK_STRIDE : 1) / fmin(width, height);
    return paint->width == paint->height ||
           fabs(log(across / down)) <= SHAPE_SLACK + fmin(rounding, 4 * SHAPE_SLACK);
}

gboolean matting_hints_refuse_shape(const MattingImage *paint, const MattingImage *photo,
                                    GError **error)
{
    const MattingImage transposed = {paint->height, paint->width, NULL};
    g_set_error(error, MATTING_ERROR, MATTING_ERROR_HINTS,
                matting_hints_size_is_likely(&transposed, photo)
                    ? _("The hints are %zu×%zu pixels, but the photo is %zu×%zu: they lie on their "
                        "side. Turn them to match the photo.")
                    : _("The hints are %zu×%zu pixels, but the photo is %zu×%zu. That is another "
                        "shape, and stretched they do not follow the photo's edges. Check that "
                        "they belong to this photo, and that neither was cropped."),
                paint->width, paint->height, photo->width, photo->height);
    return FALSE;
}

gboolean matting_hints_check_scalable(const MattingImage *paint, const MattingImage *photo,
                                      GError **error)
{
    if (MIN(paint->width, paint->height) >= LEAST_SIDE && photo->width && photo->height)
        return TRUE;
    g_set_error(error, MATTING_ERROR, MATTING_ERROR_HINTS,
                _("The hints are %zu×%zu pixels, but the photo is %zu×%zu. That is too little to "
                  "show the subject."),
                paint->width, paint->height, photo->width, photo->height);
    return FALSE;
}

gboolean matting_hints_check_marks(const MattingTrimap *trimap, const MattingImage *hints,
                                   const MattingImage *copied, GError **error)
{
    const size_t count = trimap->width * trimap->height;
    const gboolean has_white = memchr(trimap->marks, MATTING_FOREGROUND, count) != NULL;
    const gboolean has_black = memchr(trimap->marks, MATTING_BACKGROUND, count) != NULL;
    if (has_white && has_black)
        return TRUE;

    const Census census = take_census(hints, copied);
    g_autofree char *found = describe(&census, copied != NULL, has_white);
    if (has_white)
        g_set_error(error, MATTING_ERROR, MATTING_ERROR_HINTS,
                    _("The hints mark no background. %s Paint black on the background."), found);
    else if (has_black)
        g_set_error(error, MATTING_ERROR, MATTING_ERROR_HINTS,
                    _("The hints mark no foreground. %s Paint white on the subject."), found);
    else
        g_set_error(error, MATTING_ERROR, MATTING_ERROR_HINTS,
                    _("The hints mark no foreground and no background. %s Paint white on the "
                      "subject and black on the background."),
                    found);
    return FALSE;
}
