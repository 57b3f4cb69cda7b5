/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each window k of n pixels, with mean μ and covariance Σ, adds to the weight between two of them
 *
 *     wᵢⱼ = (1 + (Iᵢ − μ)ᵀ (Σ + ε/n)⁻¹ (Iⱼ − μ)) / n.
 *
 * A tile is assembled a row of four pixels at a time, in double precision: with ε as small as it
 * usually is, single precision loses the inverse. */
#include "closed-form/laplacian.h"

#include "core/pixel.h"
#include "core/shrink.h"

#include <string.h>

enum {
    SIDE = MATTING_TILE_SIDE,
    MAX_RADIUS = 7,
    MAX_SPREAD = 4 * MAX_RADIUS + 1,
    WINDOWS_SIDE = SIDE + 2 * MAX_RADIUS + 2, /* rounded up to whole vectors */
    PATCH_SIDE = WINDOWS_SIDE + 2 * MAX_RADIUS,
    TILES_PER_REPORT = 1 << 20, /* divided by the stencil's area */
};

typedef struct {
    const MattingLaplacianInput *input;
    MattingLaplacian *laplacian;
    double epsilon;
    MattingCurve curve;
} Assembly;

/* The pixels within two radii of a tile. Each flag is 1 or 0, and absent pixels are all 0. */
typedef struct {
    double colour[3][PATCH_SIDE][PATCH_SIDE];
    double present[PATCH_SIDE][PATCH_SIDE];
    double unknown[PATCH_SIDE][PATCH_SIDE];
    double foreground[PATCH_SIDE][PATCH_SIDE];
    double guess[PATCH_SIDE][PATCH_SIDE];
} Patch;

/* The windows centred within one radius of a tile. Σ + ε/n = T D Tᵀ, with T unit lower triangular.
 */
typedef struct {
    double share[WINDOWS_SIDE][WINDOWS_SIDE]; /* 1/n, times how much the window counts */
    double mean[3][WINDOWS_SIDE][WINDOWS_SIDE];
    double lower[3][WINDOWS_SIDE][WINDOWS_SIDE]; /* T₁₀, T₂₀, T₂₁ */
    double scale[3][WINDOWS_SIDE][WINDOWS_SIDE]; /* 1 / (n D), likewise */
} Windows;

MATTING_INLINE Double4 load(const double *first)
{
    return *(const Double4 *)first;
}

MATTING_INLINE void store(double *first, Double4 values)
{
    *(Double4 *)first = values;
}

MATTING_INLINE size_t windows_across(size_t radius)
{
    return matting_divide_up(SIDE + 2 * radius, 4) * 4;
}

/* Coordinates left of or above the photo wrap around, and so fall outside it too. */
MATTING_INLINE void read_patch(const Assembly *assembly, MattingCell cell, size_t radius,
                               Patch *patch)
{
    const MattingImage *photo = assembly->input->photo;
    const gboolean has_curve = assembly->input->power != 1;
    for (size_t v = 0; v < SIDE + 4 * radius; v++)
        for (size_t u = 0; u < windows_across(radius) + 2 * radius; u++) {
            const size_t x = (size_t)cell.x * SIDE + u - 2 * radius;
            const size_t y = (size_t)cell.y * SIDE + v - 2 * radius;
            MattingPixel pixel = {0};
            guint8 mark = MATTING_BACKGROUND;
            float guess = 0;
            if (x < photo->width && y < photo->height && u < SIDE + 4 * radius &&
                photo->pixels[y * photo->width + x].a > 0) {
                pixel = photo->pixels[y * photo->width + x];
                pixel = has_curve ? matting_curve_pixel(&assembly->curve, pixel) : pixel;
                mark = assembly->input->trimap->marks[y * photo->width + x];
                guess = assembly->input->guess
                            ? assembly->input->guess->values[y * photo->width + x]
                            : 0;
            }
            patch->colour[0][v][u] = pixel.r;
            patch->colour[1][v][u] = pixel.g;
            patch->colour[2][v][u] = pixel.b;
            patch->present[v][u] = pixel.a > 0;
            patch->unknown[v][u] = mark == MATTING_UNKNOWN;
            patch->foreground[v][u] = mark == MATTING_FOREGROUND;
            patch->guess[v][u] = guess;
        }
}

/* Windows lie wholly inside the photo, as in the paper, unless it is too small for that. */
MATTING_INLINE double is_centre(size_t position, size_t size, size_t radius)
{
    const size_t margin = MIN(radius, (size - 1) / 2);
    return position >= margin && position < size - margin;
}

