/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the user has changed by hand in the mask of an earlier visit. It is a plane of the mask's
 * new values, and overrules the matte, except where a stroke is newer still. */
#pragma once

#include "matting.h"

#define NOT_RETOUCHED (-1.0f)

/* `touched` may be NULL. */
static inline gboolean retouching_holds(const MattingPlane *retouching,
                                        const MattingTrimap *touched, size_t i)
{
    return retouching->values[i] != NOT_RETOUCHED && !(touched && touched->marks[i]);
}

/* Turns a mask into its retouching, given the 8-bit levels that it was made with. FALSE if there
 * is none. */
gboolean retouching_find(MattingPlane *mask, const guint8 *levels);
void retouching_apply(const MattingPlane *retouching, const MattingTrimap *touched,
                      const MattingImage *photo, MattingResult *result);
