/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "canvas.h"

#include <gdk/gdkkeysyms.h>
#include <math.h>

enum {
    LEAST_WIDTH = 400,
    LEAST_HEIGHT = 300,
    SCROLL_STEP = 48,
    PAN_BUTTON = 2,
    OPPOSITE_BUTTON = 3,
};

/* Drawing */

void canvas_redraw(Canvas *canvas)
{
    g_clear_pointer(&canvas->picture, cairo_surface_destroy);
    gtk_widget_queue_draw(canvas->area);
}

static cairo_surface_t *render_picture(const Canvas *canvas)
{
    const Viewport *viewport = &canvas->viewport;
    const Display display = session_display(canvas->session);
    cairo_surface_t *picture =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, viewport->x.size, viewport->y.size);
    if (cairo_surface_status(picture) == CAIRO_STATUS_SUCCESS) {
        render(&display, viewport, (guint32 *)cairo_image_surface_get_data(picture));
        cairo_surface_mark_dirty(picture);
    }
    return picture;
}

static void draw_stroke(const Canvas *canvas, cairo_t *cr)
{
    static const double inks[N_BRUSHES][4] = {
        [BRUSH_SUBJECT] = {1, 1, 1, 0.7},
        [BRUSH_BACKGROUND] = {0, 0, 0, 0.7},
        [BRUSH_UNKNOWN] = {0.3, 0.6, 1, 0.5},
        [BRUSH_ERASE] = {1, 0.4, 0.4, 0.5},
    };
    const Stroke *stroke = canvas->stroke;
    const Point *points = (const Point *)stroke->points->data;
    const double *ink = inks[stroke->brush];
    cairo_save(cr);
    cairo_translate(cr, -canvas->viewport.x.offset, -canvas->viewport.y.offset);
    cairo_scale(cr, canvas->viewport.zoom, canvas->viewport.zoom);
    cairo_move_to(cr, points[0].x, points[0].y);
    for (guint i = 0; i < stroke->points->len; i++)
        cairo_line_to(cr, points[i].x, points[i].y);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_width(cr, 2 * stroke->radius);
    cairo_set_source_rgba(cr, ink[0], ink[1], ink[2], ink[3]);
    cairo_stroke(cr);
    cairo_restore(cr);
}

static void draw_brush(const Canvas *canvas, cairo_t *cr)
{
    cairo_arc(cr, canvas->pointer.x, canvas->pointer.y,
              canvas->brush_size * canvas->viewport.zoom / 2, 0, 2 * G_PI);
    cairo_set_source_rgba(cr, 0, 0, 0, 0.6);
    cairo_set_line_width(cr, 3);
    cairo_stroke_preserve(cr);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
}

static gboolean is_panning(const Canvas *canvas)
{
    return !canvas->stroke && (canvas->button || canvas->is_space_held);
}

static gboolean on_expose(Canvas *canvas, const GdkEventExpose *event)
{
    if (!canvas->picture)
        canvas->picture = render_picture(canvas);
    cairo_t *cr = gdk_cairo_create(event->window);
    cairo_set_source_surface(cr, canvas->picture, 0, 0);
    cairo_paint(cr);
    if (canvas->stroke)
        draw_stroke(canvas, cr);
    if (canvas->has_pointer && !is_panning(canvas))
        draw_brush(canvas, cr);
    cairo_destroy(cr);
    return TRUE;
}

static void show_pointer(Canvas *canvas)
{
    GdkCursor *cursor = gdk_cursor_new(is_panning(canvas) ? GDK_FLEUR : GDK_CROSSHAIR);
    gdk_window_set_cursor(gtk_widget_get_window(canvas->area), cursor);
    gdk_cursor_unref(cursor);
    gtk_widget_queue_draw(canvas->area);
}

void canvas_set_brush(Canvas *canvas, Brush brush, double size)
{
    canvas->brush = brush;
    canvas->brush_size = size;
    gtk_widget_queue_draw(canvas->area);
}

/* Scrolling and zooming */

static void place_bar(GtkAdjustment *bar, const Viewport *viewport, const Axis *axis)
{
    gtk_adjustment_configure(bar, MAX(axis->offset, 0), 0,
                             MAX(viewport_extent(viewport, axis), axis->size), SCROLL_STEP,
                             axis->size, axis->size);
}

