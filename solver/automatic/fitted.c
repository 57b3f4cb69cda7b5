/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Written by `./run fit`. The weights are in the order of each rule's cues. */
#include "automatic/fitted.h"

const MattingAutomaticRules matting_automatic_rules = {
    .drawn.step.weights = {5.318f, 0.947f, 8.061f, 9.213f, -2.696f, -18.933f, 2.783f, 13.863f,
                           -3.803f, 1.656f, -25.845f},
    .drawn.sum.weights = {0.496f, 0.933f, 0.087f, 0.328f, -0.023f, -0.146f, -0.011f, 0.256f,
                          -0.097f, 0.227f},
    .drawn.choice.weights = {-6.074f, -0.220f, -0.687f, 3.563f, -3.905f, -9.380f, -1.989f, 1.616f,
                             -1.474f, -3.685f, 28.846f, 3.112f, -0.925f, -5.118f, 0.012f},
    .located.step.weights = {0.396f, 3.962f, 1.949f, -0.312f, 0.238f, 6.573f, -7.675f, 6.110f,
                             -0.287f, 0.612f, 2.306f},
    .located.sum.weights = {0.498f, 0.986f, -0.149f, 0.920f, -0.071f, -0.039f, -0.047f, -0.314f,
                            -0.123f, -0.022f},
    .located.choice.weights = {-8.026f, 7.050f, -0.422f, 2.381f, -0.853f, -9.473f, 0.394f, 1.375f,
                               -7.243f, 11.532f, 10.674f, 3.295f, 4.005f, 0.894f, 1.425f},
    .hard_mask.step.weights = {0.072f, 1.054f, 2.872f, 2.348f, 1.743f, -2.570f},
    .hard_mask.sum.weights = {0.501f, 0.991f, 0.019f, -0.047f, 0.545f, 0.076f},
    .hard_mask.choice.weights = {5.171f, 15.174f, -3.731f, 5.551f, -2.182f, 1.278f, 7.214f, -1.175f,
                                 18.347f, 2.996f, -0.708f, -1.987f, -4.159f},
    .soft_mask.step.weights = {0.058f, 1.978f, 6.685f, -2.282f, 2.882f, -4.371f},
    .soft_mask.sum.weights = {0.093f, -1.912f, -21.376f, -2.436f, 5.062f, 1.702f},
    .soft_mask.choice.weights = {5.287f, -0.428f, 0.529f, -0.626f, 0.617f, -0.419f, -0.238f, 0.194f,
                                 -0.133f, -1.841f, 7.156f, 5.730f, -1.129f},
};
