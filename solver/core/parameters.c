/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The parameter table. Help texts, the parser, the dialog and saved settings all come from it. */
#include "core/parameters.h"

#include <glib/gi18n-lib.h>
#include <math.h>

enum {
    AUTOMATIC = 1 << MATTING_METHOD_AUTOMATIC,
    BAYESIAN = 1 << MATTING_METHOD_BAYESIAN,
    CLOSED_FORM = 1 << MATTING_METHOD_CLOSED_FORM,
    SCREEN = 1 << MATTING_METHOD_SCREEN,
    MULTI_IMAGE = 1 << MATTING_METHOD_MULTI_IMAGE,
    LAPLACIAN = AUTOMATIC | CLOSED_FORM,
    HINTED = LAPLACIAN | BAYESIAN,
    ALL = HINTED | SCREEN | MULTI_IMAGE,

    ODD = MATTING_PARAMETER_ODD,
    LOGARITHMIC = MATTING_PARAMETER_LOGARITHMIC,
    ZERO_RESETS = MATTING_PARAMETER_ZERO_RESETS,
    FILES_ONLY = MATTING_PARAMETER_FILES_ONLY,
    RARE = MATTING_PARAMETER_RARE,
    OR_COLOUR = MATTING_PARAMETER_OR_COLOUR,
    FINISH = MATTING_PARAMETER_FINISH,
};

static const MattingChoice methods[] = {
    {"automatic", N_("Automatic")},     {"bayesian", N_("Bayesian")},
    {"closed-form", N_("Closed-form")}, {"screen", N_("Screen or clean plate")},
    {"multi-image", N_("Multi-image")},
};
static const MattingChoice outputs[] = {
    {"mask", N_("Layer mask")},
    {"cutout", N_("Cut-out layer")},
    {"layers", N_("Cut-out and background")},
    {"selection", N_("Selection")},
};
static const MattingChoice screens[] = {
    {"automatic", N_("Automatic")},
    {"green", N_("Green")},
    {"blue", N_("Blue")},
};
static const MattingChoice kinds[] = {
    {"automatic", N_("Automatic")},
    {"marks", N_("Certain marks")},
    {"outline", N_("Along the edge")},
    {"around", N_("Around the subject")},
};
static const MattingChoice shadows[] = {
    {"remove", N_("Remove")},
    {"keep", N_("Keep")},
};
static const MattingChoice fronts[] = {
    {"automatic", N_("Automatic")},
    {"smaller", N_("The smaller layer")},
    {"larger", N_("The larger layer")},
};
static const MattingChoice estimators[] = {
    {"least-squares", N_("Least squares")},
    {"total-least-squares", N_("Total least squares")},
};

#define INTEGER(low, high, usual) .type = MATTING_TYPE_INTEGER, .range = {low, high, usual}
#define REAL(low, high, usual) .type = MATTING_TYPE_REAL, .range = {low, high, usual}
#define BOOLEAN(usual) .type = MATTING_TYPE_BOOLEAN, .range = {FALSE, TRUE, usual}
#define CHOICE(list)                                                                               \
    .type = MATTING_TYPE_CHOICE, .range = {0, G_N_ELEMENTS(list) - 1, 0}, .choices = (list)
#define FILES .type = MATTING_TYPE_FILES
#define TEXT .type = MATTING_TYPE_TEXT

