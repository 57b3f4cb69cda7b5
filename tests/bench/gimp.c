/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Timing calls inside a real GIMP. */
#include "bench/peers.h"

#include "support/picture.h"

#include <sys/wait.h>

/* It runs in the scratch folder. For each case N, each contestant C of the caller's list writes
 * N-C-alpha.png and N-C-seconds. A contestant is (name call), and (call image layer trimap) must
 * leave its result in the selection or in a mask. */
static const char script[] =
    "(define (now) (let ((time (gettimeofday))) (+ (car time) (/ (cadr time) 1e6))))"
    "(define (mask-of layer) (car (gimp-layer-get-mask layer)))"
    "(define (result image layer)"
    "  (if (not (= (mask-of layer) -1))"
    "      (gimp-image-select-item image CHANNEL-OP-REPLACE (mask-of layer)))"
    "  (car (gimp-selection-save image)))"
    "(define (least-seconds call image layer trimap rounds)"
    "  (gimp-selection-none image)"
    "  (if (not (= (mask-of layer) -1)) (gimp-layer-remove-mask layer MASK-DISCARD))"
    "  (let ((start (now)))"
    "    (call image layer trimap)"
    "    (let ((seconds (- (now) start)))"
    "      (if (= rounds 1) seconds"
    "          (min seconds (least-seconds call image layer trimap (- rounds 1)))))))"
    "(define (run n contestants rounds)"
    "  (let* ((name (lambda ends (apply string-append (number->string n) \"-\" ends)))"
    "         (image (open-file (name \"photo.png\")))"
    "         (layer (top-layer image))"
    "         (trimap (car (gimp-file-load-layer 1 image (name \"trimap.png\")))))"
    "    (gimp-image-insert-layer image trimap 0 1)"
    "    (for-each (lambda (one)"
    "      (let ((seconds (least-seconds (cadr one) image layer trimap rounds)))"
    "        (call-with-output-file (name (car one) \"-seconds\")"
    "          (lambda (port) (write seconds port))))"
    "      (save-channel image (result image layer) (name (car one) \"-alpha.png\")))"
    "      contestants)"
    "    (gimp-image-delete image)"
    "    (if (> n 0) (run (- n 1) contestants rounds))))"
    "(define plug-in (list \"plug-in\" (lambda (image layer trimap)"
    "  (plug-in-matting 1 image (drawables layer) trimap 0 0 0 0 0 \"\"))))"
    "(define peer (list \"peer\" (lambda (image layer trimap)"
    "  (gimp-drawable-foreground-extract layer 1 trimap))))";

typedef struct {
    const char *words; /* what the script needs, as this version says it */
    const char *start; /* a line for the shell, with the gimprc as $0 and the script as $1 */
} Version;

static const Version versions[] = {
    [2] = {"(define (open-file name) (car (gimp-file-load 1 name name)))"
           "(define (top-layer image) (car (gimp-image-get-active-layer image)))"
           "(define (drawables layer) layer)"
           "(define (save-channel image channel name)"
           "  (file-png-save 1 image channel name name 0 1 0 0 0 0 0))",
           "GIMP2_DIRECTORY=$PWD exec gimp -i -d -f --gimprc \"$0\" -b \"$1\" -b '(gimp-quit 0)'"},
    [3] =
        {"(define (open-file name) (car (gimp-file-load 1 name)))"
         "(define (top-layer image) (vector-ref (car (gimp-image-get-layers image)) 0))"
         "(define drawables vector)"
         "(define (save-channel image channel name)"
         "  (let ((grey (car (gimp-image-new (car (gimp-image-get-width image))"
         "                                   (car (gimp-image-get-height image)) GRAY))))"
         "    (gimp-image-insert-layer grey (car (gimp-layer-new-from-drawable channel grey)) 0 0)"
         "    (file-png-export #:image grey #:file name #:compression 1)"
         "    (gimp-image-delete grey)))",
         "GIMP3_DIRECTORY=$PWD exec gimp-console -d -f --gimprc \"$0\" -b \"$1\" --quit"
         "  --batch-interpreter=plug-in-script-fu-eval"},
};

#define GIMPRC SOURCE_FOLDER "/tests/gimp/gimprc"
#define DEBIAN_13_BUILD SOURCE_FOLDER "/build/debian-13"

typedef enum {
    PLACE_HERE,
    PLACE_DEBIAN_13,
} Place;

static char *read_process_file(GPid process, const char *name)
{
    g_autofree char *path = g_strdup_printf("/proc/%d/task/%d/%s", process, process, name);
    char *text = NULL;
    return g_file_get_contents(path, &text, NULL, NULL) ? text : g_strdup("");
}

