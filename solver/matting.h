/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The matting solver: float buffers in, a matte out.
 *
 * It keeps no global state, so jobs may run at once on several threads. Enumerations and the
 * structures that the library allocates only ever grow at their end. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Errors. Each message is translated, and names the cause and the cure. */

#define MATTING_ERROR (matting_error_quark())
GQuark matting_error_quark(void);

typedef enum {
    MATTING_ERROR_OPTION,    /* an unknown key, or a value out of range */
    MATTING_ERROR_HINTS,     /* the hints are missing or cannot be understood */
    MATTING_ERROR_INPUT,     /* the photo, frames or plates do not suit the method */
    MATTING_ERROR_MEMORY,    /* too large, or an allocation failed */
    MATTING_ERROR_CANCELLED, /* the progress function said to stop */
} MattingError;

/* Buffers. Rows follow one another with no padding, and a new buffer is all zeros. */

/* sRGB-encoded colour, not premultiplied, and opacity. Grey is r = g = b. */
typedef struct {
    float r, g, b, a;
} MattingPixel;

typedef struct {
    size_t width, height;
    MattingPixel *pixels;
} MattingImage;

typedef struct {
    size_t width, height;
    float *values;
} MattingPlane;

typedef enum {
    MATTING_BACKGROUND = 0,
    MATTING_UNKNOWN = 128,
    MATTING_FOREGROUND = 255,
} MattingMark;

typedef struct {
    size_t width, height;
    guint8 *marks; /* each a MattingMark */
} MattingTrimap;

typedef struct {
    size_t x, y, width, height;
} MattingRect;

MattingImage *matting_image_new(size_t width, size_t height, GError **error);
MattingPlane *matting_plane_new(size_t width, size_t height, GError **error);
MattingTrimap *matting_trimap_new(size_t width, size_t height, GError **error);
void matting_image_free(MattingImage *image);
void matting_plane_free(MattingPlane *plane);
void matting_trimap_free(MattingTrimap *trimap);

/* Refuses, before anything is read, n_images of a size past the limit or the free memory. */
gboolean matting_check_size(size_t width, size_t height, size_t n_images, GError **error);

/* Parameters. One table describes them all. */

typedef enum {
    MATTING_METHOD_AUTOMATIC,
    MATTING_METHOD_BAYESIAN,
    MATTING_METHOD_CLOSED_FORM,
    MATTING_METHOD_SCREEN, /* with a plate: difference matting */
    MATTING_METHOD_MULTI_IMAGE,
} MattingMethod;

typedef enum {
    MATTING_OUTPUT_MASK,
    MATTING_OUTPUT_CUTOUT,
    MATTING_OUTPUT_LAYERS,
    MATTING_OUTPUT_SELECTION,
} MattingOutput;

typedef enum {
    MATTING_HINTS_AUTOMATIC,
    MATTING_HINTS_MARKS,   /* white and black are certain */
    MATTING_HINTS_OUTLINE, /* their edge follows the subject's */
    MATTING_HINTS_AROUND,  /* the subject lies somewhere inside the white */
} MattingHintsKind;

typedef enum {
    MATTING_KEY_METHOD,
    MATTING_KEY_OUTPUT,
    MATTING_KEY_SIGMA_C,
    MATTING_KEY_WINDOW,
    MATTING_KEY_EPSILON,
    MATTING_KEY_CLUSTERS,
    MATTING_KEY_MIXING_POWER,
    MATTING_KEY_LEVELS,
    MATTING_KEY_THRESHOLD,
    MATTING_KEY_ITERATIONS,
    MATTING_KEY_INNER_WIDTH,
    MATTING_KEY_OUTER_WIDTH,
    MATTING_KEY_ADAPTIVE_BAND,
    MATTING_KEY_SCREEN_COLOUR,
    MATTING_KEY_PLATE_SIGMA,
    MATTING_KEY_ALIGN_PLATE,
    MATTING_KEY_FRONT,
    MATTING_KEY_ESTIMATOR,
    MATTING_KEY_BOUNDS,
    MATTING_KEY_BETA_WEIGHT,
    MATTING_KEY_SMOOTHNESS,
    MATTING_KEY_LOCAL_CORRECTION,
    MATTING_KEY_ALL_FRAMES,
    MATTING_KEY_SEED,
    MATTING_KEY_GUIDES,
    MATTING_KEY_THREADS,
    MATTING_KEY_PLATE,
    MATTING_KEY_FRAME,
    MATTING_KEY_MATTE,
    MATTING_KEY_HINTS_KIND,
    MATTING_KEY_DESPILL,
    MATTING_KEY_SHADOWS,
    MATTING_KEY_REMOVE_SPECKS,
    MATTING_KEY_FILL_HOLES,
    MATTING_KEY_SMOOTH,
    MATTING_KEY_SHIFT_EDGE,
    MATTING_KEY_FEATHER,
    MATTING_KEY_CONTRAST,
    MATTING_KEY_BACKGROUND,
    MATTING_KEY_CROP,
    MATTING_KEY_MARGIN,
    MATTING_KEY_QUALITY,
    MATTING_KEY_METADATA,
    MATTING_KEY_ERASE_SUBJECT,
} MattingKey;

