/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Find the screen, key a trimap, and march with the screen as the background, in linear light. */
#include "backdrop/keyer.h"

#include "backdrop/creases.h"
#include "backdrop/screen-key.h"
#include "backdrop/screen-trimap.h"
#include "bayesian/march.h"
#include "core/memory.h"
#include "core/rows.h"

#include <glib/gi18n-lib.h>

/* The screen's brightness is this uncertain behind the subject. */
static const float SHADING = 0.05f;
/* α is stretched by this much at each end, so that noise leaves no haze and no holes. */
static const float TOE = 0.008f, SHOULDER = 0.013f, MOST_HAZE = 0.1f;
/* Ringing is a swing of more than so many deviations of the noise, and leaves no more α than this.
 */
static const float RINGING_SIGMAS = 2.2f, MOST_RINGING = 0.2f;
/* Opaque pixels keep the photo's colour, so an edge that the screen has tinted stops here. */
static const float NEARLY_OPAQUE = 0.996f;
/* The 1 - α from which a pixel takes the hue of the subject nearby. */
static const float SHEER = 0.3f;
/* The α² under which the march's foreground counts for more than the one that unmixing gives. */
static const float FAINT = 0.01f;

enum {
    RINGING_REACH = 3 /* in pixels */
};

typedef struct {
    MattingScreen screen;
    MattingImage *linear, *keys;
    MattingTrimap *trimap;
    MattingCurve curve;
} Keyer;

static void keyer_clear(Keyer *keyer)
{
    matting_screen_clear(&keyer->screen);
    matting_image_free(keyer->linear);
    matting_image_free(keyer->keys);
    matting_trimap_free(keyer->trimap);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Keyer, keyer_clear)

static MattingGaussian screen_at(size_t x, size_t y, gconstpointer data)
{
    const MattingScreen *screen = data;
    const MattingColour mean =
        matting_pixel_colour(matting_vector_pixel(matting_screen_mean(screen, x, y)));
    return (MattingGaussian){mean, matting_symmetric_add(screen->covariance, SHADING * SHADING,
                                                         matting_colour_outer(mean))};
}

/* What is known of one pixel. */
typedef struct {
    Float4 colour, mean, key;
    const MattingScreen *screen;
    int channel; /* the screen's */
} Shot;

/* JPEG rings beside an edge, and the key swings as far below 0 there as above. */
static float ringing_at(const Keyer *keyer, const Shot *shot, size_t x, size_t y)
{
    const MattingImage *linear = keyer->linear;
    float most = 0;
    for (size_t v = y - MIN(y, RINGING_REACH); v <= MIN(y + RINGING_REACH, linear->height - 1); v++)
        for (size_t u = x - MIN(x, RINGING_REACH); u <= MIN(x + RINGING_REACH, linear->width - 1);
             u++)
            most = MAX(most, matting_screen_key(
                                 shot->screen,
                                 matting_pixel_vector(linear->pixels[v * linear->width + u])));
    return MAX(most - RINGING_SIGMAS * shot->screen->key_noise, 0) /
               MAX(matting_screen_key(shot->screen, shot->mean), 1e-3f) -
           1;
}

/* The key's α is smooth, but is only as right as the subject's colours are alike. That much room is
 * left to the march, which tells colours apart but may drift across a wide veil. */
static float settle_alpha(const Shot *shot, float marched)
{
    const Float4 colour = shot->colour;
    const float screen_key = MAX(matting_colour_dot(shot->key, shot->mean), 1e-3f);
    const float keyed = 1 - matting_colour_dot(shot->key, colour) / screen_key;
    const Float4 subject = colour - (1 - matting_clamp_unit(keyed)) * shot->mean;
    const float room = shot->key[3] * MAX(subject[0] + subject[1] + subject[2], 0) / screen_key;
    /* The subject cannot be darker than black. */
    const float least = 1 - colour[shot->channel] / MAX(shot->mean[shot->channel], 1e-3f);
    const float alpha = MAX(CLAMP(marched, keyed - room, keyed + room), least);
    const gboolean spilt = matting_screen_tints(shot->screen, colour);
    const float haze = MIN(TOE + shot->screen->key_noise / screen_key, MOST_HAZE);
    return MIN(matting_clamp_unit((alpha - haze) / (1 - haze - SHOULDER)),
               spilt ? NEARLY_OPAQUE : 1);
}

static Float4 unmix(const Shot *shot, float alpha, Float4 guess)
{
    const float doubt = FAINT * (1 - alpha);
    Float4 front = (alpha * (shot->colour - (1 - alpha) * shot->mean) + doubt * guess) /
                   (alpha * alpha + doubt);
    for (int c = 0; c < 3; c++)
        front[c] = matting_clamp_unit(front[c]);

    const float excess = matting_colour_dot(shot->key, front);
    const float level = front[shot->channel] - excess * matting_clamp_unit((1 - alpha) / SHEER);
    front[shot->channel] = MIN(level, MAX(front[0], front[3 - shot->channel]));
    return front;
}

