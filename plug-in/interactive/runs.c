/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "interactive/runs.h"

#include "common/fail.h"
#include "common/options.h"
#include "common/paths.h"
#include "dialog.h"
#include "host/application.h"
#include "host/display.h"
#include "host/items.h"
#include "interactive/guess-layers.h"
#include "interactive/settings.h"
#include "interactive/visit.h"
#include "preview/session.h"
#include "procedures/trimap-layer.h"

#include <glib/gi18n-lib.h>

static gboolean cancel(GError **error)
{
    return FAIL(error, MATTING_ERROR_CANCELLED, _("Cancelled."));
}

static gboolean ask(Visit *visit, GError **error)
{
    const Photo *photo = &visit->job.photo;
    host_start_interface(TRUE);
    g_autofree char *name = item_name(photo->layer);
    g_autofree char *help_uri = paths_manual_uri("dialog");
    g_autoptr(GObject) profile = display_profile(photo->space);
    g_autoptr(GObject) preferences = display_colour_preferences();
    Habits habits = settings_load_habits();
    const DialogSetting setting = {name, help_uri, profile, preferences, &habits};
    const gboolean is_done =
        dialog_run(&visit->input, &visit->choices, &setting, &visit->outcome, error);
    settings_save_habits(&habits);
    return is_done;
}

/* The dialog's own work, without its window. */
static gboolean repeat(Visit *visit, GError **error)
{
    if (!visit->choices.hints && options_need_hints(visit->choices.options) &&
        photo_find_outline(&visit->job.photo, error) == NO_ITEM)
        return FALSE;
    g_autoptr(Session) session = session_new(&visit->input, &visit->choices, NULL, NULL, error);
    if (!session)
        return FALSE;
    host_progress_start(_("Matting"));
    session_solve(session);
    worker_hurry(session->solver);
    while (session->phase != PHASE_DONE) {
        g_main_context_iteration(NULL, TRUE);
        host_progress_update(session->progress, NULL);
    }
    if (session->error) {
        g_propagate_error(error, g_steal_pointer(&session->error));
        return FALSE;
    }
    visit->outcome = session_take_outcome(session);
    return TRUE;
}

/* How hints are read belongs to the photo. And the Select menu's output is no choice of the user's
 * for the other entries. */
static void save_settings(const Visit *visit, gboolean is_for_selection)
{
    g_autoptr(MattingOptions) before = settings_load(SETTINGS_MATTING);
    g_autoptr(MattingOptions) options = matting_options_copy(visit->choices.options);
    matting_options_unset(options, MATTING_KEY_HINTS_KIND);
    if (is_for_selection && options_output(options) == MATTING_OUTPUT_SELECTION) {
        matting_options_unset(options, MATTING_KEY_OUTPUT);
        if (matting_options_is_set(before, MATTING_KEY_OUTPUT))
            matting_options_set(options, MATTING_KEY_OUTPUT, options_output(before), NULL);
    }
    settings_save(SETTINGS_MATTING, options);
    settings_save_views(&visit->job);
}

gboolean interactive_matting(ImageId image, ItemId active, const char *preset, gboolean with_dialog,
                             Outcome *outcome, GError **error)
{
    g_autoptr(MattingOptions) options = settings_load(SETTINGS_MATTING);
    if (!matting_options_parse(options, preset, error))
        return FALSE;
    options_tidy(options);
    const gboolean is_for_selection = options_output(options) == MATTING_OUTPUT_SELECTION;

    g_auto(Visit) visit = {layer_job_new(options), .choices.options = options};
    if (!visit_begin(&visit, image, active, error) ||
        !(with_dialog ? ask(&visit, error) : repeat(&visit, error)))
        return FALSE;
    visit_take_choices(&visit);
    if (with_dialog)
        save_settings(&visit, is_for_selection);
    return visit_write(&visit, with_dialog, outcome, error);
}

ItemId interactive_trimap(ImageId image, ItemId active, gboolean with_dialog, GError **error)
{
    g_auto(Photo) photo = {0};
    if (!photo_open(&photo, image, guess_photo(image, active), error) ||
        photo_find_outline(&photo, error) == NO_ITEM)
        return NO_ITEM;

    g_autoptr(MattingOptions) options = settings_load(SETTINGS_TRIMAP);
    if (with_dialog) {
        g_autofree char *help_uri = paths_manual_uri("hints");
        host_start_interface(FALSE);
        if (!dialog_run_trimap(options, help_uri)) {
            cancel(error);
            return NO_ITEM;
        }
        settings_save(SETTINGS_TRIMAP, options);
    }
    return trimap_layer_add(&photo, options, error);
}
