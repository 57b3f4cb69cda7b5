/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Real bursts through a fence, beside the background that a published network recovered. */
#include "support/burst.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    const char *const names[] = {"fence-park", "fence-palm"};
    puts(
        "| burst | differs by, levels | precision | recall | F-measure (target 0.85) | warnings |\n"
        "|---|---|---|---|---|---|");
    for (size_t n = 0; n < G_N_ELEMENTS(names); n++) {
        g_autofree char *folder =
            g_build_filename(argc > 1 ? argv[1] : "FOLDER", "sequences", names[n], NULL);
        if (!g_file_test(folder, G_FILE_TEST_IS_DIR)) {
            g_printerr("SKIPPED: there is no %s\n", folder);
            continue;
        }
        g_autoptr(Sequence) burst = burst_load(folder);
        g_autoptr(GError) error = NULL;
        g_autoptr(MattingResult) result = sequence_solve(burst, NULL, "", &error);
        g_assert_no_error(error);
        for (int levels = 20; levels <= 40; levels += 10) {
            const BurstScore score = burst_score(folder, burst, result->alpha, (float)levels);
            printf("| %s | %d | %.3f | %.3f | %.3f | %u |\n", names[n], levels, score.precision,
                   score.recall, score.f_measure, result->warnings->len);
        }
    }
    return 0;
}
