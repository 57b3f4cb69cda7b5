/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The views of one subject, and what is known of how they fit together.
 *
 * Motion is found on small copies. The job's own pictures, which are never copied, then take their
 * place. */
#pragma once

#include "registration/plate.h"

enum {
    MATTING_MAX_SHOTS = 100
};

typedef struct {
    size_t number;    /* 0 for the reference, and from 1 for the job's frames */
    MattingView view; /* the job's own */
    const MattingImage *image;
    MattingPyramid *pyramid;  /* of the small copy */
    MattingWarp front;        /* from the reference to here, along the subject */
    MattingWarp back;         /* the same along the background; only used with no plate */
    MattingExposure exposure; /* the gain from here to the reference */
    MattingPlate plate;       /* the background behind this view: given, or recovered */
    MattingPlane *cover;      /* small: how likely it is that the subject hides each pixel */
} MattingShot;

typedef struct {
    const MattingJob *job;
    MattingResult *result; /* for warnings */
    MattingShot *shots;    /* the reference first */
    size_t count;
    size_t factor; /* by which the copies are smaller */
    float scale;   /* the pixels of shots[0].image along one of the mask's */
    MattingTrimap *hints;
    MattingPlane *mask; /* small and rough: 1 where the reference shows the subject */
    float shading;      /* how far, as a fraction, the light on the plates is still off in places */
    GPtrArray *copies;
} MattingStack;

void matting_stack_clear(MattingStack *stack);

/* Leaves out, with a warning, the shots whose `keep` is FALSE. Fails if only the reference is left.
 */
gboolean matting_stack_keep(MattingStack *stack, const gboolean *keep, GError **error);

/* Fails unless the background slides behind the subject, by `parallax` small pixels at most. */
gboolean matting_stack_check_parallax(const MattingStack *stack, float parallax, GError **error);

static inline gboolean matting_stack_option(const MattingStack *stack, MattingKey key)
{
    return matting_options_get(stack->job->options, key) != 0;
}

static inline guint32 matting_stack_seed(const MattingStack *stack)
{
    return (guint32)matting_job_count(stack->job, MATTING_KEY_SEED);
}

/* The job's plate for a shot, where it has plates. */
static inline MattingView matting_stack_plate_view(const MattingStack *stack,
                                                   const MattingShot *shot)
{
    return stack->job->plates[stack->job->n_plates > 1 ? shot->number : 0];
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(MattingStack, matting_stack_clear)