/* The peak so far of the process of that name, which is `root` or descends from it. */
// NOLINTNEXTLINE(misc-no-recursion): over a tree of processes.
static double peak_megabytes(GPid root, const char *name)
{
    g_autofree char *status = read_process_file(root, "status");
    g_autofree char *heading = g_strconcat("Name:\t", name, NULL);
    if (g_str_has_prefix(status, heading))
        return status_megabytes(status, "VmHWM:");

    g_autofree char *list = read_process_file(root, "children");
    g_auto(GStrv) children = g_strsplit(g_strchomp(list), " ", 0);
    double peak = 0;
    for (size_t i = 0; children[i]; i++) {
        const double child = peak_megabytes((GPid)g_ascii_strtoll(children[i], NULL, 10), name);
        peak = MAX(peak, child);
    }
    return peak;
}

/* Runs a program to its end, and gives the peak memory of the process called `watched`. */
static double run_program(const char *folder, const char *const *arguments, const char *watched)
{
    g_autoptr(GError) error = NULL;
    GPid process = 0;
    g_spawn_async(folder, (char **)arguments, NULL,
                  G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDOUT_TO_DEV_NULL |
                      G_SPAWN_STDERR_TO_DEV_NULL,
                  NULL, NULL, &process, &error);
    g_assert_no_error(error);
    double peak = 0;
    for (; waitpid(process, NULL, WNOHANG) == 0; g_usleep(G_USEC_PER_SEC / 25)) {
        const double now = peak_megabytes(process, watched);
        peak = MAX(peak, now);
    }
    return peak;
}

/* The scratch folder, which goes when it is cleared. */
typedef struct {
    char *folder;
    double megabytes;
} Results;

static void results_clear(Results *results)
{
    run_program(results->folder, (const char *[]){"rm", "-r", "--", results->folder, NULL}, "rm");
    g_free(results->folder);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Results, results_clear)

static Results run_in_gimp(Place place, Case *const *cases, size_t count, const char *contestants,
                           int rounds, const char *watched)
{
    const gboolean is_here = place == PLACE_HERE;
    const Version *version = &versions[is_here ? GIMP_MAJOR : 3];
    const char *build = is_here ? BUILD_FOLDER : DEBIAN_13_BUILD;
    char *folder = g_mkdtemp(g_build_filename(build, "bench-XXXXXX", NULL));
    g_assert_nonnull(folder);
    for (size_t n = 0; n < count; n++) {
        g_autofree char *photo = g_strdup_printf("%s/%zu-photo.png", folder, n);
        g_autofree char *trimap = g_strdup_printf("%s/%zu-trimap.png", folder, n);
        picture_save(cases[n]->photo, photo);
        picture_save_trimap(cases[n]->trimap, trimap);
    }
    g_autofree char *batch = g_strdup_printf("(begin %s %s (run %zu (list %s) %d))", version->words,
                                             script, count - 1, contestants, rounds);
    g_autofree char *line = g_strconcat("cd \"$2\" && BUILD=$3 ", version->start, NULL);
    const char *launcher = is_here ? "env" : SOURCE_FOLDER "/build-aux/in-debian-13",
               *gimprc = GIMPRC;
    const char *gimp[] = {launcher, "timeout", "1200", "sh",  "-c", line,
                          gimprc,   batch,     folder, build, NULL};
    return (Results){folder, run_program(folder, gimp, watched)};
}

static Run read_run(const Results *results, size_t n, const char *contestant)
{
    g_autofree char *alpha = g_strdup_printf("%s/%zu-%s-alpha.png", results->folder, n, contestant);
    g_autofree char *seconds = g_strdup_printf("%s/%zu-%s-seconds", results->folder, n, contestant);
    g_autofree char *text = NULL;
    g_assert_true(g_file_get_contents(seconds, &text, NULL, NULL));
    return (Run){picture_load_plane(alpha), g_ascii_strtod(text, NULL), results->megabytes};
}

void run_foreground_select(Case *const *cases, size_t count, Run *runs)
{
    g_auto(Results) results = run_in_gimp(PLACE_HERE, cases, count, "peer", 1, "gimp");
    for (size_t n = 0; n < count; n++)
        runs[n] = read_run(&results, n, "peer");
}

Race run_race(Case *one, int rounds)
{
    g_auto(Results) results = run_in_gimp(PLACE_HERE, &one, 1, "plug-in peer", rounds, "matting");
    Race race = {read_run(&results, 0, "plug-in"), read_run(&results, 0, "peer")};
    race.peer.megabytes = 0;
    return race;
}

static Run run_call_at(Place place, Case *one, int rounds)
{
    g_auto(Results) results = run_in_gimp(place, &one, 1, "plug-in", rounds, "matting");
    return read_run(&results, 0, "plug-in");
}

Race run_versions(Case *one, int rounds)
{
    const Run peer = run_call_at(PLACE_HERE, one, rounds);
    return (Race){run_call_at(PLACE_DEBIAN_13, one, rounds), peer};
}