static void show_viewport(Canvas *canvas)
{
    canvas->is_placing = TRUE;
    place_bar(canvas->across, &canvas->viewport, &canvas->viewport.x);
    place_bar(canvas->down, &canvas->viewport, &canvas->viewport.y);
    canvas->is_placing = FALSE;
    canvas_redraw(canvas);
}

static void on_scroll_bar(Canvas *canvas)
{
    if (canvas->is_placing)
        return;
    viewport_scroll_to(&canvas->viewport, (int)gtk_adjustment_get_value(canvas->across),
                       (int)gtk_adjustment_get_value(canvas->down));
    canvas_redraw(canvas);
}

static void on_resize(Canvas *canvas, const GtkAllocation *size)
{
    if (size->width == canvas->viewport.x.size && size->height == canvas->viewport.y.size)
        return;
    viewport_resize(&canvas->viewport, size->width, size->height);
    show_viewport(canvas);
}

static void scroll_by(Canvas *canvas, int dx, int dy)
{
    Viewport *viewport = &canvas->viewport;
    viewport_scroll_to(viewport, viewport->x.offset + dx, viewport->y.offset + dy);
    show_viewport(canvas);
}

void canvas_zoom_to(Canvas *canvas, double zoom)
{
    viewport_zoom_to(&canvas->viewport, zoom,
                     canvas->has_pointer ? canvas->pointer : viewport_middle(&canvas->viewport));
    show_viewport(canvas);
}

void canvas_zoom_step(Canvas *canvas, int direction)
{
    canvas_zoom_to(canvas, viewport_next_zoom(&canvas->viewport, direction));
}

void canvas_fit(Canvas *canvas)
{
    viewport_fit(&canvas->viewport);
    show_viewport(canvas);
}

/* As on GIMP's own canvas. */
static gboolean on_wheel(Canvas *canvas, const GdkEventScroll *event)
{
    const GdkScrollDirection way = event->direction;
    const int sign = way == GDK_SCROLL_UP || way == GDK_SCROLL_LEFT ? -1 : 1;
    if (event->state & GDK_CONTROL_MASK)
        canvas_zoom_step(canvas, -sign);
    else if (event->state & GDK_SHIFT_MASK || way == GDK_SCROLL_LEFT || way == GDK_SCROLL_RIGHT)
        scroll_by(canvas, sign * SCROLL_STEP, 0);
    else
        scroll_by(canvas, 0, sign * SCROLL_STEP);
    return TRUE;
}

static gboolean on_key(Canvas *canvas, const GdkEventKey *event)
{
    const guint key = event->keyval;
    const gboolean is_press = event->type == GDK_KEY_PRESS;
    if (key == GDK_KEY_space) {
        canvas->is_space_held = is_press;
        show_pointer(canvas);
        return TRUE;
    }
    const int dx = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    const int dy = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);
    if (is_press && (dx || dy))
        scroll_by(canvas, dx * SCROLL_STEP, dy * SCROLL_STEP);
    return dx || dy;
}

/* Painting */

static void begin_stroke(Canvas *canvas, const GdkEventButton *event)
{
    Brush brush = canvas->brush;
    if (event->button == OPPOSITE_BUTTON)
        brush = brush == BRUSH_BACKGROUND ? BRUSH_SUBJECT : BRUSH_BACKGROUND;

    const GPtrArray *strokes = canvas->session->sketch->strokes;
    const Point here = viewport_to_photo(&canvas->viewport, canvas->pointer);
    Point start = here;
    if (event->state & GDK_SHIFT_MASK && strokes->len) {
        const GArray *last = ((const Stroke *)strokes->pdata[strokes->len - 1])->points;
        start = g_array_index(last, Point, last->len - 1);
    }
    canvas->stroke = stroke_new(brush, canvas->brush_size / 2, start);
    stroke_extend(canvas->stroke, here);
    session_begin_stroke(canvas->session);
}

void canvas_end_stroke(Canvas *canvas)
{
    canvas->button = 0;
    if (canvas->stroke)
        session_end_stroke(canvas->session, g_steal_pointer(&canvas->stroke));
    show_pointer(canvas);
}

static gboolean on_press(Canvas *canvas, const GdkEventButton *event)
{
    if (event->type != GDK_BUTTON_PRESS || event->button > OPPOSITE_BUTTON || canvas->button)
        return TRUE;
    gtk_widget_grab_focus(canvas->area);
    canvas->button = event->button;
    canvas->pointer = (Point){event->x, event->y};
    if (event->button != PAN_BUTTON && !canvas->is_space_held)
        begin_stroke(canvas, event);
    show_pointer(canvas);
    return TRUE;
}

