/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A real GIMP for tests, with a scratch profile and the plug-in of this build. Whatever goes wrong
 * fails the test. One GIMP serves a whole program, so its tests share one process. GIMP_MAJOR is
 * 2 or 3, and the tests speak Script-Fu as in 2.10, but for the words of gimp-N/words.scm. */
#pragma once

#include "matting.h"
#include "support/suite.h"

#define PROFILE_VARIABLE "GIMP" G_STRINGIFY(GIMP_MAJOR) "_DIRECTORY"

enum {
    RIG_WIDTH = 160,
    RIG_HEIGHT = 120,
};

/* Around the tests, makes a scratch folder the current one, runs `launch`, and tidies up. The
 * folder holds scene_new() as photo.png, trimap.png, scribbles.png and truth.png. */
void rig_add_fixture(TCase *tests, void (*launch)(void));

/* Starts GIMP with prelude.scm loaded: headless, or with its windows on a new Xvfb of 1366×768,
 * times $GDK_SCALE. There F5 is Matting, F7 is Trimap from Selection, and Ctrl+F repeats. */
void rig_launch(void);
void rig_launch_with_display(void);
/* Quits as a user would. The profile stays for the next launch. */
void rig_quit(void);
GPid rig_gimp(void);

/* Each evaluates Script-Fu. Values come as `write` prints them; free them with g_free(). */
char *rig_eval(const char *format, ...) G_GNUC_PRINTF(1, 2);
void rig_do(const char *format, ...) G_GNUC_PRINTF(1, 2);
double rig_number(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* The value must not be #f. */
void rig_assert(const char *format, ...) G_GNUC_PRINTF(1, 2);
/* It must fail, with a message that holds `words`. */
void rig_assert_fails(const char *words, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Asks again until the value is not #f. */
void rig_await(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* For a call that waits for the user. The reply is the value, or "error: " and the message. */
void rig_send(const char *format, ...) G_GNUC_PRINTF(1, 2);
char *rig_receive(void);

/* The mask of the layer, or the selection of the image, that a Script-Fu expression gives. */
MattingPlane *rig_mask(const char *layer);
MattingPlane *rig_selection(const char *image);
MattingPlane *rig_load_alpha(const char *path);

/* Runs a line in the shell, with this build's gimp-matting on the path. It must end with `status`.
 * Gives all that it printed. */
char *rig_shell(int status, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* The same, where the output must hold `words`. */
void rig_assert_shell(int status, const char *words, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Waits for a window whose title matches the pattern, gives it the keyboard, and returns its id. */
unsigned long rig_focus(const char *title);
void rig_xdotool(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* Fails unless the matte, which it frees, is close to truth.png. */
void rig_assert_true_matte(MattingPlane *matte);
/* FALSE in a root without /proc, where it says that the tests which need that are skipped. */
gboolean rig_sees_processes(void);
/* The process of the plug-in that GIMP is running, or 0. */
GPid rig_plug_in(void);
