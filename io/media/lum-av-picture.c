#include "lum-av-picture.h"
#include "lum-color.h"
#include "lum-hdr.h"

#include <libavutil/pixdesc.h>
#include <libswscale/swscale.h>
#include <math.h>

/* Coded values are looked up in sixteenths of an 8-bit step. */
#define CODED_FULL (255 * 16)

struct _LumAvPicture
{
  LumPicture picture;
  const AVFrame *frame;
  guint16 linear[CODED_FULL + 1];

  /* For planar YUV, which is converted as it is read. */
  const AVPixFmtDescriptor *layout;
  float luma_zero, luma_gain, chroma_zero, red_v, green_u, green_v, blue_u;
  guint16 *samples; /* a row each of Y, U and V, all at full width */
  LumHdr *hdr;      /* NULL for ordinary video */

  /* For all else, which libswscale turns into RGBA first. */
  struct SwsContext *scaler;
  AVFrame *rgba;
};

LumAvPicture *
lum_av_picture_new (void)
{
  LumAvPicture *self = g_new0 (LumAvPicture, 1);

  for (int i = 0; i <= CODED_FULL; i++)
    self->linear[i] =
        (guint16) lround (LUM_PICTURE_FULL * lum_srgb_to_linear ((double) i / CODED_FULL));
  self->rgba = av_frame_alloc ();
  return self;
}

void
lum_av_picture_free (LumAvPicture *picture)
{
  sws_freeContext (picture->scaler);
  av_frame_free (&picture->rgba);
  g_free (picture->samples);
  g_clear_pointer (&picture->hdr, lum_hdr_free);
  g_free (picture);
}

#define WIDEN(type)                                                                                \
  do                                                                                               \
    {                                                                                              \
      const type *restrict from = (const type *) row;                                              \
      if (shift == 1)                                                                              \
        for (int x = 0; x < (width + 1) / 2; x++)                                                  \
          to[2 * x] = to[2 * x + 1] = from[x];                                                     \
      else if (shift == 0)                                                                         \
        for (int x = 0; x < width; x++)                                                            \
          to[x] = from[x];                                                                         \
      else                                                                                         \
        for (int x = 0; x < width; x++)                                                            \
          to[x] = from[x >> shift];                                                                \
    }                                                                                              \
  while (0)

/* @to has room for one more than @width. */
static void
widen (const guint8 *row, gboolean is_deep, int shift, int width, guint16 *restrict to)
{
  if (is_deep)
    WIDEN (guint16);
  else
    WIDEN (guint8);
}

static inline guint16
to_step (float coded)
{
  int step = (int) (coded + 0.5f);
  return (guint16) CLAMP (step, 0, CODED_FULL);
}

static void
read_yuv_row (const LumPicture *picture, int y, guint16 *restrict channels)
{
  const LumAvPicture *self = (const LumAvPicture *) picture;
  int width = picture->width;

  for (int plane = 0; plane < 3; plane++)
    widen (self->frame->data[plane]
               + (gssize) (plane > 0 ? y >> self->layout->log2_chroma_h : y)
                     * self->frame->linesize[plane],
           self->layout->comp[0].depth > 8, plane > 0 ? self->layout->log2_chroma_w : 0, width,
           self->samples + plane * (width + 1));

  const guint16 *restrict luma = self->samples, *restrict us = luma + width + 1,
                          *restrict vs = us + width + 1;
  for (int x = 0; x < width; x++)
    {
      float grey = (luma[x] - self->luma_zero) * self->luma_gain, u = us[x] - self->chroma_zero,
            v = vs[x] - self->chroma_zero;

      channels[x] = to_step (grey + self->red_v * v);
      channels[width + x] = to_step (grey - self->green_u * u - self->green_v * v);
      channels[2 * width + x] = to_step (grey + self->blue_u * u);
    }
  if (self->hdr != NULL)
    lum_hdr_map (self->hdr, channels, width);
  else
    for (int i = 0; i < 3 * width; i++)
      channels[i] = self->linear[channels[i]];
}

static void
read_rgba_row (const LumPicture *picture, int y, guint16 *channels)
{
  const LumAvPicture *self = (const LumAvPicture *) picture;
  const guint8 *row = self->rgba->data[0] + (gssize) y * self->rgba->linesize[0];
  int width = picture->width;

  for (int x = 0; x < width; x++)
    {
      guint alpha = row[4 * x + 3];

      for (int c = 0; c < 3; c++)
        channels[c * width + x] =
            (guint16) ((self->linear[16 * row[4 * x + c]] * alpha + 127) / 255);
      channels[3 * width + x] = (guint16) (alpha * 257);
    }
}

static gboolean
is_planar_yuv (const AVPixFmtDescriptor *layout)
{
  return layout->nb_components == 3
         && layout->flags
                == (AV_PIX_FMT_FLAG_PLANAR
                    | (G_BYTE_ORDER == G_BIG_ENDIAN && layout->comp[0].depth > 8
                           ? AV_PIX_FMT_FLAG_BE
                           : 0))
         && layout->comp[1].plane == 1 && layout->comp[2].plane == 2 && layout->comp[0].shift == 0;
}

static gboolean
is_full_range (const AVFrame *frame, const AVPixFmtDescriptor *layout)
{
  return frame->color_range == AVCOL_RANGE_JPEG || g_str_has_prefix (layout->name, "yuvj");
}

