/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Looking at the dialog on the rig's display, and pointing at its photo. */
#pragma once

#include "gimp/rig.h"

#include <gdk/gdk.h>

typedef struct {
    unsigned long window;
    GdkRectangle photo; /* within the window */
} Onlooker;

/* Opens the dialog on the rig's `image` and `photo`; rig_receive() waits for it to close. It must
 * open on a view of the whole photo, which is found by its colours. */
Onlooker onlooker_open_dialog(void);
GdkPixbuf *onlooker_grab(Onlooker look);
/* The sum of the greens in a part of the window. A negative corner counts from the far side. */
long onlooker_brightness(Onlooker look, GdkRectangle part);

/* Positions are shares of the photo's width and height. */
void onlooker_drag(Onlooker look, double x, double top, double bottom);
/* Waits until the photo's pixel there is close to that 0xRRGGBB. */
void onlooker_await_colour(Onlooker look, double x, double y, guint32 colour);
/* Waits until one of the plug-in's workers is running, or until none is. */
void onlooker_await_solver(gboolean is_running);
