/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "matting.h"

GQuark matting_error_quark(void)
{
    return g_quark_from_static_string("matting-error");
}
