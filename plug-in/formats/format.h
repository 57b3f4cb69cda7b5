/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The file formats that the plug-in knows more about than GIMP tells it. */
#pragma once

#include <glib.h>

typedef enum {
    FORMAT_PNG,
    FORMAT_TIFF,
    FORMAT_WEBP,
    FORMAT_XCF,
    FORMAT_PSD,
    FORMAT_JPEG,
    FORMAT_BMP,
    FORMAT_PNM,

    /* These are only read. */
    FORMAT_GIF,
    FORMAT_TGA,
    FORMAT_OTHER,
} Format;

/* Why GIMP would load a wrong picture, and still report success. */
typedef enum {
    FLAW_NONE,
    FLAW_TRUNCATED,
    FLAW_CORRUPT,
    FLAW_LAB,
    FLAW_UNTAGGED_CMYK,
    FLAW_ODD_CHANNELS,
} Flaw;

typedef struct {
    Format format;
    Flaw flaw;
    gboolean has_spare_channel;    /* after the colours, and not alpha */
    gboolean is_cmyk, has_profile; /* known only for JPEG */
    size_t trimmed_size; /* unless 0, GIMP refuses the file for the bytes that follow so many */
} Inspection;
