/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Written by `./run fit`. The weights are in the order of each rule's cues. */
#include "locate/fitted.h"

const MattingLocateRules matting_locate_rules = {
    .edge.weights = {-5.215f, 1.240f, 0.519f, 0.368f, -0.446f, -0.524f, -1.409f, 0.170f, -1.530f,
                     0.314f, 0.146f},
    .traced.weights = {2.974f, 1.163f, -0.001f, -0.354f, -1.025f, 2.281f, 1.207f, -0.987f},
    .strokes.first.weights = {0.628f, 0.619f, 1.534f, -1.463f, 0.714f, 0.304f, -0.096f, -0.309f,
                              0.530f, -0.135f, -0.266f},
    .strokes.second.weights = {0.316f, -0.750f, 0.666f, 0.106f, 1.353f, 0.067f},
    .lasso.first.weights = {1.268f, 0.917f, 1.402f, -0.955f, 0.971f, -0.362f, -0.166f, -0.334f,
                            -0.046f, 1.651f, -0.321f, 2.070f, 0.649f, 0.480f},
    .lasso.second.weights = {0.665f, -1.121f, -0.008f, 0.378f, 0.159f, 0.131f, 1.519f, 1.641f,
                             1.705f, -0.142f},
    .box.first.weights = {1.394f, 0.816f, 2.252f, -0.178f, 0.660f, -0.223f, -0.389f, -0.178f,
                          0.033f, 1.475f, 1.478f, 0.342f, 1.649f, 1.509f},
    .box.second.weights = {2.170f, -0.947f, 0.638f, 0.073f, 0.564f, -0.052f, 2.509f, 0.316f, 1.386f,
                           -0.331f},
    .mend.weights = {3.333f, 0.013f, -0.365f, -0.321f, -1.725f, 0.174f, 0.052f, 0.303f, 0.110f},
    .veil.weights = {-7.136f, 1.155f, 2.757f, 0.243f, -2.433f, 0.417f, -0.735f, 0.025f, -1.379f,
                     -0.723f},
    .wisps.weights = {-7.862f, 0.065f, -1.855f, -0.322f, 0.827f, -0.651f, -0.130f, -0.083f, 0.333f,
                      0.633f},
};
