/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/camera.h"

#include "support/picture.h"

#include <stdio.h>
#include <stdlib.h>

const char *const camera_sets[CAMERA_SETS] = {"portraits", "things"};

static void photo_clear(gpointer data)
{
    CameraPhoto *photo = data;
    g_free(photo->folder);
    g_free(photo->name);
}

static int compare_photos(gconstpointer left, gconstpointer right)
{
    const CameraPhoto *one = left, *other = right;
    return one->set != other->set ? (int)one->set - (int)other->set
                                  : strcmp(one->name, other->name);
}

GArray *camera_list(const char *data)
{
    GArray *photos = g_array_new(FALSE, FALSE, sizeof(CameraPhoto));
    g_array_set_clear_func(photos, photo_clear);
    for (size_t set = 0; data && set < CAMERA_SETS; set++) {
        g_autofree char *folder = g_build_filename(data, camera_sets[set], "photo", NULL);
        g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
        const guint first = photos->len;
        for (const char *name; listing && (name = g_dir_read_name(listing));) {
            const CameraPhoto photo = {g_path_get_dirname(folder),
                                       g_strndup(name, strcspn(name, ".")), set, FALSE};
            g_array_append_val(photos, photo);
        }
        g_array_sort(photos, compare_photos);
        for (guint i = first; i < photos->len; i++)
            g_array_index(photos, CameraPhoto, i).is_held_out = (i - first) % 2 == 1;
    }
    if (photos->len == 0) {
        g_printerr("This needs a folder with portraits/photo/ or things/photo/.\n");
        exit(data ? EXIT_FAILURE : EXIT_SUCCESS);
    }
    return photos;
}

char *camera_path(const CameraPhoto *photo, const char *kind)
{
    g_autofree char *path = g_strdup_printf("%s/%s/%s.png", photo->folder, kind, photo->name);
    return g_file_test(path, G_FILE_TEST_EXISTS) ? g_steal_pointer(&path) : NULL;
}

MattingImage *camera_load_photo(const CameraPhoto *photo)
{
    g_autofree char *path = g_strdup_printf("%s/photo/%s.jpg", photo->folder, photo->name);
    return picture_load(path);
}

MattingPlane *camera_load_plane(const CameraPhoto *photo, const char *kind)
{
    g_autofree char *path = camera_path(photo, kind);
    return path ? picture_load_plane(path) : NULL;
}

MattingTrimap *camera_load_trimap(const CameraPhoto *photo, const char *kind)
{
    g_autofree char *path = camera_path(photo, kind);
    return path ? picture_load_trimap(path) : NULL;
}

void camera_means_add(CameraMeans *means, const CameraPhoto *photo, double value)
{
    means->sums[photo->set][photo->is_held_out] += value;
    means->counts[photo->set][photo->is_held_out]++;
}

void camera_means_print_heading(const char *title)
{
    printf("\n| %s |", title);
    for (size_t set = 0; set < CAMERA_SETS; set++)
        printf(" %s | fitted half | other half |", camera_sets[set]);
    puts("\n|---|--:|--:|--:|--:|--:|--:|");
}

static void print_mean(double sum, double count)
{
    if (count > 0)
        printf(" %.4f", sum / count);
    printf(" |");
}

void camera_means_print(const CameraMeans *means, const char *title)
{
    printf("| %s |", title);
    for (size_t set = 0; set < CAMERA_SETS; set++) {
        const double *sums = means->sums[set], *counts = means->counts[set];
        print_mean(sums[0] + sums[1], counts[0] + counts[1]);
        print_mean(sums[0], counts[0]);
        print_mean(sums[1], counts[1]);
    }
    putchar('\n');
}
