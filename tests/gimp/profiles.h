/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Colour profiles as files, for `assign` and `convert-to` in prelude.scm. */
#pragma once

/* Writes srgb.icc, linear.icc, adobe.icc and grey.icc in the current folder. */
void profiles_save(void);
