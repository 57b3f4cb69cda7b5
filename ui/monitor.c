/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "monitor.h"

#include "toolkit.h"

/* In bytes, babl would first spend a long time on weighing up its lookup tables. */
#define FORMAT "R'G'B'A float"

enum {
    BATCH = 256
};

void monitor_track(GtkWidget *widget, GCallback handler, gpointer data)
{
    g_signal_connect(widget, "realize", handler, data);
    widget_track_monitor(widget, handler, data);
}

GObject *monitor_transform_new(GtkWidget *widget, GObject *profile, GObject *preferences)
{
    return G_OBJECT(widget_transform_new(widget, GIMP_COLOR_CONFIG(preferences),
                                         GIMP_COLOR_PROFILE(profile), babl_format(FORMAT)));
}

static guint32 level_of(float value)
{
    return (guint32)(255 * CLAMP(value, 0, 1) + 0.5f);
}

static void convert_batch(GimpColorTransform *transform, const Babl *format, guint32 *pixels,
                          size_t count)
{
    MattingPixel from[BATCH] = {0}, to[BATCH];
    for (size_t i = 0; i < count; i++)
        from[i] = (MattingPixel){(float)(pixels[i] >> 16 & 0xff) / 255,
                                 (float)(pixels[i] >> 8 & 0xff) / 255,
                                 (float)(pixels[i] & 0xff) / 255, 1};
    gimp_color_transform_process_pixels(transform, format, from, format, to, count);
    for (size_t i = 0; i < count; i++)
        if (pixels[i])
            pixels[i] =
                0xff000000 | level_of(to[i].r) << 16 | level_of(to[i].g) << 8 | level_of(to[i].b);
}

void monitor_convert(GObject *transform, guint32 *pixels, size_t width, size_t height)
{
    if (!transform)
        return;
    const Babl *format = babl_format(FORMAT);
#pragma omp parallel for
    for (size_t first = 0; first < width * height; first += BATCH)
        convert_batch((GimpColorTransform *)transform, format, pixels + first,
                      MIN(BATCH, width * height - first));
}
