/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Written by `./run fit`. The weights are in the order of each rule's cues. */
#include "automatic/fitted.h"

const MattingAutomaticRules matting_automatic_rules = {
    .drawn.step.weights = {0.090f, 3.784f, 0.362f, 0.648f, -0.133f, 0.231f, 0.272f, -0.456f, 0.052f,
                           -0.302f, -1.024f},
    .drawn.sum.weights = {0.392f, 0.761f, -0.157f, 0.225f, -0.294f, 0.199f, 0.096f, 0.846f,
                          -0.458f},
    .drawn.choice.weights = {4.622f, 0.000f, 1.801f, -1.897f, -0.182f, -10.316f, -0.135f, 0.160f,
                             1.054f, -6.489f, 17.348f, 1.249f, -3.726f, -5.580f, 3.308f},
    .compressed.step.weights = {1.722f, 2.381f, 3.875f, 2.401f, -2.518f, -11.601f, -1.450f, 7.645f,
                                -4.783f, 2.280f, -10.299f},
    .compressed.sum.weights = {0.488f, 0.956f, -0.025f, 0.808f, -0.178f, -0.052f, -0.013f, 0.275f,
                               -0.040f, -0.040f},
    .compressed.choice.weights = {-1.577f, -1.577f, -1.442f, 4.895f, -4.676f, -10.134f, -0.812f,
                                  1.259f, -2.004f, -3.375f, 34.113f, 4.203f, -0.188f, -1.868f,
                                  2.099f},
    .located.step.weights = {0.174f, 1.226f, 4.299f, -1.322f, 1.931f, 1.958f, -3.898f, 2.388f,
                             -0.668f, 0.708f, 0.859f},
    .located.sum.weights = {0.496f, 0.987f, -0.274f, 1.053f, -0.030f, -0.038f, -0.074f, -0.302f,
                            -0.229f, -0.056f},
    .located.choice.weights = {2.988f, 3.588f, -0.240f, -1.283f, -4.397f, -8.155f, 0.767f, 1.398f,
                               -7.873f, 13.655f, 6.182f, 0.304f, -5.636f, 1.482f, 1.730f},
    .hard_mask.step.weights = {0.071f, 0.799f, 4.131f, 3.204f, 0.594f, -3.049f, 2.455f},
    .hard_mask.sum.weights = {0.502f, 1.053f, 0.135f, -0.158f, -0.094f, -0.186f, -0.908f},
    .hard_mask.choice.weights = {13.665f, 5.557f, -5.889f, -0.867f, 4.136f, 10.050f, -8.734f,
                                 3.131f, -7.218f, 3.525f, -0.505f, 13.581f, -7.796f, 16.689f},
    .soft_mask.step.weights = {0.080f, 0.499f, 5.196f, 1.650f, -2.384f, 0.585f, 1.682f, 2.896f,
                               -2.151f, 3.495f, -0.232f, 0.542f},
    .soft_mask.sum.weights = {0.499f, 0.973f, -0.498f, -0.369f, -0.603f},
    .soft_mask.choice.weights = {9.970f, -0.236f, 0.679f, 0.137f, 2.487f, -4.216f, 5.692f, 1.364f,
                                 14.625f, 11.810f},
};
