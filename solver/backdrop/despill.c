/* SPDX-License-Identifier: GPL-3.0-or-later */
/* In linear light, a colour moves against the backdrop's chroma, which has no luminance, until
 * Vlahos's key for the backdrop's hue is 0. */
#include "backdrop/despill.h"

#include "backdrop/light.h"
#include "core/rows.h"

enum {
    SAMPLE_STRIDE = 7
};

/* A backdrop's least channel is below this share of its greatest, if it has a colour to spill. */
static const float NEUTRAL = 0.8f;
/* Green light turns brown to olive well before green leads. So green also falls to the mean of red
 * and blue as the eye sees them, unless that would take more than this share of the backdrop's
 * lead: it is then yellow or cyan of the subject's own. */
static const float OLIVE = 0.1f, OWN_COLOUR = 0.2f;

typedef struct {
    const MattingPlane *alpha;
    MattingImage *colours;
    MattingCurve to_linear, to_srgb;
    float amount;
    Float4 chroma;         /* the backdrop's, scaled to a key of 1 */
    float key;             /* the backdrop's own */
    int high, middle, low; /* its channels */
    gboolean is_primary;   /* the middle one is nearer the low one, as in green, unlike magenta */
} Spill;

MATTING_INLINE float key_of(const Spill *spill, Float4 colour)
{
    const float high = colour[spill->high], middle = colour[spill->middle],
                low = colour[spill->low];
    return spill->is_primary ? high - MAX(middle, low) : MIN(high, middle) - low;
}

static Float4 backdrop_colour(const MattingJob *job, const Spill *spill)
{
    Double4 sum = {0};
    for (size_t i = 0; i < job->photo->width * job->photo->height; i += SAMPLE_STRIDE)
        if (spill->alpha->values[i] == 0) {
            const MattingPixel pixel =
                matting_curve_pixel(&spill->to_linear, job->photo->pixels[i]);
            sum += (Double4){pixel.r, pixel.g, pixel.b, 1} * (double)pixel.a;
        }
    return __builtin_convertvector(sum / MAX(sum[3], 1), Float4);
}

/* FALSE for a neutral backdrop. */
static gboolean aim(Spill *spill, Float4 backdrop)
{
    for (int c = 1; c < 3; c++) {
        spill->high = backdrop[c] > backdrop[spill->high] ? c : spill->high;
        spill->low = backdrop[c] < backdrop[spill->low] ? c : spill->low;
    }
    if (backdrop[spill->low] >= NEUTRAL * backdrop[spill->high])
        return FALSE;
    spill->middle = 3 - spill->high - spill->low;
    spill->is_primary = 2 * backdrop[spill->middle] < backdrop[spill->high] + backdrop[spill->low];
    spill->key = key_of(spill, backdrop);
    spill->chroma = (backdrop - matting_luminance(backdrop)) / spill->key;
    spill->chroma[3] = 0;
    return TRUE;
}

MATTING_INLINE float cast_of(const Spill *spill, Float4 colour)
{
    const float lead = MAX(key_of(spill, colour), 0);
    if (!spill->is_primary || spill->high != 1)
        return lead;
    const Float4 mean_of_others = {-0.5f, 1, -0.5f};
    const float mean = (sqrtf(colour[0]) + sqrtf(colour[2])) / 2;
    const float olive =
        (colour[1] - mean * mean) / matting_colour_dot(spill->chroma, mean_of_others) - lead;
    return lead + MAX(olive, 0) *
                      matting_clamp_unit((OWN_COLOUR - olive / spill->key) / (OWN_COLOUR - OLIVE));
}

MATTING_VECTORISED static void despill_row(size_t y, gpointer data)
{
    const Spill *spill = data;
    for (size_t i = y * spill->alpha->width; i < (y + 1) * spill->alpha->width; i++) {
        if (spill->alpha->values[i] == 0)
            continue;
        Float4 *pixel = (Float4 *)spill->colours->pixels + i;
        const MattingPixel seen = matting_curve_pixel(&spill->to_linear, spill->colours->pixels[i]);
        const float cast = spill->amount * cast_of(spill, matting_pixel_vector(seen));
        if (cast <= 0)
            continue;
        /* As a difference, so that values beyond white stay there. */
        const MattingPixel clean =
            matting_vector_pixel(matting_pixel_vector(seen) - cast * spill->chroma);
        *pixel += matting_pixel_vector(matting_curve_pixel(&spill->to_srgb, clean)) -
                  matting_pixel_vector(matting_curve_pixel(&spill->to_srgb, seen));
    }
}

gboolean matting_despill(const MattingJob *job, float amount, MattingResult *result, GError **error)
{
    Spill spill = {result->alpha, result->foreground, .amount = amount};
    matting_curve_init_to_linear(&spill.to_linear);
    matting_curve_init_to_srgb(&spill.to_srgb);
    return !aim(&spill, backdrop_colour(job, &spill)) ||
           matting_for_rows(job->photo->height, job->photo->width, despill_row, &spill,
                            job->progress, error);
}
