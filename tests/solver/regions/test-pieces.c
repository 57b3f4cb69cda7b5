/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "regions/pieces.h"

#include "support/suite.h"

enum {
    WIDTH = 41,
    HEIGHT = 33,
    NONE = -1,
};

// NOLINTNEXTLINE(misc-no-recursion): the plainest reference
static void flood(const MattingTrimap *trimap, MattingJoin join, int x, int y, int piece,
                  int *labels)
{
    if (x < 0 || x >= WIDTH || y < 0 || y >= HEIGHT || labels[y * WIDTH + x] != NONE ||
        trimap->marks[y * WIDTH + x] != MATTING_FOREGROUND)
        return;
    labels[y * WIDTH + x] = piece;
    for (int dy = -1; dy <= 1; dy++)
        for (int dx = -1; dx <= 1; dx++)
            if (join == MATTING_JOIN_CORNERS || dx * dy == 0)
                flood(trimap, join, x + dx, y + dy, piece, labels);
}

START_TEST(pieces_match_a_flood)
{
    const MattingJoin join = _i % 2 ? MATTING_JOIN_CORNERS : MATTING_JOIN_SIDES;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(MattingPlane) plane = matting_plane_new(WIDTH, HEIGHT, NULL);
    int expected[WIDTH * HEIGHT], found[WIDTH * HEIGHT], count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        plane->values[i] = (float)g_rand_double(random);
        expected[i] = found[i] = NONE;
    }
    g_autoptr(MattingTrimap) trimap =
        matting_plane_threshold(plane, (float[]){1, 0.6f, 0.45f, 0.05f}[_i / 2], NULL);
    for (int i = 0; i < WIDTH * HEIGHT; i++)
        if (trimap->marks[i] == MATTING_FOREGROUND && expected[i] == NONE)
            flood(trimap, join, i % WIDTH, i / WIDTH, count++, expected);

    g_autoptr(MattingPieces) pieces = matting_pieces_find(trimap, MATTING_FOREGROUND, join, NULL);
    for (size_t r = 0; r < pieces->n_runs; r++)
        for (size_t i = pieces->runs[r].start; i < pieces->runs[r].end; i++)
            found[i] = (int)pieces->runs[r].piece;
    ck_assert_int_eq((int)pieces->count, count);
    ck_assert_mem_eq(found, expected, sizeof found);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, pieces_match_a_flood, 0, 8);
}
