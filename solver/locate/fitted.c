/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Written by `./run fit`. The weights are in the order of each rule's cues. */
#include "locate/fitted.h"

const MattingLocateRules matting_locate_rules = {
    .edge.weights = {-5.215f, 1.240f, 0.519f, 0.368f, -0.446f, -0.524f, -1.409f, 0.170f, -1.530f,
                     0.314f, 0.146f},
    .traced.weights = {2.974f, 1.163f, -0.001f, -0.354f, -1.025f, 2.281f, 1.207f, -0.987f},
    .strokes.first.weights = {1.116f, 1.373f, 1.406f, -1.287f, 0.967f, 0.322f, -0.166f, -0.254f,
                              0.351f, -0.087f, -0.283f},
    .strokes.second.weights = {0.384f, -0.741f, 0.665f, 0.090f, 1.286f, 0.373f},
    .lasso.first.weights = {1.268f, 0.917f, 1.402f, -0.955f, 0.971f, -0.362f, -0.166f, -0.334f,
                            -0.046f, 1.651f, -0.321f, 2.070f, 0.649f, 0.480f},
    .lasso.second.weights = {0.665f, -1.121f, -0.008f, 0.378f, 0.159f, 0.131f, 1.519f, 1.641f,
                             1.705f, -0.142f},
    .box.first.weights = {1.217f, 0.785f, 2.394f, -0.238f, 0.741f, -0.293f, -0.520f, -0.107f,
                          0.020f, 1.309f, 1.355f, 0.898f, 1.974f, 1.363f},
    .box.second.weights = {1.605f, -0.988f, 0.406f, 0.077f, 0.486f, 0.023f, 2.690f, 0.464f, 1.100f,
                           -0.344f},
    .mend.weights = {3.135f, -0.059f, -0.317f, -0.207f, -1.901f, 0.372f, -0.118f, 0.257f, 0.069f},
};
