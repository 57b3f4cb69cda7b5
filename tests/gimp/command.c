/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The gimp-matting command and its batches. */
#include "gimp/rig.h"

#include "support/picture.h"

#define QUICKLY "gimp-matting --method=closed-form "

/* Starts a batch as $batch, waits for its first output, and sets $gimp. */
#define START_BATCH(flags)                                                                         \
    QUICKLY flags " photos trimaps cutouts & batch=$!\n"                                           \
                  "until [ -e cutouts/1.png ]; do sleep 0.02; done; gimp=$(pgrep -P $batch)\n"

static void make_folders(int count, const char *photo, const char *hints)
{
    g_free(
        rig_shell(0,
                  "rm -rf photos trimaps cutouts; mkdir photos trimaps; p=%s h=%s\n"
                  "for i in $(seq %d); do ln $p photos/$i.${p#*.}; ln $h trimaps/$i.${h#*.}; done",
                  photo, hints, count));
}

static void assert_outputs(const char *names)
{
    g_autofree char *listing = rig_shell(0, "echo -n $(ls -A cutouts)");
    ck_assert_str_eq(listing, names);
}

static const struct {
    int status;
    const char *arguments, *words;
} usages[] = {
    {0, "--version", "gimp-matting " MATTING_VERSION},
    {0, "--help", "--sigma-c="},
    {2, "", "--help"},
    {2, "photo.png trimap.png", "do without hints"},
    {2, "a b c d", "three files"},
    {2, "--colour=red a b c", "no option --colour"},
    {2, "--window=4 a b c", "odd number"},
    {2, "--window 99 --method closed-form a b c", "from 3 to"},
    {2, "a b c --epsilon", "needs a value"},
    {2, "--timeout=0 a b c", "seconds"},
    {2, "--method=bayesian --frame=f a b c", "multi-image"},
    {2, "--format=jpg photo.png trimap.png cutouts/", "alpha channel"},
    {2, "--background=tartan a b c.jpg", "neither a colour nor a file"},
    {2, "--background=red --matte a b c.png", "cannot have a background"},
    {2, "--erase-subject --crop a b c.png", "whole background alone"},
    {1, "photo.png trimap.png photo.png", "overwrite"},
    {1, ". trimap.png photo.png/cutouts", "cannot be made"},
    {1, "profile/gradients trimap.png cutouts", "no pictures"},
};

START_TEST(usage_is_checked_before_gimp_starts)
{
    rig_assert_shell(usages[_i].status, usages[_i].words,
                     "command=$(type -P gimp-matting); PATH= \"$command\" %s",
                     usages[_i].arguments);
}
END_TEST

START_TEST(a_missing_gimp_or_plug_in_is_named)
{
    rig_assert_shell(
        1, "Install GIMP",
        "command=$(type -P gimp-matting); PATH= \"$command\" photo.png trimap.png x.png");
    rig_assert_shell(1, "did not find",
                     "cp -r profile bare; echo '(plug-in-path \"${gimp_plug_in_dir}/plug-ins\")' "
                     ">bare/gimprc; " PROFILE_VARIABLE
                     "=$PWD/bare gimp-matting photo.png trimap.png x.png");
}
END_TEST

START_TEST(file_names_stay_text)
{
    const char *name = "-\") (gimp-quit 0) '\\ $(x) %41 #?\t\n\xE9 ü猫";
    g_autofree char *quoted = g_shell_quote(name);
    g_autofree char *output = g_strdup_printf("%s/%s.tif", name, name);
    g_free(rig_shell(
        0,
        "n=%s; mkdir -- \"$n\"; cp -- photo.png \"$n.PNG\"; cp trimap.png http:1.png\n" QUICKLY
        "--matte -- \"$n.PNG\" http:1.png \"$n/$n.tif\"",
        quoted));
    rig_assert_true_matte(picture_load_plane(output));
}
END_TEST

START_TEST(bad_files_do_not_stop_a_batch)
{
    make_folders(5, "photo.png", "trimap.png");
    g_autofree char *said =
        rig_shell(1, "rm photos/1.png trimaps/3.png; : >photos/1.png; ln photo.png photos/4.PNG\n"
                     "echo words >photos/notes.txt\n" QUICKLY "photos/ trimaps/ cutouts/");
    ck_assert_msg(strstr(said, "“photos/1.png” is empty") &&
                      strstr(said, "photos/3.png: There are no hints") &&
                      strstr(said, "photos/4.png: Another photo") &&
                      strstr(said, "3 done, 0 skipped, 3 failed, 1 passed over") &&
                      strstr(said, "photos/notes.txt: Passed over") &&
                      !strstr(said, "photos/1.png: "),
                  "%s", said);
    assert_outputs("2.png 4.png 5.png");
    rig_assert_true_matte(rig_load_alpha("cutouts/5.png"));
    rig_assert_shell(1, "would overwrite", QUICKLY "trimaps/2.png trimaps trimaps");
}
END_TEST