typedef enum {
    MATTING_TYPE_INTEGER,
    MATTING_TYPE_REAL,
    MATTING_TYPE_BOOLEAN,
    MATTING_TYPE_CHOICE,
    MATTING_TYPE_FILES,
    MATTING_TYPE_TEXT,
} MattingType;

typedef enum {
    MATTING_PARAMETER_ODD = 1 << 0,
    MATTING_PARAMETER_LOGARITHMIC = 1 << 1, /* best shown on a log scale */
    MATTING_PARAMETER_ZERO_RESETS = 1 << 2, /* 0 asks for the method's default */
    MATTING_PARAMETER_FILES_ONLY = 1 << 3,  /* only where files go in and out */
    MATTING_PARAMETER_RARE = 1 << 4,        /* few users need it */
    MATTING_PARAMETER_OR_COLOUR = 1 << 5,   /* a choice that also takes any colour */
    MATTING_PARAMETER_FINISH = 1 << 6,      /* acts on the solved matte alone */
} MattingParameterFlags;

typedef struct {
    double minimum, maximum, default_value;
} MattingRange;

typedef struct {
    const char *name;  /* as written in the options text */
    const char *label; /* for people, to be translated */
} MattingChoice;

typedef struct {
    const char *name;                /* as written in the options text */
    const char *label, *description; /* for people, to be translated */
    MattingType type;
    unsigned flags;               /* MattingParameterFlags */
    unsigned methods;             /* bit 1 << method is set for each method that uses it */
    MattingRange range;           /* over all methods: see matting_parameter_range() */
    const MattingChoice *choices; /* range.maximum + 1 of them */
} MattingParameter;

size_t matting_parameter_count(void);
const MattingParameter *matting_parameter(MattingKey key);
MattingRange matting_parameter_range(MattingKey key, MattingMethod method);
/* The valid values in words, such as "an odd number from 3 to 15". Free it with g_free(). */
char *matting_parameter_describe_range(MattingKey key, MattingMethod method);
/* A value as the options text spells it. Free it with g_free(). */
char *matting_parameter_format(MattingKey key, double value);

/* Colours */

/* Reads a CSS name, #rrggbb or #rgb. */
gboolean matting_colour_parse(const char *text, MattingPixel *colour);
/* A colour, rounded to 8 bits, as the value of a key with MATTING_PARAMETER_OR_COLOUR. */
double matting_colour_to_value(MattingPixel colour);
/* FALSE if the value is the index of a choice. */
gboolean matting_colour_from_value(double value, MattingPixel *colour);

/* Options. A boolean is 0 or 1, and a choice is its index. */

typedef struct MattingOptions MattingOptions;

MattingOptions *matting_options_new(void);
MattingOptions *matting_options_copy(const MattingOptions *options);
void matting_options_free(MattingOptions *options);

/* The value that was set, else the default of the chosen method. */
double matting_options_get(const MattingOptions *options, MattingKey key);
/* The NULL-terminated names under a key of MATTING_TYPE_FILES. */
const char *const *matting_options_get_files(const MattingOptions *options, MattingKey key);
/* The text under a key of MATTING_TYPE_TEXT, or NULL. */
const char *matting_options_get_text(const MattingOptions *options, MattingKey key);
gboolean matting_options_is_set(const MattingOptions *options, MattingKey key);
gboolean matting_options_set(MattingOptions *options, MattingKey key, double value, GError **error);
gboolean matting_options_set_text(MattingOptions *options, const char *name, const char *text,
                                  GError **error);
void matting_options_unset(MattingOptions *options, MattingKey key);
/* Applies "key=value key=value", quoted as in a shell. A failure changes nothing. */
gboolean matting_options_parse(MattingOptions *options, const char *text, GError **error);
/* The keys that were set, as text that matting_options_parse() reads. Free it with g_free(). */
char *matting_options_to_text(const MattingOptions *options);
/* Holds each value against the chosen method's own range, as matting_job_run() does. */
gboolean matting_options_check(const MattingOptions *options, GError **error);

/* Hints */

/* Reads a picture of hints: white is the subject, black the background, and anything else unknown.
 * For the methods that depend on hints, both colours must be there. A trimap or scribbles give
 * `marks`, a mask gives `outline`, and the other is set to NULL. Both have the photo's size. */
gboolean matting_hints_read(const MattingImage *photo, const MattingImage *hints,
                            const MattingOptions *options, MattingTrimap **marks,
                            MattingPlane **outline, GError **error);
/* The same, with an outline going on to matting_trimap_from_mask(). */
MattingTrimap *matting_trimap_from_hints(const MattingImage *photo, const MattingImage *hints,
                                         const MattingOptions *options, GError **error);
