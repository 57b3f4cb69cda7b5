/* SPDX-License-Identifier: GPL-3.0-or-later */
/* make-sample FOLDER: writes the photo and the hints of `./run demo`. */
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
    picture_save(scene->photo, "photo.png");
    picture_save_trimap(scene->trimap, "hints.png");
    return EXIT_SUCCESS;
}
