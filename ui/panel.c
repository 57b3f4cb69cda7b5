/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "panel.h"

#include "controls.h"
#include "widgets.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    /* In widths of a digit. The panel keeps one width, so the canvas stays put. */
    PANEL_DIGITS = 48,
    REMARK_DIGITS = 42,
    INDENT = 16, /* in pixels, as in a GimpFrame */
};

static const char *const purposes[MATTING_N_METHODS] = {
    [MATTING_METHOD_AUTOMATIC] = N_("The best choice for most photos."),
    [MATTING_METHOD_BAYESIAN] = N_("For a tight outline and clearly different colours."),
    [MATTING_METHOD_CLOSED_FORM] = N_("Quick and smooth. A few strokes are enough."),
    [MATTING_METHOD_SCREEN] =
        N_("For a screen or plain paper, or with a shot of the empty scene. It needs no hints."),
    [MATTING_METHOD_MULTI_IMAGE] =
        N_("For several shots in which the subject moves against its background."),
};

static Group group_of(MattingKey key)
{
    const unsigned flags = matting_parameter(key)->flags;
    switch (key) {
    case MATTING_KEY_METHOD:
        return GROUP_METHOD;
    case MATTING_KEY_OUTPUT:
        return GROUP_OUTPUT;
    case MATTING_KEY_HINTS_KIND:
        return GROUP_HINTS;
    case MATTING_KEY_INNER_WIDTH:
    case MATTING_KEY_OUTER_WIDTH:
        return GROUP_EDGE;
    case MATTING_KEY_SIGMA_C:
    case MATTING_KEY_WINDOW:
    case MATTING_KEY_EPSILON:
    case MATTING_KEY_CLUSTERS:
        return GROUP_SETTINGS;
    default:
        if (flags & MATTING_PARAMETER_FINISH)
            return GROUP_FINISH;
        return flags & MATTING_PARAMETER_RARE ? GROUP_ADVANCED : GROUP_OF_METHOD;
    }
}

static void on_option(gpointer data, MattingKey key, double value);

static void on_eyedropper(gpointer data)
{
    const Panel *panel = data;
    canvas_set_picking(panel->canvas, !panel->canvas->is_picking);
}

/* Layers stand in for the keys that name files. */
static gboolean has_control(const Tuning *tuning, MattingKey key)
{
    return tuning_uses(tuning, key) &&
           !(matting_parameter(key)->flags & MATTING_PARAMETER_FILES_ONLY);
}

static void fill(Panel *panel, Group group)
{
    const Session *session = panel->canvas->session;
    const MattingImage *photo = session->input->photo;
    const Binding binding = {&session->tuning,
                             on_option,
                             on_eyedropper,
                             panel,
                             sqrt((double)photo->width * (double)photo->height),
                             panel->labels};
    MattingKey keys[MATTING_N_KEYS];
    size_t count = 0;
    for (MattingKey key = 0; key < matting_parameter_count(); key++)
        if (group_of(key) == group && has_control(&session->tuning, key))
            keys[count++] = key;

    GtkWidget *holder = panel->holders[group], *old = gtk_bin_get_child(GTK_BIN(holder));
    if (old)
        gtk_widget_destroy(old);
    gtk_container_add(GTK_CONTAINER(holder), controls_new(binding, keys, count));
    gtk_widget_show_all(gtk_bin_get_child(GTK_BIN(holder)));
    gtk_widget_set_visible(panel->sections[group], count > 0);
}

static void show_method(Panel *panel)
{
    gtk_label_set_text(GTK_LABEL(panel->purpose),
                       _(purposes[tuning_method(&panel->canvas->session->tuning)]));
    for (Group group = GROUP_METHOD + 1; group < GROUP_OUTPUT; group++)
        fill(panel, group);
    pickers_update(&panel->pickers);
    canvas_set_picking(panel->canvas, FALSE);
}

static void on_option(gpointer data, MattingKey key, double value)
{
    Panel *panel = data;
    Session *session = panel->canvas->session;
    if (key != MATTING_KEY_METHOD) {
        session_set_option(session, key, value);
    } else if (tuning_set(&session->tuning, key, value)) {
        show_method(panel);
        session_solve(session);
    }
}

/* It is always in sight, wherever the controls have been scrolled to. */
static void list_changes(Panel *panel)
{
    const Tuning *tuning = &panel->canvas->session->tuning;
    g_autoptr(GString) names = g_string_new(NULL);
    for (MattingKey key = 0; key < matting_parameter_count(); key++)
        if (key != MATTING_KEY_METHOD && key != MATTING_KEY_OUTPUT && has_control(tuning, key) &&
            tuning_differs(tuning, key))
            g_string_append_printf(names, "%s%s", names->len ? ", " : "",
                                   _(matting_parameter(key)->label));
    /* Translators: with a list of the controls that are not at their defaults. */
    g_autofree char *text = g_strdup_printf(_("Changed: %s"), names->str);
    label_change(panel->changes, text);
    gtk_widget_set_visible(panel->changes, names->len > 0);
}

