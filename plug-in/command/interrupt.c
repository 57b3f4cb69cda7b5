/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "command/interrupt.h"

#include <errno.h>
#include <fcntl.h>
#include <glib-unix.h>
#include <signal.h>

static volatile sig_atomic_t caught;
static int wake_up[2];

static void on_signal(int number)
{
    const int saved = errno;
    if (!caught && write(wake_up[1], "", 1) == 1)
        caught = number;
    errno = saved;
}

gboolean interrupt_catch(GError **error)
{
    static const int numbers[] = {SIGINT, SIGTERM, SIGQUIT, SIGPIPE, SIGHUP};
    if (!g_unix_open_pipe(wake_up, FD_CLOEXEC, error))
        return FALSE;
    for (size_t i = 0; i < G_N_ELEMENTS(numbers); i++) {
        struct sigaction before;
        sigaction(numbers[i], &(struct sigaction){.sa_handler = on_signal}, &before);
        /* Respects nohup. */
        if (numbers[i] == SIGHUP && before.sa_handler == SIG_IGN)
            sigaction(numbers[i], &before, NULL);
    }
    /* GIMP inherits this, so that a limit on the size of files fails a write and ends nothing. */
    signal(SIGXFSZ, SIG_IGN);
    return TRUE;
}

int interrupt_descriptor(void)
{
    return wake_up[0];
}

gboolean interrupt_has_come(void)
{
    return caught != 0;
}

void interrupt_deliver(void)
{
    if (!caught)
        return;
    sigaction(caught, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    raise(caught);
}
