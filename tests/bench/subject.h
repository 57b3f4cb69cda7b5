/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Subjects with known colours and alpha, to lay over new backgrounds. */
#pragma once

#include "bench/cases.h"
#include "colours/colours.h"

/* The colours that the solver finds in a photo, given its alpha. */
MattingResult *subject_unmix(const MattingImage *photo, const MattingPlane *alpha, MattingMix mix);
