/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "command/session.h"

#include "command/interrupt.h"
#include "common/fail.h"
#include "common/output-file.h"
#include "common/paths.h"
#include "common/protocol.h"
#include "host/launch.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <poll.h>
#include <signal.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    LEAST_START_SECONDS = 90, /* a first start asks every plug-in for its procedures */
    QUIT_SECONDS = 10,
    TICK_MILLISECONDS = 200,
};

/* A job that has been sent. */
typedef struct {
    const Job *job;
    guint number;
    char *scratch;
} Errand;

struct Session {
    const Arguments *arguments;
    GPid gimp; /* also its process group; 0 once it has ended */
    int socket;
    GArray *errands; /* the oldest first */
    guint sent, busy_with;
};

typedef enum {
    HEARD_MESSAGE,
    HEARD_END,
    HEARD_SILENCE,
    HEARD_INTERRUPT,
} Heard;

static gboolean has_exited(const Session *session)
{
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)session->gimp, &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           info.si_pid != 0;
}

/* Counts ticks and not the clock, so that time spent suspended is no silence. */
static Heard listen_for(const Session *session, int seconds, GStrv *message)
{
    for (int waited = 0; waited < seconds * 1000; waited += TICK_MILLISECONDS) {
        struct pollfd sources[] = {{session->socket, POLLIN, 0},
                                   {interrupt_descriptor(), POLLIN, 0}};
        poll(sources, G_N_ELEMENTS(sources), TICK_MILLISECONDS);
        if (interrupt_has_come())
            return HEARD_INTERRUPT;
        if (sources[0].revents)
            return (*message = protocol_receive(session->socket)) ? HEARD_MESSAGE : HEARD_END;
        if (has_exited(session))
            return HEARD_END;
    }
    return HEARD_SILENCE;
}

/* A gentler signal would have GIMP leave backups in the profile, and ask about them next time. */
static void kill_gimp(Session *session)
{
    if (!session->gimp)
        return;
    kill(-session->gimp, SIGKILL);
    while (waitpid(session->gimp, NULL, 0) < 0 && errno == EINTR)
        continue;
    /* The socket closes once all of GIMP's plug-ins have gone too, and can write no more. */
    for (struct pollfd source = {session->socket, POLLIN, 0}; poll(&source, 1, 1000) > 0;) {
        g_auto(GStrv) unread = protocol_receive(session->socket);
        if (!unread)
            break;
    }
    launch_tidy_after(session->gimp);
    session->gimp = 0;
}

/* It leads GIMP to the plug-in that came with this command. */
static char *write_gimprc(GError **error)
{
    g_autofree char *folder = paths_plug_in_folder();
    g_autofree char *text = launch_gimprc(folder);
    g_autofree char *path = NULL;
    const int file = g_file_open_tmp("gimp-matting-XXXXXX.gimprc", &path, error);
    return file >= 0 && g_close(file, error) && g_file_set_contents(path, text, -1, error)
               ? g_steal_pointer(&path)
               : NULL;
}

/* Apart from the terminal's group, so that Ctrl-C reaches only this process. */
static void leave_session(G_GNUC_UNUSED gpointer unused)
{
    setsid();
}

static gboolean spawn(Session *session, const char *gimprc, GError **error)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return FAIL(error, MATTING_ERROR_INPUT, "%s", g_strerror(errno));
    session->socket = ends[0];

    g_auto(GStrv) words = launch_words(gimprc, PROTOCOL_PROCEDURE);
    g_auto(GStrv) environment = launch_environment();
    const gboolean verbose = session->arguments->verbose;
    const GSpawnFlags flags =
        G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD |
        (verbose ? 0 : G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL);
    g_autoptr(GError) cause = NULL;
    const gboolean ok = g_spawn_async_with_fds(NULL, words, environment, flags, leave_session, NULL,
                                               &session->gimp, ends[1], -1, -1, &cause);
    close(ends[1]);
    return ok || FAIL(error, MATTING_ERROR_INPUT, _("GIMP cannot be started: %s. Install GIMP %s."),
                      cause->message, HOST_VERSION);
}

static gboolean await_ready(Session *session, GError **error)
{
    g_auto(GStrv) message = NULL;
    const int seconds = MAX(session->arguments->timeout, LEAST_START_SECONDS);
    const Heard heard = listen_for(session, seconds, &message);
    if (protocol_is(message, PROTOCOL_READY, 1) && g_str_equal(message[1], MATTING_VERSION))
        return TRUE;

    kill_gimp(session);
    if (heard == HEARD_SILENCE)
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("GIMP did not start within %d seconds. Add --verbose to see what it says."),
                    seconds);
    g_autofree char *folder = paths_plug_in_folder();
    return FAIL(error, MATTING_ERROR_INPUT,
                _("GIMP crashed as it started, or did not find version %s of the plug-in. Check "
                  "that its plug-in folders hold “%s”, and add --verbose to see what it says."),
                MATTING_VERSION, folder);
}

