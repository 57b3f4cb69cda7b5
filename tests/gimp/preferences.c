/* SPDX-License-Identifier: GPL-3.0-or-later */
/* GIMP's preferences and saved defaults change no result. */
#include "gimp/rig.h"

static void launch(void)
{
    g_free(rig_shell(0, "echo '(layer-previews no)' >>profile/gimprc"));
    rig_launch();
}

/* Larger than a thumbnail, and smaller. */
static const char *const scalings[] = {"(gimp-image-scale image 640 480)", ""};

START_TEST(the_photo_is_found_without_layer_previews)
{
    rig_do("(open-scene \"photo.png\" \"trimap.png\") %s"
           "(plug-in-matting RUN-WITH-LAST-VALS image hints -1 0 0 0 0 0 \"\")",
           scalings[_i]);
    rig_assert("(and (has-mask? photo) (not (has-mask? hints)))");
    rig_do("(gimp-image-scale image 160 120)");
    rig_assert_true_matte(rig_mask("photo"));
}
END_TEST

void add_tests(TCase *tests)
{
    rig_add_fixture(tests, launch);
    tcase_add_loop_test(tests, the_photo_is_found_without_layer_previews, 0,
                        G_N_ELEMENTS(scalings));
}
