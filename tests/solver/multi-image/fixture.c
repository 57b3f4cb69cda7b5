/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "solver/multi-image/fixture.h"

#include <check.h>

Scene *scene;
SequencePlan plan;
Sequence *sequence;

void set_up(void)
{
    scene = scene_new(WIDTH, HEIGHT, 1);
    matting_image_free(scene->background);
    scene->background = sequence_landscape(WIDTH, HEIGHT, 1);
    plan = (SequencePlan){scene->foreground,         scene->background, scene->alpha, .n_frames = 5,
                          .back_step = {6.3f, 2.1f}, .drift = 0.08f,    .seed = 1};
}

void tear_down(void)
{
    scene_free(scene);
    g_clear_pointer(&sequence, sequence_free);
}

void shoot(SequencePlates plates)
{
    plan.plates = plates;
    sequence = sequence_new(&plan);
}

void shoot_fence(void)
{
    matting_plane_free(scene->alpha);
    plan.alpha = scene->alpha = sequence_fence(WIDTH, HEIGHT, 45, 5);
    plan.front_step = (MattingPoint){7.7f, 1.4f};
    plan.back_step = (MattingPoint){1.6f, -0.8f};
    shoot(SEQUENCE_NO_PLATE);
}

MattingResult *solved(const MattingTrimap *hints, const char *options)
{
    g_autoptr(GError) error = NULL;
    MattingResult *result = sequence_solve(sequence, hints, options, &error);
    ck_assert_msg(result, "%s", error ? error->message : "");
    return result;
}
