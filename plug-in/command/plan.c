/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "command/plan.h"

#include "command/listing.h"
#include "command/pairing.h"
#include "common/fail.h"
#include "common/options.h"
#include "common/output-file.h"

#include <errno.h>
#include <glib/gi18n-lib.h>

static void job_free(gpointer data)
{
    Job *job = data;
    g_free(job->photo);
    g_free(job->hints);
    g_free(job->output);
    g_clear_error(&job->fault);
    g_free(job);
}

/* `name` is the photo's path from its folder. */
static void pair_hints(Job *job, const char *name, const Pairing *pairing, const char *folder)
{
    g_autoptr(GPtrArray) found = pairing_find(pairing, name);
    g_autofree char *stem = path_stem(name);
    if (found->len == 1)
        job->hints = g_build_filename(folder, found->pdata[0], NULL);
    else if (found->len)
        g_set_error(&job->fault, MATTING_ERROR, MATTING_ERROR_HINTS,
                    _("Several hints in “%s” suit it: “%s” and “%s”. Keep one."), folder,
                    (char *)found->pdata[0], (char *)found->pdata[1]);
    else
        g_set_error(&job->fault, MATTING_ERROR, MATTING_ERROR_HINTS,
                    _("There are no hints for it in “%s”. Add a picture such as “%s-mask.png”."),
                    folder, stem);
}

static void add_input(GHashTable *inputs, const char *path)
{
    char *identity = path ? file_identity(path) : NULL;
    if (identity)
        g_hash_table_add(inputs, identity);
}

/* No job may overwrite the input or the output of another. */
static void guard_outputs(GPtrArray *jobs)
{
    g_autoptr(GHashTable) inputs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) outputs = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < jobs->len; i++) {
        const Job *job = jobs->pdata[i];
        add_input(inputs, job->photo);
        add_input(inputs, job->hints);
    }
    for (guint i = 0; i < jobs->len; i++) {
        Job *job = jobs->pdata[i];
        g_autofree char *identity = file_identity(job->output);
        if (identity && g_hash_table_contains(inputs, identity)) {
            g_clear_error(&job->fault);
            g_set_error(&job->fault, MATTING_ERROR, MATTING_ERROR_INPUT,
                        _("The output would overwrite the input “%s”. Give it another name or "
                          "folder."),
                        job->output);
        } else if (!job->fault && !g_hash_table_add(outputs, job->output)) {
            g_set_error(&job->fault, MATTING_ERROR, MATTING_ERROR_INPUT,
                        _("Another photo of the same name already goes to “%s”. Rename one."),
                        job->output);
        }
    }
}

/* The photos' paths from their folder. */
static GPtrArray *list_photos(Plan *plan, const Arguments *arguments, GError **error)
{
    g_auto(Listing) listing = {0};
    if (!is_folder(arguments->photo)) {
        GPtrArray *one = g_ptr_array_new_with_free_func(g_free);
        g_ptr_array_add(one, g_path_get_basename(arguments->photo));
        return one;
    }
    const Search search = {arguments->recursive, {arguments->hints, arguments->output}};
    if (!listing_read(&listing, arguments->photo, search, error))
        return NULL;
    plan->passed_over = g_steal_pointer(&listing.passed_over);
    if (listing.pictures->len)
        return g_steal_pointer(&listing.pictures);
    g_set_error(error, MATTING_ERROR, MATTING_ERROR_INPUT, _("There are no pictures in “%s”."),
                arguments->photo);
    return NULL;
}

static gboolean make_output_folder(const Arguments *arguments, GError **error)
{
    Format format = FORMAT_PNG;
    g_autofree char *pattern = g_strconcat("*.", arguments->format, NULL);
    g_autoptr(GError) unfit = NULL;
    if (!output_file_format(pattern, arguments->options, &format, &unfit))
        return FAIL(error, MATTING_ERROR_OPTION, "--format: %s", unfit->message);
    if (g_mkdir_with_parents(arguments->output, 0777) != 0)
        return FAIL(error, MATTING_ERROR_INPUT,
                    _("The folder “%s” cannot be made: %s. Choose another for the outputs."),
                    arguments->output, g_strerror(errno));
    return TRUE;
}

static Job *add_job(Plan *plan, const Arguments *arguments, const char *name)
{
    g_autofree char *stem = path_stem(name);
    g_autofree char *output = g_strconcat(stem, ".", arguments->format, NULL);
    Job *job = g_new0(Job, 1);
    job->photo = is_folder(arguments->photo) ? g_build_filename(arguments->photo, name, NULL)
                                             : g_strdup(arguments->photo);
    job->output = plan->is_to_folder ? g_build_filename(arguments->output, output, NULL)
                                     : g_strdup(arguments->output);
    if (g_str_has_suffix(name, "/"))
        g_set_error(&job->fault, MATTING_ERROR, MATTING_ERROR_INPUT,
                    _("This folder cannot be read. Check its permissions."));
    g_ptr_array_add(plan->jobs, job);
    return job;
}

/* Where hints lie among the photos, they are no photos themselves. */
static GHashTable *hints_in_use(const Pairing *pairing, const GPtrArray *photos)
{
    GHashTable *used = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < photos->len; i++) {
        g_autoptr(GPtrArray) found = pairing_find(pairing, photos->pdata[i]);
        for (guint k = 0; k < found->len; k++)
            g_hash_table_add(used, found->pdata[k]);
    }
    return used;
}

static gboolean add_paired_jobs(Plan *plan, const Arguments *arguments, const GPtrArray *photos,
                                GError **error)
{
    g_auto(Listing) hints = {0};
    g_autofree char *photos_folder = is_folder(arguments->photo)
                                         ? g_strdup(arguments->photo)
                                         : g_path_get_dirname(arguments->photo);
    const Search search = {arguments->recursive, {arguments->photo, arguments->output}};
    if (!listing_read(&hints, arguments->hints, search, error))
        return FALSE;

    const gboolean is_one_folder = is_same_file(photos_folder, arguments->hints);
    g_autoptr(Pairing) pairing = pairing_new(photos, hints.pictures, is_one_folder);
    g_autoptr(GHashTable) used = hints_in_use(pairing, photos);
    for (guint i = 0; i < photos->len; i++) {
        if (is_one_folder && g_hash_table_contains(used, photos->pdata[i]))
            continue;
        Job *job = add_job(plan, arguments, photos->pdata[i]);
        if (!job->fault)
            pair_hints(job, photos->pdata[i], pairing, arguments->hints);
    }
    return TRUE;
}

gboolean plan_make(Plan *plan, const Arguments *arguments, GError **error)
{
    plan->jobs = g_ptr_array_new_with_free_func(job_free);
    plan->is_to_folder = is_folder(arguments->photo) || is_folder(arguments->output) ||
                         g_str_has_suffix(arguments->output, "/");
    g_autoptr(GPtrArray) photos = list_photos(plan, arguments, error);
    if (!photos || (plan->is_to_folder && !make_output_folder(arguments, error)))
        return FALSE;

    if (!is_folder(arguments->hints))
        for (guint i = 0; i < photos->len; i++)
            add_job(plan, arguments, photos->pdata[i])->hints = g_strdup(arguments->hints);
    else if (!add_paired_jobs(plan, arguments, photos, error))
        return FALSE;
    guard_outputs(plan->jobs);
    return TRUE;
}

void plan_clear(Plan *plan)
{
    g_clear_pointer(&plan->jobs, g_ptr_array_unref);
    g_clear_pointer(&plan->passed_over, g_ptr_array_unref);
}
