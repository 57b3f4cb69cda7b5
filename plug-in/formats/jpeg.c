/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "formats/jpeg.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

#include <jpeglib.h>

#include <jerror.h>

enum {
    ICC_MARKER = JPEG_APP0 + 2,
    APP_MARKERS = 16,
    WHOLE_MARKER = 0xFFFF,
    HARMLESS_BYTES = 64, /* that some cameras leave after the picture's data */
};

typedef struct {
    struct jpeg_decompress_struct in;
    struct jpeg_compress_struct out;
    struct jpeg_error_mgr errors;
    jmp_buf escape;
    Flaw flaw;

    GBytes *profile; /* the file's own */
    GBytes *wanted_profile;
    gboolean is_cmyk, is_arithmetic;
    unsigned char *written;
    unsigned long written_size;
} Codec;

static void codec_clear(Codec *codec)
{
    jpeg_destroy_compress(&codec->out);
    jpeg_destroy_decompress(&codec->in);
    g_clear_pointer(&codec->profile, g_bytes_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Codec, codec_clear)

static void on_error(j_common_ptr common)
{
    Codec *codec = common->client_data;
    longjmp(codec->escape, 1);
}

/* Data that is left over shows that the decoder lost its place, unless it is only padding. libjpeg
 * warns with its source at the marker that follows. */
static gboolean is_padding(const Codec *codec, int count)
{
    const JOCTET *marker = codec->in.src->next_input_byte;
    if (codec->in.input_scan_number == 0 || count <= HARMLESS_BYTES)
        return TRUE;
    for (int i = 1; i <= count - HARMLESS_BYTES; i++)
        if (marker[-i] != 0)
            return FALSE;
    return TRUE;
}

static void on_message(j_common_ptr common, G_GNUC_UNUSED int level)
{
    Codec *codec = common->client_data;
    const int code = common->err->msg_code;
    if (codec->flaw)
        return;
    if (code == JWRN_JPEG_EOF)
        codec->flaw = FLAW_TRUNCATED;
    else if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC ||
             (code == JWRN_EXTRANEOUS_DATA && !is_padding(codec, common->err->msg_parm.i[0])))
        codec->flaw = FLAW_CORRUPT;
}

static void read_header(Codec *codec, Reader file)
{
    jpeg_create_decompress(&codec->in);
    jpeg_mem_src(&codec->in, file.bytes, file.size);
    jpeg_save_markers(&codec->in, JPEG_COM, WHOLE_MARKER);
    for (int i = 1; i < APP_MARKERS; i++)
        jpeg_save_markers(&codec->in, JPEG_APP0 + i, WHOLE_MARKER);
    jpeg_read_header(&codec->in, TRUE);

    JOCTET *profile = NULL;
    unsigned size = 0;
    if (jpeg_read_icc_profile(&codec->in, &profile, &size))
        codec->profile = g_bytes_new_with_free_func(profile, size, free, profile);
    codec->is_cmyk = codec->in.out_color_space == JCS_CMYK;
    codec->is_arithmetic = codec->in.arith_code;
}

/* Reads the header, and then does `rest` unless that is NULL. FALSE if libjpeg gave up. */
static gboolean run(Codec *codec, Reader file, void (*rest)(Codec *))
{
    codec->in.err = codec->out.err = jpeg_std_error(&codec->errors);
    codec->in.client_data = codec->out.client_data = codec;
    codec->errors.error_exit = on_error;
    codec->errors.emit_message = on_message;
    if (setjmp(codec->escape))
        return FALSE;
    read_header(codec, file);
    if (rest)
        rest(codec);
    return TRUE;
}

/* At an eighth of the size, which still reads every bit. */
static void decode(Codec *codec)
{
    struct jpeg_decompress_struct *in = &codec->in;
    in->scale_denom = 8;
    jpeg_start_decompress(in);
    JSAMPARRAY row = in->mem->alloc_sarray((j_common_ptr)in, JPOOL_IMAGE,
                                           in->output_width * (JDIMENSION)in->output_components, 1);
    while (in->output_scanline < in->output_height && !codec->flaw)
        jpeg_read_scanlines(in, row, 1);
    if (!codec->flaw)
        jpeg_finish_decompress(in);
}

Flaw jpeg_find_flaw(Reader file, Inspection *inspection)
{
    g_auto(Codec) codec = {0};
    const gboolean is_read = run(&codec, file, decode);
    inspection->is_cmyk = codec.is_cmyk;
    inspection->has_profile = codec.profile != NULL;
    return is_read || codec.flaw ? codec.flaw : FLAW_CORRUPT;
}

gboolean jpeg_needs_amending(Reader file, GBytes *profile)
{
    g_auto(Codec) codec = {0};
    return !run(&codec, file, NULL) || codec.is_arithmetic ||
           (profile && !(codec.profile && g_bytes_equal(profile, codec.profile)));
}

static void transcode(Codec *codec)
{
    struct jpeg_compress_struct *out = &codec->out;
    GBytes *profile = codec->wanted_profile;
    jvirt_barray_ptr *coefficients = jpeg_read_coefficients(&codec->in);
    jpeg_create_compress(out);
    jpeg_mem_dest(out, &codec->written, &codec->written_size);
    jpeg_copy_critical_parameters(&codec->in, out);
    out->optimize_coding = TRUE;
    jpeg_write_coefficients(out, coefficients);
    for (jpeg_saved_marker_ptr marker = codec->in.marker_list; marker; marker = marker->next)
        if (!profile || marker->marker != ICC_MARKER)
            jpeg_write_marker(out, marker->marker, marker->data, marker->data_length);
    if (profile)
        jpeg_write_icc_profile(out, g_bytes_get_data(profile, NULL),
                               (unsigned)g_bytes_get_size(profile));
    jpeg_finish_compress(out);
}

GBytes *jpeg_amended(Reader file, GBytes *profile)
{
    g_auto(Codec) codec = {.wanted_profile = profile};
    return run(&codec, file, transcode)
               ? g_bytes_new_with_free_func(codec.written, codec.written_size, free, codec.written)
               : NULL;
}
