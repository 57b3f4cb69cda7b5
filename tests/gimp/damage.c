/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Files that are damaged, or that GIMP would misread, and writes that fail. */
#define _GNU_SOURCE
#include "gimp/rig.h"

#include "formats/inspect.h"
#include "gimp/exif.h"
#include "gimp/file-rig.h"
#include "support/picture.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>
#include <tiffio.h>
#include <zlib.h>

/* Grey stripes. With runs, each row is one of a single value and one of differing ones. */
static void save_tga(const char *path, gboolean has_runs)
{
    const char header[18] = {
        [2] = has_runs ? 11 : 3, [12] = (char)RIG_WIDTH, [14] = RIG_HEIGHT, [16] = 8};
    const int half = RIG_WIDTH / 2;
    g_autoptr(GString) file = g_string_new_len(header, sizeof header);
    for (int y = 0; y < RIG_HEIGHT; y++) {
        if (has_runs)
            g_string_append_printf(file, "%c%c%c", 128 + half - 1, 1 + y, half - 1);
        for (int x = has_runs ? half : 0; x < RIG_WIDTH; x++)
            g_string_append_c(file, (char)x);
    }
    ck_assert(g_file_set_contents(path, file->str, (gssize)file->len, NULL));
}

static void launch(void)
{
    save_tga("a.tga", FALSE);
    save_tga("b.tga", TRUE);
    /* A write past the limit then fails as on a full disk, where no signal gives it away. */
    signal(SIGXFSZ, SIG_IGN);
    file_rig_launch();
}

#define INDEXED "(gimp-image-convert-indexed image 0 0 255 FALSE FALSE \"\")"

static const struct {
    const char *name, *save;
    gboolean shows_holes;
} kinds[] = {
    {"a.png", "(save-as name)", TRUE},
    {"b.png", INDEXED "(save-interlaced-png photo name)", TRUE},
    {"a.jpg", "(save-jpeg photo name 0.9)", TRUE},
    {"a.tif", "(save-deflated-tiff photo name)", TRUE},
    {"b.tif", "(save-as name)", FALSE},
    {"a.gif", INDEXED "(save-as name)", TRUE},
    {"a.webp", "(save-lossless-webp photo name)", FALSE},
    {"a.xcf", "(new-layer image) (gimp-selection-save image) (save-as name)", TRUE},
    {"a.psd", "(save-as name)", TRUE},
    {"a.bmp", "(save-as name)", FALSE},
    {"b.bmp", INDEXED "(save-bmp-with-runs photo name)", TRUE},
    {"a.tga", "", FALSE},
    {"b.tga", "", TRUE},
    {"a.ppm", "(save-pnm photo name #t)", FALSE},
    {"b.ppm", "(save-pnm photo name #f)", TRUE},
};

/* It is left under the name "changed-" and its own. */
static Flaw flaw_of(const char *name, const GString *bytes, size_t size)
{
    Inspection inspection;
    g_autofree char *path = g_strconcat("changed-", name, NULL);
    g_unlink(path);
    ck_assert(g_file_set_contents_full(path, bytes->str, (gssize)size, G_FILE_SET_CONTENTS_NONE,
                                       0600, NULL));
    ck_assert(inspect_file(path, &inspection, NULL));
    return inspection.flaw;
}

START_TEST(damage_is_told_from_harmless_bytes_at_the_end)
{
    const char *name = kinds[_i].name;
    rig_do("(reopen \"photo.png\") (define name \"%s\") %s", name, kinds[_i].save);
    g_autoptr(GString) bytes = file_rig_read(name);
    const size_t size = bytes->len;
    ck_assert_msg(!flaw_of(name, bytes, size), "%s is whole", name);
    for (size_t kept = size / 20; kept < size - size / 20; kept += size / 20)
        ck_assert_msg(flaw_of(name, bytes, kept), "%s is cut to %zu bytes", name, kept);

    g_string_append(bytes, "\nSent from my phone\n");
    ck_assert_msg(!flaw_of(name, bytes, bytes->len), "%s only has a tail", name);
    memset(bytes->str + size / 3, 0, size / 10);
    ck_assert_msg(!kinds[_i].shows_holes || flaw_of(name, bytes, size), "%s has a hole", name);
}
END_TEST

