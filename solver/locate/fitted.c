/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Written by `./run fit`. The weights are in the order of each rule's cues. */
#include "locate/fitted.h"

const MattingLocateRules matting_locate_rules = {
    .edge.weights = {-5.215f, 1.240f, 0.519f, 0.368f, -0.446f, -0.524f, -1.409f, 0.170f, -1.530f,
                     0.314f, 0.146f},
    .traced.weights = {2.873f, 1.102f, 0.033f, -0.316f, -1.123f, 2.311f, 1.290f, -1.004f},
    .strokes.first.weights = {0.628f, 0.619f, 1.534f, -1.463f, 0.714f, 0.304f, -0.096f, -0.309f,
                              0.530f, -0.135f, -0.266f},
    .strokes.second.weights = {0.316f, -0.750f, 0.666f, 0.106f, 1.353f, 0.067f},
    .lasso.first.weights = {1.146f, 0.852f, 1.459f, -0.959f, 0.993f, -0.379f, -0.180f, -0.325f,
                            -0.034f, 1.712f, -0.275f, 2.404f, 0.744f, 0.266f},
    .lasso.second.weights = {0.652f, -0.983f, 0.018f, 0.423f, 0.145f, 0.122f, 1.351f, 1.496f,
                             1.549f, -0.209f},
    .box.first.weights = {1.394f, 0.816f, 2.252f, -0.178f, 0.660f, -0.223f, -0.389f, -0.178f,
                          0.033f, 1.475f, 1.478f, 0.342f, 1.649f, 1.509f},
    .box.second.weights = {2.170f, -0.947f, 0.638f, 0.073f, 0.564f, -0.052f, 2.509f, 0.316f, 1.386f,
                           -0.331f},
    .mend.weights = {3.132f, -0.070f, -0.385f, -0.391f, -1.671f, 0.151f, 0.050f, 0.286f, 0.107f},
    .veil.weights = {-7.136f, 1.155f, 2.757f, 0.243f, -2.433f, 0.417f, -0.735f, 0.025f, -1.379f,
                     -0.723f},
    .wisps.weights = {-7.550f, -0.121f, -1.782f, -0.361f, 0.851f, -0.648f, -0.129f, -0.104f, 0.257f,
                      0.615f},
};
