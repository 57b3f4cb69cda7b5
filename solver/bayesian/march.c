/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Chuang et al. 2001, section 3: the march inward from the known regions.
 *
 * The pixels of a cell share their clusters. The cells of a ring are solved at once, and become
 * samples only afterwards, so the thread count changes nothing. */
#include "bayesian/march.h"

#include "bayesian/map.h"
#include "bayesian/rings.h"
#include "bayesian/window.h"
#include "core/memory.h"

#include <omp.h>

/* A cluster cut from a few hundred samples is tighter than the colours that it must explain. */
static const float WIDENING = 0.5f;

enum {
    MOST_AT_ONCE = 2048, /* cells between reports of progress */
    LEAST_FOR_THREADS = 16,
};

typedef struct {
    const MattingMarch *march;
    MattingResult *result;
    MattingRings rings;
    MattingSide front, back;
    MattingEstimate *estimates; /* of the cells being solved */
    MattingSamples *samples;    /* a window for each thread */
} State;

static void state_clear(State *state)
{
    matting_rings_clear(&state->rings);
    matting_side_clear(&state->front);
    matting_side_clear(&state->back);
    g_free(state->estimates);
    g_free(state->samples);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(State, state_clear)

/* The pixel in a cell's lane. Past the photo's edge it is the nearest one. */
typedef struct {
    size_t x, y, index;
    gboolean exists;
} Place;

MATTING_INLINE Place place_of(const State *state, guint32 cell, size_t lane)
{
    const MattingImage *photo = state->march->photo;
    const guint32 columns = (guint32)state->rings.width;
    const size_t x = (size_t)(cell % columns) * MATTING_CELL + lane % MATTING_CELL;
    const size_t y = (size_t)(cell / columns) * MATTING_CELL + lane / MATTING_CELL;
    const size_t u = MIN(x, photo->width - 1), v = MIN(y, photo->height - 1);
    return (Place){u, v, v * photo->width + u, u == x && v == y};
}

static void load_known(State *state, guint32 cell)
{
    const guint32 slot = state->rings.slots[cell];
    for (size_t lane = 0; lane < MATTING_LANES; lane++) {
        const Place place = place_of(state, cell, lane);
        const MattingPixel pixel = state->march->photo->pixels[place.index];
        const guint8 mark = state->march->trimap->marks[place.index];
        if (place.exists && mark != MATTING_UNKNOWN)
            matting_batch_set(
                &(mark == MATTING_FOREGROUND ? &state->front : &state->back)->cells[slot], lane,
                matting_pixel_colour(pixel), pixel.a);
    }
}

static gboolean start_side(State *state, MattingSide *side, MattingMark mark, GError **error)
{
    const MattingMarch *march = state->march;
    const MattingRings *rings = &state->rings;
    *side = (MattingSide){.width = rings->width,
                          .height = rings->height,
                          .slots = rings->slots,
                          .cells = matting_new0(MattingBatch, rings->n_slots, error)};
    if (!side->cells || !matting_progress_report(march->progress, 0, error))
        return FALSE;
    return (mark == MATTING_BACKGROUND && march->background) ||
           matting_side_build_levels(side, march->photo, march->trimap, mark, error);
}

static gboolean start(State *state, GError **error)
{
    const MattingMarch *march = state->march;
    state->estimates = matting_new(MattingEstimate, MOST_AT_ONCE, error);
    state->samples = matting_new(MattingSamples,
                                 (size_t)omp_get_max_threads() * MATTING_MAX_WINDOW_BATCHES, error);
    if (!state->estimates || !state->samples ||
        !matting_rings_init(&state->rings, march->trimap, matting_window_reach(march->window),
                            error) ||
        !start_side(state, &state->front, MATTING_FOREGROUND, error) ||
        !start_side(state, &state->back, MATTING_BACKGROUND, error))
        return FALSE;
#pragma omp parallel for schedule(dynamic, MOST_AT_ONCE)
    for (size_t cell = 0; cell < state->rings.width * state->rings.height; cell++)
        if (state->rings.slots[cell])
            load_known(state, (guint32)cell);
    return TRUE;
}

static gboolean start_result(const MattingMarch *march, MattingResult *result, GError **error)
{
    const size_t width = march->photo->width, height = march->photo->height;
    if (!(result->alpha = matting_plane_new(width, height, error)) ||
        (march->wants_foreground &&
         !(result->foreground = matting_image_new(width, height, error))) ||
        (march->wants_background &&
         !(result->background = matting_image_new(width, height, error))))
        return FALSE;
#pragma omp parallel for
    for (size_t i = 0; i < width * height; i++) {
        result->alpha->values[i] = march->trimap->marks[i] == MATTING_FOREGROUND;
        if (result->foreground)
            result->foreground->pixels[i] = march->photo->pixels[i];
        if (result->background)
            result->background->pixels[i] = march->photo->pixels[i];
    }
    return TRUE;
}

static void find_clusters(const State *state, const MattingSide *side, guint32 cell,
                          MattingClusters *clusters)
{
    const MattingMarch *march = state->march;
    MattingSamples *samples =
        state->samples + (size_t)omp_get_thread_num() * MATTING_MAX_WINDOW_BATCHES;
    const size_t count =
        matting_window_gather(side, cell % side->width, cell / side->width, march->window, samples);
    matting_clusters_find(samples, count, march->clusters, march->sigma_c * march->sigma_c,
                          clusters);
    matting_clusters_widen(clusters, WIDENING);
}

static void solve_cell(const State *state, MattingStop stop, MattingEstimate *estimate)
{
    const MattingMarch *march = state->march;
    MattingMap map = {.noise = march->sigma_c * march->sigma_c};
    MattingGaussians given;
    for (size_t lane = 0; lane < MATTING_LANES; lane++) {
        const Place place = place_of(state, stop.cell, lane);
        matting_batch_set(&map.observed, lane,
                          matting_pixel_colour(march->photo->pixels[place.index]), 1);
        map.guess[lane] = stop.guess;
        map.misfit[lane] = INFINITY;
        if (march->background) {
            const MattingGaussian gaussian =
                march->background(place.x, place.y, march->background_data);
            matting_gaussians_set(&given, lane, &gaussian);
        }
    }

    MattingClusters front, back;
    find_clusters(state, &state->front, stop.cell, &front);
    if (march->background) {
        matting_map_try(&map, &front, &given, 1);
    } else {
        find_clusters(state, &state->back, stop.cell, &back);
        matting_map_try_pairs(&map, &front, &back);
    }
    *estimate = map.best;
}

static MattingColour possible(MattingColour colour)
{
    return (MattingColour){matting_clamp_unit(colour.r), matting_clamp_unit(colour.g),
                           matting_clamp_unit(colour.b)};
}

/* Writes a cell's unknown pixels to the result, and makes samples of them. */
static void keep_cell(const State *state, MattingStop stop, const MattingEstimate *estimate)
{
    const MattingResult *result = state->result;
    const guint32 slot = state->rings.slots[stop.cell];
    for (size_t lane = 0; lane < MATTING_LANES; lane++) {
        const Place place = place_of(state, stop.cell, lane);
        if (!place.exists || state->march->trimap->marks[place.index] != MATTING_UNKNOWN)
            continue;
        const float opacity = state->march->photo->pixels[place.index].a;
        const float alpha = opacity > 0 ? estimate->alpha[lane] : stop.guess;
        const MattingColour f = possible(matting_batch_get(&estimate->foreground, lane));
        const MattingColour b = possible(matting_batch_get(&estimate->background, lane));
        matting_batch_set(&state->front.cells[slot], lane, f, opacity * alpha * alpha);
        matting_batch_set(&state->back.cells[slot], lane, b, opacity * (1 - alpha) * (1 - alpha));
        result->alpha->values[place.index] = alpha;
        if (result->foreground)
            result->foreground->pixels[place.index] = (MattingPixel){f.r, f.g, f.b, opacity};
        if (result->background)
            result->background->pixels[place.index] = (MattingPixel){b.r, b.g, b.b, opacity};
    }
}

static void solve_together(const State *state, const MattingStop *stops, size_t count)
{
#pragma omp parallel if (count >= LEAST_FOR_THREADS)
    {
#pragma omp for schedule(dynamic, 8)
        for (size_t i = 0; i < count; i++)
            solve_cell(state, stops[i], &state->estimates[i]);
#pragma omp for
        for (size_t i = 0; i < count; i++)
            keep_cell(state, stops[i], &state->estimates[i]);
    }
}

MattingMarch matting_march_for_job(const MattingJob *job)
{
    return (MattingMarch){
        .photo = job->photo,
        .trimap = job->trimap,
        .window = matting_job_count(job, MATTING_KEY_WINDOW),
        .clusters = matting_job_count(job, MATTING_KEY_CLUSTERS),
        .sigma_c = (float)matting_options_get(job->options, MATTING_KEY_SIGMA_C),
        .wants_foreground = matting_job_wants_colours(job),
        .wants_background = matting_job_wants_colours(job),
        .progress = job->progress,
    };
}

gboolean matting_march_run(const MattingMarch *march, MattingResult *result, GError **error)
{
    g_auto(State) state = {.march = march, .result = result};
    if (!start_result(march, result, error) || !start(&state, error))
        return FALSE;

    const MattingStop *stops = state.rings.stops;
    const size_t total = state.rings.n_stops;
    for (size_t first = 0, end = 0; first < total; first = end) {
        while (end < MIN(total, first + MOST_AT_ONCE) && stops[end].ring == stops[first].ring)
            end++;
        solve_together(&state, stops + first, end - first);
        if (!matting_progress_report(march->progress, (double)end / (double)total, error))
            return FALSE;
    }
    return TRUE;
}

/* The unknown pixels, and a window's width along their edges. */
static double count_pixels_in_reach(const MattingMarch *march)
{
    const MattingTrimap *trimap = march->trimap;
    size_t unknown = 0, edges = 0;
#pragma omp parallel for reduction(+ : unknown, edges)
    for (size_t y = 0; y < trimap->height; y++) {
        const guint8 *row = trimap->marks + y * trimap->width;
        const guint8 *above = y > 0 ? row - trimap->width : row;
        unsigned in_row = 0, edges_in_row = 0;
        for (size_t x = 1; x < trimap->width; x++) {
            in_row += row[x] == MATTING_UNKNOWN;
            edges_in_row += (row[x] != row[x - 1]) | (row[x] != above[x]);
        }
        unknown += in_row;
        edges += edges_in_row;
    }
    return (double)unknown + (double)edges * (double)(march->window + MATTING_CELL);
}

double matting_march_memory(const MattingMarch *march)
{
    const double pixels = (double)march->photo->width * (double)march->photo->height;
    const double layers = march->wants_foreground + march->wants_background;
    const double sample = 2.0 * sizeof(MattingBatch) / MATTING_LANES; /* on both sides */
    const double per_cell =
        2 * sizeof(MattingStop) + sizeof(guint32) + 3 * sizeof(float) + sample * 4 / 3;
    return pixels * (sizeof(float) + layers * sizeof(MattingPixel) + per_cell / MATTING_LANES) +
           (march->trimap ? fmin(pixels, count_pixels_in_reach(march)) : pixels) * sample +
           MOST_AT_ONCE * sizeof(MattingEstimate) +
           (double)omp_get_max_threads() * MATTING_MAX_WINDOW_BATCHES * sizeof(MattingSamples);
}
