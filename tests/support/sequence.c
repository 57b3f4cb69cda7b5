/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "support/sequence.h"

#include "multi-image/register.h"
#include "support/scene.h"
#include "support/solve.h"

static const float NOISE_LEVELS = 1.5f;
static const double MAX_DEGREES = 1.2;

/* One picture of the two layers. The homographies lead from it to them. */
typedef struct {
    const SequencePlan *plan;
    const MattingImage *front, *back; /* linear and premultiplied; no front in a plate */
    MattingHomography to_front, to_back;
    MattingPoint bulge;
    Float4 tint, glow; /* the background is glow + tint × its own colour */
    float gain;
    float phase; /* of the subject's waves; 0 for none */
} Exposure;

static MattingImage *linear_layer(const MattingImage *image, const MattingPlane *alpha)
{
    MattingCurve curve;
    matting_curve_init_to_linear(&curve);
    MattingImage *layer = matting_curve_image(&curve, image, NULL);
    for (size_t i = 0; alpha && i < alpha->width * alpha->height; i++)
        *(Float4 *)&layer->pixels[i] *= alpha->values[i];
    return layer;
}

static size_t mirror(long index, size_t length)
{
    const size_t folded = (size_t)(index < 0 ? -1 - index : index) % (2 * length);
    return folded < length ? folded : 2 * length - 1 - folded;
}

/* Catmull and Rom's cubic, which is not the solver's. */
static Float4 spline_weights(float t)
{
    return (Float4){((2 - t) * t - 1) * t, (3 * t - 5) * t * t + 2, ((4 - 3 * t) * t + 1) * t,
                    (t - 1) * t * t} /
           2;
}

static Float4 read_layer(const MattingImage *layer, MattingPoint point)
{
    const float left = floorf(point.x - 0.5f), top = floorf(point.y - 0.5f);
    const Float4 across = spline_weights(point.x - 0.5f - left);
    const Float4 down = spline_weights(point.y - 0.5f - top);
    size_t columns[4];
    for (long i = 0; i < 4; i++)
        columns[i] = mirror((long)left + i - 1, layer->width);
    Float4 sum = {0};
    for (long j = 0; j < 4; j++) {
        const MattingPixel *row =
            layer->pixels + mirror((long)top + j - 1, layer->height) * layer->width;
        for (long i = 0; i < 4; i++)
            sum += across[i] * down[j] * matting_pixel_vector(row[columns[i]]);
    }
    return sum;
}

static Float4 light_at(const Exposure *exposure, MattingPoint point)
{
    MattingPoint behind = matting_homography_apply(&exposure->to_back, point);
    const MattingPoint place = matting_exposure_place(exposure->plan->foreground, behind);
    const float nearness = MAX(1 - place.x * place.x, 0) * MAX(1 - place.y * place.y, 0);
    behind.x -= nearness * exposure->bulge.x;
    behind.y -= nearness * exposure->bulge.y;
    const Float4 back = exposure->glow + exposure->tint * read_layer(exposure->back, behind);
    if (!exposure->front)
        return exposure->gain * back;
    MattingPoint spot = matting_homography_apply(&exposure->to_front, point);
    if (exposure->phase > 0 && exposure->plan->bend > 0) {
        const float wave = 40 / (float)exposure->front->width;
        spot =
            (MattingPoint){spot.x + exposure->plan->bend * sinf(wave * spot.y + exposure->phase),
                           spot.y + exposure->plan->bend * sinf(wave * spot.x - exposure->phase)};
    }
    const Float4 front = read_layer(exposure->front, spot);
    return exposure->gain * (front + (1 - front[3]) * back);
}

static MattingImage *develop(const Exposure *exposure, guint32 seed)
{
    const MattingImage *size = exposure->plan->foreground;
    MattingImage *image = matting_image_new(size->width, size->height, NULL);
    MattingCurve curve;
    matting_curve_init_to_srgb(&curve);
#pragma omp parallel for
    for (size_t y = 0; y < image->height; y++) {
        guint64 state = ((guint64)seed << 32 | y) * 0x9E3779B97F4A7C15U;
        for (size_t x = 0; x < image->width; x++) {
            const Float4 light = light_at(exposure, matting_pixel_centre(x, y));
            Float4 colour = {0, 0, 0, 1};
            for (size_t c = 0; c < 3; c++) {
                /* Three uniform deviates add up to nearly a normal one. */
                state = state * 6364136223846793005U + 1442695040888963407U;
                const guint64 sum = (state >> 54) + (state >> 44 & 1023) + (state >> 34 & 1023);
                const float grain = NOISE_LEVELS * ((float)sum - 1534.5f) / 512;
                colour[c] = matting_clamp_unit(
                    rintf(255 * matting_curve_value(&curve, light[c]) + grain) / 255);
            }
            image->pixels[y * image->width + x] = matting_vector_pixel(colour);
        }
    }
    return image;
}

