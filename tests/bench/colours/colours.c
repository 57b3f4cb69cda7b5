/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How clean the cut-out's colours are, on scenes whose foreground is known. */
#include "bench/peers.h"
#include "bench/subject.h"
#include "support/picture.h"
#include "support/scene.h"
#include "support/solve.h"

#include <math.h>
#include <stdio.h>

enum {
    N_SCENES = 4
};

static const char *const methods[] = {"automatic", "closed-form", "bayesian"};

/* The true alpha comes after the methods. */
typedef struct {
    double sums[G_N_ELEMENTS(methods) + 1];
    size_t count;
} Ratios;

/* The mean difference in a channel, weighted by α or by 1 - α, and perhaps only in the soft edge.
 */
static double colour_error(const MattingImage *image, const MattingImage *truth,
                           const MattingPlane *alpha, float shown_at, gboolean soft_only)
{
    double sum = 0, total = 0;
    for (size_t i = 0; i < alpha->width * alpha->height; i++) {
        const float a = alpha->values[i], weight = 1 - fabsf(shown_at - a);
        const MattingPixel p = image->pixels[i], q = truth->pixels[i];
        if (soft_only && (a < 0.02f || a > 0.98f))
            continue;
        sum += weight * (fabsf(p.r - q.r) + fabsf(p.g - q.g) + fabsf(p.b - q.b)) / 3;
        total += weight;
    }
    return sum / total;
}

static void add_scene(Ratios *ratios, const Scene *scene)
{
    const double untouched = colour_error(scene->photo, scene->foreground, scene->alpha, 1, TRUE);
    for (size_t i = 0; i < G_N_ELEMENTS(ratios->sums); i++) {
        g_autofree char *options = i < G_N_ELEMENTS(methods)
                                       ? g_strdup_printf("method=%s output=cutout", methods[i])
                                       : NULL;
        g_autoptr(MattingResult) result =
            options ? solve(scene->photo, scene->trimap, options)
                    : subject_unmix(scene->photo, scene->alpha, MATTING_MIX_LINEAR);

        ratios->sums[i] +=
            colour_error(result->foreground, scene->foreground, scene->alpha, 1, TRUE) / untouched;
    }
    ratios->count++;
}

static void print_ratios(const char *name, const Ratios *ratios)
{
    printf("| %s |", name);
    for (size_t i = 0; i < G_N_ELEMENTS(ratios->sums); i++)
        printf(" %.3f |", ratios->sums[i] / (double)ratios->count);
    printf("\n");
}

static void print_accuracy(const GPtrArray *cases)
{
    printf("| colour error ÷ the photo's (target 0.4) | automatic | closed-form | bayesian | true "
           "alpha |\n|---|---|---|---|---|\n");
    Ratios generated = {0}, relaid = {0};
    for (guint32 seed = 1; seed <= N_SCENES; seed++) {
        g_autoptr(Scene) scene = scene_new(640, 480, seed);
        add_scene(&generated, scene);
    }
    print_ratios("generated fur", &generated);

    for (guint i = 0; i < cases->len; i++) {
        const Case *one = cases->pdata[i];
        g_autoptr(MattingResult) subject =
            subject_unmix(one->photo, one->truth, MATTING_MIX_LINEAR);
        g_autoptr(MattingImage) behind = scene_texture(
            one->photo->width, one->photo->height, (MattingPixel){0.2f, 0.5f, 0.25f, 1},
            (MattingPixel){0.45f, 0.65f, 0.9f, 1}, 80, i);
        g_autoptr(MattingImage) photo =
            scene_composite(subject->foreground, behind, one->truth, 0.5f, i);
        add_scene(&relaid, &(Scene){photo, subject->foreground, behind, one->truth, one->trimap});
    }
    print_ratios("benchmark subjects on new backgrounds", &relaid);
}

static void print_dandelion(const char *folder)
{
    g_autofree char *stem = g_build_filename(folder, "scribbles", "dandelion_clipped", NULL);
    g_autofree char *photo_path = g_strconcat(stem, ".bmp", NULL);
    g_autofree char *alpha_path = g_strconcat(stem, "-reference-alpha.bmp", NULL);
    if (!g_file_test(photo_path, G_FILE_TEST_EXISTS))
        return;
    g_autoptr(MattingImage) photo = picture_load(photo_path);
    g_autoptr(MattingPlane) alpha = picture_load_plane(alpha_path);
    g_autoptr(MattingResult) result = subject_unmix(photo, alpha, MATTING_MIX_ENCODED);
    printf("\n| dandelion, difference from the reference | solved | untouched photo "
           "|\n|---|---|---|\n");
    for (int front = 1; front >= 0; front--) {
        const char *name = front ? "foreground" : "background";
        g_autofree char *path = g_strdup_printf("%s-reference-%s.png", stem, name);
        g_autoptr(MattingImage) reference = picture_load(path);
        const MattingImage *layer = front ? result->foreground : result->background;
        printf("| %s | %.4f | %.4f |\n", name,
               colour_error(layer, reference, alpha, (float)front, FALSE),
               colour_error(photo, reference, alpha, (float)front, FALSE));
    }
}

static void print_speed(const Case *one)
{
    printf("\n| both layers from alpha | seconds | MB |\n|---|---|---|\n");
    for (size_t side = 1000; side <= 2000; side *= 2) {
        g_autoptr(Case) large = case_tile(one, 3 * side, 2 * side);
        Run run = run_start();
        g_autoptr(MattingResult) result =
            subject_unmix(large->photo, large->truth, MATTING_MIX_LINEAR);
        run_stop(&run);
        printf("| %zu MP, tiled | %.2f | %.0f |\n", 6 * side * side / 1000000, run.seconds,
               run.megabytes);
    }
}

int main(int argc, char **argv)
{
    g_autoptr(GPtrArray) cases = cases_load(argc > 1 ? argv[1] : NULL, 1);
    print_accuracy(cases);
    if (argc > 1)
        print_dandelion(argv[1]);

    print_speed(cases->pdata[0]);
    return 0;
}
