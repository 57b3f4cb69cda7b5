/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "canvas.h"

#include "monitor.h"
#include "overlays.h"
#include "toolkit.h"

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

static void forget_picture(Canvas *canvas)
{
    g_clear_pointer(&canvas->picture, cairo_surface_destroy);
    g_clear_pointer(&canvas->guidance, g_array_unref);
}

void canvas_redraw(Canvas *canvas)
{
    forget_picture(canvas);
    gtk_widget_queue_draw(canvas->area);
}

static void render_picture(Canvas *canvas)
{
    const Viewport *viewport = &canvas->viewport;
    Display display = session_display(canvas->session, canvas->setting->habits);
    if (canvas->shows_original || canvas->is_picking)
        display.view = VIEW_ORIGINAL;
    if (display.view == VIEW_GUIDES)
        canvas->guidance = session_guidance(canvas->session);
    canvas->picture =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, viewport->x.size, viewport->y.size);
    if (cairo_surface_status(canvas->picture) != CAIRO_STATUS_SUCCESS)
        return;
    guint32 *pixels = (guint32 *)cairo_image_surface_get_data(canvas->picture);
    render(&display, viewport, pixels);
    monitor_convert(canvas->to_monitor, pixels, (size_t)viewport->x.size, (size_t)viewport->y.size);
    cairo_surface_mark_dirty(canvas->picture);
}

static void on_monitor(G_GNUC_UNUSED GtkWidget *area, Canvas *canvas)
{
    const DialogSetting *setting = canvas->setting;
    g_clear_object(&canvas->to_monitor);
    canvas->to_monitor =
        monitor_transform_new(canvas->area, setting->profile, setting->colour_preferences);
    canvas_redraw(canvas);
}

static gboolean is_panning(const Canvas *canvas)
{
    return !canvas->stroke && (canvas->button || canvas->is_space_held);
}

static gboolean draw(gpointer data, cairo_t *cr)
{
    Canvas *canvas = data;
    if (!canvas->picture)
        render_picture(canvas);
    cairo_scale(cr, 1.0 / canvas->viewport.scale, 1.0 / canvas->viewport.scale);
    cairo_set_source_surface(cr, canvas->picture, 0, 0);
    cairo_paint(cr);
    if (canvas->guidance)
        overlay_guidance(cr, &canvas->viewport, canvas->guidance);
    if (canvas->stroke)
        overlay_stroke(cr, &canvas->viewport, canvas->stroke);
    if (canvas->has_pointer && canvas->shape == SHAPE_LINE && !canvas->is_picking &&
        !is_panning(canvas))
        overlay_brush(cr, &canvas->viewport, canvas->pointer, canvas->brush_size / 2);
    return TRUE;
}

static void show_pointer(Canvas *canvas)
{
    const GdkCursorType shape = canvas->is_picking ? GDK_TARGET : GDK_CROSSHAIR;
    widget_set_cursor(canvas->area, is_panning(canvas) ? GDK_FLEUR : shape);
    gtk_widget_queue_draw(canvas->area);
}

void canvas_set_tool(Canvas *canvas, Brush brush, Shape shape, double size)
{
    canvas->brush = brush;
    canvas->shape = shape;
    canvas->brush_size = size;
    gtk_widget_queue_draw(canvas->area);
}

void canvas_set_picking(Canvas *canvas, gboolean is_picking)
{
    if (canvas->is_picking == is_picking)
        return;
    canvas->is_picking = is_picking;
    session_announce(canvas->session, CHANGE_PICTURE);
}

void canvas_show_original(Canvas *canvas, gboolean shows)
{
    if (canvas->shows_original == shows)
        return;
    canvas->shows_original = shows;
    canvas_redraw(canvas);
}

/* Scrolling and zooming */

static int scroll_step(const Viewport *viewport)
{
    return SCROLL_STEP * viewport->scale;
}

static void place_bar(GtkAdjustment *bar, const Viewport *viewport, const Axis *axis)
{
    gtk_adjustment_configure(bar, MAX(axis->offset, 0), 0,
                             MAX(viewport_extent(viewport, axis), axis->size),
                             scroll_step(viewport), axis->size, axis->size);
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
    Viewport *viewport = &canvas->viewport;
    const int scale = viewport->scale = widget_scale(canvas->area);
    if (scale * size->width == viewport->x.size && scale * size->height == viewport->y.size)
        return;
    viewport_resize(viewport, scale * size->width, scale * size->height);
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
        scroll_by(canvas, sign * scroll_step(&canvas->viewport), 0);
    else
        scroll_by(canvas, 0, sign * scroll_step(&canvas->viewport));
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
        scroll_by(canvas, dx * scroll_step(&canvas->viewport), dy * scroll_step(&canvas->viewport));
    return dx || dy;
}

