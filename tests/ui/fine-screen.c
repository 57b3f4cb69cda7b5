/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dialog on a screen with two pixels to each of the interface's. Only GIMP 3 has that. */
#include "ui/onlooker.h"

static void launch(void)
{
    g_setenv("GDK_SCALE", "2", TRUE);
    rig_launch_with_display();
}

static int count_pure_greens(Onlooker look)
{
    g_autoptr(GdkPixbuf) picture = onlooker_grab(look);
    int count = 0;
    for (int y = 0; y < gdk_pixbuf_get_height(picture); y++) {
        const guint8 *row = gdk_pixbuf_read_pixels(picture) + y * gdk_pixbuf_get_rowstride(picture);
        for (int x = 0; x < gdk_pixbuf_get_width(picture); x++)
            count += memcmp(row + 3 * x, (guint8[]){0, 255, 0}, 3) == 0;
    }
    return count;
}

START_TEST(strokes_land_under_the_pointer_and_a_real_pixel_is_one_of_the_screen)
{
    rig_do("(open-scene \"photo.png\" \"trimap.png\") (gimp-image-remove-layer image hints)"
           "(paint photo '(0 255 0) 20 10 1 1)");
    const Onlooker look = onlooker_open_dialog();
    ck_assert_int_gt(look.photo.width, 1000);
    onlooker_drag(look, 0.5, 0.35, 0.65);
    rig_xdotool("key b");
    onlooker_drag(look, 0.04, 0.05, 0.95);
    onlooker_drag(look, 0.96, 0.05, 0.95);

    rig_xdotool("key 1 keydown o");
    for (int tries = 0; tries < 100 && count_pure_greens(look) != 1; tries++)
        g_usleep(G_USEC_PER_SEC / 10);
    ck_assert_int_eq(count_pure_greens(look), 1);

    rig_xdotool("keyup o key alt+o");
    g_free(rig_receive());
    rig_assert("(equal? (map (lambda (x) (car (pixel-at (top-layer image) x 60))) '(6 30 80 154))"
               "        '(0 128 255 0))");
}
END_TEST

void add_tests(TCase *tests)
{
    rig_add_fixture(tests, launch);
    tcase_add_test(tests, strokes_land_under_the_pointer_and_a_real_pixel_is_one_of_the_screen);
}
