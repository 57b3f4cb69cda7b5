/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "core/arena.h"

#include "core/shrink.h"

enum {
    CACHE_LINE = 64,
    CHUNK = MATTING_HUGE_PAGE,
};

static char *add_chunk(MattingArena *arena, size_t count, size_t size, GError **error)
{
    char *chunk = matting_alloc0(count, size, error);
    arena->chunks = g_slist_prepend(arena->chunks, chunk);
    arena->failed |= !chunk;
    return chunk;
}

gpointer matting_arena_alloc(MattingArena *arena, size_t count, size_t size, GError **error)
{
    if (MATTING_GUARDED_MEMORY || count >= CHUNK / 2 / size)
        return add_chunk(arena, count, size, error);

    const size_t bytes = matting_divide_up(MAX(count, 1) * size, CACHE_LINE) * CACHE_LINE;
    if (bytes > arena->room) {
        char *chunk = add_chunk(arena, CHUNK, 1, error);
        if (!chunk)
            return NULL;
        arena->next = chunk;
        arena->room = CHUNK;
    }
    arena->next += bytes;
    arena->room -= bytes;
    return arena->next - bytes;
}

void matting_arena_clear(MattingArena *arena)
{
    g_slist_free_full(arena->chunks, g_free);
    *arena = (MattingArena){0};
}
