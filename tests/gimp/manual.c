/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the manual tells the user to type. */
#include "gimp/rig.h"

static const struct {
    const char *heading, *output;
} recipes[] = {
    {"Many cores", "cutouts/2.png"},
    {"Many machines", "cutouts/2.png"},
#if GIMP_MAJOR == 2
    {"One image in Script-Fu", "cutout.png"},
    {"A folder in Script-Fu", "cutouts/2.png"},
#else
    {"One image in GIMP 3.s Script-Fu", "cutout.png"},
    {"One image in GIMP 3.s Python", "cutout.png"},
    {"A folder in GIMP 3.s Python", "cutouts/2.png"},
#endif
};

START_TEST(the_manuals_recipes_run_as_printed)
{
    g_free(rig_shell(
        0, "rm -rf photos trimaps cutouts cutout.png; mkdir photos trimaps\n"
           "for i in 1 2; do ln photo.png photos/$i.png; ln trimap.png trimaps/$i.png; done"));
    g_free(rig_shell(0,
                     "sed -n '/^## %s$/,/^```$/p' \"$SOURCE/docs/batch.md\" |"
                     "  sed '1,/^```sh$/d; $d' >recipe && MACHINES=: sh -e recipe",
                     recipes[_i].heading));
    rig_assert_true_matte(rig_load_alpha(recipes[_i].output));
}
END_TEST

/* With a profile that GIMP has never seen, and nothing of the build on any path. */
START_TEST(a_users_installation_works_and_comes_off)
{
    g_free(rig_shell(0,
                     "export HOME=$PWD/home; unset %s; mkdir home\n"
                     "\"$SOURCE/build-aux/install-for-user\" \"$BUILD\" &&"
                     "test -d home/.config/GIMP/%d.*/brushes &&"
                     "$HEADLESS_GIMP -i -b '(plug-in-matting-file 1 \"photo.png\" \"trimap.png\" "
                     "\"a.png\" \"\")'"
                     "  -b '(gimp-quit 0)' &&"
                     "home/.local/bin/gimp-matting photo.png trimap.png b.png &&"
                     "test -s home/.local/share/doc/gimp-matting/manual/hints.html &&"
                     "test -s home/.local/share/doc/gimp-matting/manual/internals/locate.html &&"
                     "\"$SOURCE/build-aux/install-for-user\" --undo &&"
                     "! find home -ipath '*matting*' | grep .",
                     PROFILE_VARIABLE, GIMP_MAJOR));
    rig_assert_true_matte(rig_load_alpha("a.png"));
    rig_assert_true_matte(rig_load_alpha("b.png"));
}
END_TEST

void add_tests(TCase *tests)
{
    rig_add_fixture(tests, NULL);
    tcase_add_loop_test(tests, the_manuals_recipes_run_as_printed, 0, G_N_ELEMENTS(recipes));
    tcase_add_test(tests, a_users_installation_works_and_comes_off);
}