// clang-format off
static const MattingParameter parameters[MATTING_N_KEYS] = {
    [MATTING_KEY_METHOD] = {"method", N_("Method"),
        N_("How the subject is told from the background."),
        CHOICE(methods), .methods = ALL},
    [MATTING_KEY_OUTPUT] = {"output", N_("Output"),
        N_("What to make of the matte. A cut-out also has the old background's colour removed "
           "from its soft edges."),
        CHOICE(outputs), .methods = ALL},
    [MATTING_KEY_SIGMA_C] = {"sigma-c", N_("Noise (σ)"),
        N_("How grainy the photo is. Raise it if the matte is speckled."),
        REAL(1e-4, 1, 0.01), .flags = LOGARITHMIC | ZERO_RESETS,
        .methods = AUTOMATIC | BAYESIAN | SCREEN},
    [MATTING_KEY_WINDOW] = {"window", N_("Window size"),
        N_("How far around each pixel colours are compared, in pixels. Larger is slower, and "
           "reaches into gaps between hairs."),
        INTEGER(3, 255, 25), .flags = ODD | ZERO_RESETS, .methods = HINTED},
    [MATTING_KEY_EPSILON] = {"epsilon", N_("Softness (ε)"),
        N_("Lower follows the faintest hairs. Higher gives a smoother matte that ignores grain "
           "and JPEG blocks."),
        REAL(1e-12, 1, 1e-7), .flags = LOGARITHMIC | ZERO_RESETS, .methods = LAPLACIAN},
    [MATTING_KEY_CLUSTERS] = {"clusters", N_("Colour clusters"),
        N_("How many different colours to expect on each side of the edge. Raise it for a busy "
           "background."),
        INTEGER(1, 16, 3), .flags = ZERO_RESETS, .methods = AUTOMATIC | BAYESIAN | SCREEN},
    [MATTING_KEY_MIXING_POWER] = {"mixing-power", N_("Mixing power"),
        N_("The tone curve in which colours are taken to mix: 1 is the photo as it is shown, "
           "and 2.2 is close to linear light."),
        REAL(0.5, 3, 1), .flags = RARE, .methods = LAPLACIAN},
    [MATTING_KEY_LEVELS] = {"levels", N_("Levels"),
        N_("Solve at this many sizes, each twice the one before. 1 is the exact solve; 0 uses "
           "more only where that would be slow."),
        INTEGER(0, 8, 0), .flags = RARE, .methods = LAPLACIAN},
    [MATTING_KEY_THRESHOLD] = {"threshold", N_("Level threshold"),
        N_("What comes this close to clear or opaque at one size is settled for the next."),
        REAL(0, 0.4, 0.01), .flags = RARE, .methods = LAPLACIAN},
    [MATTING_KEY_ITERATIONS] = {"iterations", N_("Iteration limit"),
        N_("The solver stops after this many steps, with its best matte and a warning."),
        INTEGER(1, 10000, 300), .flags = RARE, .methods = LAPLACIAN},
    [MATTING_KEY_INNER_WIDTH] = {"inner-width", N_("Inner width"),
        N_("How far the unknown band reaches into a selection or hard mask, in pixels. 0 chooses "
           "by the photo's size."),
        INTEGER(0, 2000, 0), .flags = RARE, .methods = HINTED},
    [MATTING_KEY_OUTER_WIDTH] = {"outer-width", N_("Outer width"),
        N_("How far the unknown band reaches out of a selection or hard mask, in pixels. 0 "
           "chooses by the photo's size."),
        INTEGER(0, 2000, 0), .flags = RARE, .methods = HINTED},
    [MATTING_KEY_ADAPTIVE_BAND] = {"adaptive-band", N_("Adapt the band"),
        N_("Make the unknown band narrow along a crisp edge, and wide where there is hair."),
        BOOLEAN(TRUE), .flags = RARE, .methods = HINTED},
    [MATTING_KEY_SCREEN_COLOUR] = {"screen-colour", N_("Screen colour"),
        N_("The colour of the screen or paper behind the subject."),
        CHOICE(screens), .flags = OR_COLOUR, .methods = SCREEN},
    [MATTING_KEY_PLATE_SIGMA] = {"plate-sigma", N_("Plate noise"),
        N_("How far the background may differ from the clean plate, on a scale of 0 to 1. 0 "
           "measures it."),
        REAL(0, 1, 0), .flags = RARE, .methods = SCREEN},
    [MATTING_KEY_ALIGN_PLATE] = {"align-plate", N_("Align the plate"),
        N_("Move the clean plate to fit the photo. Turn it off if they already match exactly."),
        BOOLEAN(TRUE), .flags = RARE, .methods = SCREEN | MULTI_IMAGE},
    [MATTING_KEY_FRONT] = {"front", N_("In front"),
        N_("Which of the two moving layers is the subject. Automatic takes the one that hides "
           "the other."),
        CHOICE(fronts), .methods = MULTI_IMAGE},
    [MATTING_KEY_ESTIMATOR] = {"estimator", N_("Estimator"),
        N_("Total least squares allows for grain in the background as well as in the frames."),
        CHOICE(estimators), .flags = RARE, .methods = MULTI_IMAGE},
    [MATTING_KEY_BOUNDS] = {"bounds", N_("Keep within bounds"),
        N_("Look only for opacities and colours that are possible."),
        BOOLEAN(TRUE), .flags = RARE, .methods = MULTI_IMAGE},
    [MATTING_KEY_BETA_WEIGHT] = {"beta-weight", N_("Hardness"),
        N_("How strongly doubtful pixels are pulled to clear or opaque. 0 turns it off."),
        REAL(0, 100, 1), .flags = RARE, .methods = MULTI_IMAGE},
    [MATTING_KEY_SMOOTHNESS] = {"smoothness", N_("Smoothness"),
        N_("How strongly the matte is smoothed along edges. 0 turns it off."),
        REAL(0, 100, 1), .flags = RARE, .methods = MULTI_IMAGE},
    [MATTING_KEY_LOCAL_CORRECTION] = {"local-correction", N_("Correct for depth"),
        N_("Follow the motion of layers that are not flat."),
        BOOLEAN(TRUE), .flags = RARE, .methods = MULTI_IMAGE},
    [MATTING_KEY_ALL_FRAMES] = {"all-frames", N_("Mask every frame"),
        N_("Carry the mask to the other frames too."),
        BOOLEAN(FALSE), .methods = MULTI_IMAGE},
    [MATTING_KEY_SEED] = {"seed", N_("Random seed"),
        N_("Where the search for the motion starts. The same seed gives the same result."),
        INTEGER(0, 1000000, 0), .flags = RARE, .methods = MULTI_IMAGE},
    [MATTING_KEY_GUIDES] = {"guides", N_("Guides"),
        N_("How many scribble guides to make."),
        INTEGER(1, 16, 4), .flags = RARE},
    [MATTING_KEY_THREADS] = {"threads", N_("Threads"),
        N_("How many processors to use. 0 follows GIMP's preferences. The result is the same."),
        INTEGER(0, 256, 0), .flags = RARE, .methods = ALL},
    [MATTING_KEY_PLATE] = {"plate", N_("Clean plate"),
        N_("A picture of the background alone. Give one for each view to triangulate."),
        FILES, .flags = FILES_ONLY, .methods = SCREEN | MULTI_IMAGE},
    [MATTING_KEY_FRAME] = {"frame", N_("Frame"),
        N_("Another view of the subject. Give it once for each view."),
        FILES, .flags = FILES_ONLY, .methods = MULTI_IMAGE},
    [MATTING_KEY_MATTE] = {"matte", N_("Write the matte"),
        N_("Write the matte as a grey picture, instead of the cut-out."),
        BOOLEAN(FALSE), .flags = FILES_ONLY, .methods = ALL},
    [MATTING_KEY_HINTS_KIND] = {"hints-kind", N_("Read as"),
        N_("Whether white and black are certain, their edge follows the subject's, or the "
           "subject lies somewhere inside the white."),
        CHOICE(kinds), .methods = HINTED},
    [MATTING_KEY_DESPILL] = {"despill", N_("Remove spill"),
        N_("How much of the backdrop's cast leaves the subject's opaque pixels."),
        REAL(0, 1, 0), .methods = SCREEN},
    [MATTING_KEY_SHADOWS] = {"shadows", N_("Shadows"),
        N_("Whether the subject's shadow on the backdrop goes, or stays as translucent black."),
        CHOICE(shadows), .methods = SCREEN},
    [MATTING_KEY_REMOVE_SPECKS] = {"remove-specks", N_("Remove specks"),
        N_("Clear loose pieces of up to this area, in pixels."),
        INTEGER(0, 1e8, 0), .flags = FINISH, .methods = ALL},
    [MATTING_KEY_FILL_HOLES] = {"fill-holes", N_("Fill holes"),
        N_("Fill holes of up to this area, in pixels."),
        INTEGER(0, 1e8, 0), .flags = FINISH, .methods = ALL},
    [MATTING_KEY_SMOOTH] = {"smooth", N_("Smooth"),
        N_("Even out the outline over this many pixels, without blurring it."),
        REAL(0, 1000, 0), .flags = FINISH, .methods = ALL},
    [MATTING_KEY_SHIFT_EDGE] = {"shift-edge", N_("Shift edge"),
        N_("Grow the subject by this many pixels. A negative number shrinks it."),
        REAL(-1000, 1000, 0), .flags = FINISH, .methods = ALL},
    [MATTING_KEY_FEATHER] = {"feather", N_("Feather"),
        N_("Soften the edge over this many pixels."),
        REAL(0, 1000, 0), .flags = FINISH, .methods = ALL},
    [MATTING_KEY_CONTRAST] = {"contrast", N_("Contrast"),
        N_("Harden what is partly transparent. 1 gives a hard edge."),
        REAL(0, 1, 0), .flags = FINISH, .methods = ALL},
    [MATTING_KEY_BACKGROUND] = {"background", N_("Background"),
        N_("What to put behind the cut-out. A picture is scaled to cover it."),
        TEXT, .flags = FILES_ONLY, .methods = ALL},
    [MATTING_KEY_CROP] = {"crop", N_("Crop"),
        N_("Trim the picture to the subject."),
        BOOLEAN(FALSE), .flags = FILES_ONLY, .methods = ALL},
    [MATTING_KEY_MARGIN] = {"margin", N_("Margin"),
        N_("The pixels that cropping leaves on each side of the subject."),
        INTEGER(0, 100000, 0), .flags = FILES_ONLY, .methods = ALL},
    [MATTING_KEY_QUALITY] = {"quality", N_("Quality"),
        N_("The quality of a JPEG or WebP file. Unless it is given, WebP is lossless."),
        INTEGER(1, 100, 92), .flags = FILES_ONLY, .methods = ALL},
    [MATTING_KEY_METADATA] = {"metadata", N_("Keep metadata"),
        N_("Keep EXIF, XMP, IPTC and comments, as far as GIMP's preferences allow. The colour "
           "profile always stays."),
        BOOLEAN(TRUE), .flags = FILES_ONLY, .methods = ALL},
    [MATTING_KEY_ERASE_SUBJECT] = {"erase-subject", N_("Erase the subject"),
        N_("Write the recovered background as an ordinary picture, instead of the cut-out."),
        BOOLEAN(FALSE), .flags = FILES_ONLY, .methods = ALL},
};
// clang-format on

