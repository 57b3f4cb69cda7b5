/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/picture.h"

#include "core/vector.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

static MattingImage *from_pixbuf(const GdkPixbuf *file)
{
    g_autoptr(GdkPixbuf) rgba = gdk_pixbuf_add_alpha(file, FALSE, 0, 0, 0);
    MattingImage *image = matting_image_new((size_t)gdk_pixbuf_get_width(rgba),
                                            (size_t)gdk_pixbuf_get_height(rgba), NULL);
    const guint8 *bytes = gdk_pixbuf_read_pixels(rgba);
    for (size_t i = 0; i < image->width * image->height; i++, bytes += 4)
        image->pixels[i] = (MattingPixel){(float)bytes[0] / 255, (float)bytes[1] / 255,
                                          (float)bytes[2] / 255, (float)bytes[3] / 255};
    return image;
}

MattingImage *picture_load(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GdkPixbuf) file = gdk_pixbuf_new_from_file(path, &error);
    g_assert_no_error(error);
    return from_pixbuf(file);
}

MattingPlane *picture_load_plane(const char *path)
{
    g_autoptr(MattingImage) image = picture_load(path);
    MattingPlane *plane = matting_plane_new(image->width, image->height, NULL);
    for (size_t i = 0; i < image->width * image->height; i++)
        plane->values[i] = image->pixels[i].g;
    return plane;
}

MattingTrimap *picture_load_trimap(const char *path)
{
    g_autoptr(MattingPlane) plane = picture_load_plane(path);
    MattingTrimap *trimap = matting_trimap_new(plane->width, plane->height, NULL);
    for (size_t i = 0; i < plane->width * plane->height; i++)
        if (plane->values[i] > 0)
            trimap->marks[i] = plane->values[i] == 1 ? MATTING_FOREGROUND : MATTING_UNKNOWN;
    return trimap;
}

static guint8 to_byte(float value)
{
    return (guint8)lroundf(255 * matting_clamp_unit(value));
}

static GdkPixbuf *to_pixbuf(const MattingImage *image)
{
    gboolean has_alpha = FALSE;
    for (size_t i = 0; i < image->width * image->height; i++)
        has_alpha |= image->pixels[i].a < 1;
    const size_t channels = has_alpha ? 4 : 3;
    guint8 *bytes = g_malloc_n(image->width * image->height, channels);
    for (size_t i = 0; i < image->width * image->height; i++) {
        const MattingPixel pixel = image->pixels[i];
        const guint8 rgba[] = {to_byte(pixel.r), to_byte(pixel.g), to_byte(pixel.b),
                               to_byte(pixel.a)};
        memcpy(bytes + i * channels, rgba, channels);
    }
    g_autoptr(GBytes) owner = g_bytes_new_take(bytes, image->width * image->height * channels);
    return gdk_pixbuf_new_from_bytes(owner, GDK_COLORSPACE_RGB, has_alpha, 8, (int)image->width,
                                     (int)image->height, (int)(image->width * channels));
}

MattingImage *picture_compress(const MattingImage *image, int quality)
{
    g_autoptr(GdkPixbuf) pixbuf = to_pixbuf(image);
    g_autofree char *setting = g_strdup_printf("%d", quality), *file = NULL;
    gsize size = 0;
    g_autoptr(GError) error = NULL;
    gdk_pixbuf_save_to_buffer(pixbuf, &file, &size, "jpeg", &error, "quality", setting, NULL);
    g_assert_no_error(error);
    g_autoptr(GInputStream) stream = g_memory_input_stream_new_from_data(file, (gssize)size, NULL);
    g_autoptr(GdkPixbuf) decoded = gdk_pixbuf_new_from_stream(stream, NULL, &error);
    g_assert_no_error(error);
    return from_pixbuf(decoded);
}

void picture_save(const MattingImage *image, const char *path)
{
    g_autoptr(GdkPixbuf) pixbuf = to_pixbuf(image);
    g_autoptr(GError) error = NULL;
    gdk_pixbuf_save(pixbuf, path, "png", &error, "compression", "1", NULL);
    g_assert_no_error(error);
}

void picture_save_plane(const MattingPlane *plane, const char *path)
{
    g_autoptr(MattingImage) image = matting_image_new(plane->width, plane->height, NULL);
    for (size_t i = 0; i < plane->width * plane->height; i++)
        image->pixels[i] = (MattingPixel){plane->values[i], plane->values[i], plane->values[i], 1};
    picture_save(image, path);
}

void picture_save_trimap(const MattingTrimap *trimap, const char *path)
{
    g_autoptr(MattingPlane) plane = matting_plane_new(trimap->width, trimap->height, NULL);
    for (size_t i = 0; i < trimap->width * trimap->height; i++)
        plane->values[i] = (float)trimap->marks[i] / 255;
    picture_save_plane(plane, path);
}

char *picture_data_path(const char *relative)
{
    const char *folder = g_getenv("MATTING_DATA");
    g_autofree char *path = g_build_filename(folder ? folder : "$MATTING_DATA", relative, NULL);
    if (folder && g_file_test(path, G_FILE_TEST_EXISTS))
        return g_steal_pointer(&path);
    g_printerr("SKIPPED: there is no %s\n", path);
    return NULL;
}
