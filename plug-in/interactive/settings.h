/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the user chose last. */
#pragma once

#include "preview/habits.h"
#include "procedures/layer-job.h"

#define SETTINGS_MATTING "gimp-matting-options"
#define SETTINGS_TRIMAP "gimp-matting-trimap-options"

/* Options last from one session of GIMP to the next, as their text in a global parasite. */
MattingOptions *settings_load(const char *name);
void settings_save(const char *name, const MattingOptions *options);
Habits settings_load_habits(void);
void settings_save_habits(const Habits *habits);

/* The ids of frames and plates last until GIMP quits. Only layers of the job's image come back. */
void settings_load_views(LayerJob *job);
void settings_save_views(const LayerJob *job);
