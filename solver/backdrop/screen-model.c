/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The screen is the commonest strong green or blue. Light and shadow change its brightness but
 * hardly its chromaticity, so that finds it everywhere, and its mean is filled in from there. */
#include "backdrop/screen-model.h"

#include "core/shrink.h"
#include "regions/distance.h"
#include "regions/fill.h"

#include <glib/gi18n-lib.h>

enum {
    BINS = 24,
    MEAN_SHIFTS = 3,
    LEAST_FACTOR = 2,
    HISTOGRAM_STEPS = 2048,
};

/* A screen's key, as a share of its own channel and absolutely. */
static const float LEAST_SATURATION = 0.35f, LEAST_KEY = 0.015f;
/* Paler paper than this is better told by its light than by its hue. */
static const float SURE_SATURATION = 0.5f;
/* The share of the photo that must be bare screen. Lawns and skies are paler than most screens. */
static const float COVER_IF_NAMED = 0.01f, COVER_IF_VIVID = 0.06f, COVER_IF_PALE = 0.22f,
                   COVER_IF_SKY = 0.4f;
/* In chromaticity: the key of a vivid screen, and the green of a blue sky. */
static const float VIVID_KEY = 0.5f, SKY_GREEN = 0.24f;
/* How far the chromaticity may stray, as a share of the screen's distance from grey. */
static const float TOLERANCE = 0.22f;
/* Neighbours on the bare screen differ by less than this share of their key, or than the noise. */
static const float ROUGHNESS = 0.06f;
/* Pixels this near the subject, at the model's size, may hold some of it. */
static const float CLEARANCE = 2.5f;

/* Less than opaque, so that filling also smooths the noise away. */
static const float SAMPLE_OPACITY = 0.25f;
/* For the size of a normal deviate. */
static const float SIGMAS_PER_MEDIAN = 1.48f;

/* Of values in 0..1. */
typedef struct {
    size_t count;
    guint32 steps[HISTOGRAM_STEPS + 1];
} Histogram;

static void histogram_add(Histogram *histogram, float value)
{
    histogram->steps[(int)(matting_clamp_unit(value) * HISTOGRAM_STEPS)]++;
    histogram->count++;
}

static float histogram_median(const Histogram *histogram)
{
    size_t step = 0;
    for (size_t seen = histogram->steps[0]; 2 * seen < histogram->count;)
        seen += histogram->steps[++step];
    return ((float)step + 0.5f) / HISTOGRAM_STEPS;
}

static Float4 chromaticity(Float4 colour)
{
    return colour / MAX(colour[0] + colour[1] + colour[2], 1e-6f);
}

static gboolean is_candidate(const MattingScreen *screen, MattingPixel pixel)
{
    const float key = matting_screen_key(screen, matting_pixel_vector(pixel));
    return pixel.a > 0 && key > LEAST_KEY && key > LEAST_SATURATION * MAX(pixel.g, pixel.b);
}

MattingScreenColour matting_screen_colour_of(MattingPixel colour)
{
    const MattingPixel linear = {matting_srgb_to_linear(colour.r), matting_srgb_to_linear(colour.g),
                                 matting_srgb_to_linear(colour.b), 1};
    const MattingScreen screen = {.is_blue = colour.b > colour.g};
    if (!is_candidate(&screen, linear) ||
        matting_screen_key(&screen, matting_pixel_vector(linear)) <
            SURE_SATURATION * MAX(linear.g, linear.b))
        return MATTING_SCREEN_AUTOMATIC;
    return screen.is_blue ? MATTING_SCREEN_BLUE : MATTING_SCREEN_GREEN;
}

static gboolean matches(MattingPixel pixel, Float4 hue)
{
    const Float4 colour = matting_pixel_vector(pixel);
    const Float4 stray = chromaticity(colour) - hue, from_grey = hue - 1.0f / 3;
    return pixel.a > 0 && MAX(pixel.g, pixel.b) > LEAST_KEY &&
           matting_colour_dot(stray, stray) <
               TOLERANCE * TOLERANCE * matting_colour_dot(from_grey, from_grey);
}

/* Gives the likeliest chromaticity in `hue`, and its votes. A screen lies behind and around its
 * subject, so the picture's border counts for more than its middle. */
