/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tells ThreadSanitizer of the order that GLib's locks and reference counts impose, which it cannot
 * see inside the library. The linker's --wrap leads the program's calls here. */
#include <glib.h>
#include <sanitizer/tsan_interface.h>

#define WRAP(name)                                                                                 \
    __typeof__(name) real_##name __asm__("__real_" #name), wrap_##name __asm__("__wrap_" #name)

WRAP(g_mutex_lock);
WRAP(g_mutex_unlock);
WRAP(g_cond_wait);
WRAP(g_atomic_rc_box_release_full);

void wrap_g_mutex_lock(GMutex *mutex)
{
    real_g_mutex_lock(mutex);
    __tsan_acquire(mutex);
}

void wrap_g_mutex_unlock(GMutex *mutex)
{
    __tsan_release(mutex);
    real_g_mutex_unlock(mutex);
}

void wrap_g_cond_wait(GCond *cond, GMutex *mutex)
{
    __tsan_release(mutex);
    real_g_cond_wait(cond, mutex);
    __tsan_acquire(mutex);
}

static _Thread_local GDestroyNotify clear_box;

static void acquire_and_clear(gpointer box)
{
    __tsan_acquire(box);
    clear_box(box);
}

void wrap_g_atomic_rc_box_release_full(gpointer box, GDestroyNotify clear)
{
    clear_box = clear;
    __tsan_release(box);
    real_g_atomic_rc_box_release_full(box, acquire_and_clear);
}
