/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The image as the dialog sees it: things to pick, and a reader for them. */
#pragma once

#include "preview/exchange.h"
#include "procedures/layer-job.h"

/* DialogSource, for the photo's image. */
GPtrArray *sources_list(const Photo *photo);
/* NULL if none has that id. */
const DialogSource *sources_find(const GPtrArray *sources, ItemId id);
DialogReader sources_reader(LayerJob *job);
