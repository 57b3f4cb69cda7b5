/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A GIMP without windows, as the command starts it. */
#pragma once

#include <glib.h>

/* The text of a system gimprc that adds a folder of plug-ins. Free it with g_free(). */
char *launch_gimprc(const char *plug_in_folder);
/* The command line that calls a procedure without arguments, and then quits. */
GStrv launch_words(const char *gimprc_path, const char *procedure);
GStrv launch_environment(void);
/* Removes what a killed GIMP leaves behind. */
void launch_tidy_after(GPid gimp);