/* An untagged file is taken as BT.601, as FFmpeg both writes and reads it. */
static void
find_luma_weights (enum AVColorSpace space, double *red, double *blue)
{
  gboolean is_2020 = space == AVCOL_SPC_BT2020_NCL || space == AVCOL_SPC_BT2020_CL;

  *red = is_2020                        ? 0.2627
         : space == AVCOL_SPC_BT709     ? 0.2126
         : space == AVCOL_SPC_SMPTE240M ? 0.212
                                        : 0.299;
  *blue = is_2020                        ? 0.0593
          : space == AVCOL_SPC_BT709     ? 0.0722
          : space == AVCOL_SPC_SMPTE240M ? 0.087
                                         : 0.114;
}

static void
prepare_yuv (LumAvPicture *self, const AVFrame *frame, const AVPixFmtDescriptor *layout)
{
  double step = 1 << (layout->comp[0].depth - 8), red, blue;
  gboolean full = is_full_range (frame, layout);
  double chroma_gain = CODED_FULL / (full ? 256 * step - 1 : 224 * step);

  find_luma_weights (frame->colorspace, &red, &blue);
  if (self->hdr != NULL && !lum_hdr_suits (self->hdr, frame))
    g_clear_pointer (&self->hdr, lum_hdr_free);
  if (self->hdr == NULL && lum_frame_is_hdr (frame))
    self->hdr = lum_hdr_new (frame, CODED_FULL);
  self->layout = layout;
  self->luma_zero = full ? 0 : 16 * step;
  self->luma_gain = CODED_FULL / (full ? 256 * step - 1 : 219 * step);
  self->chroma_zero = 128 * step;
  self->red_v = chroma_gain * 2 * (1 - red);
  self->blue_u = chroma_gain * 2 * (1 - blue);
  self->green_u = self->blue_u * blue / (1 - red - blue);
  self->green_v = self->red_v * red / (1 - red - blue);
  self->samples = g_renew (guint16, self->samples, 3 * ((gsize) frame->width + 1));
  self->picture.n_channels = 3;
  self->picture.read_row = read_yuv_row;
}

static gboolean
prepare_rgba (LumAvPicture *self, const AVFrame *frame, const AVPixFmtDescriptor *layout)
{
  self->scaler = sws_getCachedContext (
      self->scaler, frame->width, frame->height, frame->format, frame->width, frame->height,
      AV_PIX_FMT_RGBA, SWS_POINT | SWS_ACCURATE_RND | SWS_FULL_CHR_H_INT | SWS_FULL_CHR_H_INP, NULL,
      NULL, NULL);
  if (self->scaler == NULL)
    return FALSE;
  if (layout->nb_components >= 3 && !(layout->flags & AV_PIX_FMT_FLAG_RGB))
    sws_setColorspaceDetails (self->scaler, sws_getCoefficients (frame->colorspace),
                              is_full_range (frame, layout), sws_getCoefficients (SWS_CS_DEFAULT),
                              1, 0, 1 << 16, 1 << 16);

  av_frame_unref (self->rgba);
  self->picture.n_channels = 4;
  self->picture.read_row = read_rgba_row;
  return sws_scale_frame (self->scaler, self->rgba, frame) >= 0;
}

/* The matrix takes a stored (x, y) to a seen (m0·x + m3·y, m1·x + m4·y). A JPEG's EXIF orientation
 * arrives as such a matrix on the frame. */
static LumOrientation
find_orientation (const AVStream *stream, const AVFrame *frame)
{
  const AVFrameSideData *own = av_frame_get_side_data (frame, AV_FRAME_DATA_DISPLAYMATRIX);
  const gint32 *m =
      (const gint32 *) (own != NULL
                            ? own->data
                            : av_stream_get_side_data (stream, AV_PKT_DATA_DISPLAYMATRIX, NULL));

  if (m == NULL)
    return (LumOrientation){ 0 };
  if (fabs ((double) m[1]) > fabs ((double) m[0]))
    return (LumOrientation){ .transpose = TRUE, .flip_x = m[1] < 0, .flip_y = m[3] < 0 };
  return (LumOrientation){ .flip_x = m[0] < 0, .flip_y = m[4] < 0 };
}

const LumPicture *
lum_av_picture_show (LumAvPicture *picture, AVFormatContext *format, AVStream *stream,
                     AVFrame *frame, GError **error)
{
  const AVPixFmtDescriptor *layout = av_pix_fmt_desc_get (frame->format);
  AVRational aspect = av_guess_sample_aspect_ratio (format, stream, frame);

  picture->frame = frame;
  picture->picture = (LumPicture){ frame->width, frame->height,
                                   aspect.num > 0 && aspect.den > 0 ? av_q2d (aspect) : 1,
                                   find_orientation (stream, frame) };
  if (MAX (frame->width, frame->height) > G_MAXUINT16)
    return lum_fail_null (error, LUM_ERROR_INPUT,
                          _ ("The picture is more than %d pixels across. Scale it down first."),
                          G_MAXUINT16);
  if (is_planar_yuv (layout))
    prepare_yuv (picture, frame, layout);
  else if (!prepare_rgba (picture, frame, layout))
    return lum_fail_null (
        error, LUM_ERROR_INPUT,
        _ ("Pictures coded as “%s” cannot be read. Convert the file to MP4 or PNG."), layout->name);
  return &picture->picture;
}
