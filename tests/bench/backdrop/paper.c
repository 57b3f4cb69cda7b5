/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Subjects before plain paper, with uneven light, a shadow, noise and JPEG, and no hints. */
#include "bench/subject.h"
#include "support/camera.h"
#include "support/measure.h"
#include "support/solve.h"
#include "support/studio.h"

#include <stdio.h>

static const double GOOD_OVERLAP = 0.95, FAIR_OVERLAP = 0.85;
static const guint32 PRODUCTS = 48;

typedef struct {
    size_t count, good, fair;
    double overlap, least, error;
} Tally;

/* The same photos, sorted in two ways. */
typedef struct {
    Tally papers[STUDIO_PAPERS], halves[2], all;
} Table;

static void tally_add(Tally *tally, double overlap, double error)
{
    tally->least = tally->count++ ? MIN(tally->least, overlap) : overlap;
    tally->good += overlap >= GOOD_OVERLAP;
    tally->fair += overlap >= FAIR_OVERLAP;
    tally->overlap += overlap;
    tally->error += error;
}

static void tally_print(const Tally *tally, const char *name)
{
    if (tally->count)
        printf("| %s | %zu | %zu | %zu | %.3f | %.3f | %.4f |\n", name, tally->count, tally->good,
               tally->fair, tally->overlap / (double)tally->count, tally->least,
               tally->error / (double)tally->count);
}

static void table_print(const Table *table, const char *title)
{
    printf("\n| %s | photos | overlap ≥ 0.95 (target 9 in 10) | ≥ 0.85 (target all) | mean | "
           "least | mean α error |\n|---|--:|--:|--:|--:|--:|--:|\n",
           title);
    for (size_t n = 0; n < STUDIO_PAPERS; n++)
        tally_print(&table->papers[n], studio_papers[n].name);
    tally_print(&table->halves[0], "fitted half");
    tally_print(&table->halves[1], "other half");
    tally_print(&table->all, "all");
}

typedef struct {
    const char *name;
    Prop prop;
    gboolean is_held_out;
} Sitter;

/* A refusal counts as a matte that is wrong everywhere. */
static void table_add(Table *table, const Sitter *sitter, size_t paper, Studio studio)
{
    const MattingPlane *truth = sitter->prop.alpha;
    g_autoptr(MattingImage) photo = studio_shoot(&studio, &sitter->prop);
    g_autoptr(MattingResult) result = solve_or_fail(photo, NULL, "method=screen", NULL);
    const double overlap = result ? measure_overlap(result->alpha, truth) : 0;
    const double error = result ? measure_matte(result->alpha, truth, NULL).mean : 1;
    tally_add(&table->papers[paper], overlap, error);
    tally_add(&table->halves[sitter->is_held_out], overlap, error);
    tally_add(&table->all, overlap, error);
    if (overlap < GOOD_OVERLAP)
        g_printerr("%s on %s: %.3f\n", sitter->name, studio_papers[paper].name, overlap);
}

static void print_studio_subjects(const char *folder)
{
    g_autoptr(GPtrArray) cases = cases_load(folder, 1);
    Table same = {0}, drawn = {0};
    for (guint i = 0; i < cases->len; i++) {
        const Case *one = cases->pdata[i];
        g_autoptr(MattingResult) clean = subject_unmix(one->photo, one->truth, MATTING_MIX_LINEAR);
        const Sitter sitter = {one->name, {clean->foreground, one->truth}, i % 2};
        for (guint n = 0; n < STUDIO_PAPERS; n++) {
            const MattingPixel colour = studio_papers[n].colour;
            table_add(&same, &sitter, n, studio_usual(colour, i));
            table_add(&drawn, &sitter, n, studio_draw(colour, i * STUDIO_PAPERS + n));
        }
    }
    table_print(&same, "studio subjects, one light");
    table_print(&drawn, "studio subjects, any light");
}

/* Each is shot on two of the papers. */
static void print_camera_subjects(const char *folder)
{
    g_autoptr(GArray) cameras = camera_list(folder);
    Table table = {0};
    for (guint i = 0; i < cameras->len; i++) {
        const CameraPhoto *camera = &g_array_index(cameras, CameraPhoto, i);
        g_autoptr(MattingImage) photo = camera_load_photo(camera);
        g_autoptr(MattingPlane) truth = camera_load_plane(camera, "truth");
        const Sitter sitter = {camera->name, {photo, truth}, camera->is_held_out};
        for (guint n = i / 2 % 2; n < STUDIO_PAPERS; n += 2)
            table_add(&table, &sitter, n, studio_draw(studio_papers[n].colour, 1000 + 5 * i + n));
    }
    table_print(&table, "camera subjects, any light");
}

static void print_products(void)
{
    Table table = {0};
    for (guint32 i = 0; i < PRODUCTS; i++) {
        const size_t paper = i % STUDIO_PAPERS;
        const Studio studio =
            studio_draw(studio_papers[paper].colour, 2000 + i + i / STUDIO_PAPERS);
        const gboolean is_dull = paper + 1 < STUDIO_PAPERS;
        g_autoptr(Prop) prop = prop_draw_product(is_dull ? &studio.colour : NULL, 3000 + i);
        table_add(&table, &(Sitter){"a mug", *prop, TRUE}, paper, studio);
    }
    table_print(&table, "mugs with labels, any light");
}

int main(int argc, char **argv)
{
    const char *folder = argc > 1 ? argv[1] : NULL;
    print_studio_subjects(folder);
    print_products();
    print_camera_subjects(folder);
    return 0;
}
