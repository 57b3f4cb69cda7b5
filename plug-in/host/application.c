/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/application.h"

#include "host/failure.h"

#include <libgimp/gimp.h>
#include <libgimp/gimpui.h>

void host_progress_start(const char *text)
{
    gimp_progress_init(text);
}

gboolean host_progress_update(double fraction, G_GNUC_UNUSED gpointer unused)
{
    gimp_progress_update(fraction);
    return TRUE;
}

void host_progress_end(void)
{
    gimp_progress_end();
}

typedef struct {
    void (*listen)(double fraction);
} Diversion;

static void on_value(double fraction, gpointer data)
{
    const Diversion *diversion = data;
    diversion->listen(fraction);
}

static void on_text(G_GNUC_UNUSED const char *text, gpointer data)
{
    on_value(0, data);
}

static void on_start(const char *text, G_GNUC_UNUSED gboolean cancellable, gpointer data)
{
    on_text(text, data);
}

static void on_end(G_GNUC_UNUSED gpointer unused)
{
}

void host_progress_divert(void (*listen)(double fraction), void (*work)(void))
{
    static const GimpProgressVtable progress = {
        .start = on_start, .end = on_end, .set_text = on_text, .set_value = on_value};
    Diversion diversion = {listen};
    const char *installed = gimp_progress_install_vtable(&progress, &diversion);
    work();
    if (checked(installed != NULL))
        gimp_progress_uninstall(installed);
}

void host_show_message(const char *text)
{
    gimp_message(text);
}

void host_flush_displays(void)
{
    gimp_displays_flush();
}

void host_start_interface(gboolean has_preview)
{
    gimp_ui_init("matting", has_preview);
}

void host_store_text(const char *name, const char *text)
{
    GimpParasite *parasite =
        gimp_parasite_new(name, GIMP_PARASITE_PERSISTENT, (guint32)strlen(text) + 1, text);
    checked(gimp_attach_parasite(parasite));
    gimp_parasite_free(parasite);
}

GBytes *host_stored_text(const char *name)
{
    GimpParasite *parasite = gimp_get_parasite(name);
    GBytes *bytes = parasite ? g_bytes_new(parasite->data, parasite->size) : NULL;
    gimp_parasite_free(parasite);
    return bytes;
}

void host_remember(const char *name, const void *data, size_t size)
{
    checked(gimp_set_data(name, data, (guint32)size));
}

GBytes *host_recall(const char *name)
{
    const int size = gimp_get_data_size(name);
    if (size <= 0)
        return g_bytes_new(NULL, 0);
    void *data = g_malloc0((size_t)size);
    gimp_get_data(name, data);
    return g_bytes_new_take(data, (size_t)size);
}