static void show_reading(Panel *panel)
{
    const Session *session = panel->canvas->session;
    const MattingKey key = MATTING_KEY_HINTS_KIND;
    const gboolean has_chosen = session->stock.hints && session->shown &&
                                tuning_uses(&session->tuning, key) &&
                                !tuning_differs(&session->tuning, key);
    const MattingHintsKind kind = session->location ? session->location->kind : MATTING_HINTS_MARKS;
    /* Translators: with a choice of "Read as", such as "Around the subject". */
    g_autofree char *text =
        g_strdup_printf(_("Taken as “%s”."), _(matting_parameter(key)->choices[kind].label));
    label_change(panel->reading, has_chosen ? text : "");
    gtk_widget_set_visible(panel->reading, tuning_uses(&session->tuning, key));
}

void panel_update(Panel *panel)
{
    size_t n_changed[N_GROUPS];
    for (Group group = 0; group < N_GROUPS; group++)
        n_changed[group] = controls_update(gtk_bin_get_child(GTK_BIN(panel->holders[group])));

    const size_t hidden = n_changed[GROUP_ADVANCED];
    g_autofree char *title =
        hidden ? g_strdup_printf(_("_Advanced (changed: %zu)"), hidden) : g_strdup(_("_Advanced"));
    label_change(gtk_expander_get_label_widget(GTK_EXPANDER(panel->expander)), title);
    list_changes(panel);
    show_reading(panel);
}

static int width_of_digits(GtkWidget *widget, int count)
{
    g_autofree char *digits = g_strnfill((gsize)count, '0');
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, digits);
    int width = 0;
    pango_layout_get_pixel_size(layout, &width, NULL);
    return width;
}

static GtkWidget *remark_new(GtkWidget *column)
{
    GtkWidget *label = paragraph_new(width_of_digits(column, REMARK_DIGITS));
    gimp_label_set_attributes(GTK_LABEL(label), PANGO_ATTR_STYLE, PANGO_STYLE_ITALIC, -1);
    return label;
}

/* As far in as the contents of a section. */
static GtkWidget *indented(GtkWidget *child, int right)
{
    return padded(child, INDENT, right);
}

static void make_sections(Panel *panel)
{
    const char *const headings[N_GROUPS] = {
        [GROUP_EDGE] = _("Edge width"),
        [GROUP_FINISH] = _("Finish"),
        [GROUP_SETTINGS] = _("Settings"),
    };
    for (Group group = 0; group < N_GROUPS; group++) {
        GtkWidget *holder = panel->holders[group] = holder_new();
        panel->sections[group] =
            make_optional(headings[group] ? section_new(headings[group], holder, NULL) : holder);
    }
    label_set_bold(gtk_expander_get_label_widget(GTK_EXPANDER(panel->expander)), TRUE);
    gtk_container_add(GTK_CONTAINER(panel->expander), indented(panel->sections[GROUP_ADVANCED], 0));
}

static GtkWidget *column_new(Panel *panel)
{
    GtkWidget *column = vbox_new(GAP), *method = vbox_new(GAP / 2);
    box_add(method, panel->sections[GROUP_METHOD]);
    box_add(method, panel->purpose);
    box_add(method, panel->sections[GROUP_OF_METHOD]);
    box_add(panel->pickers.hints_box, panel->sections[GROUP_HINTS]);
    box_add(panel->pickers.hints_box, panel->reading);
    box_add(column, indented(method, 0));
    box_add(column, panel->pickers.frames_section);
    box_add(column, panel->pickers.plate_section);
    box_add(column, panel->pickers.hints_section);
    for (Group group = GROUP_EDGE; group < GROUP_ADVANCED; group++)
        box_add(column, panel->sections[group]);
    box_add(column, panel->expander);
    return column;
}

void panel_init(Panel *panel, Canvas *canvas)
{
    GtkWidget *widget = vbox_new(GAP);
    *panel = (Panel){
        .canvas = canvas,
        .widget = widget,
        .purpose = remark_new(widget),
        .reading = remark_new(widget),
        .changes = make_optional(
            g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL)),
        .expander = gtk_expander_new_with_mnemonic(_("_Advanced")),
        .labels = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL),
    };
    pickers_init(&panel->pickers, canvas->session);
    make_sections(panel);
    box_add_stretched(panel->widget, scroller_new(column_new(panel)));
    box_add(panel->widget, separator_new(GTK_ORIENTATION_HORIZONTAL));
    label_set_bold(panel->changes, TRUE);
    box_add(panel->widget, panel->changes);
    box_add(panel->widget, indented(panel->sections[GROUP_OUTPUT], GAP));
    widget_keep_width(widget, width_of_digits(widget, PANEL_DIGITS));
    fill(panel, GROUP_METHOD);
    fill(panel, GROUP_OUTPUT);
    show_method(panel);
}

void panel_clear(Panel *panel)
{
    pickers_clear(&panel->pickers);
    g_object_unref(panel->labels);
}

void panel_reset(Panel *panel)
{
    tuning_reset(&panel->canvas->session->tuning);
    show_method(panel);
    session_solve(panel->canvas->session);
}
