/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Mistakes and mishaps. Each gets a message that names it, and leaves the image as it was. */
#include "gimp/rig.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <unistd.h>

#define MATTING "(plug-in-matting RUN-NONINTERACTIVE image "
#define SCREEN "(plug-in-matting-screen RUN-NONINTERACTIVE image photo -1 "
#define MULTI_IMAGE "(plug-in-matting-multi-image RUN-NONINTERACTIVE image photo -1 "

/* There Script-Fu itself refuses some calls, and a deleted layer ends an array. */
#define OR_IN_GIMP_3(words, its_own) (GIMP_MAJOR == 2 ? (words) : (its_own))

static const struct {
    const char *before, *call, *words;
} mistakes[] = {
    {"", "(plug-in-matting 7 image photo hints 0 0 0 0 0 \"\")",
     OR_IN_GIMP_3("7 is not a run mode", "argument 0")},
    {"", MATTING "photo hints 3 0 0 0 0 \"\")", "3 is not a valid method"},
    {"", MATTING "photo hints -1 0 0 0 0 \"\")", "-1 is not a valid method"},
    {"", MATTING "photo hints 1 -1 0 0 0 \"\")", "for sigma-c"},
    {"", MATTING "photo hints 2 0 4 0 0 \"\")", "an odd number from 3"},
    {"", MATTING "photo hints 2 0 99 0 0 \"\")", "for window"},
    {"", MATTING "photo hints 2 0 0 -1 0 \"\")", "for epsilon"},
    {"", MATTING "photo hints 1 0 0 0 999 \"\")", "for clusters"},
    {"", "(matting \"colour=red\")", "no option “colour”"},
    {"", "(matting \"method=screen\")", "plug-in-matting-screen"},
    {"", "(matting \"matte=true\")", "only for files"},
    {"", MATTING "-1 hints 0 0 0 0 0 \"\")",
     OR_IN_GIMP_3("not a layer of this image", "argument 2")},
    {"(set! photo (top-layer (open-file \"photo.png\")))", "(matting \"\")", "of this image"},
    {"(set! photo (copy-layer photo))", "(matting \"\")", "of this image"},
    {"(set! photo (float-copy photo))", "(matting \"\")", "floating selection"},
    {"(set! hints -1)", "(matting \"\")", "no selection and no layer mask"},
    {"(set! hints -1) (gimp-selection-all image)", "(matting \"hints-kind=outline\")",
     "no background"},
    {"(set! hints photo)", "(matting \"\")", "copy of the photo"},
    {"(gimp-layer-set-offsets hints 500 0)", "(matting \"\")", "lie beside the photo"},
    {"(select-level hints 255) (fill hints '(0 255 0))", "(matting \"output=layers\")", "green"},
    {"(gimp-layer-resize photo 20000 15000 0 0)", "(matting \"\")", "300 megapixels"},
    {"", "(plug-in-matting-trimap RUN-NONINTERACTIVE image photo \"\")", "no selection"},
    {"(gimp-image-convert-indexed image 0 0 9 FALSE FALSE \"\")",
     "(plug-in-matting-guides RUN-NONINTERACTIVE image photo \"\")", "Mode > RGB"},
    {"(gimp-drawable-desaturate photo 0)", SCREEN "-1 \"\")", "No plain backdrop"},
    {"", SCREEN "photo \"\")", "given twice"},
    {"", SCREEN "-1 \"method=bayesian\")", "only method=screen"},
    {"", MULTI_IMAGE "0 #() 0 #() \"\")", "two frames"},
    {"", MULTI_IMAGE "1 #(99999) 0 #() \"\")", "99999"},
    {"(gimp-image-remove-layer image hints)", MULTI_IMAGE "1 (vector hints) 0 #() \"\")",
     OR_IN_GIMP_3("deleted", "two frames")},
    {"", MULTI_IMAGE "2 (vector hints hints) 0 #() \"\")", "given twice"},
    {"", "(plug-in-matting-batch RUN-NONINTERACTIVE)", "plug-in-matting-file"},
};