static float vote(const MattingScreen *screen, Float4 *hue)
{
    const MattingImage *small = screen->mean;
    Float4 bins[BINS + 1][BINS + 1] = {0};
    Float4 best = {0};
    for (size_t y = 0; y < small->height; y++)
        for (size_t x = 0; x < small->width; x++) {
            const MattingPixel pixel = small->pixels[y * small->width + x];
            if (!is_candidate(screen, pixel))
                continue;
            const float across = (float)x / (float)small->width - 0.5f,
                        up = (float)y / (float)small->height - 1;
            Float4 own = chromaticity(matting_pixel_vector(pixel));
            Float4 *bin = &bins[(int)(own[1] * BINS)][(int)(own[2] * BINS)];
            own[3] = 1;
            *bin += own * (0.1f + 4 * across * across + up * up);
            if ((*bin)[3] > best[3])
                best = *bin;
        }
    *hue = chromaticity(best);

    for (int shift = 0; shift < MEAN_SHIFTS && best[3] > 0; shift++) {
        best = (Float4){0};
        for (size_t g = 0; g <= BINS; g++)
            for (size_t b = 0; b <= BINS; b++)
                if (matches(matting_vector_pixel(bins[g][b]), *hue))
                    best += bins[g][b];
        *hue = chromaticity(best);
    }
    return best[3];
}

static Float4 choose_hue(MattingScreen *screen, MattingScreenColour asked)
{
    Float4 green, blue;
    screen->is_blue = FALSE;
    const float green_votes = vote(screen, &green);
    screen->is_blue = TRUE;
    const float blue_votes = vote(screen, &blue);
    screen->is_blue =
        asked == MATTING_SCREEN_AUTOMATIC ? blue_votes > green_votes : asked == MATTING_SCREEN_BLUE;
    return screen->is_blue ? blue : green;
}

/* The key's difference from the mean of its four neighbours, as a share of itself. */
static float roughness(const MattingScreen *screen, size_t x, size_t y)
{
    const MattingImage *small = screen->mean;
    const MattingPixel *at = small->pixels + y * small->width + x;
    const Float4 around = matting_pixel_vector(*(at - (x > 0))) +
                          matting_pixel_vector(at[x + 1 < small->width]) +
                          matting_pixel_vector(*(y > 0 ? at - small->width : at)) +
                          matting_pixel_vector(at[y + 1 < small->height ? small->width : 0]);
    const float key = matting_screen_key(screen, matting_pixel_vector(*at));
    return fabsf(key - matting_screen_key(screen, around / 4)) / MAX(key, LEAST_KEY);
}

/* Dark hair leaves the chromaticity as it is, but is rougher than any shadow. */
static void mark_bare_screen(const MattingScreen *screen, Float4 hue, MattingTrimap *marks)
{
    const MattingImage *small = screen->mean;
    Histogram histogram = {0};
    for (size_t y = 0; y < small->height; y++)
        for (size_t x = 0; x < small->width; x++) {
            const size_t i = y * small->width + x;
            marks->marks[i] =
                matches(small->pixels[i], hue) ? MATTING_BACKGROUND : MATTING_FOREGROUND;
            if (marks->marks[i] == MATTING_BACKGROUND)
                histogram_add(&histogram, roughness(screen, x, y));
        }
    const float limit = MAX(ROUGHNESS, 6 * histogram_median(&histogram));
    for (size_t y = 0; y < small->height; y++)
        for (size_t x = 0; x < small->width; x++)
            if (roughness(screen, x, y) > limit)
                marks->marks[y * small->width + x] = MATTING_FOREGROUND;
}

/* The scatter of the photo's own pixels about the mean, where the bare screen was seen. */
static void measure_noise(MattingScreen *screen, const MattingImage *linear)
{
    const MattingImage *mean = screen->mean;
    Histogram histogram = {0};
    MattingSymmetric sum = {0};
    for (size_t v = 0; v < mean->height; v++)
        for (size_t u = 0; u < mean->width; u++) {
            const size_t x = u * screen->factor, y = v * screen->factor;
            const MattingPixel pixel = linear->pixels[y * linear->width + x];
            if (mean->pixels[v * mean->width + u].a == 0 || pixel.a == 0)
                continue;
            const Float4 colour = matting_pixel_vector(pixel),
                         expected = matting_screen_mean(screen, x, y);
            const MattingColour stray =
                matting_pixel_colour(matting_vector_pixel(colour - expected));
            sum = matting_symmetric_add(sum, 1, matting_colour_outer(stray));
            histogram_add(&histogram, fabsf(matting_screen_key(screen, colour) -
                                            matting_screen_key(screen, expected)));
        }
    screen->covariance =
        matting_symmetric_add((MattingSymmetric){0}, 1 / (float)MAX(histogram.count, 1), sum);
    screen->key_noise = SIGMAS_PER_MEDIAN * histogram_median(&histogram);
}

