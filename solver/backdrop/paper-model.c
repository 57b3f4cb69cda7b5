/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Paper is smooth, and lies around the subject: it is the smooth piece of a thumbnail that has the
 * most of the rim, with whatever other smooth pieces continue its light. */
#include "backdrop/paper-model.h"

#include "backdrop/light.h"
#include "core/between.h"
#include "core/memory.h"
#include "core/quantile.h"
#include "core/shrink.h"
#include "regions/pieces.h"
#include "registration/noise.h"

enum {
    THUMBNAIL_PIXELS = 32000,
    STEP_SAMPLES = 2000,
};

/* The sRGB step between smooth neighbours: so many times what the smoothest tenth of the thumbnail
 * has, within bounds. */
static const float QUIET_SHARE = 0.1f, QUIET_MARGIN = 3.5f, LEAST_STEP = 0.018f, MOST_STEP = 0.05f;
/* Subjects stand on the lower edge. */
static const float LOWER_RIM = 0.4f;
/* The sRGB distances from a colour that was asked for at which a piece counts a quarter, and at
 * which it is some other colour. */
static const float NEAR_ASKED = 0.15f, FAR_FROM_ASKED = 0.5f;
/* A piece that the subject cuts off has this share of the best one's upper rim, and differs from it
 * by no more than this share of the light, and this tint. */
static const float CUT_OFF_RIM = 0.15f, CUT_OFF_SHADE = 0.25f, CUT_OFF_TINT = 0.025f;
/* A piece is paper if this share of it fits the light. */
static const float FITTING_SHARE = 0.25f;
/* What a plain backdrop has of the rim and of the area. */
static const float LEAST_RIM = 0.35f, LEAST_RIM_IF_ASKED = 0.15f, LEAST_COVER = 0.06f;
/* How far its tint may wander. The less of the rim it has, the likelier it is a sky. */
static const float MOST_TINT = 0.05f;
/* Vivid paper is this far from grey, and dark paper has no channel above this. */
static const float VIVID = 0.22f, DARK = 0.22f;

typedef struct {
    Float4 colour; /* the sum, and in [3] the area */
    float rim, upper_rim, fitting;
    gboolean has_side; /* or the top: what touches only the bottom is often clothing */
} Piece;

typedef struct {
    size_t factor; /* by which it is smaller than the paper's copy */
    MattingImage *picture, *light;
    MattingTrimap *hints, *roles;
    MattingPieces *smooth;
    Piece *pieces;
} Thumbnail;

static void thumbnail_clear(Thumbnail *thumbnail)
{
    matting_image_free(thumbnail->picture);
    matting_image_free(thumbnail->light);
    matting_trimap_free(thumbnail->hints);
    matting_trimap_free(thumbnail->roles);
    matting_pieces_free(thumbnail->smooth);
    g_free(thumbnail->pieces);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Thumbnail, thumbnail_clear)

static gboolean is_hinted(const Thumbnail *thumbnail, size_t i, MattingMark mark)
{
    return thumbnail->hints && thumbnail->hints->marks[i] == mark;
}

/* The greatest distance to a visible neighbour's colour. */
static float step_at(const MattingImage *picture, size_t x, size_t y)
{
    const size_t width = picture->width, i = y * width + x;
    const size_t around[] = {i - (x > 0), i + (x + 1 < width), y ? i - width : i,
                             y + 1 < picture->height ? i + width : i};
    const Float4 colour = matting_pixel_vector(picture->pixels[i]);
    float most = 0;
    for (size_t n = 0; n < G_N_ELEMENTS(around); n++) {
        const MattingPixel other = picture->pixels[around[n]];
        if (other.a > 0)
            most = MAX(most, matting_colour_distance2(colour, matting_pixel_vector(other)));
    }
    return picture->pixels[i].a > 0 ? sqrtf(most) : MOST_STEP;
}

/* The rim runs a little inside the edge of what is visible, clear of any frame. */
static float rim_at(const MattingImage *picture, size_t i)
{
    const size_t width = picture->width, x = i % width, y = i / width;
    const size_t inset = MIN(2, MIN(width, picture->height) / 8);
    const MattingPixel *at = picture->pixels + i;
    if (at->a == 0 || x < inset || y < inset || x + inset >= width || y + inset >= picture->height)
        return 0;
    if (x == inset || y == inset || x + inset + 1 == width || at[-1].a == 0 || at[1].a == 0 ||
        (at - width)->a == 0)
        return 1;
    return y + inset + 1 == picture->height || at[width].a == 0 ? LOWER_RIM : 0;
}