/* Painting */

static void move_pointer(Canvas *canvas, double x, double y)
{
    canvas->pointer = (Point){x * canvas->viewport.scale, y * canvas->viewport.scale};
}

static double radius_of(const Canvas *canvas, const GdkEvent *event)
{
    double pressure = 1;
    if (!gdk_event_get_axis(event, GDK_AXIS_PRESSURE, &pressure))
        pressure = 1;
    return canvas->stroke->shape == SHAPE_LINE ? brush_radius(canvas->brush_size, pressure) : 0;
}

static void begin_stroke(Canvas *canvas, Brush brush, const GdkEventButton *event)
{
    canvas->stroke = stroke_new(brush, canvas->shape);
    const double radius = radius_of(canvas, (const GdkEvent *)event);
    const GPtrArray *strokes = canvas->session->sketch->strokes;
    const Stroke *last = strokes->len ? strokes->pdata[strokes->len - 1] : NULL;
    if (event->state & GDK_SHIFT_MASK && canvas->shape == SHAPE_LINE && last &&
        last->shape == SHAPE_LINE)
        stroke_extend(canvas->stroke, g_array_index(last->parts, Dab, last->parts->len - 1).middle,
                      radius);
    stroke_extend(canvas->stroke, viewport_to_photo(&canvas->viewport, canvas->pointer), radius);
    session_begin_stroke(canvas->session);
}

static void use_tool(Canvas *canvas, const GdkEventButton *event)
{
    const Point here = viewport_to_photo(&canvas->viewport, canvas->pointer);
    Brush brush = canvas->brush;
    if (event->button == OPPOSITE_BUTTON)
        brush = brush == BRUSH_BACKGROUND ? BRUSH_SUBJECT : BRUSH_BACKGROUND;

    if (canvas->is_picking) {
        session_pick_screen(canvas->session, here);
        canvas_set_picking(canvas, FALSE);
    } else if (canvas->shape == SHAPE_AREA) {
        session_fill(canvas->session, brush, here);
    } else {
        begin_stroke(canvas, brush, event);
    }
    canvas->button = canvas->stroke ? event->button : 0;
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
    move_pointer(canvas, event->x, event->y);
    if (event->button != PAN_BUTTON && !canvas->is_space_held)
        use_tool(canvas, event);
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
    move_pointer(canvas, event->x, event->y);
    if (canvas->stroke)
        stroke_extend(canvas->stroke, viewport_to_photo(&canvas->viewport, canvas->pointer),
                      radius_of(canvas, (const GdkEvent *)event));
    else if (canvas->button)
        scroll_by(canvas, (int)lround(before.x - canvas->pointer.x),
                  (int)lround(before.y - canvas->pointer.y));
    gtk_widget_queue_draw(canvas->area);
    return TRUE;
}

static gboolean on_crossing(Canvas *canvas, const GdkEventCrossing *event)
{
    canvas->has_pointer = event->type == GDK_ENTER_NOTIFY;
    move_pointer(canvas, event->x, event->y);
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
    tablet_enable(area);
    widget_set_drawing(area, draw, canvas);
    for (size_t i = 0; i < G_N_ELEMENTS(handlers); i++)
        g_signal_connect_swapped(area, handlers[i].signal, handlers[i].handler, canvas);
    return area;
}

void canvas_init(Canvas *canvas, Session *session, const DialogSetting *setting)
{
    *canvas = (Canvas){
        .session = session,
        .setting = setting,
        .area = area_new(canvas),
        .viewport = viewport_new(session->input->photo),
    };
    canvas->widget = with_scroll_bars(
        g_object_new(GTK_TYPE_FRAME, "shadow-type", GTK_SHADOW_IN, "child", canvas->area, NULL),
        &canvas->across, &canvas->down);
    g_signal_connect_swapped(canvas->across, "value-changed", G_CALLBACK(on_scroll_bar), canvas);
    g_signal_connect_swapped(canvas->down, "value-changed", G_CALLBACK(on_scroll_bar), canvas);
    monitor_track(canvas->area, G_CALLBACK(on_monitor), canvas);
}

void canvas_clear(Canvas *canvas)
{
    forget_picture(canvas);
    g_clear_object(&canvas->to_monitor);
    g_clear_pointer(&canvas->stroke, stroke_unref);
}
