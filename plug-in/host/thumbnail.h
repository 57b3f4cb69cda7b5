/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Small pictures of drawables. */
#pragma once

#include "host/ids.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

/* Fits a square of that side, and is never enlarged. It may have alpha. NULL on failure. */
GdkPixbuf *thumbnail_new(ItemId drawable, int side);
/* To show: what is transparent is chequered. NULL if the user wants no previews. */
GdkPixbuf *thumbnail_new_on_checks(ItemId drawable, int side);