static gboolean on_release(Canvas *canvas, const GdkEventButton *event)
{
    if (event->button == canvas->button)
        canvas_end_stroke(canvas);
    return TRUE;
}

static gboolean on_motion(Canvas *canvas, const GdkEventMotion *event)
{
    const Point before = canvas->pointer;
    canvas->pointer = (Point){event->x, event->y};
    if (canvas->stroke)
        stroke_extend(canvas->stroke, viewport_to_photo(&canvas->viewport, canvas->pointer));
    else if (canvas->button)
        scroll_by(canvas, (int)lround(before.x - event->x), (int)lround(before.y - event->y));
    gtk_widget_queue_draw(canvas->area);
    return TRUE;
}

static gboolean on_crossing(Canvas *canvas, const GdkEventCrossing *event)
{
    canvas->has_pointer = event->type == GDK_ENTER_NOTIFY;
    canvas->pointer = (Point){event->x, event->y};
    show_pointer(canvas);
    return FALSE;
}

/* The release of a button or a key may then go elsewhere. */
static gboolean on_interruption(Canvas *canvas)
{
    canvas->is_space_held = FALSE;
    if (gtk_widget_get_realized(canvas->area))
        canvas_end_stroke(canvas);
    return FALSE;
}

static GtkWidget *area_new(Canvas *canvas)
{
    static const struct {
        const char *signal;
        GCallback handler;
    } handlers[] = {
        {"expose-event", G_CALLBACK(on_expose)},
        {"size-allocate", G_CALLBACK(on_resize)},
        {"scroll-event", G_CALLBACK(on_wheel)},
        {"key-press-event", G_CALLBACK(on_key)},
        {"key-release-event", G_CALLBACK(on_key)},
        {"button-press-event", G_CALLBACK(on_press)},
        {"button-release-event", G_CALLBACK(on_release)},
        {"motion-notify-event", G_CALLBACK(on_motion)},
        {"enter-notify-event", G_CALLBACK(on_crossing)},
        {"leave-notify-event", G_CALLBACK(on_crossing)},
        {"focus-out-event", G_CALLBACK(on_interruption)},
        {"grab-broken-event", G_CALLBACK(on_interruption)},
    };
    GtkWidget *area = gtk_drawing_area_new();
    gtk_widget_set_size_request(area, LEAST_WIDTH, LEAST_HEIGHT);
    gtk_widget_set_can_focus(area, TRUE);
    gtk_widget_add_events(area, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                    GDK_POINTER_MOTION_MASK | GDK_SCROLL_MASK |
                                    GDK_ENTER_NOTIFY_MASK | GDK_LEAVE_NOTIFY_MASK);
    for (size_t i = 0; i < G_N_ELEMENTS(handlers); i++)
        g_signal_connect_swapped(area, handlers[i].signal, handlers[i].handler, canvas);
    return area;
}

void canvas_init(Canvas *canvas, Session *session)
{
    GtkWidget *across = gtk_hscrollbar_new(NULL), *down = gtk_vscrollbar_new(NULL);
    GtkWidget *frame = g_object_new(GTK_TYPE_FRAME, "shadow-type", GTK_SHADOW_IN, NULL);
    *canvas = (Canvas){
        .session = session,
        .widget = gtk_table_new(2, 2, FALSE),
        .area = area_new(canvas),
        .across = gtk_range_get_adjustment(GTK_RANGE(across)),
        .down = gtk_range_get_adjustment(GTK_RANGE(down)),
        .viewport = viewport_new(session->input->photo),
    };
    g_signal_connect_swapped(canvas->across, "value-changed", G_CALLBACK(on_scroll_bar), canvas);
    g_signal_connect_swapped(canvas->down, "value-changed", G_CALLBACK(on_scroll_bar), canvas);

    GtkTable *table = GTK_TABLE(canvas->widget);
    gtk_container_add(GTK_CONTAINER(frame), canvas->area);
    gtk_table_attach_defaults(table, frame, 0, 1, 0, 1);
    gtk_table_attach(table, down, 1, 2, 0, 1, GTK_FILL, GTK_FILL, 0, 0);
    gtk_table_attach(table, across, 0, 1, 1, 2, GTK_FILL, GTK_FILL, 0, 0);
}

void canvas_clear(Canvas *canvas)
{
    g_clear_pointer(&canvas->picture, cairo_surface_destroy);
    g_clear_pointer(&canvas->stroke, stroke_unref);
}
