/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "gimp/rig.h"

#include "support/measure.h"
#include "support/picture.h"
#include "support/scene.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define OWN_FOLDER "gimp-" G_STRINGIFY(GIMP_MAJOR)
#define CACHE BUILD_FOLDER "/tests/gimp/cache"

/* Declares `name` as the text that a variadic function's format and arguments make. */
#define FORMATTED(name, format)                                                                    \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    g_autofree char *(name) = g_strdup_vprintf(format, arguments);                                 \
    va_end(arguments)

enum {
    PATIENCE_SECONDS = 90,
    AWAIT_TRIES = 200,
};

static struct {
    char *folder;
    GPid gimp, xvfb;
    int requests, replies;
    gboolean is_waiting;
} rig;

static char *run_shell(int status, const char *line)
{
    g_autofree char *seconds = g_strdup_printf("%d", PATIENCE_SECONDS);
    g_autofree char *merged = g_strconcat("exec 2>&1\n", line, NULL);
    char *words[] = {"timeout", seconds, "bash", "-c", merged, NULL}, *output = NULL;
    int ending = 0;
    ck_assert(g_spawn_sync(NULL, words, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &output, NULL,
                           &ending, NULL));
    ck_assert_msg(WIFEXITED(ending) && WEXITSTATUS(ending) == status,
                  "“%.900s” ended with %d, not %d: %.2000s", line, WEXITSTATUS(ending), status,
                  output);
    return output;
}

char *rig_shell(int status, const char *format, ...)
{
    FORMATTED(line, format);
    return run_shell(status, line);
}

void rig_assert_shell(int status, const char *words, const char *format, ...)
{
    FORMATTED(line, format);
    g_autofree char *output = run_shell(status, line);
    ck_assert_msg(strstr(output, words), "“%.900s” did not say “%s”: %.2000s", line, words, output);
}

void rig_xdotool(const char *format, ...)
{
    FORMATTED(words, format);
    g_free(rig_shell(0, "xdotool %s", words));
}

unsigned long rig_focus(const char *title)
{
    g_autofree char *quoted = g_shell_quote(title);
    /* A search fails if any window goes meanwhile. Its own --sync would wait half a second. */
    g_autofree char *found = rig_shell(
        0, "until xdotool search --onlyvisible --name %s 2>/dev/null; do sleep 0.05; done", quoted);
    const unsigned long window = strtoul(found, NULL, 10);
    rig_xdotool("windowfocus --sync %lu", window);
    return window;
}

static void set_environment(void)
{
    g_autofree char *profile = g_build_filename(rig.folder, "profile", NULL);
    g_autofree char *path = g_strconcat(BUILD_FOLDER "/plug-in/command:", g_getenv("PATH"), NULL);
    const char *const settings[][2] = {
        {"HOME", rig.folder},
        {PROFILE_VARIABLE, profile},
        {"XDG_CACHE_HOME", CACHE},
        {"PATH", path},
        {"LC_ALL", "C.UTF-8"},
        {"NO_AT_BRIDGE", "1"},
        {"BABL_INHIBIT_CACHE", "1"},
        {"SOURCE", SOURCE_FOLDER},
        {"BUILD", BUILD_FOLDER},
        {"GIMP_BATCH_INTERPRETER", "plug-in-script-fu-eval"},
        {"HEADLESS_GIMP", GIMP_MAJOR == 2 ? "gimp" : "gimp-console"},
    };
    const char *const unwanted[] = {"LANGUAGE",
                                    "DISPLAY",
                                    "XDG_CONFIG_HOME",
                                    "XDG_DATA_HOME",
                                    "DBUS_SESSION_BUS_ADDRESS",
                                    "MALLOC_PERTURB_",
                                    "GDK_SCALE",
                                    "WAYLAND_DISPLAY"};
    for (size_t i = 0; i < G_N_ELEMENTS(settings); i++)
        g_setenv(settings[i][0], settings[i][1], TRUE);
    for (size_t i = 0; i < G_N_ELEMENTS(unwanted); i++)
        g_unsetenv(unwanted[i]);
}

