/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A folder of camera JPEGs and their masks, through gimp-matting to JPEGs on white, beside what
 * GIMP takes only to load and save them. $MATTING_BATCH_PHOTOS asks for another number than 100. */
#include "bench/cases.h"
#include "bench/peers.h"
#include "support/measure.h"
#include "support/picture.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    WIDTH = 4000,
    HEIGHT = 3000,
    PHOTOS = 100,
    SHARE_FOR_PEERS = 5, /* they get a fifth of the photos, which is enough for a rate */
    LEAST_PHOTOS = 4,
};

/* The same files in and out as the command has, with the same saver's settings. */
#if GIMP_MAJOR == 2
static const char script[] =
    "(for-each (lambda (path)"
    "  (let* ((image (car (gimp-file-load 1 path path)))"
    "         (name (car (last (strbreakup path \"/\")))))"
    "    (gimp-image-delete (car (gimp-file-load 1 \"mask.png\" \"mask.png\")))"
    "    (file-jpeg-save 1 image (car (gimp-image-get-active-layer image))"
    "                    (string-append \"out/\" name) name 0.92 0 1 0 \"\" 2 1 0 0)"
    "    (gimp-image-delete image)))"
    "  (cadr (file-glob \"few/*.jpg\" 1)))";
static const char *const load_and_save[] = {"gimp",          "-i", "-d", "-f", "-b", script, "-b",
                                            "(gimp-quit 0)", NULL};
#else
static const char script[] =
    "(for-each (lambda (path)"
    "  (let ((image (car (gimp-file-load 1 path)))"
    "        (name (substring path (string-length \"few/\"))))"
    "    (gimp-image-delete (car (gimp-file-load 1 \"mask.png\")))"
    "    (file-jpeg-export #:image image #:file (string-append \"out/\" name) #:quality 0.92"
    "                      #:progressive 0 #:include-thumbnail 0)"
    "    (gimp-image-delete image)))"
    "  (car (file-glob #:pattern \"few/*.jpg\")))";
static const char *const load_and_save[] = {
    "gimp-console", "--batch-interpreter=plug-in-script-fu-eval",
    "-d",           "-f",
    "-b",           script,
    "--quit",       NULL};
#endif

typedef struct {
    double per_minute;   /* from the first output to the last, so without GIMP's start */
    double megabytes[2]; /* the peak of all processes, in each half of the photos */
} Pace;

/* Of the process and all that descend from it. */
// NOLINTNEXTLINE(misc-no-recursion): over a tree of processes.
static double tree_megabytes(int root)
{
    g_autofree char *status_path = g_strdup_printf("/proc/%d/status", root);
    g_autofree char *list_path = g_strdup_printf("/proc/%d/task/%d/children", root, root);
    g_autofree char *status = NULL, *list = NULL;
    if (!g_file_get_contents(status_path, &status, NULL, NULL) ||
        !g_file_get_contents(list_path, &list, NULL, NULL))
        return 0;
    double sum = status_megabytes(status, "VmRSS:");
    int child = 0;
    for (char *next = list; (child = (int)g_ascii_strtoll(next, &next, 10));)
        sum += tree_megabytes(child);
    return sum;
}

static void make_folder(const char *name, size_t photos)
{
    g_assert_true(g_mkdir(name, 0700) == 0);
    for (size_t i = 0; i < photos; i++) {
        g_autofree char *path = g_strdup_printf("%s/%zu.jpg", name, i);
        g_assert_true(link("photo.jpg", path) == 0);
    }
}

static void make_files(const char *data)
{
    g_autoptr(Case) small = case_load_large(data);
    g_autoptr(Case) large = case_enlarge(small, WIDTH, HEIGHT);
    g_autoptr(MattingPlane) mask = run_solver(large, "").alpha;
    for (size_t i = 0; i < mask->width * mask->height; i++)
        mask->values[i] = mask->values[i] > 0.5f ? 1 : 0;
    g_autofree char *folder = g_dir_make_tmp("matting-bench-XXXXXX", NULL);
    g_assert_true(g_chdir(folder) == 0);
    picture_save_plane(mask, "mask.png");
    picture_save(large->photo, "photo.png");
    g_autoptr(GdkPixbuf) photo = gdk_pixbuf_new_from_file("photo.png", NULL);
    g_assert_true(gdk_pixbuf_save(photo, "photo.jpg", "jpeg", NULL, "quality", "92", NULL));

    g_autofree char *profile = g_build_filename(folder, "profile", NULL);
    g_setenv("GIMP" G_STRINGIFY(GIMP_MAJOR) "_DIRECTORY", profile, TRUE);
    /* The command sets these for its own GIMP. */
    g_setenv("BABL_INHIBIT_CACHE", "1", TRUE);
    g_setenv("GEGL_TILE_ALLOC", "0", TRUE);
}

