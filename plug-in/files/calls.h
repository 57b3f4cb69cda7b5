/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What each procedure on files does with its arguments. */
#pragma once

#include "host/pdb.h"

gboolean call_file(Call *call, GError **error);
gboolean call_batch(Call *call, GError **error);