/* Four windows side by side, whose top left pixels start at (u, v) in the patch. */
MATTING_INLINE void describe_windows(const Patch *patch, size_t u, size_t v, size_t radius,
                                     double epsilon, Double4 counts, Windows *windows)
{
    /* The hair of a count keeps empty windows finite, and is lost in all others. */
    Double4 n = (Double4){0} + 1e-30, r = {0}, g = {0}, b = {0};
    Double4 rr = {0}, rg = {0}, rb = {0}, gg = {0}, gb = {0}, bb = {0};
    for (size_t y = v; y <= v + 2 * radius; y++)
        for (size_t x = u; x <= u + 2 * radius; x++) {
            const Double4 red = load(&patch->colour[0][y][x]),
                          green = load(&patch->colour[1][y][x]),
                          blue = load(&patch->colour[2][y][x]);
            n += load(&patch->present[y][x]);
            r += red, g += green, b += blue;
            rr += red * red, rg += red * green, rb += red * blue;
            gg += green * green, gb += green * blue, bb += blue * blue;
        }

    /* n Σ + ε, which is n times the matrix to invert */
    const Double4 share = 1 / n, mean[] = {r * share, g * share, b * share};
    rr += epsilon - r * mean[0], rg -= r * mean[1], rb -= r * mean[2];
    gg += epsilon - g * mean[1], gb -= g * mean[2], bb += epsilon - b * mean[2];
    const Double4 first = 1 / rr, t10 = rg * first, t20 = rb * first;
    const Double4 second = 1 / (gg - t10 * rg), t21 = (gb - t20 * rg) * second;
    const Double4 third = 1 / (bb - t20 * rb - t21 * (gb - t20 * rg));
    const Double4 lower[] = {t10, t20, t21}, scale[] = {first, second, third};

    store(&windows->share[v][u], counts * share);
    for (size_t c = 0; c < 3; c++) {
        store(&windows->mean[c][v][u], mean[c]);
        store(&windows->lower[c][v][u], lower[c]);
        store(&windows->scale[c][v][u], counts * scale[c]);
    }
}

MATTING_INLINE Double4 guess_deviation(const Patch *patch, size_t u, size_t v, size_t radius)
{
    const double n = (double)((2 * radius + 1) * (2 * radius + 1));
    Double4 sum = {0}, squares = {0};
    for (size_t y = v; y <= v + 2 * radius; y++)
        for (size_t x = u; x <= u + 2 * radius; x++) {
            sum += load(&patch->guess[y][x]);
            squares += load(&patch->guess[y][x]) * load(&patch->guess[y][x]);
        }
    Double4 deviation = (squares - sum * sum / n) / n;
    for (size_t i = 0; i < 4; i++)
        deviation[i] = sqrt(fabs(deviation[i]));
    return deviation;
}

MATTING_INLINE void describe_all_windows(const Assembly *assembly, MattingCell cell, size_t radius,
                                         const Patch *patch, Windows *windows)
{
    const MattingImage *photo = assembly->input->photo;
    for (size_t u = 0; u < windows_across(radius); u += 4) {
        Double4 across;
        for (size_t i = 0; i < 4; i++)
            across[i] = is_centre((size_t)cell.x * SIDE + u + i - radius, photo->width, radius);
        for (size_t v = 0; v < SIDE + 2 * radius; v++) {
            Double4 counts =
                across * is_centre((size_t)cell.y * SIDE + v - radius, photo->height, radius);
            if (assembly->input->guess)
                counts /= 1 + assembly->input->edge_relief * guess_deviation(patch, u, v, radius);
            describe_windows(patch, u, v, radius, assembly->epsilon, counts, windows);
        }
    }
}

