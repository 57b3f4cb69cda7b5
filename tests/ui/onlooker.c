/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "ui/onlooker.h"

#include <X11/Xutil.h>

enum {
    PATIENCE_SECONDS = 15,
    CLOSE = 6,
    COLOURFUL = 30, /* levels between a pixel's channels; GIMP's themes are grey */
};

static void wait_a_little(gint64 start, const char *what)
{
    ck_assert_msg(g_get_monotonic_time() - start < PATIENCE_SECONDS * G_USEC_PER_SEC,
                  "waited in vain for %s", what);
    g_usleep(G_USEC_PER_SEC / 20);
}

/* The connection is not kept, since losing it would end the program when the display goes. */
GdkPixbuf *onlooker_grab(Onlooker look)
{
    Display *display = XOpenDisplay(NULL);
    XWindowAttributes shape;
    ck_assert(display && XGetWindowAttributes(display, look.window, &shape));
    XImage *image = XGetImage(display, look.window, 0, 0, (unsigned)shape.width,
                              (unsigned)shape.height, AllPlanes, ZPixmap);
    GdkPixbuf *picture = gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, shape.width, shape.height);
    for (int y = 0; y < shape.height; y++) {
        guint8 *row = gdk_pixbuf_get_pixels(picture) + y * gdk_pixbuf_get_rowstride(picture);
        for (int i = 0; i < 3 * shape.width; i++)
            row[i] = (guint8)(XGetPixel(image, i / 3, y) >> (16 - 8 * (i % 3)));
    }
    XDestroyImage(image);
    XCloseDisplay(display);
    return picture;
}

static const guint8 *pixel_at(const GdkPixbuf *picture, int x, int y)
{
    return gdk_pixbuf_read_pixels(picture) + y * gdk_pixbuf_get_rowstride(picture) + 3 * x;
}

long onlooker_brightness(Onlooker look, GdkRectangle part)
{
    g_autoptr(GdkPixbuf) picture = onlooker_grab(look);
    const int left = part.x < 0 ? gdk_pixbuf_get_width(picture) + part.x : part.x;
    const int top = part.y < 0 ? gdk_pixbuf_get_height(picture) + part.y : part.y;
    long sum = 0;
    for (int y = top; y < top + part.height; y++)
        for (int x = left; x < left + part.width; x++)
            sum += pixel_at(picture, x, y)[1];
    return sum;
}

static gboolean is_colourful(const guint8 *pixel)
{
    return ABS(pixel[0] - pixel[1]) + ABS(pixel[1] - pixel[2]) > COLOURFUL;
}

/* The rows that are largely colourful, which leaves out text and icons, and the middle one's span.
 */
static GdkRectangle find_photo(Onlooker look)
{
    g_autoptr(GdkPixbuf) picture = onlooker_grab(look);
    const int width = gdk_pixbuf_get_width(picture) * 2 / 3;
    int top = -1, bottom = -1, left = width, right = -1;
    for (int y = 0; y < gdk_pixbuf_get_height(picture); y++) {
        int count = 0;
        for (int x = 0; x < width; x++)
            count += is_colourful(pixel_at(picture, x, y));
        if (count > width / 2) {
            top = top < 0 ? y : top;
            bottom = y;
        }
    }
    for (int x = 0; top >= 0 && x < width; x++)
        if (is_colourful(pixel_at(picture, x, (top + bottom) / 2))) {
            left = MIN(left, x);
            right = x;
        }
    return (GdkRectangle){left, top, right - left, bottom - top};
}

Onlooker onlooker_open_dialog(void)
{
    rig_send("(plug-in-matting RUN-INTERACTIVE image photo -1 0 0 0 0 0 \"\")");
    Onlooker look = {.window = rig_focus("^Matting")};
    rig_xdotool("windowraise %lu", look.window);
    for (const gint64 start = g_get_monotonic_time();; wait_a_little(start, "the photo")) {
        look.photo = find_photo(look);
        if (look.photo.width > 0 && look.photo.height > look.photo.width / 2)
            return look;
    }
}

static GdkPoint locate(Onlooker look, double x, double y)
{
    return (GdkPoint){look.photo.x + (int)(x * look.photo.width),
                      look.photo.y + (int)(y * look.photo.height)};
}

void onlooker_drag(Onlooker look, double x, double top, double bottom)
{
    const GdkPoint from = locate(look, x, top), to = locate(look, x, bottom);
    rig_xdotool("mousemove --window %lu %d %d mousedown 1 mousemove --window %lu %d %d mouseup 1 "
                "mousemove 0 0",
                look.window, from.x, from.y, look.window, to.x, to.y);
}

void onlooker_await_colour(Onlooker look, double x, double y, guint32 colour)
{
    const GdkPoint point = locate(look, x, y);
    g_autofree char *wanted = g_strdup_printf("#%06x in the preview", colour);
    for (const gint64 start = g_get_monotonic_time();; wait_a_little(start, wanted)) {
        g_autoptr(GdkPixbuf) picture = onlooker_grab(look);
        const guint8 *pixel = pixel_at(picture, point.x, point.y);
        int miss = 0;
        for (int channel = 0; channel < 3; channel++)
            miss = MAX(miss, ABS(pixel[channel] - (int)(colour >> (16 - 8 * channel) & 0xff)));
        if (miss <= CLOSE)
            return;
    }
}

void onlooker_await_solver(gboolean is_running)
{
    for (const gint64 start = g_get_monotonic_time();; wait_a_little(start, "the worker")) {
        g_autofree char *threads = rig_shell(
            0, "for p in $(cat /proc/%d/task/*/children); do cat /proc/$p/task/*/stat; done; true",
            rig_gimp());
        if ((strstr(threads, "(preview) R") != NULL) == is_running)
            return;
    }
}
