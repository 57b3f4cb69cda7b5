/* SPDX-License-Identifier: GPL-3.0-or-later */
/* make-job-pictures FOLDER: writes the manual's green-screen.jpg and fence.jpg. Each is a generated
 * photo beside what the solver makes of it. */
#include "support/scene.h"
#include "support/sequence.h"
#include "support/solve.h"
#include "support/studio.h"

#include <stdlib.h>
#include <unistd.h>

static const size_t WIDTH = 400, HEIGHT = 300, GAP = 4;

static void save_pair(const MattingImage *before, const MattingImage *after, const char *name)
{
    g_autoptr(MattingImage) pair = matting_image_new(2 * WIDTH + GAP, HEIGHT, NULL);
    for (size_t y = 0; y < HEIGHT; y++) {
        MattingPixel *row = pair->pixels + y * pair->width;
        memcpy(row, before->pixels + y * WIDTH, WIDTH * sizeof *row);
        for (size_t x = WIDTH; x < WIDTH + GAP; x++)
            row[x] = (MattingPixel){1, 1, 1, 1};
        memcpy(row + WIDTH + GAP, after->pixels + y * WIDTH, WIDTH * sizeof *row);
    }
    g_autoptr(GBytes) file = studio_jpeg(pair, 88);
    g_autoptr(GError) error = NULL;
    g_file_set_contents(name, g_bytes_get_data(file, NULL), (gssize)g_bytes_get_size(file), &error);
    g_assert_no_error(error);
}

static void make_green_screen(void)
{
    g_autoptr(Scene) scene = scene_new(WIDTH, HEIGHT, 3);
    const Studio studio = {
        {0.15f, 0.7f, 0.25f, 1}, .gradient = 0.3f, .creases = 0.5f, .noise = 1.5f};
    g_autoptr(MattingImage) photo = studio_shoot(&studio, &(Prop){scene->foreground, scene->alpha});
    g_autoptr(MattingResult) result = solve(photo, NULL, "method=screen output=cutout despill=1");
    g_autoptr(MattingImage) sky = scene_texture(WIDTH, HEIGHT, (MattingPixel){0.2f, 0.3f, 0.6f, 1},
                                                (MattingPixel){0.7f, 0.75f, 0.9f, 1}, 200, 1);
    g_autoptr(MattingImage) after = scene_composite(result->foreground, sky, result->alpha, 0, 1);
    save_pair(photo, after, "green-screen.jpg");
}

static void make_fence(void)
{
    g_autoptr(MattingImage) view = sequence_landscape(WIDTH, HEIGHT, 3);
    g_autoptr(MattingPlane) fence = sequence_fence(WIDTH, HEIGHT, 70, 6);
    g_autoptr(MattingImage) metal =
        scene_texture(WIDTH, HEIGHT, (MattingPixel){0.2f, 0.2f, 0.22f, 1},
                      (MattingPixel){0.35f, 0.3f, 0.28f, 1}, 30, 1);
    g_autoptr(Sequence) burst = sequence_new(
        &(SequencePlan){metal, view, fence, 7, {9.7f, 2.4f}, {2.2f, -0.8f}, .seed = 1});
    g_autoptr(GError) error = NULL;
    g_autoptr(MattingResult) result = sequence_solve(burst, NULL, "output=layers", &error);
    g_assert_no_error(error);
    save_pair(burst->frames[0], result->background, "fence.jpg");
}

int main(int argc, char **argv)
{
    if (argc != 2 || chdir(argv[1]) != 0) {
        g_printerr("Usage: make-job-pictures FOLDER\n");
        return EXIT_FAILURE;
    }
    make_green_screen();
    make_fence();
    return EXIT_SUCCESS;
}
