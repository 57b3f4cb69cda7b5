/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "interactive/kept-hints.h"

#include "hints/paint.h"
#include "host/edits.h"
#include "host/items.h"
#include "host/notes.h"
#include "interactive/packing.h"
#include "preview/retouching.h"
#include "preview/stroke.h"
#include "procedures/trimap-layer.h"

#include <glib/gi18n-lib.h>

#define PARASITE "gimp-matting-hints"
#define BASE_PARASITE "gimp-matting-hints-base"
/* A key file. Its group carries the version. */
#define VISIT_PARASITE "gimp-matting-visit"
#define VISIT "visit 1"

void kept_hints_insert(const Photo *photo, ItemId hints)
{
    const ItemId earlier = kept_hints_find(photo);
    if (earlier != NO_ITEM)
        item_remove(earlier);
    trimap_layer_insert(photo, hints);
}

ItemId kept_hints_find_photo(ItemId hints)
{
    return item_get_photo(hints, PARASITE);
}

ItemId kept_hints_find(const Photo *photo)
{
    g_autoptr(GArray) items = image_items(photo->image);
    for (guint i = 0; i < items->len; i++)
        if (kept_hints_find_photo(g_array_index(items, ItemId, i)) == photo->layer)
            return g_array_index(items, ItemId, i);
    return NO_ITEM;
}

ItemId kept_hints_find_base(ItemId kept)
{
    return item_get_photo(kept, BASE_PARASITE);
}

/* The note of the visit */

static char *checksum_of(const MattingTrimap *marks)
{
    return g_compute_checksum_for_data(G_CHECKSUM_MD5, marks->marks, marks->width * marks->height);
}

/* Takes over the text, which may be NULL. */
static void write_down(GKeyFile *visit, const char *key, char *text)
{
    g_key_file_set_value(visit, VISIT, key, text ? text : "");
    g_free(text);
}

static char *describe_visit(const Keepsake *keepsake)
{
    const DialogOutcome *outcome = keepsake->outcome;
    const Material *hints = outcome->hints;
    const MattingKey kind = MATTING_KEY_HINTS_KIND;
    g_autoptr(GKeyFile) visit = g_key_file_new();
    write_down(visit, "layer", checksum_of(outcome->trimap));
    write_down(visit, "kind",
               matting_parameter_format(kind, matting_options_get(keepsake->options, kind)));
    write_down(visit, "strokes", pack(outcome->paint));
    if (hints && hints->outline)
        write_down(visit, "outline", pack_plane(hints->outline));
    if (keepsake->selection)
        write_down(visit, "selection", pack_plane(keepsake->selection));
    g_key_file_set_boolean(visit, VISIT, "has-base", hints && hints->image);
    return g_key_file_to_data(visit, NULL, NULL);
}

ItemId kept_hints_new(const Photo *photo, const Keepsake *keepsake)
{
    const ItemId hints = trimap_layer_new(photo, keepsake->outcome->trimap, _("Matting hints"));
    g_autofree char *visit = describe_visit(keepsake);
    item_set_photo(hints, PARASITE, photo->layer);
    item_set_note(hints, VISIT_PARASITE, visit);
    if (layer_is_in_an_image(keepsake->base))
        item_set_photo(hints, BASE_PARASITE, keepsake->base);
    item_set_visible(hints, FALSE);
    return hints;
}

/* Empty if there is no note. */
static GKeyFile *read_visit(ItemId kept)
{
    GKeyFile *visit = g_key_file_new();
    g_autofree char *text = item_get_note(kept, VISIT_PARASITE);
    if (text)
        g_key_file_load_from_data(visit, text, (gsize)-1, G_KEY_FILE_NONE, NULL);
    return visit;
}

