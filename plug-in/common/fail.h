/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Failing in one statement. */
#pragma once

#include "matting.h"

/* Sets an error of the domain MATTING_ERROR, and is FALSE. */
#define FAIL(error, code, ...) (g_set_error((error), MATTING_ERROR, (code), __VA_ARGS__), FALSE)
