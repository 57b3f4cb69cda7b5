/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The materials in use. Reading holds up the interface, so each is read only once. */
#pragma once

#include "preview/exchange.h"
#include "preview/request.h"
#include "preview/sketch.h"

typedef struct {
    const DialogReader *reader;
    Material *hints;
    gconstpointer origin; /* of the hints: their source, or the last stroke of a drawn outline */
    GHashTable *views;    /* from DialogSource to Material */
} Stock;

Stock stock_new(const DialogReader *reader);
void stock_clear(Stock *stock);

/* Gives the request the materials of the choices, and the sketch the earlier strokes that come with
 * the hints. All other materials are dropped. */
gboolean stock_supply(Stock *stock, const DialogChoices *choices, Sketch *sketch, Request *request,
                      GError **error);
