/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How the user likes the dialog. None of it changes a result. */
#pragma once

#include "matting.h"
#include "preview/view.h"

typedef struct {
    double brush_share; /* the brush's width, over the photo's longer side */
    ViewMode view;
    gboolean has_chosen_view;
    MattingPixel tint, backdrop;
    int width, height; /* of the window, or 0 */
} Habits;

/* What is missing or damaged gets its default. The text needs no final zero. */
Habits habits_from_text(const char *text, size_t length);
/* Free it with g_free(). */
char *habits_to_text(const Habits *habits);
