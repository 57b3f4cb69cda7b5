/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Preloaded into GIMP, this fails one of the plug-in's own allocations: the one whose number is in
 * the file "starve". Those of the libraries are left alone. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <glib.h>
#include <malloc.h>
#include <stdlib.h>

static gint countdown;

__attribute__((constructor)) static void read_number(void)
{
    g_autofree char *text = NULL;
    if (g_file_get_contents("starve", &text, NULL, NULL))
        countdown = (gint)strtol(text, NULL, 10);
}

static gboolean must_fail(const void *caller)
{
    Dl_info object;
    return g_atomic_int_get(&countdown) > 0 && dladdr(caller, &object) &&
           g_str_has_suffix(object.dli_fname, "/matting") && g_atomic_int_dec_and_test(&countdown);
}

gpointer g_try_malloc(gsize n_bytes)
{
    return must_fail(__builtin_return_address(0)) ? NULL : malloc(n_bytes);
}

gpointer g_try_malloc0(gsize n_bytes)
{
    return must_fail(__builtin_return_address(0)) ? NULL : calloc(n_bytes, 1);
}

int posix_memalign(void **memptr, size_t alignment, size_t size)
{
    *memptr = must_fail(__builtin_return_address(0)) ? NULL : memalign(alignment, size);
    return *memptr ? 0 : ENOMEM;
}
