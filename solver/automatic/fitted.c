/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Written by `./run fit`. The weights are in the order of each rule's cues. */
#include "automatic/fitted.h"

const MattingAutomaticRules matting_automatic_rules = {
    .drawn.step.weights = {2.365f, 2.620f, 2.744f, 4.626f, -6.767f, -8.564f, -5.082f, 6.484f,
                           -6.600f, 3.771f, -16.122f},
    .drawn.sum.weights = {0.498f, 0.989f, -0.095f, 0.529f, -0.035f, -0.051f, -0.024f, 0.181f,
                          -0.189f, 0.250f},
    .drawn.choice.weights = {-3.957f, -0.760f, -0.186f, 5.896f, -5.784f, -7.750f, -0.537f, 1.730f,
                             -3.721f, -6.795f, 42.831f, 3.379f, 2.352f, -4.560f, 1.249f},
    .located.step.weights = {0.009f, 3.809f, 5.115f, 0.488f, 1.887f, 0.972f, -12.171f, 3.815f,
                             -0.387f, -0.955f, -0.018f},
    .located.sum.weights = {0.480f, 0.928f, -0.329f, 1.232f, -0.117f, -0.056f, -0.003f, 0.058f,
                            -0.407f, 0.161f},
    .located.choice.weights = {-1.749f, 0.489f, -1.664f, 3.569f, -3.419f, -6.744f, -0.571f, 0.369f,
                               -3.615f, 5.656f, 5.220f, 5.208f, -0.241f, 2.565f, 2.465f},
    .hard_mask.step.weights = {0.071f, 1.066f, 2.836f, 2.369f, 1.801f, -2.661f},
    .hard_mask.sum.weights = {0.501f, 0.991f, 0.019f, -0.055f, 0.503f, 0.063f},
    .hard_mask.choice.weights = {6.885f, 14.142f, -3.708f, 5.426f, -2.444f, 1.064f, 7.463f, -1.214f,
                                 18.276f, 2.793f, -0.712f, -2.200f, -3.941f},
    .soft_mask.step.weights = {-0.005f, 1.749f, 39.173f, -35.493f, 2.748f, -4.550f},
    .soft_mask.sum.weights = {0.498f, 0.992f, 0.090f, 0.122f, 0.403f, 0.403f},
    .soft_mask.choice.weights = {-11.339f, 2.381f, 6.006f, -10.458f, 7.189f, -1.966f, -0.478f,
                                 0.808f, -6.844f, -1.361f, 27.636f, 28.606f, -3.143f},
};
