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
    .box.first.weights = {1.132f, 0.761f, 2.022f, -0.050f, 0.752f, -0.229f, -0.639f, 0.017f, 0.249f,
                          1.244f, 1.448f, -0.147f, 1.121f, 1.370f},
    .box.second.weights = {1.696f, -0.891f, 0.325f, 0.108f, 0.427f, -0.044f, 3.230f, 0.128f, 1.404f,
                           -0.517f},
    .mend.weights = {3.135f, 0.123f, -0.294f, -0.962f, -1.073f, -0.218f, 0.497f, 0.255f, -0.012f},
    .veil.weights = {-7.097f, 1.148f, 2.758f, 0.236f, -2.439f, 0.437f, -0.724f, 0.031f, -1.380f,
                     -0.711f},
    .wisps.weights = {-7.754f, 0.036f, -1.831f, -0.338f, 0.831f, -0.634f, -0.134f, -0.089f, 0.329f,
                      0.627f},
};