/* The weights of one row of the tile to the square around each of its pixels. */
MATTING_INLINE void sum_windows(const Patch *patch, const Windows *windows, size_t row,
                                size_t radius, Double4 *weights)
{
    const size_t side = 2 * radius + 1, spread = 4 * radius + 1;
    for (size_t offset = 0; offset < spread * spread; offset++)
        weights[offset] = (Double4){0};

#pragma GCC unroll 3
    for (size_t v = row; v < row + side; v++)
#pragma GCC unroll 3
        for (size_t u = 0; u < side; u++) {
            Double4 mean[3], lower[3], a[3];
            for (size_t c = 0; c < 3; c++) {
                mean[c] = load(&windows->mean[c][v][u]);
                lower[c] = load(&windows->lower[c][v][u]);
                a[c] = load(&patch->colour[c][row + 2 * radius][2 * radius]) - mean[c];
            }
            /* Substitute forwards and back, so that wᵢⱼ = a · Iⱼ + b. */
            a[1] -= lower[0] * a[0];
            a[2] = (a[2] - lower[1] * a[0] - lower[2] * a[1]) * load(&windows->scale[2][v][u]);
            a[1] = a[1] * load(&windows->scale[1][v][u]) - lower[2] * a[2];
            a[0] = a[0] * load(&windows->scale[0][v][u]) - lower[0] * a[1] - lower[1] * a[2];
            const Double4 b =
                load(&windows->share[v][u]) - a[0] * mean[0] - a[1] * mean[1] - a[2] * mean[2];

#pragma GCC unroll 3
            for (size_t y = v; y < v + side; y++)
#pragma GCC unroll 3
                for (size_t x = u; x < u + side; x++)
                    weights[(y - row) * spread + x] += b + a[0] * load(&patch->colour[0][y][x]) +
                                                       a[1] * load(&patch->colour[1][y][x]) +
                                                       a[2] * load(&patch->colour[2][y][x]);
        }
}

/* Weights to known pixels move to the diagonal and to the right-hand side. */
MATTING_INLINE void store_row(MattingLaplacian *laplacian, size_t tile, size_t row, size_t radius,
                              const Patch *patch, const Double4 *weights)
{
    const size_t spread = 4 * radius + 1, middle = 2 * radius;
    const Double4 own = load(&patch->unknown[row + middle][middle]);
    MattingTile *stored = matting_stencil_weights(&laplacian->stencil, tile);
    Double4 ground = {0}, b = {0};
    for (size_t v = 0; v < spread; v++)
        for (size_t u = 0; u < spread; u++) {
            const Double4 weight = own * weights[v * spread + u];
            const Double4 unknown = load(&patch->unknown[row + v][u]);
            stored[v * spread + u].rows[row] = matting_narrow(weight * unknown);
            ground += weight * (load(&patch->present[row + v][u]) - unknown);
            b += weight * load(&patch->foreground[row + v][u]);
        }
    stored[middle * spread + middle].rows[row] = matting_narrow(ground);
    laplacian->b[tile].rows[row] = matting_narrow(b);

    MattingTile *modes = laplacian->modes[tile].vectors;
    modes[0].rows[row] = matting_narrow(own);
    for (size_t c = 0; c < 3; c++)
        modes[c + 1].rows[row] =
            matting_narrow(own * load(&patch->colour[c][row + middle][middle]));
}

MATTING_INLINE void assemble_tile(const Assembly *assembly, size_t tile, size_t radius)
{
    const MattingCell cell = assembly->laplacian->stencil.grid.cells[tile];
    Patch patch;
    Windows windows;
    Double4 weights[MAX_SPREAD * MAX_SPREAD];
    read_patch(assembly, cell, radius, &patch);
    describe_all_windows(assembly, cell, radius, &patch, &windows);
    for (size_t row = 0; row < SIDE; row++) {
        sum_windows(&patch, &windows, row, radius, weights);
        store_row(assembly->laplacian, tile, row, radius, &patch, weights);
    }
}

MATTING_VECTORISED static void assemble(const Assembly *assembly, size_t tile)
{
    if (assembly->input->window == 3) /* as a constant, it lets the loops unroll */
        assemble_tile(assembly, tile, 1);
    else
        assemble_tile(assembly, tile, assembly->input->window / 2);
}

/* The first tile from tile_x on that holds an unknown pixel, or G_MAXSIZE. */
static size_t next_unknown_tile(const MattingTrimap *trimap, size_t tile_x, size_t tile_y)
{
    const size_t left = MIN(tile_x * SIDE, trimap->width);
    size_t nearest = trimap->width;
    for (size_t y = tile_y * SIDE; y < MIN((tile_y + 1) * SIDE, trimap->height); y++) {
        const guint8 *row = trimap->marks + y * trimap->width;
        const guint8 *found = memchr(row + left, MATTING_UNKNOWN, nearest - left);
        if (found && (nearest = (size_t)(found - row)) < left + SIDE)
            break;
    }
    return nearest < trimap->width ? nearest / SIDE : G_MAXSIZE;
}

/* Counts the tiles that hold an unknown pixel, and occupies them if there is a grid. */
static size_t find_tiles(const MattingTrimap *trimap, MattingGrid *grid)
{
    size_t count = 0;
#pragma omp parallel for reduction(+ : count)
    for (size_t y = 0; y < matting_divide_up(trimap->height, SIDE); y++)
        for (size_t x = 0; (x = next_unknown_tile(trimap, x, y)) != G_MAXSIZE; x++, count++)
            if (grid)
                matting_grid_occupy(grid, x, y);
    return count;
}