/* The last two folders lie inside the first, and a link leads back up. */
START_TEST(a_tree_is_mirrored_and_hints_pair_by_name)
{
    g_autofree char *said = rig_shell(
        1, "mkdir -p tree/{a/b,masks/a/b}; cd tree; ln -s ../.. a/b/up\n"
           "for p in cat.jfif a/cat.JPG a/b/{dog,dog-mask,twice}.png; do ln ../photo.png $p; done\n"
           "for h in cat_mask.png a/cat.jpg.png a/b/{mask_dog,dog-mask,twice,twice-Alpha}.png; do\n"
           "  ln ../trimap.png masks/$h; done\n" QUICKLY "--recursive . masks cutouts");
    ck_assert_msg(strstr(said, "a/b/up: Passed over") && strstr(said, "“a/b/twice-Alpha.png”") &&
                      strstr(said, "4 done, 0 skipped, 1 failed, 1 passed over"),
                  "%s", said);
    g_autofree char *listing = rig_shell(0, "cd tree/cutouts; echo -n $(find * -type f | sort)");
    ck_assert_str_eq(listing, "a/b/dog-mask.png a/b/dog.png a/cat.png cat.png");
}
END_TEST

START_TEST(a_terminal_shows_the_time_left_and_each_files_warnings)
{
    make_folders(3, "photo.png", "trimap.png");
    g_autofree char *said =
        rig_shell(0, "script -qec '" QUICKLY "--iterations=1 photos trimaps cutouts' /dev/null");
    ck_assert_msg(g_regex_match_simple("\\[[23]/3\\] [23].png \\d+%, 0:\\d\\d left", said, 0, 0) &&
                      strstr(said, "photos/2.png: The solver stopped"),
                  "%s", said);
}
END_TEST

static const struct {
    const char *mishap, *words;
} mishaps[] = {
    {"kill -KILL $gimp", "GIMP crashed"},
    {"kill -KILL $(pgrep -x -P $gimp matting)", "GIMP crashed"},
    {"kill -STOP $gimp", "GIMP hung"},
};

START_TEST(a_crash_or_a_hang_costs_one_file)
{
    make_folders(4, "photo.png", "trimap.png");
    g_autofree char *said =
        rig_shell(1, START_BATCH("--timeout=6") "sleep 0.1; %s; wait $batch", mishaps[_i].mishap);
    ck_assert_msg(strstr(said, mishaps[_i].words) && strstr(said, "3 done, 0 skipped, 1 failed"),
                  "%s", said);
    rig_assert_shell(0, "", "[ -e cutouts/4.png ] && ! ls -A cutouts | grep '^\\.'");
}
END_TEST

START_TEST(ctrl_c_leaves_nothing_and_the_batch_resumes)
{
    make_folders(3, "photo.png", "trimap.png");
    rig_assert_shell(0, "Interrupted after 1 of 3",
                     START_BATCH("") "until compgen -G 'cutouts/.gimp*'; do :; done\n"
                                     "kill -INT $batch; wait $batch\n"
                                     "[ $? = 130 ] && ! pgrep -g $gimp -r R,S,D,T");
    assert_outputs("1.png");
    rig_assert_shell(0, "2 done, 1 skipped, 0 failed",
                     QUICKLY "--skip-existing photos trimaps cutouts");
}
END_TEST

/* It runs beside the other tests. XCF files, since GIMP needs no plug-in to read and write those.
 */
START_TEST(a_long_batch_starts)
{
    g_free(rig_shell(
        0, "mkdir long long/photos; cd long\n"
           "kilobytes_after() {\n"
           "  until (($(ls cutouts 2>/dev/null | wc -l) >= $1)); do kill -0 $batch || exit; sleep "
           "0.3; done\n"
           "  ps -o rss= -s $(pgrep -P $batch) | awk '{ sum += $1 } END { print sum }'; }\n"
           "gimp-matting --matte ../photo.png ../trimap.png hints.xcf || exit\n"
           "{ " QUICKLY "../photo.png ../trimap.png photo.xcf --output=selection\n"
           "  for i in $(seq 500); do ln photo.xcf photos/$i.xcf; done\n"
           "  " QUICKLY "--format=xcf photos hints.xcf cutouts & batch=$!\n"
           "  early=$(kilobytes_after 50); echo grew $(($(kilobytes_after 450) - early))\n"
           "  wait; touch ended; } >log 2>&1 &"));
}
END_TEST

START_TEST(memory_stays_flat_over_500_files)
{
    g_autofree char *said =
        rig_shell(0, "until [ -e long/ended ]; do sleep 0.1; done; cat long/log");
    ck_assert_msg(g_str_has_prefix(said, "grew ") && strstr(said, "500 done"), "%s", said);
    /* One leaked copy of each photo would be 120 MB. */
    ck_assert_int_lt(strtol(said + strlen("grew "), NULL, 10), 15000);
}
END_TEST

void add_tests(TCase *tests)
{
    rig_add_fixture(tests, NULL);
    tcase_add_loop_test(tests, usage_is_checked_before_gimp_starts, 0, G_N_ELEMENTS(usages));
    const gboolean sees_processes = rig_sees_processes();
    if (sees_processes)
        tcase_add_test(tests, a_long_batch_starts);
    tcase_add_test(tests, file_names_stay_text);
    tcase_add_test(tests, a_missing_gimp_or_plug_in_is_named);
    tcase_add_test(tests, bad_files_do_not_stop_a_batch);
    tcase_add_test(tests, a_tree_is_mirrored_and_hints_pair_by_name);
    if (!sees_processes)
        return;
    tcase_add_test(tests, a_terminal_shows_the_time_left_and_each_files_warnings);
    tcase_add_loop_test(tests, a_crash_or_a_hang_costs_one_file, 0, G_N_ELEMENTS(mishaps));
    tcase_add_test(tests, ctrl_c_leaves_nothing_and_the_batch_resumes);
    tcase_add_test(tests, memory_stays_flat_over_500_files);
}
