/* SPDX-License-Identifier: GPL-3.0-or-later */
/* For this folder: what serving a call takes in every version of GIMP. */
#pragma once

#include "host/pdb.h"
#include "host/version.h"

#define AUTHOR "The gimp-matting project"
#define LICENCE "GPL-3.0-or-later"
#define YEAR "2026"

int arguments_count(const Argument *arguments);
int arguments_find(const Argument *arguments, const char *name);
const Signature *serving_find(const PlugIn *plug_in, const char *name);

/* Before libgimp starts. */
void serving_prepare(void);
/* As a call begins. */
void serving_start_gegl(void);
/* `error` is NULL for success. */
GimpPDBStatusType serving_status(const GError *error);
