/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How much more memory the process may take. */
#pragma once

/* The least of what the machine, its control groups and `ulimit -v` leave; infinite where the
 * system does not say. `root` is the folder that holds proc/ and sys/. */
double matting_free_bytes(const char *root);
