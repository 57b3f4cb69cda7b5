/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The options as the dialog edits them. A value at its default stays unset, so that saved settings
 * follow later defaults. A value that suits only one method waits while another is chosen. */
#pragma once

#include "core/parameters.h"

typedef struct {
    MattingOptions *options;                   /* borrowed, and changed in place */
    MattingOptions *parked[MATTING_N_METHODS]; /* as each method left them, or NULL */
} Tuning;

void tuning_clear(Tuning *tuning);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tuning, tuning_clear)

MattingMethod tuning_method(const Tuning *tuning);
gboolean tuning_uses(const Tuning *tuning, MattingKey key);
double tuning_default(const Tuning *tuning, MattingKey key);
gboolean tuning_differs(const Tuning *tuning, MattingKey key);

/* Takes the nearest valid value. FALSE if that changes nothing. */
gboolean tuning_set(Tuning *tuning, MattingKey key, double value);
void tuning_reset(Tuning *tuning);