START_TEST(damage_is_named_and_a_tail_is_not)
{
    rig_assert_fails("“changed-a.png” is damaged",
                     "(cut \"changed-a.png\" \"trimap.png\" \"never.png\" \"\")");
    g_free(rig_shell(0, "head -c 999 a.webp >cut.webp; head -c 999 b.tga >cut.tga;"
                        "{ cat a.webp; echo and more; } >long.webp"));
    rig_assert_fails("“cut.webp” is truncated",
                     "(cut \"cut.webp\" \"trimap.png\" \"never.png\" \"\")");
    rig_assert_fails("“cut.tga” is truncated",
                     "(cut \"photo.png\" \"cut.tga\" \"never.png\" \"\")");
    ck_assert(!g_file_test("never.png", G_FILE_TEST_EXISTS));
    file_rig_assert_clean("long.webp", "trimap.png", 0);
}
END_TEST

typedef struct {
    uint16_t photometric, depth, samples;
    gboolean has_spare, has_offset;
    const char *words; /* of the error, or NULL for the clean result */
} OddTiff;

static const OddTiff odd_tiffs[] = {
    {PHOTOMETRIC_RGB, 8, 4, .has_spare = TRUE},
    {PHOTOMETRIC_RGB, 8, 3, .has_offset = TRUE},
    {PHOTOMETRIC_CIELAB, 16, 3, .words = "Lab"},
    {PHOTOMETRIC_SEPARATED, 8, 4, .words = "CMYK"},
};

/* The photo's bytes, and in any further ones a stripe. */
static void save_tiff(const char *path, OddTiff kind)
{
    g_autoptr(MattingImage) photo = picture_load("photo.png");
    TIFF *tiff = TIFFOpen(path, "w");
    TIFFSetField(tiff, TIFFTAG_IMAGEWIDTH, RIG_WIDTH);
    TIFFSetField(tiff, TIFFTAG_IMAGELENGTH, RIG_HEIGHT);
    TIFFSetField(tiff, TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG);
    TIFFSetField(tiff, TIFFTAG_PHOTOMETRIC, kind.photometric);
    TIFFSetField(tiff, TIFFTAG_BITSPERSAMPLE, kind.depth);
    TIFFSetField(tiff, TIFFTAG_SAMPLESPERPIXEL, kind.samples);
    if (kind.has_spare)
        TIFFSetField(tiff, TIFFTAG_EXTRASAMPLES, 1, &(uint16_t){EXTRASAMPLE_UNSPECIFIED});
    if (kind.has_offset)
        TIFFSetField(tiff, TIFFTAG_XPOSITION, 0.25);

    const size_t step = (size_t)kind.samples * kind.depth / 8;
    for (uint32_t y = 0; y < RIG_HEIGHT; y++) {
        guint8 row[RIG_WIDTH * 8];
        memset(row, y < RIG_HEIGHT / 2 ? 0 : 255, sizeof row);
        for (size_t x = 0; x < RIG_WIDTH; x++) {
            const MattingPixel pixel = photo->pixels[(size_t)y * RIG_WIDTH + x];
            const float channels[] = {pixel.r, pixel.g, pixel.b};
            for (size_t k = 0; k < 3; k++)
                row[x * step + k] = (guint8)(255 * channels[k] + 0.25f);
        }
        TIFFWriteScanline(tiff, row, y, 0);
    }
    TIFFClose(tiff);
}

START_TEST(an_odd_tiff_is_read_rightly_or_refused_by_name)
{
    save_tiff("odd.tif", odd_tiffs[_i]);
    if (odd_tiffs[_i].words)
        rig_assert_fails(odd_tiffs[_i].words,
                         "(cut \"odd.tif\" \"trimap.png\" \"never.png\" \"\")");
    else
        file_rig_assert_clean("odd.tif", "trimap.png", 0);
}
END_TEST