/* Where some methods differ from the row above. */
static const struct {
    MattingKey key;
    unsigned methods;
    MattingRange range;
} method_ranges[] = {
    {MATTING_KEY_WINDOW, LAPLACIAN, {3, 15, 3}},
    {MATTING_KEY_SIGMA_C, AUTOMATIC, {1e-4, 1, 0.003}},
    {MATTING_KEY_EPSILON, AUTOMATIC, {1e-12, 1, 5e-7}},
    {MATTING_KEY_CLUSTERS, AUTOMATIC, {1, 16, 5}},
    {MATTING_KEY_MIXING_POWER, AUTOMATIC, {0.5, 3, 1.5}},
};

size_t matting_parameter_count(void)
{
    return MATTING_N_KEYS;
}

const MattingParameter *matting_parameter(MattingKey key)
{
    g_assert((size_t)key < MATTING_N_KEYS);
    return &parameters[key];
}

MattingRange matting_parameter_range(MattingKey key, MattingMethod method)
{
    for (size_t i = 0; i < G_N_ELEMENTS(method_ranges); i++)
        if (method_ranges[i].key == key && method_ranges[i].methods & 1U << method)
            return method_ranges[i].range;
    return matting_parameter(key)->range;
}

char *matting_parameter_format(MattingKey key, double value)
{
    const MattingParameter *parameter = matting_parameter(key);
    if (parameter->type == MATTING_TYPE_BOOLEAN)
        return g_strdup(value != 0 ? "true" : "false");
    MattingPixel colour;
    if (parameter->flags & OR_COLOUR && matting_colour_from_value(value, &colour))
        return g_strdup_printf("#%02lx%02lx%02lx", lroundf(255 * colour.r), lroundf(255 * colour.g),
                               lroundf(255 * colour.b));
    if (parameter->type == MATTING_TYPE_CHOICE)
        return g_strdup(parameter->choices[(size_t)value].name);

    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(text, sizeof text, "%.15g", value);
    if (g_ascii_strtod(text, NULL) != value)
        g_ascii_dtostr(text, sizeof text, value);
    return g_strdup(text);
}

