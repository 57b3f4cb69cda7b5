/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "fit/paper-shots.h"

#include "bench/subject.h"
#include "support/camera.h"
#include "support/studio.h"

/* Each list is gone through again and again. `share` is the number of shots of each subject. */
static const struct {
    size_t share, count;
    MattingPixel colours[7];
} papers[MATTING_PAPER_KINDS] = {
    [MATTING_PAPER_PALE] = {2,
                            7,
                            {{0.96f, 0.96f, 0.95f},
                             {0.55f, 0.55f, 0.56f},
                             {0.75f, 0.85f, 0.93f},
                             {0.93f, 0.93f, 0.93f},
                             {0.45f, 0.45f, 0.45f},
                             {0.9f, 0.86f, 0.8f},
                             {0.68f, 0.68f, 0.68f}}},
    [MATTING_PAPER_DARK] = {1,
                            3,
                            {{0.08f, 0.08f, 0.08f}, {0.06f, 0.06f, 0.06f}, {0.12f, 0.12f, 0.13f}}},
    [MATTING_PAPER_VIVID] = {1,
                             5,
                             {{0.85f, 0.15f, 0.7f},
                              {0.95f, 0.85f, 0.3f},
                              {0.8f, 0.2f, 0.75f},
                              {0.8f, 0.2f, 0.15f},
                              {0.9f, 0.1f, 0.6f}}},
};

/* The camera photos that show nothing but their subject and real paper. */
static const char *const plain_photos[] = {"50412671508_364056eabb_o", "9588042894_3311442be9_o",
                                           "cube_01", NULL};

/* The studio subjects are few, but only their sheer parts were measured. */
static const float STUDIO_WEIGHT = 3, PRODUCT_WEIGHT = 0.7f, DYED_WEIGHT = 0.5f;
static const size_t PRODUCTS = 16;

typedef struct {
    GArray *shots;
    MattingPaperKind kind;
    guint32 seed;
} Series;

static void shot_clear(gpointer data)
{
    PaperShot *shot = data;
    matting_paper_clear(&shot->paper);
    matting_plane_free(shot->truth);
    matting_plane_free(shot->odds);
    matting_trimap_free(shot->mask);
}

/* A pixel counts by its share of the subject, as it does in the overlap. */
static void add(Series *series, const MattingImage *photo, const MattingPlane *truth,
                PaperShot shot)
{
    g_assert_true(matting_paper_find(&shot.paper, &(MattingJob){.photo = photo}, NULL, NULL));
    if (!shot.paper.is_plain || matting_paper_kind(&shot.paper) != series->kind) {
        shot_clear(&shot);
        return;
    }
    const size_t factor = shot.paper.factor, width = shot.paper.photo->width;
    shot.truth = matting_plane_new(width, shot.paper.photo->height, NULL);
    double area = (double)(width * shot.truth->height) / 20;
    for (size_t i = 0; i < truth->width * truth->height; i++) {
        const float part = truth->values[i] / (float)(factor * factor);
        shot.truth->values[i / truth->width / factor * width + i % truth->width / factor] += part;
        area += part;
    }
    shot.weight /= (float)area;
    g_array_append_val(series->shots, shot);
}

static Studio next_studio(Series *series)
{
    series->seed++;
    return studio_draw(papers[series->kind].colours[series->seed % papers[series->kind].count],
                       series->seed);
}

static void shoot(Series *series, const Prop *prop, PaperShot shot)
{
    for (size_t n = 0; n < papers[series->kind].share; n++) {
        const Studio studio = next_studio(series);
        g_autoptr(MattingImage) photo = studio_shoot(&studio, prop);
        add(series, photo, prop->alpha, shot);
    }
}

static void add_cameras(Series *series, const char *folder)
{
    g_autoptr(GArray) cameras = camera_list(folder);
    for (guint i = 0, taken = 0; i < cameras->len; i++) {
        const CameraPhoto *camera = &g_array_index(cameras, CameraPhoto, i);
        if (camera->is_held_out)
            continue;
        g_autoptr(MattingImage) photo = camera_load_photo(camera);
        g_autoptr(MattingPlane) truth = camera_load_plane(camera, "truth");
        if (g_strv_contains(plain_photos, camera->name))
            add(series, photo, truth, (PaperShot){.weight = 1});
        Prop prop = {photo, truth};
        shoot(series, &prop, (PaperShot){.weight = 1});
        if (taken++ % 5 == 0) {
            prop_perforate(&prop, series->seed);
            shoot(series, &prop, (PaperShot){.weight = 1, .is_perforated = TRUE});
        } else if (series->kind != MATTING_PAPER_VIVID) {
            const Studio studio = next_studio(series);
            prop_dye(&prop, studio.colour, series->seed);
            g_autoptr(MattingImage) alike = studio_shoot(&studio, &prop);
            add(series, alike, truth, (PaperShot){.weight = DYED_WEIGHT});
        }
    }
}

/* Each comes with clean colours, and with what its old background left in them. */
static void add_studio_subjects(Series *series, const char *folder)
{
    g_autoptr(GPtrArray) cases = cases_load(folder, 1);
    for (guint i = 0; i < cases->len; i += 2) {
        const Case *one = cases->pdata[i];
        g_autoptr(MattingResult) clean = subject_unmix(one->photo, one->truth, MATTING_MIX_LINEAR);
        Prop prop = {clean->foreground, clean->alpha};
        shoot(series, &prop, (PaperShot){.weight = 2 * STUDIO_WEIGHT});
        shoot(series, &(Prop){one->photo, one->truth}, (PaperShot){.weight = STUDIO_WEIGHT});
        prop_perforate(&prop, series->seed);
        shoot(series, &prop, (PaperShot){.weight = STUDIO_WEIGHT / 2, .is_perforated = TRUE});
    }
}

/* Three in four have a label like the paper, if that is dull. One in three casts no shadow into its
 * handle. */
static void add_products(Series *series)
{
    const gboolean is_dull = series->kind != MATTING_PAPER_VIVID;
    const size_t count = PRODUCTS * papers[series->kind].share * (is_dull ? 4 : 1);
    for (size_t n = 0; n < count; n++) {
        Studio studio = next_studio(series);
        studio.is_standing = n % 3 == 0;
        const gboolean has_label = is_dull && n % 4;
        g_autoptr(Prop) prop = prop_draw_product(has_label ? &studio.colour : NULL, series->seed);
        g_autoptr(MattingImage) photo = studio_shoot(&studio, prop);
        add(series, photo, prop->alpha,
            (PaperShot){.weight = PRODUCT_WEIGHT, .has_label = has_label});
    }
}

GArray *paper_shots_take(const char *folder, MattingPaperKind kind)
{
    /* The benchmark's seeds are lower. */
    Series series = {g_array_new(FALSE, FALSE, sizeof(PaperShot)), kind, 10000 * (kind + 1)};
    g_array_set_clear_func(series.shots, shot_clear);
    add_cameras(&series, folder);
    add_studio_subjects(&series, folder);
    add_products(&series);
    return series.shots;
}
