/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Takes the manual's picture of the dialog: `ninja -C build screenshot`. */
#include "support/picture.h"
#include "support/scene.h"
#include "ui/onlooker.h"

START_TEST(take_screenshot)
{
    g_autoptr(Scene) scene = scene_new(800, 600, 1);
    picture_save(scene->photo, "fur.png");
    rig_do("(set! image (open-file \"fur.png\")) (set! photo (top-layer image))");
    const Onlooker look = onlooker_open_dialog();
    onlooker_drag(look, 0.5, 0.35, 0.65);
    rig_xdotool("key b");
    onlooker_drag(look, 0.06, 0.05, 0.95);
    onlooker_drag(look, 0.94, 0.05, 0.95);
    rig_xdotool("key s alt+t Down key v v v v v");
    onlooker_await_colour(look, 0.15, 0.1, 0xffffff);
    onlooker_await_solver(FALSE);
    g_usleep(G_USEC_PER_SEC);

    g_autoptr(GdkPixbuf) picture = onlooker_grab(look);
    ck_assert(gdk_pixbuf_save(picture, SCREENSHOT, "jpeg", NULL, "quality", "88", NULL));
}
END_TEST

void add_tests(TCase *tests)
{
    rig_add_fixture(tests, rig_launch_with_display);
    tcase_add_test(tests, take_screenshot);
}