/* What the user marked as the subject cannot be the screen. */
static gboolean leave_out_hinted(MattingImage *small, const MattingTrimap *hints, size_t factor,
                                 GError **error)
{
    g_autoptr(MattingTrimap) marks = matting_trimap_shrink(hints, factor, error);
    for (size_t i = 0; marks && i < small->width * small->height; i++)
        if (marks->marks[i] == MATTING_FOREGROUND)
            small->pixels[i].a = 0;
    return marks != NULL;
}

static float least_cover(const MattingScreen *screen, Float4 hue, MattingScreenColour asked)
{
    if (asked != MATTING_SCREEN_AUTOMATIC)
        return COVER_IF_NAMED;
    if (screen->is_blue && hue[1] > SKY_GREEN)
        return COVER_IF_SKY;
    return matting_screen_key(screen, hue) > VIVID_KEY ? COVER_IF_VIVID : COVER_IF_PALE;
}

static gboolean keep_bare_screen(MattingScreen *screen, MattingScreenColour asked, GError **error)
{
    MattingImage *small = screen->mean;
    g_autoptr(MattingTrimap) marks = matting_trimap_new(small->width, small->height, error);
    if (!marks)
        return FALSE;
    const Float4 hue = choose_hue(screen, asked);
    mark_bare_screen(screen, hue, marks);
    g_autoptr(MattingPlane) clearance =
        matting_distance_to(marks, MATTING_FOREGROUND, CLEARANCE, error);
    if (!clearance)
        return FALSE;

    size_t visible = 0, bare = 0;
    for (size_t i = 0; i < small->width * small->height; i++) {
        visible += small->pixels[i].a > 0;
        bare += clearance->values[i] >= CLEARANCE;

        small->pixels[i].a = clearance->values[i] >= CLEARANCE ? SAMPLE_OPACITY : 0;
    }

    if (matting_screen_key(screen, hue) > 0 &&
        (float)bare > least_cover(screen, hue, asked) * (float)visible)
        return TRUE;
    g_set_error_literal(
        error, MATTING_ERROR, MATTING_ERROR_INPUT,
        _("No plain backdrop or screen was found in the photo. If only a little of "
          "it shows, choose its colour (screen-colour). Otherwise give a clean plate, "
          "or select the subject roughly and use the automatic method."));
    return FALSE;
}

gboolean matting_screen_find(MattingScreen *screen, const MattingJob *job,
                             MattingScreenColour asked, const MattingImage *linear, GError **error)
{
    const size_t factor = MAX(LEAST_FACTOR, matting_shrink_factor(linear->width * linear->height,
                                                                  MATTING_SCREEN_MODEL_PIXELS));
    screen->factor = factor;
    screen->mean = matting_image_shrink(linear, factor, error);
    if (!screen->mean ||
        (job->trimap && !leave_out_hinted(screen->mean, job->trimap, factor, error)))
        return FALSE;
    if (!keep_bare_screen(screen, asked, error) || !matting_image_fill(screen->mean, error))
        return FALSE;
    measure_noise(screen, linear);
    return TRUE;
}

void matting_screen_clear(MattingScreen *screen)
{
    matting_image_free(screen->mean);
}

MattingTrimap *matting_screen_sample_marks(const MattingScreen *screen, const MattingTrimap *trimap,
                                           GError **error)
{
    MattingTrimap *small = matting_trimap_new(screen->mean->width, screen->mean->height, error);
    for (size_t y = 0; small && y < small->height; y++)
        for (size_t x = 0; x < small->width; x++)
            small->marks[y * small->width + x] =
                trimap->marks[(y * trimap->width + x) * screen->factor];
    return small;
}
