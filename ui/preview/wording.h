/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The solver's words and numbers, as the dialog says them. Free each with g_free(). */
#pragma once

/* Names the controls where the message names keys of the options text. */
char *wording_of_message(const char *message);
/* Three digits that matter, and never an exponent. */
char *wording_of_number(double value);