static MattingTrimap *read_marks(const Photo *photo, ItemId kept, GError **error)
{
    g_autoptr(MattingImage) image = pixels_read_hints(kept, photo->bounds, photo->space, error);
    MattingTrimap *marks = image ? matting_trimap_new(image->width, image->height, error) : NULL;
    if (!marks)
        return NULL;
#pragma omp parallel for
    for (size_t i = 0; i < image->width * image->height; i++)
        marks->marks[i] = (guint8)matting_paint_mark(image->pixels[i]);
    return marks;
}

/* NULL unless all that the note names is there, and the layer is still as it was made. */
static Material *read_parts(const Photo *photo, ItemId kept, const MattingTrimap *marks)
{
    g_autoptr(GKeyFile) visit = read_visit(kept);
    g_autofree char *noted = g_key_file_get_value(visit, VISIT, "layer", NULL);
    g_autofree char *checksum = checksum_of(marks);
    if (g_strcmp0(noted, checksum) != 0)
        return NULL;
    g_autofree char *strokes = g_key_file_get_value(visit, VISIT, "strokes", NULL);
    g_autofree char *outline = g_key_file_get_value(visit, VISIT, "outline", NULL);
    const gboolean has_base = g_key_file_get_boolean(visit, VISIT, "has-base", NULL);
    const ItemId base = kept_hints_find_base(kept);

    g_autoptr(Material) parts = material_new();
    parts->paint = unpack(strokes, marks->width, marks->height);
    parts->outline = unpack_plane(outline, marks->width, marks->height);
    if (has_base && base != NO_ITEM)
        parts->image = pixels_read_hints(base, photo->bounds, photo->space, NULL);
    return parts->paint && (parts->outline || !outline) && (parts->image || !has_base)
               ? g_steal_pointer(&parts)
               : NULL;
}

Material *kept_hints_read(const Photo *photo, ItemId kept, GError **error)
{
    g_autoptr(MattingTrimap) marks = read_marks(photo, kept, error);
    Material *material = marks ? read_parts(photo, kept, marks) : NULL;
    if (material || !marks)
        return material;

    /* Then all of it counts as strokes, and can be erased. */
    marks_to_paint(marks);
    material = material_new();
    material->paint = g_steal_pointer(&marks);
    return material;
}

void kept_hints_restore_kind(ItemId kept, MattingOptions *options)
{
    g_autoptr(GKeyFile) visit = read_visit(kept);
    g_autofree char *kind = g_key_file_get_value(visit, VISIT, "kind", NULL);
    if (kind)
        matting_options_set_text(options, "hints-kind", kind, NULL);
}

/* Hints without a note may have been left with their selection. Then they mark most of the photo,
 * and only their strokes contradict it. */
static gboolean are_made_from(const Photo *photo, ItemId kept, const MattingPlane *selection)
{
    const size_t count = selection->width * selection->height;
    g_autoptr(MattingTrimap) marks = read_marks(photo, kept, NULL);
    size_t selected = 0, agree = 0, differ = 0;
    for (size_t i = 0; marks && i < count; i++) {
        const gboolean is_selected = selection->values[i] >= 0.5f;
        selected += (size_t)is_selected;
        agree += marks->marks[i] == (is_selected ? MATTING_FOREGROUND : MATTING_BACKGROUND);
        differ += marks->marks[i] == (is_selected ? MATTING_BACKGROUND : MATTING_FOREGROUND);
    }
    return agree > count / 2 && differ < selected / 10;
}

gboolean kept_hints_are_outdated(const Photo *photo, ItemId kept)
{
    if (image_selection(photo->image) == NO_ITEM)
        return FALSE;
    g_autoptr(MattingPlane) now =
        pixels_read_plane(image_selection(photo->image), photo->bounds, NULL);
    g_autoptr(GKeyFile) visit = read_visit(kept);
    if (!now || !g_key_file_has_group(visit, VISIT))
        return !now || !are_made_from(photo, kept, now);
    g_autofree char *packed = g_key_file_get_value(visit, VISIT, "selection", NULL);
    g_autoptr(MattingTrimap) then = unpack(packed, now->width, now->height);
    return !then || retouching_find(now, then->marks);
}
