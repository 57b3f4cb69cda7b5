/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Written by `./run fit`. The weights are in the order of each rule's cues. */
#include "automatic/fitted.h"

const MattingAutomaticRules matting_automatic_rules = {
    .drawn.step.weights = {0.090f, 3.780f, 0.366f, 0.665f, -0.142f, 0.233f, 0.269f, -0.458f, 0.051f,
                           -0.301f, -1.021f},
    .drawn.sum.weights = {0.391f, 0.760f, -0.258f, 0.391f, -0.349f, 0.239f, 0.098f, 0.854f,
                          -0.465f},
    .drawn.choice.weights = {4.633f, 0.000f, 1.706f, -1.875f, -0.097f, -10.294f, -0.136f, 0.157f,
                             1.045f, -6.539f, 17.305f, 1.262f, -3.762f, -5.520f, 3.249f},
    .compressed.step.weights = {1.713f, 2.341f, 3.870f, 2.431f, -2.456f, -11.561f, -1.473f, 7.593f,
                                -4.737f, 2.244f, -10.279f},
    .compressed.sum.weights = {0.489f, 0.956f, -0.071f, 0.911f, -0.184f, -0.053f, -0.013f, 0.281f,
                               -0.042f, -0.042f},
    .compressed.choice.weights = {-1.565f, -1.565f, -1.456f, 4.915f, -4.723f, -10.177f, -0.804f,
                                  1.254f, -1.966f, -3.414f, 34.390f, 4.219f, -0.176f, -1.947f,
                                  2.126f},
    .located.step.weights = {0.180f, 1.122f, 4.489f, -1.276f, 1.867f, 1.906f, -3.722f, 2.331f,
                             -0.616f, 0.603f, 0.780f},
    .located.sum.weights = {0.496f, 0.986f, -0.320f, 1.135f, -0.031f, -0.041f, -0.075f, -0.299f,
                            -0.241f, -0.060f},
    .located.choice.weights = {2.951f, 3.454f, -0.301f, -1.192f, -4.102f, -7.873f, 0.727f, 1.257f,
                               -7.624f, 13.642f, 5.046f, 0.201f, -5.463f, 1.668f, 1.773f},
    .hard_mask.step.weights = {0.072f, 1.053f, 2.872f, 2.349f, 1.743f, -2.569f},
    .hard_mask.sum.weights = {0.501f, 0.991f, 0.020f, -0.045f, 0.542f, 0.078f},
    .hard_mask.choice.weights = {4.891f, 15.456f, -3.739f, 5.567f, -2.214f, 1.283f, 7.210f, -1.172f,
                                 18.376f, 2.997f, -0.712f, -1.989f, -4.155f},
    .soft_mask.step.weights = {0.058f, 1.981f, 6.674f, -2.284f, 2.883f, -4.365f},
    .soft_mask.sum.weights = {0.092f, -1.920f, -21.374f, -2.292f, 4.930f, 1.705f},
    .soft_mask.choice.weights = {5.285f, -0.423f, 0.529f, -0.627f, 0.618f, -0.419f, -0.238f, 0.194f,
                                 -0.133f, -1.843f, 7.167f, 5.741f, -1.130f},
};
