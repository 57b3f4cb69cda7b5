/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Levin et al. 2006, "Reconstructing F and B": minimise
 *     Σ (α F + (1 - α) B - C)² + |α_x| (F_x² + B_x²) + |α_y| (F_y² + B_y²).
 *
 * The problem is summed over squares of pixels and solved from the coarsest grid down. The last,
 * full-size step runs in overlapping tiles that fit the cache, and only where α is fractional. */
#include "colours/colours.h"

#include "colours/nodes.h"
#include "core/memory.h"
#include "core/shrink.h"

#include <omp.h>

enum {
    SQUARE = 4, /* pixels along a node of the first coarse grid */
    MAX_GRIDS = 32,
    TILE = 48,
    OVERLAP = 4,
    TILE_NODES = (TILE + 2 * OVERLAP) * (TILE + 2 * OVERLAP),
    LEAST_FOR_THREADS = 1 << 14,
    COARSE_SWEEPS = 6,
    TILE_SWEEPS = 4,
};

/* Stronger than the paper's 1, as an estimated α should not be believed to the letter. */
static const float EDGE_TIE = 6;
/* On the coarse grids, pure pixels count for more than mixtures. */
static const float SOFT_DOUBT = 0.8f;

typedef struct {
    const MattingImage *photo;
    const MattingPlane *alpha;
    MattingImage *foreground, *background; /* NULL if not wanted */
    MattingCurve decode, encode;
    MattingNodes grids[MAX_GRIDS];
    size_t n_grids;
    MattingNode *tiles; /* one for each thread */
} Solver;

typedef struct {
    size_t left, top, right, bottom;
} Box;

static void solver_clear(Solver *solver)
{
    for (size_t i = 0; i < solver->n_grids; i++)
        g_free(solver->grids[i].nodes);
    g_free(solver->tiles);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Solver, solver_clear)

/* Its colours are the photo's. */
MATTING_INLINE MattingNode pixel_node(const Solver *solver, size_t x, size_t y)
{
    const size_t width = solver->photo->width, i = y * width + x;
    const float *alpha = solver->alpha->values + i;
    const MattingPixel pixel = matting_curve_pixel(&solver->decode, solver->photo->pixels[i]);
    const Float4 colour = matting_pixel_vector(pixel);
    const Float8 both = matting_join_halves(colour, colour);
    const float a = *alpha, b = 1 - a;
    const float trust = pixel.a;
    const float across = fabsf(alpha[x + 1 < width] - a);
    const float down = fabsf(alpha[y + 1 < solver->photo->height ? width : 0] - a);
    return (MattingNode){both,           both * matting_spread_halves(trust * a, trust * b),
                         trust * a * a,  trust * a * b,
                         trust * b * b,  EDGE_TIE * across,
                         EDGE_TIE * down};
}

MATTING_VECTORISED
static void sum_squares(const Solver *solver, size_t row)
{
    const MattingNodes *grid = solver->grids;
    const float share = 1.0f / (SQUARE * SQUARE);
    for (size_t column = 0; column < grid->width; column++) {
        MattingNode sum = {0};
        for (size_t y = row * SQUARE; y < MIN((row + 1) * SQUARE, solver->photo->height); y++)
            for (size_t x = column * SQUARE; x < MIN((column + 1) * SQUARE, solver->photo->width);
                 x++) {
                const MattingNode node = pixel_node(solver, x, y);
                const float weight = share * (1 - SOFT_DOUBT * sqrtf(4 * node.ab));
                sum.observed += node.observed * weight;
                sum.aa += node.aa * weight;
                sum.ab += node.ab * weight;
                sum.bb += node.bb * weight;
                sum.right += node.right * (share * share);
                sum.down += node.down * (share * share);
            }
        grid->nodes[row * grid->width + column] = sum;
    }
}

static gboolean build_grids(Solver *solver, MattingProgress progress, GError **error)
{
    for (size_t side = SQUARE, count = 2; count > 1 && solver->n_grids < MAX_GRIDS; side *= 2) {
        MattingNodes *grid = &solver->grids[solver->n_grids++];
        grid->width = matting_divide_up(solver->photo->width, side);
        grid->height = matting_divide_up(solver->photo->height, side);
        count = grid->width * grid->height;
        if (!(grid->nodes = matting_new(MattingNode, count, error)))
            return FALSE;
    }

    const size_t height = solver->grids->height;
    for (size_t first = 0; first < height; first += TILE) {
#pragma omp parallel for
        for (size_t row = first; row < MIN(first + TILE, height); row++)
            sum_squares(solver, row);
        if (!matting_progress_report(progress, (double)first / (double)height, error))
            return FALSE;
    }
    for (size_t i = 1; i < solver->n_grids; i++)
        matting_nodes_coarsen(&solver->grids[i], &solver->grids[i - 1]);
    return TRUE;
}

static gboolean solve_grids(Solver *solver, MattingProgress progress, GError **error)
{
    for (size_t i = solver->n_grids; i-- > 0;) {
        MattingNodes *grid = &solver->grids[i];
        if (i + 1 < solver->n_grids)
            matting_nodes_inherit(grid, grid + 1);
        /* A grid of a quarter of the nodes can afford twice the sweeps. */
        const size_t phases = 2 * COARSE_SWEEPS << MIN(i, 3);
        for (size_t phase = 0; phase < phases; phase++) {
#pragma omp parallel for if (grid->width * grid->height >= LEAST_FOR_THREADS)
            for (size_t y = 0; y < grid->height; y++)
                matting_nodes_relax_row(grid, y, phase);
            if (!matting_progress_report(progress, i ? 0 : (double)phase / (double)phases, error))
                return FALSE;
        }
    }
    return TRUE;
}

