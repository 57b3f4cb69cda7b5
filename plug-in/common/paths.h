/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where the product's other files are. They are found from the running program, so an installation
 * may be moved, and a build folder works as it is. */
#pragma once

#include <glib.h>

/* Free each with g_free(). */
char *paths_plug_in_folder(void);
char *paths_locale_folder(void);
/* The URI of a page of the manual, such as "dialog", or NULL if that is not there. */
char *paths_manual_uri(const char *page);
