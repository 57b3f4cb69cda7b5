/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "bench/cases.h"

#include "core/pixel.h"
#include "support/picture.h"
#include "support/scene.h"

#include <stdlib.h>

enum {
    N_SCENES = 4
};

void case_free(Case *one)
{
    g_free(one->name);
    matting_image_free(one->photo);
    matting_trimap_free(one->trimap);
    matting_plane_free(one->truth);
    g_free(one);
}

static Case *generate(size_t width, size_t height, guint32 seed, size_t margin)
{
    g_autoptr(Scene) scene = scene_new(width, height, seed);
    Case *one = g_new(Case, 1);
    one->name = g_strdup_printf("scene %u", seed);
    one->trimap = scene_trimap(scene->alpha, margin);
    one->photo = g_steal_pointer(&scene->photo);
    one->truth = g_steal_pointer(&scene->alpha);
    return one;
}

static int compare_names(gconstpointer left, gconstpointer right)
{
    return strcmp((*(Case *const *)left)->name, (*(Case *const *)right)->name);
}

GPtrArray *cases_load(const char *folder, unsigned trimap)
{
    GPtrArray *cases = g_ptr_array_new_with_free_func((GDestroyNotify)case_free);
    if (!folder) {
        for (guint32 seed = 1; seed <= N_SCENES; seed++)
            g_ptr_array_add(cases, generate(800, 600, seed, (size_t)8 * trimap));
        return cases;
    }

    g_autofree char *nested = g_build_filename(folder, "benchmark", NULL);
    const char *root = g_file_test(nested, G_FILE_TEST_IS_DIR) ? nested : folder;
    g_autofree char *photos = g_build_filename(root, "photo", NULL);
    g_autoptr(GDir) listing = g_dir_open(photos, 0, NULL);
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *photo = g_build_filename(photos, name, NULL);
        g_autofree char *marks = g_strdup_printf("%s/trimap%u/%s", root, trimap, name);
        g_autofree char *truth = g_build_filename(root, "truth", name, NULL);
        const Case one = {g_strndup(name, strcspn(name, ".")), picture_load(photo),
                          picture_load_trimap(marks), picture_load_plane(truth)};
        g_ptr_array_add(cases, g_memdup2(&one, sizeof one));
    }
    if (cases->len == 0) {
        g_printerr("There are no photos in %s. A benchmark folder holds photo/, truth/, trimap1/ "
                   "and trimap2/, with the same file names in each.\n",
                   photos);
        exit(EXIT_FAILURE);
    }
    g_ptr_array_sort(cases, compare_names);
    return cases;
}

Case *case_load_large(const char *folder)
{
    g_autofree char *photo = folder ? g_build_filename(folder, "large", "cat.jpg", NULL) : NULL;
    if (!photo || !g_file_test(photo, G_FILE_TEST_EXISTS))
        return generate(2160, 1440, 1, 16);
    g_autofree char *marks = g_build_filename(folder, "large", "cat-trimap.png", NULL);
    const Case one = {g_strdup("cat.jpg"), picture_load(photo), picture_load_trimap(marks), NULL};
    return g_memdup2(&one, sizeof one);
}

static Case *blank_like(const Case *one, const char *how, size_t width, size_t height)
{
    const Case big = {
        g_strdup_printf("%s, %s", one->name, how),
        matting_image_new(width, height, NULL),
        matting_trimap_new(width, height, NULL),
        one->truth ? matting_plane_new(width, height, NULL) : NULL,
    };
    return g_memdup2(&big, sizeof big);
}

/* Every other copy is mirrored, so that no seam cuts the subject. */
static size_t reflect(size_t position, size_t size)
{
    return position / size % 2 ? size - 1 - position % size : position % size;
}

Case *case_tile(const Case *one, size_t width, size_t height)
{
    Case *big = blank_like(one, "tiled", width, height);
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++) {
            const size_t from =
                reflect(y, one->photo->height) * one->photo->width + reflect(x, one->photo->width);
            big->photo->pixels[y * width + x] = one->photo->pixels[from];
            big->trimap->marks[y * width + x] = one->trimap->marks[from];
            if (one->truth)
                big->truth->values[y * width + x] = one->truth->values[from];
        }
    return big;
}

static float source_position(size_t position, size_t size, size_t source_size)
{
    const float centre = ((float)position + 0.5f) * (float)source_size / (float)size - 0.5f;
    return CLAMP(centre, 0, (float)source_size - 1.001f);
}

Case *case_enlarge(const Case *one, size_t width, size_t height)
{
    Case *big = blank_like(one, "enlarged", width, height);
    const size_t stride = one->photo->width;
#pragma omp parallel for
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++) {
            const float u = source_position(x, width, stride);
            const float v = source_position(y, height, one->photo->height);
            Float4 colour = {0};
            for (size_t corner = 0; corner < 4; corner++) {
                const size_t i = (size_t)u + corner % 2, j = (size_t)v + corner / 2;
                const float weight = (1 - fabsf(u - (float)i)) * (1 - fabsf(v - (float)j));
                colour += weight * matting_pixel_vector(one->photo->pixels[j * stride + i]);
                if (one->truth)
                    big->truth->values[y * width + x] +=
                        weight * one->truth->values[j * stride + i];
            }
            for (size_t c = 0; c < 4; c++)
                colour[c] = roundf(255 * colour[c]) / 255;
            big->photo->pixels[y * width + x] = matting_vector_pixel(colour);
            big->trimap->marks[y * width + x] =
                one->trimap->marks[(size_t)lroundf(v) * stride + (size_t)lroundf(u)];
        }
    return big;
}
