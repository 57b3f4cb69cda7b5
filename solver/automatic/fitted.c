/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Written by `./run fit`. The weights are in the order of each rule's cues. */
#include "automatic/fitted.h"

const MattingAutomaticRules matting_automatic_rules = {
    .drawn.step.weights = {0.072f, 3.690f, 0.435f, 0.556f, -0.177f, 0.279f, 0.161f, -0.480f, 0.016f,
                           -0.260f, -1.022f},
    .drawn.sum.weights = {0.387f, 0.741f, -0.146f, 0.141f, -0.372f, 0.295f, 0.102f, 0.868f,
                          -0.452f},
    .drawn.choice.weights = {4.528f, 0.000f, 1.568f, -1.543f, -0.167f, -10.494f, -0.195f, 0.216f,
                             1.074f, -6.877f, 16.298f, 2.566f, -4.139f, -4.883f, 2.995f},
    .compressed.step.weights = {1.624f, 2.209f, 4.031f, 1.854f, -2.341f, -10.970f, -1.713f, 7.387f,
                                -4.529f, 2.129f, -9.861f},
    .compressed.sum.weights = {0.489f, 0.957f, -0.067f, 0.861f, -0.193f, -0.034f, -0.014f, 0.258f,
                               -0.045f, -0.045f},
    .compressed.choice.weights = {-1.361f, -1.361f, -1.438f, 4.933f, -5.098f, -10.306f, -0.633f,
                                  1.030f, -1.896f, -3.076f, 35.862f, 4.337f, -0.041f, -1.474f,
                                  2.101f},
    .located.step.weights = {0.141f, 2.673f, 2.053f, -0.088f, -0.696f, 0.501f, -1.118f, 0.829f,
                             -0.066f, -0.036f, -0.219f},
    .located.sum.weights = {0.159f, 0.246f, 0.047f, -0.061f, -0.097f, -0.096f, 0.069f, -0.461f,
                            0.109f, 0.016f},
    .located.choice.weights = {6.769f, 11.162f, -1.237f, -2.090f, 4.056f, 3.298f, -0.096f, 0.389f,
                               -3.766f, -11.923f, -8.186f, -6.256f, -3.212f, 3.892f, -1.992f},
    .hard_mask.step.weights = {0.079f, 0.755f, 3.992f, 4.051f, 0.604f, -3.646f, 3.200f},
    .hard_mask.sum.weights = {0.502f, 1.046f, 0.111f, -0.169f, -0.107f, -0.196f, -0.918f},
    .hard_mask.choice.weights = {13.178f, 5.414f, -5.738f, -0.781f, 4.222f, 10.016f, -8.741f,
                                 3.040f, -7.251f, 3.397f, -0.516f, 13.003f, -7.770f, 16.042f},
    .soft_mask.step.weights = {0.092f, 0.604f, 5.885f, 2.101f, -2.576f, 0.605f, 1.586f, 2.923f,
                               -2.547f, 2.348f, -1.175f, 0.962f},
    .soft_mask.sum.weights = {0.499f, 0.973f, -0.578f, -0.352f, -0.439f},
    .soft_mask.choice.weights = {10.240f, -0.306f, 0.974f, 0.788f, 1.828f, -4.717f, 6.169f, 1.307f,
                                 23.435f, 21.150f},
};
