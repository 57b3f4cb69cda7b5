/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dialogs: a picker for the hints, and a row for each parameter. */
#include "dialog.h"

#include <glib/gi18n-lib.h>
#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

typedef struct {
    GtkWidget *window, *table, *message;
    GPtrArray *fields;
    guint rows;
} Form;

static Form form_new(const char *title, const char *role)
{
    const Form form = {
        .window = gimp_dialog_new(title, role, NULL, 0, NULL, NULL, _("_Cancel"),
                                  GTK_RESPONSE_CANCEL, _("_OK"), GTK_RESPONSE_OK, NULL),
        .table = g_object_new(GTK_TYPE_TABLE, "border-width", 12, "row-spacing", 6,
                              "column-spacing", 6, NULL),
        .message = g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "xpad", 12, NULL),
        .fields = g_ptr_array_new(),
    };
    GtkWidget *content = gtk_dialog_get_content_area(GTK_DIALOG(form.window));
    gtk_container_add(GTK_CONTAINER(content), form.table);
    gtk_container_add(GTK_CONTAINER(content), form.message);
    gtk_dialog_set_default_response(GTK_DIALOG(form.window), GTK_RESPONSE_OK);
    gimp_window_set_transient(GTK_WINDOW(form.window));
    return form;
}

static void form_clear(Form *form)
{
    gtk_widget_destroy(form->window);
    g_ptr_array_unref(form->fields);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Form, form_clear)

static void form_add(Form *form, const char *label, GtkWidget *widget)
{
    gimp_table_attach_aligned(GTK_TABLE(form->table), 0, (int)form->rows++, label, 0, 0.5f, widget,
                              1, FALSE);
}

static void form_add_parameter(Form *form, const MattingOptions *options, MattingKey key)
{
    const MattingParameter *parameter = matting_parameter(key);
    g_autofree char *text = matting_parameter_format(key, matting_options_get(options, key));
    const gboolean is_default =
        parameter->flags & MATTING_PARAMETER_ZERO_RESETS && !matting_options_is_set(options, key);
    GtkWidget *field =
        g_object_new(GTK_TYPE_ENTRY, "name", parameter->name, "text", is_default ? "0" : text,
                     "activates-default", TRUE, "tooltip-text", _(parameter->description), NULL);
    g_ptr_array_add(form->fields, field);
    form_add(form, _(parameter->label), field);
}

static gboolean form_read(const Form *form, MattingOptions *options, GError **error)
{
    for (guint i = 0; i < form->fields->len; i++) {
        GtkWidget *field = form->fields->pdata[i];
        if (!matting_options_set_text(options, gtk_widget_get_name(field),
                                      gtk_entry_get_text(GTK_ENTRY(field)), error))
            return FALSE;
    }
    return TRUE;
}

static gboolean form_run(const Form *form)
{
    gtk_widget_show_all(form->window);
    return gimp_dialog_run(GIMP_DIALOG(form->window)) == GTK_RESPONSE_OK;
}

static MattingTrimap *read_trimap(const DialogInput *input, const DialogChoices *choices,
                                  GError **error)
{
    const DialogReader *reader = &input->reader;
    if (dialog_source_is_outline(choices->hints)) {
        g_autoptr(MattingPlane) mask = reader->outline(choices->hints, reader->data, error);
        return mask ? matting_trimap_from_mask(input->photo, mask, choices->options, error) : NULL;
    }
    g_autoptr(MattingImage) hints = reader->hints(choices->hints, reader->data, error);
    return hints ? matting_trimap_from_hints(input->photo, hints, choices->options, error) : NULL;
}

static MattingResult *solve(const DialogInput *input, const DialogChoices *choices, GError **error)
{
    g_autoptr(MattingTrimap) trimap = choices->hints ? read_trimap(input, choices, error) : NULL;
    if (choices->hints && !trimap)
        return NULL;
    g_autoptr(MattingJob) job = matting_job_new(input->photo, choices->options);
    matting_job_set_trimap(job, trimap);
    return matting_job_run(job, error);
}

MattingResult *dialog_run(const DialogInput *input, DialogChoices *choices, MattingTrimap **painted)
{
    g_auto(Form) form = form_new(_("Matting"), "gimp-matting");
    GtkWidget *picker = gtk_combo_box_text_new();
    for (guint i = 0; i < input->sources->len; i++) {
        const DialogSource *source = input->sources->pdata[i];
        gtk_combo_box_text_append_text(GTK_COMBO_BOX_TEXT(picker), source->name);
        if (source == choices->hints)
            gtk_combo_box_set_active(GTK_COMBO_BOX(picker), (int)i);
    }
    form_add(&form, _("_Hints:"), picker);
    for (MattingKey key = MATTING_KEY_METHOD; key <= MATTING_KEY_CLUSTERS; key++)
        form_add_parameter(&form, choices->options, key);
    gtk_widget_grab_focus(form.fields->pdata[0]);

    *painted = NULL;
    g_ptr_array_set_size(choices->frames, 0);
    g_ptr_array_set_size(choices->plates, 0);
    while (form_run(&form)) {
        g_autoptr(GError) error = NULL;
        const int picked = gtk_combo_box_get_active(GTK_COMBO_BOX(picker));
        choices->hints = picked < 0 ? NULL : input->sources->pdata[picked];
        MattingResult *result =
            form_read(&form, choices->options, &error) ? solve(input, choices, &error) : NULL;
        if (result)
            return result;
        gtk_label_set_text(GTK_LABEL(form.message), error->message);
    }
    return NULL;
}

gboolean dialog_run_trimap(MattingOptions *options, G_GNUC_UNUSED const char *help_uri)
{
    g_auto(Form) form = form_new(_("Trimap from Selection"), "gimp-matting-trimap");
    for (MattingKey key = MATTING_KEY_INNER_WIDTH; key <= MATTING_KEY_ADAPTIVE_BAND; key++)
        form_add_parameter(&form, options, key);

    while (form_run(&form)) {
        g_autoptr(GError) error = NULL;
        if (form_read(&form, options, &error))
            return TRUE;
        gtk_label_set_text(GTK_LABEL(form.message), error->message);
    }
    return FALSE;
}