/* matting_job_trimap() for a selection or mask alone. To solve, give the job the outline itself,
 * which says more than its trimap. */
MattingTrimap *matting_trimap_from_mask(const MattingImage *photo, const MattingPlane *mask,
                                        const MattingOptions *options, GError **error);

/* Solving */

/* Called on the thread that runs the job. Return FALSE to cancel. */
typedef gboolean (*MattingProgressFunc)(double fraction, gpointer data);

typedef struct {
    MattingPlane *alpha;
    /* Clean colours, for MATTING_OUTPUT_CUTOUT and MATTING_OUTPUT_LAYERS, with the photo's own
     * opacity in `a`. They are meant to be mixed in linear light. */
    MattingImage *foreground, *background;
    /* With MATTING_KEY_ALL_FRAMES: a MattingPlane for each frame, NULL for a dropped one. */
    GPtrArray *frame_alphas;
    GPtrArray *warnings; /* translated strings; often empty */
} MattingResult;

/* A job borrows all that it is given. */
typedef struct MattingJob MattingJob;

MattingJob *matting_job_new(const MattingImage *photo, const MattingOptions *options);
void matting_job_free(MattingJob *job);
/* A trimap, or scribbles. These two have the photo's size. */
void matting_job_set_trimap(MattingJob *job, const MattingTrimap *trimap);
/* A selection or mask, which MATTING_KEY_HINTS_KIND says how to read. Scribbles correct it, and a
 * whole trimap overrules it. */
void matting_job_set_outline(MattingJob *job, const MattingPlane *outline);
/* Frames and plates may be of any size; (x, y) is their origin in the photo's coordinates. */
void matting_job_add_frame(MattingJob *job, const MattingImage *frame, int x, int y);
void matting_job_add_plate(MattingJob *job, const MattingImage *plate, int x, int y);
void matting_job_set_progress(MattingJob *job, MattingProgressFunc function, gpointer data);

MattingResult *matting_job_run(const MattingJob *job, GError **error);
void matting_result_free(MattingResult *result);

/* matting_job_run() in two halves, so that one solve can be finished in many ways. The first gives
 * the matte unfinished, and colours that are only fit for the second. Between them, only the keys
 * with MATTING_PARAMETER_FINISH may change. The second needs no hints, frames or plates. */
MattingResult *matting_job_solve(const MattingJob *job, GError **error);
MattingResult *matting_job_finish(const MattingJob *job, const MattingResult *solved,
                                  GError **error);

/* The trimap that the job's method would get: the subject located, and a band along its edge. */
MattingTrimap *matting_job_trimap(const MattingJob *job, GError **error);

/* Locating. A job does it by itself. These serve to show it, and to keep it from stroke to stroke.
 */

typedef struct {
    MattingHintsKind kind; /* how the hints were read: never MATTING_HINTS_AUTOMATIC */
    size_t width, height;  /* of the photo */
    /* Two small planes stretch over this part of it. They are NULL where the hints hold as they
     * are. `subject` is 1 or 0, or for MATTING_HINTS_OUTLINE ½ wherever no stroke has changed it.
     * `doubt` goes from 0 to 1, and is high where one more stroke would help. */
    MattingRect part;
    MattingPlane *subject, *doubt;
    const char *warning; /* translated, or NULL. The job's result repeats it. */
    MattingPlane *soft;  /* like those two: 1 on loose hair. NULL for MATTING_HINTS_OUTLINE too. */
    gboolean is_veiled;  /* the strokes are on smoke or a veil, which has no outline to locate */
    gboolean is_blank;   /* the photo shows nothing, inside the outline or along it */
} MattingLocation;

typedef struct MattingLocator MattingLocator;

/* Borrows both. The outline may be NULL. */
MattingLocator *matting_locator_new(const MattingImage *photo, const MattingPlane *outline);
void matting_locator_free(MattingLocator *locator);
/* Takes the trimap, the options and the progress from the job. The result does not depend on
 * earlier calls, but comes much sooner after one. */
MattingLocation *matting_locator_find(MattingLocator *locator, const MattingJob *job,
                                      GError **error);
void matting_location_free(MattingLocation *location);

/* Spares a job the locating. Its photo and hints may be smaller copies of the locator's. */
void matting_job_set_location(MattingJob *job, const MattingLocation *location);

/* The scribble guides of the job's photo: MATTING_KEY_GUIDES MattingPlanes in 0..1, the smoothest
 * first. They may be smaller than the photo, and then stretch over all of it. */
GPtrArray *matting_job_guides(const MattingJob *job, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(MattingImage, matting_image_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MattingPlane, matting_plane_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MattingTrimap, matting_trimap_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MattingOptions, matting_options_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MattingJob, matting_job_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MattingLocator, matting_locator_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MattingLocation, matting_location_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(MattingResult, matting_result_free)

G_END_DECLS