MattingHomography sequence_motion(const MattingImage *image, double degrees, double x, double y)
{
    const double c = cos(degrees * G_PI / 180), s = sin(degrees * G_PI / 180);
    const double u = (double)image->width / 2, v = (double)image->height / 2;
    return (MattingHomography){
        {{c, -s, u + x - c * u + s * v}, {s, c, v + y - s * u - c * v}, {0, 0, 1}}};
}

/* The frames lie 1, -1, 2, -2… steps from the reference. */
static float steps_of(size_t frame)
{
    const size_t steps = (frame + 1) / 2;
    return frame % 2 ? (float)steps : -(float)steps;
}

static MattingHomography shaky_motion(const SequencePlan *plan, MattingPoint step, size_t frame,
                                      GRand *random)
{
    const double shake = frame ? hypotf(step.x, step.y) / 3 : 0;
    const double degrees = MIN(shake, 1) * g_rand_double_range(random, -MAX_DEGREES, MAX_DEGREES);
    const double x = steps_of(frame) * step.x + shake * g_rand_double_range(random, -1, 1);
    const double y = steps_of(frame) * step.y + shake * g_rand_double_range(random, -1, 1);
    return sequence_motion(plan->foreground, degrees, x, y);
}

MattingImage *sequence_plate(const SequencePlan *plan, MattingHomography motion, float gain)
{
    g_autoptr(MattingImage) back = linear_layer(plan->background, NULL);
    const Exposure exposure = {plan, .back = back, .to_back = matting_homography_invert(motion),
                               .tint = {1, 1, 1, 1}, .gain = gain};
    return develop(&exposure, ~plan->seed);
}

Sequence *sequence_new(const SequencePlan *plan)
{
    static const Float4 lamps[] = {
        {1, 1, 1, 1}, {0.1f, 0.15f, 0.6f, 1}, {0.9f, 0.2f, 0.1f, 1}, {0.15f, 0.8f, 0.2f, 1}};
    g_autoptr(MattingImage) front = linear_layer(plan->foreground, plan->alpha);
    g_autoptr(MattingImage) back = linear_layer(plan->background, NULL);
    g_autoptr(GRand) random = g_rand_new_with_seed(plan->seed);
    Sequence *sequence = g_new0(Sequence, 1);
    for (size_t i = 0; i < plan->n_frames; i++) {
        sequence->front[i] = shaky_motion(plan, plan->front_step, i, random);
        sequence->back[i] = shaky_motion(plan, plan->back_step, i, random);
        const float lit = plan->plates == SEQUENCE_PLATE_EACH ? 1 : 0;
        const Float4 lamp = lamps[i % G_N_ELEMENTS(lamps)];
        Exposure exposure = {
            plan,
            front,
            back,
            matting_homography_invert(sequence->front[i]),
            matting_homography_invert(sequence->back[i]),
            matting_point_scale(plan->back_step, plan->bulge * steps_of(i)),
            1 - lit + lit * lamp / 2,
            lit * lamp / 4,
            i ? 1 + plan->drift * (float)g_rand_double_range(random, -1, 1) : 1,
            2 * (float)i,
        };
        sequence->frames[sequence->n_frames++] = develop(&exposure, g_rand_int(random));
        if (plan->plates == SEQUENCE_PLATE_EACH) {
            exposure.front = NULL;
            exposure.gain = 1 + plan->drift * (float)g_rand_double_range(random, -1, 1);
            sequence->plates[sequence->n_plates++] = develop(&exposure, g_rand_int(random));
        }
    }
    if (plan->plates == SEQUENCE_ONE_PLATE)
        sequence->plates[sequence->n_plates++] = sequence_plate(
            plan, sequence_motion(plan->foreground, 0.4, 2.6, -1.7), 1 - plan->drift);
    return sequence;
}

void sequence_free(Sequence *sequence)
{
    for (size_t i = 0; i < SEQUENCE_MAX_FRAMES; i++) {
        matting_image_free(sequence->frames[i]);
        matting_image_free(sequence->plates[i]);
    }
    g_free(sequence);
}

MattingJob *sequence_job(const Sequence *sequence, const MattingOptions *options)
{
    MattingJob *job = matting_job_new(sequence->frames[0], options);
    for (size_t i = 1; i < sequence->n_frames; i++)
        matting_job_add_frame(job, sequence->frames[i], 0, 0);
    for (size_t i = 0; i < sequence->n_plates; i++)
        matting_job_add_plate(job, sequence->plates[i], 0, 0);
    return job;
}