char *matting_parameter_describe_range(MattingKey key, MattingMethod method)
{
    const MattingParameter *parameter = matting_parameter(key);
    const MattingRange range = matting_parameter_range(key, method);
    if (parameter->type == MATTING_TYPE_FILES)
        return g_strdup(_("a file name"));
    if (parameter->type == MATTING_TYPE_TEXT)
        return g_strdup(_("a CSS colour name, #rrggbb, or a file name"));
    if (parameter->type == MATTING_TYPE_BOOLEAN)
        return g_strdup("true | false");
    if (parameter->type == MATTING_TYPE_CHOICE) {
        GString *names = g_string_new(parameter->choices[0].name);
        for (size_t i = 1; i <= (size_t)range.maximum; i++)
            g_string_append_printf(names, " | %s", parameter->choices[i].name);
        if (parameter->flags & OR_COLOUR)
            g_string_append_printf(names, " | %s | #rrggbb", _("a CSS colour name"));
        return g_string_free(names, FALSE);
    }

    g_autofree char *low = matting_parameter_format(key, range.minimum);
    g_autofree char *high = matting_parameter_format(key, range.maximum);
    if (parameter->type == MATTING_TYPE_REAL)
        return g_strdup_printf(_("a number from %s to %s"), low, high);
    if (parameter->flags & ODD)
        return g_strdup_printf(_("an odd number from %s to %s"), low, high);
    return g_strdup_printf(_("a whole number from %s to %s"), low, high);
}
