/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A prior for fences: a subject that is thin nearly everywhere runs on in lines, and has no blobs.
 */
#pragma once

#include "matting.h"

/* The mean thickness, in pixels, of a mask of zeros and ones; or 0 if it is no such subject. */
float matting_wire_thickness(const MattingPlane *mask);

/* If the mask is such a subject, raises the evidence along its lines and lowers
 * it in patches. */
gboolean matting_favour_wires(const MattingPlane *mask, MattingPlane *evidence, GError **error);

/* Evens out the ragged outline of wires of that thickness, in the matte's pixels. */
gboolean matting_even_out_wires(MattingPlane *alpha, float thickness, GError **error);
