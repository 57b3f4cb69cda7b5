/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Written by `./run fit`. The weights are in the order of each rule's cues. */
#include "locate/fitted.h"

const MattingLocateRules matting_locate_rules = {
    .edge.weights = {-5.215f, 1.240f, 0.519f, 0.368f, -0.446f, -0.524f, -1.409f, 0.170f, -1.530f,
                     0.314f, 0.146f},
    .traced.weights = {2.873f, 1.102f, 0.033f, -0.316f, -1.123f, 2.311f, 1.290f, -1.004f},
    .strokes.first.weights = {0.628f, 0.618f, 1.534f, -1.463f, 0.714f, 0.304f, -0.096f, -0.309f,
                              0.530f, -0.135f, -0.266f},
    .strokes.second.weights = {0.242f, -0.651f, 0.474f, -0.009f, 0.856f, -0.062f, 1.568f},
    .around[MATTING_SHAPE_LASSO].first.weights = {1.146f, 0.852f, 1.459f, -0.959f, 0.993f, -0.379f,
                                                  -0.180f, -0.325f, -0.034f, 1.712f, -0.275f,
                                                  2.404f, 0.744f, 0.266f},
    .around[MATTING_SHAPE_LASSO].second.weights = {0.580f, -1.030f, 0.089f, 0.353f, -0.003f, 0.044f,
                                                   0.382f, 1.240f, 1.689f, -0.240f, 1.857f},
    .around[MATTING_SHAPE_LOOP].first.weights = {1.482f, 0.643f, 1.697f, -0.268f, 1.176f, -0.499f,
                                                 -0.469f, -0.186f, 0.242f, 1.660f, 1.302f, 1.198f,
                                                 1.752f, -0.192f},
    .around[MATTING_SHAPE_LOOP].second.weights = {2.049f, -1.080f, 0.307f, 0.131f, 0.190f, -0.055f,
                                                  1.064f, 0.740f, 1.449f, -0.358f, 2.083f},
    .around[MATTING_SHAPE_BOX].first.weights = {1.132f, 0.761f, 2.022f, -0.050f, 0.752f, -0.229f,
                                                -0.639f, 0.017f, 0.249f, 1.244f, 1.448f, -0.147f,
                                                1.121f, 1.370f},
    .around[MATTING_SHAPE_BOX].second.weights = {1.280f, -0.798f, 0.299f, -0.064f, 0.279f, -0.092f,
                                                 2.780f, -0.153f, 1.580f, -0.462f, 1.854f},
    .mend.weights = {3.325f, 0.164f, -0.170f, -1.603f, -1.215f, 0.324f, 0.178f, 0.271f, -0.100f},
    .veil.weights = {-6.743f, 1.182f, 3.530f, 0.285f, -2.222f, 0.009f, 1.374f, -0.438f, -0.505f,
                     -0.885f, -5.750f, 1.887f},
    .wisps.weights = {-7.365f, -0.133f, -1.773f, -0.384f, 0.863f, -0.708f, -0.118f, -0.098f, 0.279f,
                      0.602f},
};
