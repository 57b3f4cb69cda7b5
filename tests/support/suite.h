/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The frame of a test program: it defines add_tests(), and suite.c has main(). */
#pragma once

#include <check.h>
#include <glib.h>

void add_tests(TCase *tests);

/* Asserts that there is an error of that MattingError code, whose message holds `words`. */
void assert_error(const GError *error, int code, const char *words);