static void open_folder(void)
{
    rig.folder = g_dir_make_tmp("gimp-matting-test-XXXXXX", NULL);
    ck_assert(rig.folder && chdir(rig.folder) == 0);
    set_environment();
    /* With the list of plug-ins from an earlier run, GIMP starts in a third of the time. */
    g_free(run_shell(0,
                     "mkdir -p profile/gradients \"$XDG_CACHE_HOME\" && mkfifo requests replies &&"
                     "cp \"$SOURCE\"/tests/gimp/{gimprc," OWN_FOLDER "/*rc} profile &&"
                     "cp \"$SOURCE\"/tests/gimp/{prelude," OWN_FOLDER "/words}.scm . &&"
                     "{ cp \"$XDG_CACHE_HOME/pluginrc\" profile || true; }"));

    g_autoptr(Scene) scene = scene_new(RIG_WIDTH, RIG_HEIGHT, 1);
    g_autoptr(MattingTrimap) scribbles = scene_scribbles(RIG_WIDTH, RIG_HEIGHT);
    picture_save(scene->photo, "photo.png");
    picture_save_trimap(scene->trimap, "trimap.png");
    picture_save_trimap(scribbles, "scribbles.png");
    picture_save_plane(scene->alpha, "truth.png");
}

static void end_process(GPid *process, int signal_number)
{
    if (!*process)
        return;
    kill(-*process, signal_number);
    waitpid(*process, NULL, 0);
    *process = 0;
}

static void close_folder(void)
{
    rig_quit();
    g_free(run_shell(0, "cp profile/pluginrc \"$XDG_CACHE_HOME\"; rm -rf \"$HOME\""));
    g_free(rig.folder);
}

void rig_add_fixture(TCase *tests, void (*launch)(void))
{
    g_setenv("CK_FORK", "no", TRUE);
    tcase_add_unchecked_fixture(tests, open_folder, close_folder);
    if (launch)
        tcase_add_unchecked_fixture(tests, launch, NULL);
}

static void die_with_parent(G_GNUC_UNUSED gpointer unused)
{
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
}

static GPid spawn(const char *line, int *output)
{
    GPid process = 0;
    ck_assert(g_spawn_async_with_pipes(NULL, (char *[]){"sh", "-c", (char *)line, NULL}, NULL,
                                       G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD,
                                       die_with_parent, NULL, &process, NULL, output, NULL, NULL));
    return process;
}

/* Up to the byte `last`, which is dropped. */
static char *read_until(int file, char last)
{
    GString *text = g_string_new(NULL);
    for (char byte = 0;; g_string_append_c(text, byte)) {
        struct pollfd source = {file, POLLIN, 0};
        ck_assert_msg(poll(&source, 1, PATIENCE_SECONDS * 1000) == 1 && read(file, &byte, 1) == 1,
                      "no answer in %d seconds", PATIENCE_SECONDS);
        if (byte == last)
            return g_string_free(text, FALSE);
    }
}

static void launch(const char *command)
{
    rig.requests = open("requests", O_RDWR | O_CLOEXEC);
    rig.replies = open("replies", O_RDWR | O_CLOEXEC);
    g_autofree char *line = g_strdup_printf(
        "exec %s -n -d -f -b '(begin (load \"prelude.scm\") (serve))' -b '(gimp-quit 1)'", command);
    rig.gimp = spawn(line, NULL);
    rig_do("#t");
}

void rig_launch(void)
{
    launch("$HEADLESS_GIMP -i");
}

void rig_launch_with_display(void)
{
    int output = 0;
    rig.xvfb = spawn("s=${GDK_SCALE:-1}; exec Xvfb -displayfd 1 -nolisten tcp -noreset"
                     "  -screen 0 $((1366 * s))x$((768 * s))x24",
                     &output);
    g_autofree char *number = read_until(output, '\n');
    g_autofree char *display = g_strconcat(":", number, NULL);
    close(output);
    g_setenv("DISPLAY", display, TRUE);
    launch("gimp -s");
}

