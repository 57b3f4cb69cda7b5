/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The ways to look at a matte. */
#pragma once

typedef enum {
    VIEW_TINT, /* the photo, with a colour over what goes */
    VIEW_CHECKERBOARD,
    VIEW_BLACK,
    VIEW_WHITE,
    VIEW_COLOUR,
    VIEW_BELOW,
    VIEW_BACKGROUND,
    VIEW_MATTE,
    VIEW_HINTS,
    VIEW_GUIDES,
    N_VIEWS,
    VIEW_ORIGINAL, /* only while a key is held */
} ViewMode;
