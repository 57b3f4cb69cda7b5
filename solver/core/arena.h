/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Many arrays with one lifetime, packed into a few huge pages. */
#pragma once

#include "core/memory.h"

/* All zeros is an empty arena. */
typedef struct {
    GSList *chunks;
    char *next;
    size_t room;
    gboolean failed; /* an allocation has given NULL, so a run of them needs only one check */
} MattingArena;

/* Zeroed, and aligned to a cache line. Errors are as for matting_alloc(). */
gpointer matting_arena_alloc(MattingArena *arena, size_t count, size_t size, GError **error);
void matting_arena_clear(MattingArena *arena);

#define matting_arena_new(arena, Type, count, error)                                               \
    ((Type *)matting_arena_alloc((arena), (count), sizeof(Type), (error)))

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingArena, matting_arena_clear)