void rig_quit(void)
{
    if (rig.gimp) {
        close(rig.requests);
        for (int i = 0; i < AWAIT_TRIES && !rig.is_waiting && rig.gimp; i++) {
            g_usleep(G_USEC_PER_SEC / 20);
            if (waitpid(rig.gimp, NULL, WNOHANG) == rig.gimp)
                rig.gimp = 0;
        }
        end_process(&rig.gimp, SIGKILL);
        close(rig.replies);
    }
    rig.is_waiting = FALSE;
    end_process(&rig.xvfb, SIGTERM);
}

GPid rig_gimp(void)
{
    return rig.gimp;
}

void rig_send(const char *format, ...)
{
    FORMATTED(code, format);
    ck_assert_msg(!rig.is_waiting, "GIMP has yet to answer an earlier test");
    ck_assert_int_gt(dprintf(rig.requests, "(begin %s)\n", code), 0);
    rig.is_waiting = TRUE;
}

char *rig_receive(void)
{
    char *reply = read_until(rig.replies, '\f');
    rig.is_waiting = FALSE;
    return reply;
}

static char *evaluate(const char *code)
{
    rig_send("%s", code);
    char *reply = rig_receive();
    ck_assert_msg(!g_str_has_prefix(reply, "error: "), "%.900s: %.2000s", code, reply);
    return reply;
}

char *rig_eval(const char *format, ...)
{
    FORMATTED(code, format);
    return evaluate(code);
}

void rig_do(const char *format, ...)
{
    FORMATTED(code, format);
    g_free(evaluate(code));
}

double rig_number(const char *format, ...)
{
    FORMATTED(code, format);
    g_autofree char *reply = evaluate(code);
    char *end = NULL;
    const double number = g_ascii_strtod(reply, &end);
    ck_assert_msg(end != reply, "%s gave %s, which is no number", code, reply);
    return number;
}

static gboolean is_true(const char *code)
{
    g_autofree char *reply = evaluate(code);
    return !g_str_equal(reply, "#f");
}

void rig_assert(const char *format, ...)
{
    FORMATTED(code, format);
    ck_assert_msg(is_true(code), "%s is false", code);
}

void rig_await(const char *format, ...)
{
    FORMATTED(code, format);
    for (int tries = 0; !is_true(code); tries++) {
        ck_assert_msg(tries < AWAIT_TRIES, "%s stays false", code);
        g_usleep(G_USEC_PER_SEC / 10);
    }
}

void rig_assert_fails(const char *words, const char *format, ...)
{
    FORMATTED(code, format);
    rig_send("%s", code);
    g_autofree char *reply = rig_receive();
    ck_assert_msg(g_str_has_prefix(reply, "error: ") && strstr(reply, words),
                  "%s did not fail about “%s”: %.2000s", code, words, reply);
}

/* Masks travel as the alpha of a PNG file, since GIMP would bend them if it saved them as grey. */
static MattingPlane *fetch(const char *saver, const char *expression)
{
    rig_do("(%s %s \"fetched.png\")", saver, expression);
    return rig_load_alpha("fetched.png");
}

MattingPlane *rig_load_alpha(const char *path)
{
    g_autoptr(MattingImage) image = picture_load(path);
    MattingPlane *plane = matting_plane_new(image->width, image->height, NULL);
    for (size_t i = 0; i < image->width * image->height; i++)
        plane->values[i] = image->pixels[i].a;
    return plane;
}

MattingPlane *rig_mask(const char *layer)
{
    return fetch("save-mask", layer);
}

MattingPlane *rig_selection(const char *image)
{
    return fetch("save-selection", image);
}

void rig_assert_true_matte(MattingPlane *matte)
{
    g_autoptr(MattingPlane) truth = picture_load_plane("truth.png");
    ck_assert(matte->width == truth->width && matte->height == truth->height);
    ck_assert_double_lt(measure_matte(matte, truth, NULL).mean, 0.025);
    matting_plane_free(matte);
}

gboolean rig_sees_processes(void)
{
    const gboolean sees = g_file_test("/proc/self", G_FILE_TEST_EXISTS);
    if (!sees)
        g_printerr("SKIPPED: the tests that watch processes need /proc\n");
    return sees;
}

GPid rig_plug_in(void)
{
    g_autofree char *found = rig_shell(0, "pgrep -x -P %d matting || true", rig.gimp);
    return (GPid)strtol(found, NULL, 10);
}