MattingResult *sequence_solve(const Sequence *sequence, const MattingTrimap *hints,
                              const char *options, GError **error)
{
    g_autofree char *text = g_strconcat("method=multi-image ", options, NULL);
    g_autoptr(MattingOptions) parsed = solve_options(text);
    g_autoptr(MattingJob) job = sequence_job(sequence, parsed);
    matting_job_set_trimap(job, hints);
    return matting_job_run(job, error);
}

MattingResult *sequence_solve_difference(const MattingImage *photo, const MattingImage *plate,
                                         const MattingTrimap *hints, const char *options,
                                         GError **error)
{
    g_autofree char *text = g_strconcat("method=screen ", options, NULL);
    const Sequence one = {1, 1, .frames = {(MattingImage *)photo},
                          .plates = {(MattingImage *)plate}};
    return sequence_solve(&one, hints, text, error);
}

/* With a plate, a point of the background is right if it meets the same point of the plate. */
static float background_error(const Sequence *sequence, const MattingStack *stack, size_t frame,
                              MattingPoint point)
{
    const MattingShot *shot = &stack->shots[frame];
    const MattingPoint truth = matting_homography_apply(&sequence->back[frame], point);
    if (!sequence->n_plates)
        return matting_point_distance(matting_warp_apply(&shot->back, point), truth);
    return matting_point_distance(
        matting_warp_apply(&shot->plate.warp, truth),
        sequence->n_plates > 1 ? truth : matting_warp_apply(&stack->shots[0].plate.warp, point));
}

void sequence_registration_error(const Sequence *sequence, const MattingPlane *alpha, double *front,
                                 double *back)
{
    const size_t stride = 37;
    g_autoptr(MattingOptions) options = solve_options("method=multi-image");
    g_autoptr(MattingJob) job = sequence_job(sequence, options);
    g_autoptr(MattingResult) result = matting_result_new();
    g_auto(MattingStack) stack = {0};
    *front = *back = INFINITY;
    if (!matting_stack_register(&stack, job, result, job->progress, NULL) ||
        stack.count < sequence->n_frames)
        return;

    double sums[2] = {0}, counts[2] = {0};
    for (size_t frame = 1; frame < stack.count; frame++)
        for (size_t i = 0; i < alpha->width * alpha->height; i += stride) {
            const MattingPoint point = matting_pixel_centre(i % alpha->width, i / alpha->width);
            const gboolean is_subject = alpha->values[i] > 0.5f;
            sums[is_subject] += is_subject
                                    ? matting_point_distance(
                                          matting_warp_apply(&stack.shots[frame].front, point),
                                          matting_homography_apply(&sequence->front[frame], point))
                                    : background_error(sequence, &stack, frame, point);
            counts[is_subject]++;
        }
    *back = sums[FALSE] / counts[FALSE];
    *front = sums[TRUE] / counts[TRUE];
}

MattingPlane *sequence_fence(size_t width, size_t height, float spacing, float thickness)
{
    MattingPlane *alpha = matting_plane_new(width, height, NULL);
#pragma omp parallel for
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++) {
            float clear = 1;
            for (int slant = -1; slant <= 1; slant += 2) {
                const float across = 0.8f * (float)x + 0.6f * (float)slant * (float)y;
                const float sag = spacing / 12 * sinf(across / spacing * 1.7f + (float)slant);
                const float distance = fabsf(remainderf(across + sag, spacing));
                clear *= 1 - matting_clamp_unit((thickness / 2 - distance) / 1.5f + 0.5f);
            }
            alpha->values[y * width + x] = 1 - clear;
        }
    return alpha;
}

MattingImage *sequence_landscape(size_t width, size_t height, guint32 seed)
{
    MattingImage *image = matting_image_new(width, height, NULL);
#pragma omp parallel for
    for (size_t y = 0; y < height; y++)
        for (size_t x = 0; x < width; x++) {
            const float u = (float)x / 50, v = (float)y / 50;
            const float shade = 0.3f + 1.2f * scene_noise(4 * u, 4 * v, 4 * seed + 3);
            Float4 colour = {0, 0, 0, 1};
            for (guint32 c = 0; c < 3; c++)
                colour[c] =
                    matting_clamp_unit(shade * (0.1f + 0.8f * scene_noise(u, v, 4 * seed + c)));
            image->pixels[y * image->width + x] = matting_vector_pixel(colour);
        }
    return image;
}

void sequence_flatten(MattingImage *image)
{
    const size_t side = image->width / 6;
    for (size_t y = 0; y < image->height; y++)
        for (size_t x = 0; x < image->width; x++)
            if ((x / side + y / side) % 2)
                image->pixels[y * image->width + x] =
                    image->pixels[(y - y % side) * image->width + x - x % side];
}