static void mark_smooth(const Thumbnail *thumbnail)
{
    const MattingImage *picture = thumbnail->picture;
    float steps[STEP_SAMPLES];
    for (size_t n = 0; n < STEP_SAMPLES; n++)
        steps[n] = step_at(picture, matting_sample_column(n, picture->width),
                           n * picture->height / STEP_SAMPLES);
    const float limit = matting_clamp(
        QUIET_MARGIN * matting_quantile(steps, STEP_SAMPLES, QUIET_SHARE), LEAST_STEP, MOST_STEP);
    for (size_t y = 0, i = 0; y < picture->height; y++)
        for (size_t x = 0; x < picture->width; x++, i++)
            thumbnail->roles->marks[i] =
                step_at(picture, x, y) < limit && !is_hinted(thumbnail, i, MATTING_FOREGROUND)
                    ? MATTING_LIGHT_POSSIBLE
                    : MATTING_LIGHT_IGNORED;
}

static gboolean find_pieces(Thumbnail *thumbnail, GError **error)
{
    const MattingImage *picture = thumbnail->picture;
    if (!(thumbnail->roles = matting_trimap_new(picture->width, picture->height, error)))
        return FALSE;
    mark_smooth(thumbnail);
    const MattingPieces *smooth = thumbnail->smooth = matting_pieces_find(
        thumbnail->roles, (MattingMark)MATTING_LIGHT_POSSIBLE, MATTING_JOIN_SIDES, error);
    if (!smooth || !(thumbnail->pieces = matting_new0(Piece, smooth->count, error)))
        return FALSE;
    for (const MattingRun *run = smooth->runs; run < smooth->runs + smooth->n_runs; run++)
        for (size_t i = run->start; i < run->end; i++) {
            Piece *piece = &thumbnail->pieces[run->piece];
            piece->colour += matting_pixel_vector(picture->pixels[i]) * (Float4){1, 1, 1, 0} +
                             (Float4){0, 0, 0, 1};
            const float rim = rim_at(picture, i);
            piece->rim += rim;
            piece->upper_rim += i / picture->width < picture->height / 2 ? rim : 0;
            piece->has_side |= rim == 1;
        }
    return TRUE;
}

static float distance_from(const MattingPixel *asked, Float4 colour)
{
    return asked ? sqrtf(matting_colour_distance2(colour, matting_pixel_vector(*asked))) : 0;
}

static MattingLightRole role_of(const Piece *piece, const Piece *best)
{
    const Float4 paper = best->colour / best->colour[3];
    const MattingChange change = matting_change_of(piece->colour / piece->colour[3] - paper, paper);
    if (piece == best || (piece->upper_rim > CUT_OFF_RIM * best->upper_rim &&
                          fabsf(change.shade) < CUT_OFF_SHADE && change.tint < CUT_OFF_TINT))
        return MATTING_LIGHT_BACKDROP;
    return piece->has_side ? MATTING_LIGHT_POSSIBLE : MATTING_LIGHT_IGNORED;
}

static void assign_roles(const Thumbnail *thumbnail, const MattingPixel *asked)
{
    const MattingPieces *smooth = thumbnail->smooth;
    size_t best = 0;
    float best_score = 0;
    for (size_t n = 0; n < smooth->count; n++) {
        const Piece *piece = &thumbnail->pieces[n];
        const float far = distance_from(asked, piece->colour / piece->colour[3]) / NEAR_ASKED;
        const float score = piece->rim / ((1 + far * far) * (1 + far * far));
        if (score > best_score) {
            best = n;
            best_score = score;
        }
    }
    for (const MattingRun *run = smooth->runs; run < smooth->runs + smooth->n_runs; run++)
        memset(thumbnail->roles->marks + run->start,
               (int)role_of(&thumbnail->pieces[run->piece], &thumbnail->pieces[best]),
               run->end - run->start);
}

/* Gives the share of the rim that is paper, or that the user has painted away. */
static float measure_rim(const Thumbnail *thumbnail)
{
    const MattingPieces *smooth = thumbnail->smooth;
    for (const MattingRun *run = smooth->runs; run < smooth->runs + smooth->n_runs; run++)
        for (size_t i = run->start; i < run->end; i++)
            thumbnail->pieces[run->piece].fitting += thumbnail->light->pixels[i].a;
    float paper = 0, whole = 0;
    for (const Piece *piece = thumbnail->pieces; piece < thumbnail->pieces + smooth->count; piece++)
        paper += piece->fitting > FITTING_SHARE * piece->colour[3] ? piece->rim : 0;
    for (size_t i = 0; i < thumbnail->picture->width * thumbnail->picture->height; i++)
        if (!is_hinted(thumbnail, i, MATTING_BACKGROUND) || thumbnail->light->pixels[i].a > 0)
            whole += rim_at(thumbnail->picture, i);
    return paper / MAX(whole, 1);
}

