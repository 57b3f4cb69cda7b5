/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "preview/worker.h"

#include "core/copy.h"
#include "preview/stages.h"

#include <math.h>
#include <omp.h>

enum {
    /* Each stage has 16 times the pixels of the one before, so the drafts add little time. */
    LEVELS_PER_STAGE = 2
};

static const double BANDED = 0.15; /* of a stage's progress */

struct Worker {
    const MattingImage *photo;
    int threads;
    NewsFunc listener;
    gpointer data;
    GSource *bell; /* rung to have the news delivered */
    GThread *thread;

    GMutex mutex; /* guards the rest */
    GCond has_work;
    Request *next;
    gboolean is_stale; /* the request that the thread has taken */
    gboolean is_hurried, is_quitting;
    News news;
};

/* The stage under way. */
typedef struct {
    Worker *worker;
    unsigned level;
} Stage;

static void news_clear(News *news)
{
    matting_trimap_free(news->trimap);
    matting_location_free(news->location);
    matte_unref(news->matte);
    g_clear_pointer(&news->guides, g_ptr_array_unref);
    g_clear_error(&news->error);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(News, news_clear)

static void ring(Worker *worker)
{
    g_source_set_ready_time(worker->bell, 0);
}

/* The solving thread */

static void post(Worker *worker, News latest)
{
    News unwanted = latest;
    g_mutex_lock(&worker->mutex);
    if (!worker->is_stale) {
        unwanted = worker->news;
        worker->news = latest;
        ring(worker);
    }
    g_mutex_unlock(&worker->mutex);
    news_clear(&unwanted);
}

/* The time that a stage takes goes with its pixels. */
static double share_of(unsigned level)
{
    return pow(4, -(double)level);
}

static gboolean report(double fraction, gpointer data)
{
    const Stage *stage = data;
    Worker *worker = stage->worker;
    const double start = share_of(stage->level + LEVELS_PER_STAGE), least_step = 0.02;
    const double progress = start + fraction * (share_of(stage->level) - start);

    g_autoptr(GMutexLocker) lock = g_mutex_locker_new(&worker->mutex);
    if (worker->is_stale || (worker->is_hurried && stage->level > 0))
        return FALSE;
    if (progress >= worker->news.progress + least_step) {
        worker->news.progress = progress;
        ring(worker);
    }
    return TRUE;
}

/* Finishing and the guides are each one call, at full size. */
static void run_job(Worker *worker, const Request *request)
{
    News news = {.progress = 1, .is_done = TRUE};
    Stage stage = {worker, 0};
    g_autoptr(MattingJob) job = matting_job_new(worker->photo, request->options);
    matting_job_set_progress(job, report, &stage);
    if (request->task == TASK_GUIDES)
        news.guides = matting_job_guides(job, &news.error);
    else
        news.matte = matte_new(matting_job_finish(job, request->solved->result, &news.error), 1);
    post(worker, news);
}

static MattingLocation *describe(const MattingLocation *location)
{
    if (!location)
        return NULL;
    MattingLocation *copy = g_memdup2(location, sizeof *location);
    copy->subject = copy->soft = NULL;
    copy->doubt = location->doubt ? matting_plane_copy(location->doubt, NULL) : NULL;
    return copy;
}

static void run_stage(Stage stage, Stages *stages, const Request *request)
{
    if (!report(0, &stage))
        return;
    News news = {.factor = (size_t)1 << stage.level,
                 .progress = share_of(stage.level),
                 .is_done = stage.level == 0};
    /* What fails on a small copy may yet work at full size. */
    GError **error = news.is_done ? &news.error : NULL;
    const MattingProgress progress = {report, &stage, .span = 1};
    news.location = describe(stages_location(stages));
    news.trimap = stages_trimap(stages, request, stage.level,
                                matting_progress_part(progress, 0, BANDED), error);
    if (news.trimap)
        news.matte = matte_new(stages_solve(stages, request, stage.level, news.trimap,
                                            matting_progress_part(progress, BANDED, 1), error),
                               news.factor);
    if (news.matte && !matte_prepare(news.matte, error))
        g_clear_pointer(&news.matte, matte_unref);
    post(stage.worker, news);
}

/* For a step that is too short to move the bar. */
static gboolean is_still_wanted(G_GNUC_UNUSED double fraction, gpointer data)
{
    Worker *worker = data;
    g_autoptr(GMutexLocker) lock = g_mutex_locker_new(&worker->mutex);
    return !worker->is_stale;
}

static void solve(Worker *worker, Stages *stages, const Request *request)
{
    News failure = {.is_done = TRUE};
    unsigned draft_level = 0;
    if (!stages_begin(stages, request, (MattingProgress){is_still_wanted, worker, .span = 1},
                      &draft_level, &failure.error)) {
        post(worker, failure);
        return;
    }
    for (int level = (int)draft_level; level > 0; level -= LEVELS_PER_STAGE)
        run_stage((Stage){worker, (unsigned)level}, stages, request);
    run_stage((Stage){worker, 0}, stages, request);
}

/* NULL when it is time to quit. */
static Request *await_request(Worker *worker)
{
    g_autoptr(GMutexLocker) lock = g_mutex_locker_new(&worker->mutex);
    while (!worker->next && !worker->is_quitting)
        g_cond_wait(&worker->has_work, &worker->mutex);
    worker->is_stale = FALSE;
    return g_steal_pointer(&worker->next);
}

static gpointer work(gpointer data)
{
    Worker *worker = data;
    Stages *stages = stages_new(worker->photo);
    omp_set_num_threads(worker->threads);
    for (Request *request = NULL; (request = await_request(worker)); request_free(request)) {
        if (request->task == TASK_SOLVE)
            solve(worker, stages, request);
        else
            run_job(worker, request);
    }
    stages_free(stages);
    return NULL;
}

/* The caller's thread */

static News take_news(Worker *worker)
{
    g_autoptr(GMutexLocker) lock = g_mutex_locker_new(&worker->mutex);
    const News news = worker->news;
    worker->news = (News){.progress = news.progress};
    g_source_set_ready_time(worker->bell, -1);
    return news;
}

static gboolean deliver(gpointer data)
{
    Worker *worker = data;
    g_auto(News) news = take_news(worker);
    worker->listener(&news, worker->data);
    return G_SOURCE_CONTINUE;
}

static gboolean dispatch(G_GNUC_UNUSED GSource *bell, GSourceFunc callback, gpointer data)
{
    return callback(data);
}

Worker *worker_new(const MattingImage *photo, int threads, NewsFunc listener, gpointer data)
{
    static GSourceFuncs bell_functions = {.dispatch = dispatch};
    Worker *worker = g_new(Worker, 1);
    *worker = (Worker){.photo = photo,
                       .threads = threads,
                       .listener = listener,
                       .data = data,
                       .bell = g_source_new(&bell_functions, sizeof(GSource))};
    g_mutex_init(&worker->mutex);
    g_cond_init(&worker->has_work);
    g_source_set_callback(worker->bell, deliver, worker, NULL);
    g_source_attach(worker->bell, NULL);
    worker->thread = g_thread_new("preview", work, worker);
    return worker;
}

void worker_submit(Worker *worker, Request *request)
{
    g_autoptr(GMutexLocker) lock = g_mutex_locker_new(&worker->mutex);
    request_free(worker->next);
    worker->next = request;
    worker->is_stale = TRUE;
    worker->is_hurried = FALSE;
    news_clear(&worker->news);
    worker->news = (News){0};
    g_cond_signal(&worker->has_work);
}

void worker_hurry(Worker *worker)
{
    g_autoptr(GMutexLocker) lock = g_mutex_locker_new(&worker->mutex);
    worker->is_hurried = TRUE;
}

void worker_free(Worker *worker)
{
    worker_submit(worker, NULL);
    g_mutex_lock(&worker->mutex);
    worker->is_quitting = TRUE;
    g_cond_signal(&worker->has_work);
    g_mutex_unlock(&worker->mutex);
    g_thread_join(worker->thread);

    g_source_destroy(worker->bell);
    g_source_unref(worker->bell);
    news_clear(&worker->news);
    g_mutex_clear(&worker->mutex);
    g_cond_clear(&worker->has_work);
    g_free(worker);
}