static size_t count_outputs(void)
{
    g_autoptr(GDir) entries = g_dir_open("out", 0, NULL);
    size_t count = 0;
    for (const char *name = NULL; (name = g_dir_read_name(entries));)
        count += *name != '.';
    return count;
}

static void remove_folder(const char *path)
{
    g_spawn_sync(NULL, (char *[]){"rm", "-r", "--", (char *)path, NULL}, NULL, G_SPAWN_SEARCH_PATH,
                 NULL, NULL, NULL, NULL, NULL, NULL);
}

static Pace measure_pace(const char *const *words, size_t photos)
{
    GPid process = 0;
    g_assert_true(g_mkdir("out", 0700) == 0);
    g_assert_true(g_spawn_async(NULL, (char **)words, NULL,
                                G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
                                    G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL,
                                NULL, NULL, &process, NULL));
    Pace pace = {0};
    double first = 0, last = 0;
    size_t seen = 0;
    for (gboolean is_running = TRUE; is_running; g_usleep(G_USEC_PER_SEC / 20)) {
        is_running = waitpid(process, NULL, WNOHANG) == 0;
        const size_t count = count_outputs();
        if (count > seen)
            last = measure_seconds();
        if (!seen)
            first = last;
        seen = count;
        const double now = tree_megabytes(process);
        pace.megabytes[2 * seen >= photos] = MAX(pace.megabytes[2 * seen >= photos], now);
    }
    g_assert_cmpuint(seen, ==, photos);
    pace.per_minute = 60 * (double)(photos - 1) / (last - first);
    remove_folder("out");
    return pace;
}

static void print_row(const char *name, size_t photos, Pace pace, Pace gimp)
{
    printf("| %s | %zu | %.1f | %.2f | %.2f | %.0f | %.0f |\n", name, photos, pace.per_minute,
           60 / pace.per_minute, gimp.per_minute / pace.per_minute, pace.megabytes[0],
           pace.megabytes[1]);
}

int main(int argc, char **argv)
{
    const char *wanted = g_getenv("MATTING_BATCH_PHOTOS");
    const size_t photos = MAX(wanted ? g_ascii_strtoull(wanted, NULL, 10) : PHOTOS, LEAST_PHOTOS);
    const size_t few = MAX(photos / SHARE_FOR_PEERS, LEAST_PHOTOS);
    /* This program lies in tests/bench of the build folder. */
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *command =
        g_canonicalize_filename("../../../plug-in/command/gimp-matting", self);
    make_files(argc > 1 ? argv[1] : NULL);
    make_folder("all", photos);
    make_folder("few", few);

    printf("JPEGs of %d×%d with hard masks, to JPEGs on white\n\n", WIDTH, HEIGHT);
    puts("| work | photos | a minute | seconds each | over GIMP's time | peak MB, first half | "
         "second half |\n|---|---|---|---|---|---|---|");
    const Pace gimp = measure_pace(load_and_save, few);
    print_row("GIMP only loads and saves", few, gimp, gimp);
    print_row("gimp-matting --one-at-a-time", few,
              measure_pace((const char *[]){command, "--one-at-a-time", "--format=jpg",
                                            "--background=white", "few", "mask.png", "out", NULL},
                           few),
              gimp);
    print_row("gimp-matting", photos,
              measure_pace((const char *[]){command, "--format=jpg", "--background=white", "all",
                                            "mask.png", "out", NULL},
                           photos),
              gimp);
    g_autofree char *folder = g_get_current_dir();
    remove_folder(folder);
    return 0;
}