static void judge(MattingPaper *paper, const Thumbnail *thumbnail, const MattingPixel *asked)
{
    const MattingPixel *lights = thumbnail->light->pixels;
    const size_t n_pixels = thumbnail->light->width * thumbnail->light->height;
    Float4 mean = {0};
    float fitting = 0, visible = 0, tint2 = 0;
    for (size_t i = 0; i < n_pixels; i++) {
        mean += matting_pixel_vector(lights[i]) * lights[i].a;
        fitting += lights[i].a;
        visible += thumbnail->picture->pixels[i].a;
    }
    mean /= MAX(fitting, 1);
    for (size_t i = 0; i < n_pixels; i++) {
        const float tint = matting_change_of(matting_pixel_vector(lights[i]) - mean, mean).tint;
        tint2 += lights[i].a * tint * tint;
    }
    paper->colour = matting_vector_pixel(mean);
    paper->rim = measure_rim(thumbnail);
    const float most_tint = MOST_TINT * paper->rim * paper->rim;
    paper->is_plain = paper->rim >= (asked ? LEAST_RIM_IF_ASKED : LEAST_RIM) &&
                      fitting > LEAST_COVER * visible &&
                      (asked ? distance_from(asked, mean) < FAR_FROM_ASKED
                             : tint2 < most_tint * most_tint * fitting);
}

static gboolean enlarge_light(MattingPaper *paper, const Thumbnail *thumbnail, GError **error)
{
    const MattingImage *small = thumbnail->light;
    MattingImage *light = paper->light =
        matting_image_new(paper->photo->width, paper->photo->height, error);
    if (!light)
        return FALSE;
    const float scale = 1 / (float)thumbnail->factor;
#pragma omp parallel for
    for (size_t y = 0; y < light->height; y++)
        for (size_t x = 0; x < light->width; x++)
            light->pixels[y * light->width + x] = matting_vector_pixel(
                matting_image_between(small, matting_between(x, scale, small->width),
                                      matting_between(y, scale, small->height)));
    return TRUE;
}

static gboolean shrink_both(const MattingImage *photo, const MattingTrimap *hints, size_t factor,
                            MattingImage **small_photo, MattingTrimap **small_hints, GError **error)
{
    return (*small_photo = matting_image_shrink(photo, factor, error)) &&
           (!hints || (*small_hints = matting_trimap_shrink(hints, factor, error)));
}

gboolean matting_paper_find(MattingPaper *paper, const MattingJob *job, const MattingPixel *asked,
                            GError **error)
{
    paper->factor =
        matting_shrink_factor(job->photo->width * job->photo->height, MATTING_PAPER_PIXELS);
    if (!shrink_both(job->photo, job->trimap, paper->factor, &paper->photo, &paper->hints, error))
        return FALSE;
    g_auto(Thumbnail)
        thumbnail = {.factor = matting_shrink_factor(paper->photo->width * paper->photo->height,
                                                     THUMBNAIL_PIXELS)};
    if (!shrink_both(paper->photo, paper->hints, thumbnail.factor, &thumbnail.picture,
                     &thumbnail.hints, error) ||
        !find_pieces(&thumbnail, error))
        return FALSE;
    assign_roles(&thumbnail, asked);
    if (!(thumbnail.light = matting_light_fit(thumbnail.picture, thumbnail.roles, error)))
        return FALSE;
    judge(paper, &thumbnail, asked);
    return enlarge_light(paper, &thumbnail, error);
}

void matting_paper_clear(MattingPaper *paper)
{
    g_clear_pointer(&paper->photo, matting_image_free);
    g_clear_pointer(&paper->hints, matting_trimap_free);
    g_clear_pointer(&paper->light, matting_image_free);
}

MattingPaperKind matting_paper_kind(const MattingPaper *paper)
{
    const MattingPixel colour = paper->colour;
    if (matting_change_of(matting_pixel_vector(colour), (Float4){1, 1, 1, 0}).tint > VIVID)
        return MATTING_PAPER_VIVID;
    return MAX(colour.r, MAX(colour.g, colour.b)) < DARK ? MATTING_PAPER_DARK : MATTING_PAPER_PALE;
}
