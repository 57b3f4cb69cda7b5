/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The parameter table as help text. */
#pragma once

#include "matting.h"

/* What a key does, its valid values and its default. Free it with g_free(). */
char *help_describe_key(MattingKey key);
