/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "command/plan.h"

#include "common/fail.h"
#include "common/output-file.h"

#include <errno.h>
#include <glib/gi18n-lib.h>

static const char *const picture_extensions[] = {
    "avif", "bmp", "exr", "gif", "heic", "heif", "j2k", "jp2", "jpe", "jpeg", "jpg",  "jxl", "ora",
    "pbm",  "pfm", "pgm", "png", "pnm",  "ppm",  "psd", "tga", "tif", "tiff", "webp", "xcf", NULL,
};

static void job_free(gpointer data)
{
    Job *job = data;
    g_free(job->photo);
    g_free(job->hints);
    g_free(job->output);
    g_clear_error(&job->fault);
    g_free(job);
}

static gboolean is_folder(const char *path)
{
    return path && g_file_test(path, G_FILE_TEST_IS_DIR);
}

static char *stem_of(const char *path)
{
    char *name = g_path_get_basename(path), *dot = strrchr(name, '.');
    if (dot && dot != name)
        *dot = '\0';
    return name;
}

static int compare_paths(gconstpointer one, gconstpointer other)
{
    return strcmp(*(char *const *)one, *(char *const *)other);
}

static GPtrArray *list_pictures(const char *folder, GError **error)
{
    g_autoptr(GDir) entries = g_dir_open(folder, 0, error);
    if (!entries)
        return NULL;
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    for (const char *name = NULL; (name = g_dir_read_name(entries));) {
        g_autofree char *extension = file_extension(name);
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (*name != '.' && g_strv_contains(picture_extensions, extension) && !is_folder(path))
            g_ptr_array_add(paths, g_steal_pointer(&path));
    }
    g_ptr_array_sort(paths, compare_paths);
    return paths;
}

/* From each stem to its path, or to NULL where several share it. */
static GHashTable *index_by_stem(const GPtrArray *paths)
{
    GHashTable *index = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < paths->len; i++) {
        char *stem = stem_of(paths->pdata[i]);
        g_hash_table_insert(index, stem,
                            g_hash_table_contains(index, stem) ? NULL : paths->pdata[i]);
    }
    return index;
}

static gboolean pair_hints(GPtrArray *jobs, const char *folder, GError **error)
{
    g_autoptr(GPtrArray) paths = list_pictures(folder, error);
    if (!paths)
        return FALSE;
    g_autoptr(GHashTable) index = index_by_stem(paths);
    for (guint i = 0; i < jobs->len; i++) {
        Job *job = jobs->pdata[i];
        g_autofree char *stem = stem_of(job->photo);
        job->hints = g_strdup(g_hash_table_lookup(index, stem));
        if (job->hints)
            continue;
        if (g_hash_table_contains(index, stem))
            g_set_error(&job->fault, MATTING_ERROR, MATTING_ERROR_HINTS,
                        _("Several hints in “%s” have the name “%s”. Keep one."), folder, stem);
        else
            g_set_error(&job->fault, MATTING_ERROR, MATTING_ERROR_HINTS,
                        _("There are no hints for it in “%s”. Add a picture such as “%s.png”."),
                        folder, stem);
    }
    return TRUE;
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
        if (job->fault)
            continue;
        g_autofree char *identity = file_identity(job->output);
        if (identity && g_hash_table_contains(inputs, identity))
            g_set_error(&job->fault, MATTING_ERROR, MATTING_ERROR_INPUT,
                        _("The output would overwrite the input “%s”. Give it another name or "
                          "folder."),
                        job->output);
        else if (!g_hash_table_add(outputs, job->output))
            g_set_error(&job->fault, MATTING_ERROR, MATTING_ERROR_INPUT,
                        _("Another photo of the same name already goes to “%s”. Rename one."),
                        job->output);
    }
}

static GPtrArray *list_photos(const char *path, GError **error)
{
    if (!is_folder(path)) {
        GPtrArray *one = g_ptr_array_new_with_free_func(g_free);
        g_ptr_array_add(one, g_strdup(path));
        return one;
    }
    g_autoptr(GPtrArray) photos = list_pictures(path, error);
    if (photos && photos->len == 0) {
        g_set_error(error, MATTING_ERROR, MATTING_ERROR_INPUT,
                    _("There are no pictures in “%s”. Folders within it are not searched."), path);
        return NULL;
    }
    return g_steal_pointer(&photos);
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

static char *output_in_folder(const Arguments *arguments, const char *photo)
{
    g_autofree char *stem = stem_of(photo);
    g_autofree char *name = g_strconcat(stem, ".", arguments->format, NULL);
    return g_build_filename(arguments->output, name, NULL);
}

GPtrArray *plan_jobs(const Arguments *arguments, GError **error)
{
    const gboolean to_folder = is_folder(arguments->photo) || is_folder(arguments->output) ||
                               g_str_has_suffix(arguments->output, "/");
    g_autoptr(GPtrArray) photos = list_photos(arguments->photo, error);
    if (!photos || (to_folder && !make_output_folder(arguments, error)))
        return NULL;

    const gboolean is_paired = is_folder(arguments->hints);
    g_autoptr(GPtrArray) jobs = g_ptr_array_new_with_free_func(job_free);
    for (guint i = 0; i < photos->len; i++) {
        const Job job = {
            .photo = g_strdup(photos->pdata[i]),
            .hints = is_paired ? NULL : g_strdup(arguments->hints),
            .output = to_folder ? output_in_folder(arguments, photos->pdata[i])
                                : g_strdup(arguments->output),
        };
        g_ptr_array_add(jobs, g_memdup2(&job, sizeof job));
    }
    if (is_paired && !pair_hints(jobs, arguments->hints, error))
        return NULL;
    guard_outputs(jobs);
    return g_steal_pointer(&jobs);
}
