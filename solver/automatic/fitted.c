/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Written by `./run fit`. The weights are in the order of each rule's cues. */
#include "automatic/fitted.h"

const MattingAutomaticRules matting_automatic_rules = {
    .drawn.step.weights = {0.105f, 4.112f, 0.243f, 0.576f, 0.242f, 0.213f, -0.174f, -0.548f, 0.049f,
                           -0.285f, -1.240f},
    .drawn.sum.weights = {0.483f, 0.922f, -0.297f, 2.287f, -0.114f, -0.155f, 0.010f, 0.961f,
                          -0.699f},
    .drawn.choice.weights = {0.069f, 0.000f, -0.078f, 3.717f, -2.012f, -10.454f, -0.661f, 1.173f,
                             1.335f, -6.955f, 13.291f, 0.933f, -2.127f, -4.352f, 0.246f},
    .compressed.step.weights = {1.713f, 2.341f, 3.870f, 2.431f, -2.456f, -11.561f, -1.473f, 7.593f,
                                -4.737f, 2.244f, -10.279f},
    .compressed.sum.weights = {0.489f, 0.956f, -0.071f, 0.911f, -0.184f, -0.053f, -0.013f, 0.281f,
                               -0.042f, -0.042f},
    .compressed.choice.weights = {-1.565f, -1.565f, -1.456f, 4.915f, -4.723f, -10.177f, -0.804f,
                                  1.254f, -1.966f, -3.414f, 34.390f, 4.219f, -0.176f, -1.947f,
                                  2.126f},
    .located.step.weights = {0.174f, 1.147f, 4.456f, -1.318f, 1.879f, 1.918f, -3.758f, 2.336f,
                             -0.632f, 0.640f, 0.802f},
    .located.sum.weights = {0.496f, 0.986f, -0.322f, 1.137f, -0.030f, -0.042f, -0.074f, -0.304f,
                            -0.247f, -0.054f},
    .located.choice.weights = {3.070f, 3.549f, -0.318f, -1.258f, -4.128f, -7.332f, 0.757f, 1.189f,
                               -7.617f, 13.360f, 4.932f, 0.087f, -5.817f, 1.905f, 1.742f},
    .hard_mask.step.weights = {0.072f, 1.054f, 2.872f, 2.348f, 1.743f, -2.570f},
    .hard_mask.sum.weights = {0.501f, 0.991f, 0.019f, -0.047f, 0.545f, 0.076f},
    .hard_mask.choice.weights = {5.171f, 15.174f, -3.731f, 5.551f, -2.182f, 1.278f, 7.214f, -1.175f,
                                 18.347f, 2.996f, -0.708f, -1.987f, -4.159f},
    .soft_mask.step.weights = {0.058f, 1.978f, 6.685f, -2.282f, 2.882f, -4.371f},
    .soft_mask.sum.weights = {0.093f, -1.912f, -21.376f, -2.436f, 5.062f, 1.702f},
    .soft_mask.choice.weights = {5.287f, -0.428f, 0.529f, -0.626f, 0.617f, -0.419f, -0.238f, 0.194f,
                                 -0.133f, -1.841f, 7.156f, 5.730f, -1.129f},
};
