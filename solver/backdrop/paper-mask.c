/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A shadow on white paper has the colour of a grey subject, so colour gives neither any evidence.
 * But the subject has a sharp edge, whose inner side does. The cut then fills that ring, because a
 * second outline inside it would cost more than it saves. */
#include "backdrop/paper-mask.h"

#include "backdrop/paper-holes.h"
#include "regions/cut.h"
#include "regions/islands.h"
#include "regions/pieces.h"

static const size_t EDGE_REACH = 4; /* in pixels */

/* Evidence, in units of the cost of an outline that follows no edge. */
static const float TINTED = 0.6f, SHARP = 0.25f, BRIGHTER = 0.3f, DARKER = 0.1f, BARE = 0.15f;
/* For what is dim as a shadow is, but lies behind an edge. */
static const float FENCED_OFF = 0.007f;
/* Against the subject everywhere, for a strip as wide as the root of the picture's area. */
static const float SHADED = 1.5f;
/* Paper may be this much brighter than its light, in sRGB, and this share darker. Each kind of
 * evidence is full a ramp further on. */
static const float GLOW = 0.03f, GLOW_RAMP = 0.15f, DEEPEST_SHADOW = 0.55f, SHADOW_RAMP = 0.2f;
/* The cut sees edges magnified until the paper's noise has this size. */
static const float MAGNIFIED_NOISE = 0.04f;
/* Of the largest part of the subject. Smaller ones are dust. */
static const float LEAST_PART = 0.001f;

/* Beside a subject that is brighter than the paper, the darker side of an edge is its shadow. */
static gboolean is_beside_brighter(const MattingPaperChanges *changes, size_t i, size_t reach)
{
    const size_t width = changes->size->width, n_pixels = width * changes->size->height;
    const size_t around[] = {i - reach, i + reach, i - reach * width, i + reach * width};
    for (size_t n = 0; n < G_N_ELEMENTS(around); n++)
        if (around[n] < n_pixels && changes->size->values[around[n]] > changes->noise + GLOW &&
            matting_paper_change(changes, around[n]).brightness > changes->noise + GLOW)
            return TRUE;
    return FALSE;
}

static float evidence_at(const MattingPaperChanges *changes, size_t i, float vividness)
{
    const MattingChange change = matting_paper_change(changes, i);
    const float size = changes->size->values[i] / changes->noise;
    const float bare = 1 / (1 + size * size * size * size);
    const gboolean is_dim = change.brightness < -changes->noise;
    const gboolean is_shadow = changes->shadow->marks[i] == MATTING_UNKNOWN ||
                               (is_dim && (is_beside_brighter(changes, i, EDGE_REACH) ||
                                           is_beside_brighter(changes, i, 2 * EDGE_REACH)));
    const float tinted = matting_paper_tinted(changes, i);
    const float brighter =
        matting_clamp_unit((change.brightness - changes->noise - GLOW) / GLOW_RAMP);
    const float darker = matting_clamp_unit((-change.shade - DEEPEST_SHADOW) / SHADOW_RAMP);
    const float own_hue = vividness * (1 - MAX(tinted, MAX(brighter, darker)));
    const float evidence = TINTED * tinted + BRIGHTER * brighter - BARE * MAX(bare, own_hue);
    return is_shadow ? evidence
                     : evidence + SHARP * matting_paper_sharp(changes, i) + DARKER * darker +
                           (is_dim ? FENCED_OFF : 0);
}

MattingTrimap *matting_paper_mask(const MattingPaperChanges *changes, MattingProgress progress,
                                  GError **error)
{
    const MattingPaper *paper = changes->paper;
    const size_t width = paper->photo->width, height = paper->photo->height;
    g_autoptr(MattingPlane) evidence = matting_plane_new(width, height, error);
    g_autoptr(MattingImage) edges = matting_image_new(width, height, error);
    if (!evidence || !edges)
        return NULL;
    const float bias = SHADED / sqrtf((float)(width * height));
    const float vividness = matting_paper_vividness(paper);
#pragma omp parallel for
    for (size_t i = 0; i < width * height; i++) {
        evidence->values[i] = evidence_at(changes, i, vividness) - bias;
        edges->pixels[i] = matting_vector_pixel(matting_pixel_vector(changes->change->pixels[i]) *
                                                (MAGNIFIED_NOISE / changes->noise));
    }
    matting_add_hint_evidence(paper->hints, evidence);

    g_autoptr(MattingPlane) cut =
        matting_cut((MattingOutline){edges, .tension = 1}, evidence, progress, error);
    if (!cut ||
        !matting_remove_islands(cut, (MattingIslands){1, LEAST_PART, NULL, paper->hints}, error))
        return NULL;
    g_autoptr(MattingTrimap) mask = matting_plane_threshold(cut, 0.5f, error);
    return mask && (vividness == 1 || matting_paper_settle_holes(changes, mask, error))
               ? g_steal_pointer(&mask)
               : NULL;
}
