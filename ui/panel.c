/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panel.h"

#include "controls.h"
#include "widgets.h"

#include <glib/gi18n-lib.h>

enum {
    /* In widths of a digit. The panel keeps one width, so the canvas stays put. */
    PANEL_DIGITS = 42,
    PURPOSE_DIGITS = 36,
};

static const char *const purposes[MATTING_N_METHODS] = {
    [MATTING_METHOD_AUTOMATIC] = N_("The best choice for most photos."),
    [MATTING_METHOD_BAYESIAN] = N_("For a tight outline and clearly different colours."),
    [MATTING_METHOD_CLOSED_FORM] = N_("Quick and smooth. A few strokes are enough."),
    [MATTING_METHOD_SCREEN] =
        N_("For a green or blue screen, or with a shot of the empty scene. It needs no hints."),
    [MATTING_METHOD_MULTI_IMAGE] =
        N_("For several shots in which the subject moves against its background."),
};

static void on_option(gpointer data, MattingKey key, double value);

static Binding binding_of(Panel *panel)
{
    return (Binding){&panel->session->tuning, on_option, panel};
}

/* The method and the output have places of their own, and layers stand in for files. */
static void fill(Panel *panel, GtkWidget *holder, unsigned rarity)
{
    const unsigned telling = MATTING_PARAMETER_RARE | MATTING_PARAMETER_FILES_ONLY;
    MattingKey keys[MATTING_N_KEYS];
    size_t count = 0;
    for (MattingKey key = 0; key < matting_parameter_count(); key++)
        if (key != MATTING_KEY_METHOD && key != MATTING_KEY_OUTPUT &&
            tuning_uses(&panel->session->tuning, key) &&
            (matting_parameter(key)->flags & telling) == rarity)
            keys[count++] = key;

    GtkWidget *old = gtk_bin_get_child(GTK_BIN(holder));
    if (old)
        gtk_widget_destroy(old);
    gtk_container_add(GTK_CONTAINER(holder), controls_new(binding_of(panel), keys, count));
    gtk_widget_show_all(holder);
}

static void show_method(Panel *panel)
{
    gtk_label_set_text(GTK_LABEL(panel->purpose),
                       _(purposes[tuning_method(&panel->session->tuning)]));
    fill(panel, panel->common, 0);
    fill(panel, panel->rare, MATTING_PARAMETER_RARE);
    pickers_update(&panel->pickers);
}

static void on_option(gpointer data, MattingKey key, double value)
{
    Panel *panel = data;
    if (!tuning_set(&panel->session->tuning, key, value))
        return;
    if (key == MATTING_KEY_METHOD)
        show_method(panel);
    session_solve(panel->session);
}

static int width_of_digits(GtkWidget *widget, int count)
{
    g_autofree char *digits = g_strnfill((gsize)count, '0');
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, digits);
    int width = 0;
    pango_layout_get_pixel_size(layout, &width, NULL);
    return width;
}

/* A language with long words may still widen it, but it never narrows again. */
static void on_size_request(GtkWidget *column, GtkRequisition *size, int *widest)
{
    *widest = MAX(MAX(*widest, size->width), width_of_digits(column, PANEL_DIGITS));
    size->width = *widest;
}

static GtkWidget *method_section_new(Panel *panel)
{
    GtkWidget *box = gtk_vbox_new(FALSE, GAP);
    g_object_set(panel->purpose, "wrap", TRUE, "xalign", 0.0, "width-request",
                 width_of_digits(panel->purpose, PURPOSE_DIGITS), NULL);
    gimp_label_set_attributes(GTK_LABEL(panel->purpose), PANGO_ATTR_STYLE, PANGO_STYLE_ITALIC, -1);
    box_add(box, panel->method);
    box_add(box, panel->purpose);
    return section_new(_("_Method"), box, panel->method);
}

static GtkWidget *expander_new(Panel *panel)
{
    GtkWidget *expander = gtk_expander_new_with_mnemonic(_("_Advanced"));
    gimp_label_set_attributes(GTK_LABEL(gtk_expander_get_label_widget(GTK_EXPANDER(expander))),
                              PANGO_ATTR_WEIGHT, PANGO_WEIGHT_BOLD, -1);
    gtk_alignment_set_padding(GTK_ALIGNMENT(panel->rare), GAP, 0, MARGIN, 0);
    gtk_container_add(GTK_CONTAINER(expander), panel->rare);
    return expander;
}

void panel_init(Panel *panel, Session *session)
{
    *panel = (Panel){
        .session = session,
        .widget = gtk_vbox_new(FALSE, MARGIN),
        .purpose = gtk_label_new(NULL),
        .common = gtk_alignment_new(0, 0, 1, 1),
        .rare = gtk_alignment_new(0, 0, 1, 1),
    };
    panel->method = control_new_choice(binding_of(panel), MATTING_KEY_METHOD);
    panel->output = control_new_choice(binding_of(panel), MATTING_KEY_OUTPUT);
    pickers_init(&panel->pickers, session);

    GtkWidget *column = gtk_vbox_new(FALSE, MARGIN);
    box_add(column, method_section_new(panel));
    box_add(column, panel->pickers.hints_section);
    box_add(column, panel->pickers.plate_section);
    box_add(column, panel->pickers.frames_section);
    box_add(column, section_new(_("Settings"), panel->common, NULL));
    box_add(column, expander_new(panel));
    box_add_stretched(panel->widget, scroller_new(column));
    box_add(panel->widget,
            g_object_new(GTK_TYPE_ALIGNMENT, "right-padding", GAP, "child",
                         section_new(_("Ou_tput"), panel->output, panel->output), NULL));
    g_signal_connect_after(panel->widget, "size-request", G_CALLBACK(on_size_request),
                           &panel->width);
    show_method(panel);
}

void panel_clear(Panel *panel)
{
    pickers_clear(&panel->pickers);
}

void panel_reset(Panel *panel)
{
    const MattingOptions *options = panel->session->choices->options;
    tuning_reset(&panel->session->tuning);
    combo_set(panel->method, (int)matting_options_get(options, MATTING_KEY_METHOD));
    combo_set(panel->output, (int)matting_options_get(options, MATTING_KEY_OUTPUT));
    show_method(panel);
    session_solve(panel->session);
}
