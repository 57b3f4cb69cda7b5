/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The option `threads`, in force on the calling thread for as long as a variable lives. */
#pragma once

#include "matting.h"

#include <omp.h>

typedef struct {
    int before; /* 0 for nothing to restore */
} MattingThreads;

static inline MattingThreads matting_threads_begin(const MattingOptions *options)
{
    const MattingThreads threads = {omp_get_max_threads()};
    const int asked = (int)matting_options_get(options, MATTING_KEY_THREADS);
    if (asked)
        omp_set_num_threads(asked);
    return threads;
}

static inline void matting_threads_end(MattingThreads *threads)
{
    if (threads->before)
        omp_set_num_threads(threads->before);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingThreads, matting_threads_end)