Session *session_start(const Arguments *arguments, GError **error)
{
    g_autofree char *gimprc = write_gimprc(error);
    if (!gimprc)
        return NULL;
    const Session blank = {
        .arguments = arguments, .socket = -1, .errands = g_array_new(FALSE, FALSE, sizeof(Errand))};
    g_autoptr(Session) session = g_memdup2(&blank, sizeof blank);
    const gboolean ok = spawn(session, gimprc, error) && await_ready(session, error);
    g_unlink(gimprc);
    return ok ? g_steal_pointer(&session) : NULL;
}

void session_send(Session *session, const Job *job)
{
    const Errand errand = {job, session->sent++, output_file_scratch_folder(job->output)};
    g_autofree char *options = matting_options_to_text(session->arguments->options);
    const char *const fields[JOB_FIELDS + 1] = {
        PROTOCOL_JOB,
        [JOB_PHOTO] = job->photo,
        [JOB_HINTS] = job->hints ? job->hints : "",
        [JOB_OUTPUT] = job->output,
        [JOB_OPTIONS] = options,
        [JOB_SCRATCH] = errand.scratch,
    };
    g_array_append_val(session->errands, errand);
    /* Should GIMP have gone, listening tells. */
    protocol_send(session->socket, fields);
}

guint session_count_jobs(const Session *session)
{
    return session->errands->len;
}

/* The oldest stands in for one that has ended. */
static guint index_of(const Session *session, guint64 number)
{
    const guint64 index = number - g_array_index(session->errands, Errand, 0).number;
    return index < session->errands->len ? (guint)index : 0;
}

static const Job *job_at(const Session *session, guint index)
{
    return g_array_index(session->errands, Errand, index).job;
}

static const Job *end_errand(Session *session, guint index)
{
    const Errand errand = g_array_index(session->errands, Errand, index);
    output_file_remove_scratch(errand.scratch);
    g_free(errand.scratch);
    g_array_remove_index(session->errands, index);
    return errand.job;
}

static void take_news(Session *session, GStrv message, Listener listener)
{
    if (protocol_is(message, PROTOCOL_BUSY, 1))
        session->busy_with = (guint)g_ascii_strtoull(message[1], NULL, 10);
    if (protocol_is(message, PROTOCOL_PROGRESS, 2))
        listener.progress(
            job_at(session, index_of(session, g_ascii_strtoull(message[1], NULL, 10))), message[2],
            listener.data);
    if (protocol_is(message, PROTOCOL_WARNING, 1))
        listener.warn(job_at(session, 0), message[1], listener.data);
}

static gboolean give_up(Session *session, Heard heard, GError **error)
{
    kill_gimp(session);
    if (heard == HEARD_SILENCE)
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("GIMP hung: it showed no progress for %d seconds. If it is only slow, raise "
                      "--timeout."),
                    session->arguments->timeout);
    return FAIL(error, MATTING_ERROR_INPUT,
                _("GIMP crashed, or was ended for lack of memory. Add --verbose to see what it "
                  "says."));
}

const Job *session_await(Session *session, Listener listener, GError **error)
{
    for (;;) {
        g_auto(GStrv) message = NULL;
        const Heard heard = listen_for(session, session->arguments->timeout, &message);
        if (!message) {
            give_up(session, heard, error);
            return end_errand(session, index_of(session, session->busy_with));
        }
        const gboolean has_failed = protocol_is(message, PROTOCOL_FAILED, 1);
        if (has_failed)
            g_set_error_literal(error, MATTING_ERROR, MATTING_ERROR_INPUT, message[1]);
        if (has_failed || protocol_is(message, PROTOCOL_DONE, 0))
            return end_errand(session, 0);
        take_news(session, message, listener);
    }
}

gboolean session_is_alive(const Session *session)
{
    return session->gimp != 0;
}

void session_take_back_jobs(Session *session, GQueue *queue)
{
    while (session->errands->len)
        g_queue_push_head(queue, (gpointer)end_errand(session, session->errands->len - 1));
}

void session_end(Session *session)
{
    if (session->gimp) {
        g_auto(GStrv) message = NULL;
        shutdown(session->socket, SHUT_WR);
        listen_for(session, QUIT_SECONDS, &message);
        kill_gimp(session);
    }
    while (session->errands->len)
        end_errand(session, 0);
    g_array_unref(session->errands);
    if (session->socket >= 0)
        close(session->socket);
    g_free(session);
}
