/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Generated stacks of frames: two flat layers that shift and turn by fractions of a pixel, mixed
 * in linear light, with grain. The solver sees only the pictures. */
#pragma once

#include "registration/homography.h"

enum {
    SEQUENCE_MAX_FRAMES = 16
};

typedef enum {
    SEQUENCE_NO_PLATE,
    SEQUENCE_ONE_PLATE,
    SEQUENCE_PLATE_EACH, /* and each frame's background is lit in another colour */
} SequencePlates;

typedef struct {
    /* Each layer is mirrored about its edges where a frame looks past them. */
    const MattingImage *foreground, *background;
    const MattingPlane *alpha; /* of the foreground's size, which is that of the frames */
    size_t n_frames;
    MattingPoint front_step, back_step; /* the mean shift from frame to frame, in pixels */
    float drift;                        /* the most by which exposure differs, as a fraction */
    float bulge; /* how much further the middle of the background moves than its edges */
    SequencePlates plates;
    guint32 seed;
    float bend; /* how far, in pixels, the parts of the subject wave about from frame to frame */
} SequencePlan;

/* The first frame is the reference, and shows both layers as they were given. */
typedef struct {
    size_t n_frames, n_plates;
    MattingImage *frames[SEQUENCE_MAX_FRAMES], *plates[SEQUENCE_MAX_FRAMES];
    MattingHomography front[SEQUENCE_MAX_FRAMES], back[SEQUENCE_MAX_FRAMES]; /* to each frame */
} Sequence;

Sequence *sequence_new(const SequencePlan *plan);
void sequence_free(Sequence *sequence);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sequence, sequence_free)

/* The background alone, moved by `motion`, with its light multiplied by `gain`. */
MattingImage *sequence_plate(const SequencePlan *plan, MattingHomography motion, float gain);
/* A turn about the middle of the picture, and then a shift. */
MattingHomography sequence_motion(const MattingImage *image, double degrees, double x, double y);

MattingJob *sequence_job(const Sequence *sequence, const MattingOptions *options);
/* Multi-image matting, with those options and hints, which may be NULL. */
MattingResult *sequence_solve(const Sequence *sequence, const MattingTrimap *hints,
                              const char *options, GError **error);
/* The same for difference matting. */
MattingResult *sequence_solve_difference(const MattingImage *photo, const MattingImage *plate,
                                         const MattingTrimap *hints, const char *options,
                                         GError **error);

/* The mean distance between the true motion of the subject and of the background and what the
 * solver finds, over the pixels of each layer in every frame. Infinite if a frame is dropped. */
void sequence_registration_error(const Sequence *sequence, const MattingPlane *alpha, double *front,
                                 double *back);

/* Layers for plans. */

/* Two sets of slanting wires, not quite evenly spaced. */
MattingPlane *sequence_fence(size_t width, size_t height, float spacing, float thickness);
/* Many colours, and detail at every scale. */
MattingImage *sequence_landscape(size_t width, size_t height, guint32 seed);
/* Paints about half of the picture in patches of one colour each. */
void sequence_flatten(MattingImage *image);
