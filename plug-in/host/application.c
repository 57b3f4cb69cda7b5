/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host/application.h"

#include "host/failure.h"
#include "host/version.h"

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
    const char *installed = version_install_progress(&progress, &diversion);
    work();
    if (installed)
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
    version_start_interface("matting", has_preview);
}

static void attach(const char *name, guint32 flags, const void *data, size_t size)
{
    GimpParasite *parasite = gimp_parasite_new(name, flags, (guint32)size, data);
    checked(gimp_attach_parasite(parasite));
    gimp_parasite_free(parasite);
}

void host_store_text(const char *name, const char *text)
{
    attach(name, GIMP_PARASITE_PERSISTENT, text, strlen(text) + 1);
}

void host_remember(const char *name, const void *data, size_t size)
{
    attach(name, 0, data, size);
}

GBytes *host_recall(const char *name)
{
    GimpParasite *parasite = gimp_get_parasite(name);
    GBytes *bytes = g_bytes_new(parasite ? parasite->data : NULL, parasite ? parasite->size : 0);
    gimp_parasite_free(parasite);
    return bytes;
}
