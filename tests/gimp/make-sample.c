/* SPDX-License-Identifier: GPL-3.0-or-later */
/* make-sample FOLDER: writes the photo and the loose lasso of `./run demo`, and a small soft mask
 * such as neural tools give. */
#include "support/gestures.h"
#include "support/picture.h"
#include "support/scene.h"

#include <stdlib.h>
#include <unistd.h>

int main(int argc, char **argv)
{
    if (argc != 2 || chdir(argv[1]) != 0) {
        g_printerr("Usage: make-sample FOLDER\n");
        return EXIT_FAILURE;
    }
    g_autoptr(Scene) scene = scene_new(800, 600, 1);
    g_autoptr(MattingPlane) lasso = gesture_loop(scene->alpha, 0.03f, 0.09f, 1);
    g_autoptr(MattingPlane) mask = gesture_small_mask(scene->alpha, 96);
    picture_save(scene->photo, "photo.png");
    picture_save_plane(lasso, "lasso.png");
    picture_save_plane(mask, "mask.png");
    return EXIT_SUCCESS;
}
