/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "view-bar.h"

#include "methods.h"
#include "widgets.h"

#include <gdk/gdkkeysyms.h>
#include <glib/gi18n-lib.h>

static const char *const view_labels[N_VIEWS] = {
    [VIEW_TINT] = N_("Tinted overlay"),
    [VIEW_CHECKERBOARD] = N_("Cut-out on a checkerboard"),
    [VIEW_BLACK] = N_("Cut-out on black"),
    [VIEW_WHITE] = N_("Cut-out on white"),
    [VIEW_COLOUR] = N_("Cut-out on a colour"),
    [VIEW_BELOW] = N_("Cut-out on the layers below"),
    [VIEW_BACKGROUND] = N_("Recovered background"),
    [VIEW_MATTE] = N_("Matte"),
    [VIEW_HINTS] = N_("Hints over the photo"),
    [VIEW_GUIDES] = N_("Scribble guides"),
};

/* NULL for a view without a colour. */
static MattingPixel *colour_of(const ViewBar *bar, ViewMode view)
{
    Habits *habits = bar->canvas->setting->habits;
    if (view == VIEW_TINT)
        return &habits->tint;
    return view == VIEW_COLOUR ? &habits->backdrop : NULL;
}

static void on_colour(ViewBar *bar)
{
    MattingPixel *colour = colour_of(bar, (ViewMode)combo_get(bar->views));
    if (colour)
        *colour = colour_button_get(bar->colour);
    canvas_redraw(bar->canvas);
}

static void show_view(ViewBar *bar)
{
    const ViewMode view = (ViewMode)combo_get(bar->views);
    const MattingPixel *colour = colour_of(bar, view);
    gtk_widget_set_visible(bar->colour, colour != NULL);
    if (colour)
        colour_button_set(bar->colour, *colour);
    if (view != VIEW_HINTS)
        bar->before_hints = view;
    session_set_view(bar->canvas->session, view);
}

static void on_view(ViewBar *bar)
{
    Habits *habits = bar->canvas->setting->habits;
    habits->view = (ViewMode)combo_get(bar->views);
    habits->has_chosen_view = TRUE;
    show_view(bar);
}

static gboolean on_original(Canvas *canvas, const GdkEventButton *event)
{
    canvas_show_original(canvas, event->type != GDK_BUTTON_RELEASE);
    return FALSE;
}

static GtkWidget *original_button_new(Canvas *canvas)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "label", _("Original"), "can-focus", FALSE, "tooltip-text",
                     _("Hold this, or the O key, to see the photo as it is."), NULL);
    g_signal_connect_swapped(button, "button-press-event", G_CALLBACK(on_original), canvas);
    g_signal_connect_swapped(button, "button-release-event", G_CALLBACK(on_original), canvas);
    return button;
}

static void on_zoom(ViewBar *bar)
{
    g_autofree char *text = g_strdup_printf(_("%.0f%%"), 100 * bar->canvas->viewport.zoom);
    gtk_label_set_text(GTK_LABEL(bar->zoom), text);
}

static void zoom_in(Canvas *canvas)
{
    canvas_zoom_step(canvas, 1);
}

static void zoom_out(Canvas *canvas)
{
    canvas_zoom_step(canvas, -1);
}

static void zoom_to_pixels(Canvas *canvas)
{
    canvas_zoom_to(canvas, 1);
}

static const struct {
    const char *icon, *tooltip;
    void (*action)(Canvas *canvas);
    guint keys[3];
} zooms[] = {
    {GIMP_ICON_ZOOM_OUT, N_("Zoom out (−)"), zoom_out, {GDK_KEY_minus, GDK_KEY_KP_Subtract}},
    {GIMP_ICON_ZOOM_IN,
     N_("Zoom in (+, or Ctrl and the wheel). Hold Space and drag to pan."),
     zoom_in,
     {GDK_KEY_plus, GDK_KEY_KP_Add, GDK_KEY_equal}},
    {GIMP_ICON_ZOOM_ORIGINAL,
     N_("Show the real pixels (1)"),
     zoom_to_pixels,
     {GDK_KEY_1, GDK_KEY_KP_1}},
    {GIMP_ICON_ZOOM_FIT_BEST,
     N_("Show the whole photo (0)"),
     canvas_fit,
     {GDK_KEY_0, GDK_KEY_KP_0}},
};

static ViewMode first_view(const Canvas *canvas)
{
    const DialogChoices *choices = canvas->session->choices;
    const Habits *habits = canvas->setting->habits;
    const gboolean is_empty = !choices->hints && matting_method_info(choices->options)->needs_hints;
    return is_empty && !habits->has_chosen_view ? VIEW_HINTS : habits->view;
}

void view_bar_init(ViewBar *bar, Canvas *canvas)
{
    *bar = (ViewBar){
        .canvas = canvas,
        .widget = hbox_new(GAP),
        .views = combo_new(_("V steps through the views. H switches to the hints and back.")),
        .colour = colour_button_new(_("Colour of the View"), G_CALLBACK(on_colour), bar),
        .zoom = g_object_new(GTK_TYPE_LABEL, "xalign", 1.0, NULL),
    };
    for (ViewMode view = 0; view < N_VIEWS; view++)
        combo_add(bar->views, (int)view, _(view_labels[view]), NULL);
    combo_set(bar->views, (int)first_view(canvas));
    make_optional(bar->colour);
    show_view(bar);

    box_add_labelled(bar->widget, _("_View:"), bar->views);
    box_add(bar->widget, original_button_new(canvas));
    box_add(bar->widget, bar->colour);
    box_add_stretched(bar->widget, bar->zoom);
    for (size_t i = 0; i < G_N_ELEMENTS(zooms); i++)
        box_add(bar->widget, icon_button_new(zooms[i].icon, _(zooms[i].tooltip),
                                             G_CALLBACK(zooms[i].action), canvas));

    g_signal_connect_swapped(bar->views, "changed", G_CALLBACK(on_view), bar);
    g_signal_connect_swapped(canvas->across, "changed", G_CALLBACK(on_zoom), bar);
    g_signal_connect_swapped(canvas->down, "changed", G_CALLBACK(on_zoom), bar);
}

gboolean view_bar_press_key(ViewBar *bar, guint key, GdkModifierType modifiers)
{
    for (size_t i = 0; i < G_N_ELEMENTS(zooms); i++)
        for (size_t k = 0; k < G_N_ELEMENTS(zooms[i].keys) && zooms[i].keys[k]; k++)
            if (key == zooms[i].keys[k]) {
                zooms[i].action(bar->canvas);
                return TRUE;
            }

    const int view = combo_get(bar->views);
    if (modifiers & GDK_CONTROL_MASK)
        return FALSE;
    if (key == GDK_KEY_v)
        combo_set(bar->views, (view + (modifiers & GDK_SHIFT_MASK ? N_VIEWS - 1 : 1)) % N_VIEWS);
    else if (key == GDK_KEY_h)
        combo_set(bar->views, view == VIEW_HINTS ? (int)bar->before_hints : VIEW_HINTS);
    else if (key == GDK_KEY_o)
        canvas_show_original(bar->canvas, TRUE);
    else
        return FALSE;
    return TRUE;
}

void view_bar_release_key(ViewBar *bar, guint key)
{
    if (key == GDK_KEY_o)
        canvas_show_original(bar->canvas, FALSE);
}