MATTING_INLINE gboolean is_soft(const MattingPlane *alpha, Box box)
{
    int soft = 0;
    for (size_t y = box.top; y < box.bottom && !soft; y++)
        for (size_t x = box.left; x < box.right; x++) {
            const float value = alpha->values[y * alpha->width + x];
            soft |= (value > 0) & (value < 1);
        }
    return soft;
}

MATTING_INLINE void solve_tile(const Solver *solver, Box box, MattingNodes *tile)
{
    tile->width = box.right - box.left;
    tile->height = box.bottom - box.top;
    MattingNode *node = tile->nodes;
    for (size_t y = box.top; y < box.bottom; y++)
        for (size_t x = box.left; x < box.right; x++, node++) {
            *node = pixel_node(solver, x, y);
            node->colours = matting_nodes_colours(solver->grids, x, y, 1.0f / SQUARE);
        }
    for (size_t phase = 0; phase < 2 * TILE_SWEEPS; phase++)
        for (size_t y = 0; y < tile->height; y++)
            matting_nodes_relax_row(tile, y, phase);
}

MATTING_INLINE MattingPixel encode(const Solver *solver, Float8 colours, int first, float opacity)
{
    const MattingPixel pixel = {colours[first], colours[first + 1], colours[first + 2], opacity};
    return matting_curve_pixel(&solver->encode, pixel);
}

MATTING_VECTORISED
static void finish_tile(const Solver *solver, size_t left, size_t top)
{
    const MattingImage *photo = solver->photo;
    const Box box = {left, top, MIN(left + TILE, photo->width), MIN(top + TILE, photo->height)};
    const Box outer = {left - MIN(left, OVERLAP), top - MIN(top, OVERLAP),
                       MIN(box.right + OVERLAP, photo->width),
                       MIN(box.bottom + OVERLAP, photo->height)};
    MattingNodes tile = {.nodes = solver->tiles + (size_t)omp_get_thread_num() * TILE_NODES};
    const gboolean soft = is_soft(solver->alpha, box);
    if (soft)
        solve_tile(solver, outer, &tile);

    for (size_t y = box.top; y < box.bottom; y++)
        for (size_t x = box.left; x < box.right; x++) {
            const size_t i = y * photo->width + x;
            const float alpha = solver->alpha->values[i];
            const MattingPixel pixel = photo->pixels[i];
            const Float8 colours =
                soft ? tile.nodes[(y - outer.top) * tile.width + x - outer.left].colours
                     : matting_nodes_colours(solver->grids, x, y, 1.0f / SQUARE);
            if (solver->foreground)
                solver->foreground->pixels[i] =
                    alpha < 1 ? encode(solver, colours, 0, pixel.a) : pixel;
            if (solver->background)
                solver->background->pixels[i] =
                    alpha > 0 ? encode(solver, colours, 4, pixel.a) : pixel;
        }
}

static gboolean finish_tiles(const Solver *solver, MattingProgress progress, GError **error)
{
    const MattingImage *photo = solver->photo;
    for (size_t top = 0; top < photo->height; top += TILE) {
#pragma omp parallel for schedule(dynamic)
        for (size_t left = 0; left < photo->width; left += TILE)
            finish_tile(solver, left, top);
        if (!matting_progress_report(progress, (double)top / (double)photo->height, error))
            return FALSE;
    }
    return TRUE;
}

gboolean matting_colours_solve(const MattingJob *job, MattingMix mix, MattingResult *result,
                               GError **error)
{
    if (result->foreground && result->background)
        return TRUE;
    const MattingImage *photo = job->photo;
    g_auto(Solver) solver = {.photo = photo, .alpha = result->alpha};
    if (mix == MATTING_MIX_LINEAR) {
        matting_curve_init_to_linear(&solver.decode);
        matting_curve_init_to_srgb(&solver.encode);
    } else {
        matting_curve_init_power(&solver.decode, 1);
        solver.encode = solver.decode;
    }
    if (!result->foreground)
        solver.foreground = result->foreground =
            matting_image_new(photo->width, photo->height, error);
    if (!result->background)
        solver.background = result->background =
            matting_image_new(photo->width, photo->height, error);
    solver.tiles = matting_new(MattingNode, (size_t)omp_get_max_threads() * TILE_NODES, error);

    return result->foreground && result->background && solver.tiles &&
           build_grids(&solver, matting_progress_part(job->progress, 0, 0.2), error) &&
           solve_grids(&solver, matting_progress_part(job->progress, 0.2, 0.4), error) &&
           finish_tiles(&solver, matting_progress_part(job->progress, 0.4, 1), error);
}

double matting_colours_memory(const MattingJob *job)
{
    const double pixels =
        (double)(job->photo->width + SQUARE) * (double)(job->photo->height + SQUARE);
    const double nodes =
        pixels / (SQUARE * SQUARE) * 4 / 3 + (double)omp_get_max_threads() * TILE_NODES;
    return 2 * pixels * sizeof(MattingPixel) + nodes * sizeof(MattingNode);
}
