/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/memory.h"

#include "core/free-memory.h"
#include "core/vector.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    MAX_MEGAPIXELS = 250,
    WORTH_A_HUGE_PAGE = MATTING_HUGE_PAGE / 4,
};

/* glibc holds on to freed arrays of up to 32 MB, which would add a fifth to a large photo's peak.
 */
static void return_freed_pages(void)
{
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

/* The first touch of 4 KB pages can cost more than a whole solve, above all in a virtual machine.
 * So large arrays fill whole huge pages, where the system has them. */
static gpointer try_huge_pages(size_t bytes, gboolean zeroed)
{
#ifdef MADV_HUGEPAGE
    const size_t whole = matting_divide_up(bytes, MATTING_HUGE_PAGE) * MATTING_HUGE_PAGE;
    gpointer memory = NULL;
    if (bytes > MATTING_HUGE_PAGE)
        return_freed_pages();
    if (posix_memalign(&memory, MATTING_HUGE_PAGE, whole) != 0)
        return NULL;
    madvise(memory, whole, MADV_HUGEPAGE);
    /* Dropped pages come back as zeros, when and if they are touched. */
    if (madvise(memory, whole, MADV_DONTNEED) != 0 && zeroed)
        memset(memory, 0, bytes);
    return memory;
#else
    return zeroed ? g_try_malloc0(bytes) : g_try_malloc(bytes);
#endif
}

static gpointer allocate(size_t count, size_t size, gboolean zeroed, GError **error)
{
    size_t bytes = 0;
    gpointer memory = NULL;
    if (g_size_checked_mul(&bytes, MAX(count, 1), size) && bytes < G_MAXSSIZE) {
        if (bytes >= WORTH_A_HUGE_PAGE && !MATTING_GUARDED_MEMORY)
            memory = try_huge_pages(bytes, zeroed);
        else
            memory = zeroed ? g_try_malloc0(bytes) : g_try_malloc(bytes);
    }
    if (!memory && error && !*error)
        g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_MEMORY,
                            _("The computer ran out of memory. Close other images or programs, "
                              "or crop the photo to its subject."));
    return memory;
}

gpointer matting_alloc(size_t count, size_t size, GError **error)
{
    return allocate(count, size, FALSE, error);
}

gpointer matting_alloc0(size_t count, size_t size, GError **error)
{
    return allocate(count, size, TRUE, error);
}

gboolean matting_check_memory(double bytes, GError **error)
{
    const double available = matting_free_bytes("/");
    if (bytes <= available)
        return TRUE;
    g_autofree char *needed = g_format_size((guint64)bytes);
    g_autofree char *left = g_format_size((guint64)available);
    g_set_error(error, MATTING_ERROR, MATTING_ERROR_MEMORY,
                _("This needs about %s of memory, but only %s is free. Close other images or "
                  "programs, crop or scale down the photo, or leave fewer pixels unknown."),
                needed, left);
    return FALSE;
}

gboolean matting_check_size(size_t width, size_t height, size_t n_images, GError **error)
{
    const double pixels = (double)width * (double)height;
    if (pixels > MAX_MEGAPIXELS * 1e6) {
        g_set_error(error, MATTING_ERROR, MATTING_ERROR_MEMORY,
                    _("The photo has %.0f megapixels, and the limit is %d. Crop it to its "
                      "subject, or scale it down."),
                    ceil(pixels / 1e6), MAX_MEGAPIXELS);
        return FALSE;
    }
    return matting_check_memory(pixels * (double)(n_images * sizeof(MattingPixel) + sizeof(float)),
                                error);
}
