/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Timed runs of the solver and of its peers. File input and output are left out of the times. */
#pragma once

#include "bench/cases.h"

typedef struct {
    MattingPlane *alpha; /* the caller frees it */
    double seconds;
    double megabytes; /* the peak, above what was in use before */
} Run;

/* Starts a measurement from cold memory, and ends it. */
Run run_start(void);
void run_stop(Run *run);

Run run_solver(const Case *one, const char *options);

/* "gegl:matting-levin" or "gegl:matting-global", with its defaults. */
Run run_gegl(const Case *one, const char *operation);

/* GIMP's scripted Foreground Select, on all the cases in one start of GIMP. The memory is that of
 * the whole of GIMP. */
void run_foreground_select(Case *const *cases, size_t count, Run *runs);

/* The whole call of plug-in-matting with its defaults, from Script-Fu, and then Foreground Select
 * in the same GIMP. Each time is the least of so many rounds. Only the plug-in's memory is known.
 */
typedef struct {
    Run plug_in, peer;
} Race;

Race run_race(Case *one, int rounds);
/* The same call in the GIMP 3 of build-aux/in-debian-13, whose build must be up to date. The peer
 * is the call in this system's GIMP. */
Race run_versions(Case *one, int rounds);

/* A figure from the text of a process's status file, or 0. */
double status_megabytes(const char *status, const char *label);
