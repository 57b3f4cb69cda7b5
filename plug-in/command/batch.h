/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Running a plan's jobs, with a new GIMP after each crash. */
#pragma once

#include "command/report.h"

/* It stops early at an interrupt, or if GIMP cannot be started. */
Report batch_run(const Arguments *arguments, const Plan *plan);