/* The chunk goes straight after the header. */
START_TEST(the_offset_in_a_png_is_passed_over)
{
    const size_t header_size = 33, length_size = 4, sum_size = 4;
    guint8 chunk[] = {0,  0,   0,   9,   'o', 'F', 'F', 's', 0, 0, 0,
                      30, 255, 255, 255, 248, 0,   0,   0,   0, 0};
    const guint32 sum = GUINT32_TO_BE(
        (guint32)crc32(0, chunk + length_size, sizeof chunk - length_size - sum_size));
    memcpy(chunk + sizeof chunk - sum_size, &sum, sum_size);
    g_autoptr(GString) file = file_rig_read("photo.png");
    g_string_insert_len(file, (gssize)header_size, (const char *)chunk, sizeof chunk);
    ck_assert(g_file_set_contents("moved.png", file->str, (gssize)file->len, NULL));
    rig_do("(reopen \"moved.png\")");
    rig_assert("(equal? (gimp-drawable-offsets photo) '(30 -8))");
    file_rig_assert_clean("moved.png", "trimap.png", 0);
}
END_TEST

START_TEST(what_only_gimp_shows_is_not_the_photo)
{
    rig_do("(reopen \"photo.png\")"
           "(let ((channel (car (gimp-channel-new image 160 120 \"Qmask\" 50 '(255 0 0)))))"
           "  (gimp-image-insert-channel image channel 0 0) (gimp-item-set-visible channel TRUE))"
           "(gimp-layer-add-mask photo (car (gimp-layer-create-mask photo ADD-MASK-WHITE)))"
           "(gimp-layer-set-show-mask photo TRUE) (save-as \"overlaid.xcf\")");
    file_rig_assert_clean("overlaid.xcf", "trimap.png", 0);
}
END_TEST

START_TEST(a_locked_layer_is_cut_out)
{
    rig_do("(reopen \"photo.png\") (gimp-item-set-lock-content photo TRUE)"
           "(gimp-item-set-lock-position photo TRUE) (gimp-layer-set-lock-alpha photo TRUE)"
           "(save-as \"locked.xcf\") (cut \"locked.xcf\" \"trimap.png\" \"locked.png\" "
           "\"output=mask\")");
    rig_assert_true_matte(rig_load_alpha("locked.png"));
}
END_TEST

static const char *const outputs[] = {"w.png",  "w.tif", "w.bmp", "w.psd",
                                      "w.webp", "w.jpg", "w.xcf", "w.ppm"};

static void limit_file_size(rlim_t bytes)
{
    ck_assert(prlimit(rig_gimp(), RLIMIT_FSIZE, &(struct rlimit){bytes, RLIM_INFINITY}, NULL) == 0);
}

/* The last point is just before the file's end. $MATTING_WRITE_POINTS asks for more than that one.
 */
START_TEST(a_failed_write_is_an_error_and_keeps_the_older_file)
{
    const char *name = outputs[_i], *wanted = g_getenv("MATTING_WRITE_POINTS");
    const size_t points = wanted ? g_ascii_strtoull(wanted, NULL, 10) : 1, slack = 40;
    g_autofree char *call =
        g_strdup_printf("(cut \"tagged.jpg\" \"trimap.png\" \"%s\" \"background=red\")", name);
    if (!g_file_test("tagged.jpg", G_FILE_TEST_EXISTS))
        exif_save_photo("tagged.jpg", 1);
    rig_do("%s", call);
    g_autoptr(GString) older = file_rig_read(name);
    for (size_t point = 1; point <= points; point++) {
        limit_file_size((older->len - slack) * point / points);
        rig_assert_fails("cannot be written", "%s", call);
        limit_file_size(RLIM_INFINITY);
        g_autoptr(GString) now = file_rig_read(name);
        ck_assert(g_string_equal(now, older));
    }
    rig_assert_shell(1, "", "ls -A | grep '^.gimp-matting'");
}
END_TEST

void add_tests(TCase *tests)
{
    rig_add_fixture(tests, launch);
    tcase_add_loop_test(tests, damage_is_told_from_harmless_bytes_at_the_end, 0,
                        G_N_ELEMENTS(kinds));
    /* This uses the files of the one before. */
    tcase_add_test(tests, damage_is_named_and_a_tail_is_not);
    tcase_add_loop_test(tests, an_odd_tiff_is_read_rightly_or_refused_by_name, 0,
                        G_N_ELEMENTS(odd_tiffs));
    tcase_add_test(tests, the_offset_in_a_png_is_passed_over);
    tcase_add_test(tests, what_only_gimp_shows_is_not_the_photo);
    tcase_add_test(tests, a_locked_layer_is_cut_out);
    tcase_add_loop_test(tests, a_failed_write_is_an_error_and_keeps_the_older_file, 0,
                        G_N_ELEMENTS(outputs));
}