static void assert_untouched(void)
{
    rig_assert("(and (untouched? image) (equal? (layers-of image) layers-before))");
}

static void open_scene(const char *hints, const char *change)
{
    rig_do("(open-scene \"photo.png\" \"%s\") %s (gimp-image-clean-all image)"
           "(define layers-before (layers-of image))",
           hints, change);
}

START_TEST(a_mistake_is_named)
{
    open_scene("trimap.png", mistakes[_i].before);
    rig_assert_fails(mistakes[_i].words, "%s", mistakes[_i].call);
    assert_untouched();
    rig_do("(gimp-image-delete image)");
}
END_TEST

/* GIMP's Cancel button kills the plug-in. */
START_TEST(cancel_at_any_moment_changes_nothing)
{
    open_scene("scribbles.png", "(gimp-image-scale image 1600 1200)");
    rig_send("(matting \"output=layers levels=1 window=7\")");
    GPid plug_in = 0;
    for (int tries = 0; tries < 1000 && !plug_in; tries++)
        plug_in = rig_plug_in();
    ck_assert_int_gt(plug_in, 0);
    g_usleep((gulong)_i * _i * G_USEC_PER_SEC / 20);
    kill(plug_in, SIGKILL);

    g_autofree char *reply = rig_receive();
    ck_assert(g_str_has_prefix(reply, "error: "));
    assert_untouched();
}
END_TEST

/* Every one of the plug-in's own, which come first, and ever fewer of the solver's. */
START_TEST(a_failed_allocation_changes_nothing)
{
    open_scene("trimap.png", _i ? "(select-level hints 255) (set! hints -1)" : "");
    int failures = 0;
    for (int number = 1; failures < 100; number += 1 + number / 6 * (number / 6), failures++) {
        g_free(rig_shell(0, "echo %d >starve", number));
        rig_send("(matting \"output=layers\")");
        g_autofree char *reply = rig_receive();
        g_unlink("starve");
        if (!g_str_has_prefix(reply, "error: "))
            break;
        ck_assert_msg(strstr(reply, "ran out of memory"), "allocation %d: %s", number, reply);
        assert_untouched();
    }
    ck_assert_msg(failures > 6 && failures < 100, "%d allocations failed", failures);
}
END_TEST

START_TEST(damaged_settings_do_no_harm)
{
    open_scene("trimap.png", "");
    rig_do("(gimp-attach-parasite '(\"gimp-matting-options\" 1"
           "  \"window=99 from-a-later-release=1 matte=yes output=cutout epsilon=\"))");
    rig_do("(define result (plug-in-matting RUN-WITH-LAST-VALS image photo -1 0 0 0 0 0 \"\"))");
    rig_assert_true_matte(rig_mask("(cadr result)"));
    rig_assert("(not (has-mask? photo))");
}
END_TEST

static void launch(void)
{
    g_autofree char *library = g_strconcat(g_getenv("BUILD"), "/tests/gimp/libstarve.so", NULL);
    /* LD_PRELOAD cannot hold a path with spaces. */
    ck_assert_int_eq(symlink(library, "libstarve.so"), 0);
    g_setenv("LD_PRELOAD", "./libstarve.so", TRUE);
    rig_launch();
    g_unsetenv("LD_PRELOAD");
}

void add_tests(TCase *tests)
{
    rig_add_fixture(tests, launch);
    tcase_add_loop_test(tests, a_mistake_is_named, 0, G_N_ELEMENTS(mistakes));
    if (rig_sees_processes())
        tcase_add_loop_test(tests, cancel_at_any_moment_changes_nothing, 0, 4);
    tcase_add_loop_test(tests, a_failed_allocation_changes_nothing, 0, 2);
    tcase_add_test(tests, damaged_settings_do_no_harm);
}