static Shot shot_at(const Keyer *keyer, size_t x, size_t y)
{
    return (Shot){matting_pixel_vector(keyer->linear->pixels[y * keyer->linear->width + x]),
                  matting_screen_mean(&keyer->screen, x, y),
                  matting_screen_read(&keyer->screen, keyer->keys, x, y), &keyer->screen,
                  keyer->screen.is_blue ? 2 : 1};
}

typedef struct {
    const Keyer *keyer;
    const MattingImage *photo;
    const MattingResult *result;
} Work;

static void settle_row(size_t y, gpointer data)
{
    const Work *work = data;
    const size_t width = work->photo->width;
    for (size_t x = 0; x < width; x++) {
        if (work->keyer->trimap->marks[y * width + x] != MATTING_UNKNOWN)
            continue;
        const Shot shot = shot_at(work->keyer, x, y);
        float *alpha = &work->result->alpha->values[y * width + x];
        *alpha = settle_alpha(&shot, *alpha);
        if (*alpha > 0 && *alpha < MOST_RINGING &&
            *alpha < 2 * ringing_at(work->keyer, &shot, x, y))
            *alpha = 0;
    }
}

/* The background layer takes the place of the linear photo. */
static void colour_row(size_t y, gpointer data)
{
    const Work *work = data;
    const Keyer *keyer = work->keyer;
    for (size_t x = 0, i = y * work->photo->width; x < work->photo->width; x++, i++) {
        const gboolean unknown = keyer->trimap->marks[i] == MATTING_UNKNOWN;
        const float alpha = work->result->alpha->values[i];
        MattingPixel *front = &work->result->foreground->pixels[i];
        if (!unknown)
            *front = work->photo->pixels[i];
        if (!unknown && alpha == 0)
            continue;
        const Shot shot = shot_at(keyer, x, y);
        if (unknown)
            *front = matting_curve_pixel(
                &keyer->curve,
                matting_vector_pixel(unmix(&shot, alpha, matting_pixel_vector(*front))));
        keyer->linear->pixels[i] =
            matting_curve_pixel(&keyer->curve, matting_vector_pixel(shot.mean));
    }
}

static MattingMarch plan_march(const MattingJob *job)
{
    MattingMarch march = matting_march_for_job(job);
    march.background = screen_at;
    march.wants_background = FALSE;
    march.progress = matting_progress_part(job->progress, 0.4, 0.8);
    return march;
}

gboolean matting_keyer_run(const MattingJob *job, MattingScreenColour colour, MattingResult *result,
                           GError **error)
{
    g_auto(Keyer) keyer = {0};
    matting_curve_init_to_linear(&keyer.curve);
    if (!(keyer.linear = matting_curve_image(&keyer.curve, job->photo, error)) ||
        !matting_progress_report(job->progress, 0.1, error) ||
        !matting_screen_find(&keyer.screen, job, colour, keyer.linear, error) ||
        !matting_screen_iron(&keyer.screen, keyer.linear, error) ||
        !matting_progress_report(job->progress, 0.2, error) ||
        !(keyer.trimap = matting_screen_trimap(&keyer.screen, keyer.linear, job->trimap, error)) ||
        !matting_progress_report(job->progress, 0.3, error) ||
        !(keyer.keys = matting_screen_learn_keys(&keyer.screen, keyer.linear, keyer.trimap, error)))
        return FALSE;

    MattingMarch march = plan_march(job);
    march.photo = keyer.linear;
    march.trimap = keyer.trimap;
    march.background_data = &keyer.screen;
    if (!matting_check_memory(matting_march_memory(&march), error) ||
        !matting_march_run(&march, result, error))
        return FALSE;

    matting_curve_init_to_srgb(&keyer.curve);
    Work work = {&keyer, job->photo, result};
    const size_t width = job->photo->width, height = job->photo->height;
    if (!matting_for_rows(height, width, settle_row, &work,
                          matting_progress_part(job->progress, 0.8, 0.9), error) ||
        (result->foreground &&
         !matting_for_rows(height, width, colour_row, &work,
                           matting_progress_part(job->progress, 0.9, 1), error)))
        return FALSE;
    if (result->foreground)
        result->background = g_steal_pointer(&keyer.linear);
    return TRUE;
}

/* The march's samples depend on the trimap, and are held against what is free once that is known.
 * The linear photo and the march's F become the two layers, which the job counts if it wants them.
 */
double matting_keyer_memory(const MattingJob *job)
{
    MattingMarch march = plan_march(job);
    march.trimap = &(MattingTrimap){0};
    march.wants_foreground = FALSE;
    const double linear = matting_job_wants_colours(job) ? 0 : sizeof(MattingPixel);
    const double pixels = (double)job->photo->width * (double)job->photo->height;
    return pixels * (linear + 2) + 4.0 * MATTING_SCREEN_MODEL_PIXELS * sizeof(MattingPixel) +
           matting_march_memory(&march);
}
