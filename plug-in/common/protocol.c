/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "common/protocol.h"

#include <errno.h>
#include <sys/socket.h>

gboolean protocol_send(int socket, const char *const *fields)
{
    g_autoptr(GString) line = g_string_new(NULL);
    for (size_t i = 0; fields[i]; i++) {
        g_autofree char *escaped = g_strescape(fields[i], NULL);
        g_string_append_printf(line, "%s%c", escaped, fields[i + 1] ? '\t' : '\n');
    }
    for (size_t sent = 0; sent < line->len;) {
        const ssize_t count = send(socket, line->str + sent, line->len - sent, MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR)
            return FALSE;
        sent += (size_t)MAX(count, 0);
    }
    return TRUE;
}

/* A byte at a time, so that poll() still tells whether another message waits. */
GStrv protocol_receive(int socket)
{
    g_autoptr(GString) line = g_string_new(NULL);
    for (char byte = 0; byte != '\n';) {
        const ssize_t count = recv(socket, &byte, 1, 0);
        if (count == 0 || (count < 0 && errno != EINTR))
            return NULL;
        if (count > 0 && byte != '\n')
            g_string_append_c(line, byte);
    }

    GStrv fields = g_strsplit(line->str, "\t", -1);
    for (char **field = fields; *field; field++) {
        g_autofree char *escaped = *field;
        *field = g_strcompress(escaped);
    }
    return fields;
}

gboolean protocol_is(GStrv message, const char *kind, guint n_arguments)
{
    return message && g_strv_length(message) == n_arguments + 1 && g_str_equal(message[0], kind);
}
