/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Written by `./run fit`. The weights are in the order of each rule's cues. */
#include "automatic/fitted.h"

const MattingAutomaticRules matting_automatic_rules = {
    .drawn.step.weights = {0.080f, 3.718f, 0.436f, 0.568f, -0.139f, 0.274f, 0.122f, -0.480f, 0.027f,
                           -0.265f, -1.062f},
    .drawn.sum.weights = {0.390f, 0.746f, -0.148f, 0.165f, -0.361f, 0.269f, 0.099f, 0.856f,
                          -0.447f},
    .drawn.choice.weights = {4.598f, 0.000f, 1.474f, -1.720f, -0.065f, -10.257f, -0.175f, 0.140f,
                             1.081f, -6.429f, 15.911f, 2.817f, -3.927f, -5.089f, 2.916f},
    .compressed.step.weights = {1.638f, 2.047f, 4.164f, 1.945f, -2.298f, -10.935f, -1.793f, 7.291f,
                                -4.563f, 2.177f, -9.939f},
    .compressed.sum.weights = {0.489f, 0.960f, -0.063f, 0.855f, -0.192f, -0.035f, -0.015f, 0.254f,
                               -0.045f, -0.045f},
    .compressed.choice.weights = {-1.414f, -1.414f, -1.444f, 5.068f, -5.350f, -10.661f, -0.677f,
                                  1.147f, -1.936f, -2.609f, 35.943f, 4.357f, 0.017f, -1.893f,
                                  2.319f},
    .located.step.weights = {0.260f, 0.007f, 6.461f, -1.033f, 0.581f, 1.347f, -1.874f, 1.845f,
                             -0.335f, 0.524f, -0.345f},
    .located.sum.weights = {0.496f, 0.983f, -0.188f, 0.735f, -0.026f, -0.012f, -0.063f, -0.346f,
                            -0.182f, -0.091f},
    .located.choice.weights = {2.813f, 3.236f, -0.939f, -0.832f, -3.677f, -12.846f, 0.470f, 1.143f,
                               -6.366f, 18.681f, -3.938f, -0.569f, -5.114f, 1.058f, 2.670f},
    .hard_mask.step.weights = {0.075f, 0.764f, 4.062f, 3.751f, 0.606f, -3.485f, 2.991f},
    .hard_mask.sum.weights = {0.502f, 1.047f, 0.118f, -0.162f, -0.100f, -0.178f, -0.919f},
    .hard_mask.choice.weights = {13.376f, 5.567f, -5.870f, -0.786f, 4.244f, 10.137f, -8.838f,
                                 3.104f, -7.298f, 3.451f, -0.509f, 13.207f, -7.813f, 16.542f},
    .soft_mask.step.weights = {0.096f, 0.590f, 5.951f, 2.075f, -2.581f, 0.610f, 1.571f, 3.014f,
                               -2.640f, 2.210f, -1.276f, 1.042f},
    .soft_mask.sum.weights = {0.499f, 0.973f, -0.571f, -0.345f, -0.435f},
    .soft_mask.choice.weights = {10.237f, -0.357f, 0.948f, 0.736f, 1.960f, -4.727f, 6.157f, 1.308f,
                                 23.477f, 21.150f},
};