size_t matting_trimap_count_tiles(const MattingTrimap *trimap)
{
    return find_tiles(trimap, NULL);
}

static gboolean is_grey(const MattingImage *photo)
{
    for (size_t i = 0; i < photo->width * photo->height; i++)
        if (photo->pixels[i].r != photo->pixels[i].g || photo->pixels[i].g != photo->pixels[i].b)
            return FALSE;
    return TRUE;
}

static MattingLaplacian *allocate(const MattingLaplacianInput *input, GError **error)
{
    g_autoptr(MattingLaplacian) laplacian = g_new0(MattingLaplacian, 1);
    MattingArena *arena = &laplacian->arena;
    MattingStencil *stencil = &laplacian->stencil;
    stencil->reach = input->window - 1;
    if (!matting_grid_init(&stencil->grid, matting_divide_up(input->photo->width, SIDE),
                           matting_divide_up(input->photo->height, SIDE),
                           matting_divide_up(stencil->reach, SIDE), arena, error))
        return NULL;
    const size_t count = find_tiles(input->trimap, &stencil->grid);
    stencil->weights =
        matting_arena_new(arena, MattingTile, count * matting_stencil_area(stencil), error);
    laplacian->b = matting_arena_new(arena, MattingTile, count, error);
    laplacian->modes = matting_arena_new(arena, MattingBasis, count, error);
    if (arena->failed || !matting_grid_number(&stencil->grid, arena, error))
        return NULL;
    return g_steal_pointer(&laplacian);
}

MattingLaplacian *matting_laplacian_new(const MattingLaplacianInput *input,
                                        MattingProgress progress, GError **error)
{
    g_assert(input->window % 2 == 1 && input->window >= 3 && input->window <= 2 * MAX_RADIUS + 1);
    g_autoptr(MattingLaplacian) laplacian = allocate(input, error);
    if (!laplacian)
        return NULL;

    /* Three equal channels hold three times the variance of one, so this gives equation 5. */
    Assembly assembly = {input, laplacian, (is_grey(input->photo) ? 3 : 1) * input->epsilon, {{0}}};
    if (input->power != 1)
        matting_curve_init_power(&assembly.curve, input->power);

    const size_t count = laplacian->stencil.grid.count;
    const size_t batch = TILES_PER_REPORT / matting_stencil_area(&laplacian->stencil);
    for (size_t first = 0; first < count; first += batch) {
        if (!matting_progress_report(progress, (double)first / (double)count, error))
            return NULL;
#pragma omp parallel for schedule(guided, 16)
        for (size_t tile = first; tile < MIN(first + batch, count); tile++)
            assemble(&assembly, tile);
    }
    return g_steal_pointer(&laplacian);
}

void matting_laplacian_free(MattingLaplacian *laplacian)
{
    if (laplacian)
        matting_arena_clear(&laplacian->arena);
    g_free(laplacian);
}

static float *pixel_of(const MattingLaplacian *laplacian, size_t tile, size_t i,
                       const MattingPlane *plane)
{
    const MattingCell cell = laplacian->stencil.grid.cells[tile];
    if (laplacian->modes[tile].vectors[0].values[i] == 0)
        return NULL;
    return &plane->values[((size_t)cell.y * SIDE + i / SIDE) * plane->width +
                          (size_t)cell.x * SIDE + i % SIDE];
}

void matting_laplacian_gather(const MattingLaplacian *laplacian, const MattingPlane *plane,
                              MattingTile *vector)
{
#pragma omp parallel for
    for (size_t tile = 0; tile < laplacian->stencil.grid.count; tile++)
        for (size_t i = 0; i < MATTING_TILE_AREA; i++) {
            const float *pixel = pixel_of(laplacian, tile, i, plane);
            if (pixel)
                vector[tile].values[i] = *pixel;
        }
}

void matting_laplacian_scatter(const MattingLaplacian *laplacian, const MattingTile *vector,
                               MattingPlane *plane)
{
#pragma omp parallel for
    for (size_t tile = 0; tile < laplacian->stencil.grid.count; tile++)
        for (size_t i = 0; i < MATTING_TILE_AREA; i++) {
            float *pixel = pixel_of(laplacian, tile, i, plane);
            if (pixel)
                *pixel = vector[tile].values[i];
        }
}
