/* Decoders play a cut file without complaint, so each kind of container is asked in its own way. */
#include "lum-media.h"

/* How far, in seconds, the packets may end before the length that the container states. */
#define LENGTH_SLACK 0.15

static void
skip_gif_table (AVIOContext *io, int flags)
{
  if (flags & 0x80)
    avio_skip (io, 3 << ((flags & 7) + 1));
}

static gboolean
gif_is_whole (AVIOContext *io, gint64 size)
{
  avio_seek (io, 10, SEEK_SET);
  int flags = avio_r8 (io);
  avio_skip (io, 2);
  skip_gif_table (io, flags);

  /* Many writers leave out the trailer, so ending between two blocks will do. */
  while (avio_tell (io) < size)
    {
      int block = avio_r8 (io);

      if (block != '!' && block != ',')
        return TRUE;
      if (block == ',')
        {
          avio_skip (io, 8);
          skip_gif_table (io, avio_r8 (io));
        }
      avio_r8 (io);
      for (int length = 1; length > 0; avio_skip (io, length))
        {
          if (avio_feof (io) || avio_tell (io) >= size)
            return FALSE;
          length = avio_r8 (io);
          if (avio_tell (io) + length > size)
            return FALSE;
        }
    }
  return TRUE;
}

/* Whether a JPEG's last scan is followed by its end marker. */
static gboolean
jpeg_is_whole (const AVPacket *packet)
{
  for (int i = packet->size - 2; i >= 0; i--)
    if (packet->data[i] == 0xff && (packet->data[i + 1] == 0xd9 || packet->data[i + 1] == 0xda))
      return packet->data[i + 1] == 0xd9;
  return FALSE;
}

static gboolean
index_overruns (const LumMedia *media)
{
  int n = avformat_index_get_entries_count (media->stream);
  const AVIndexEntry *last = n > 0 ? avformat_index_get_entry (media->stream, n - 1) : NULL;
  return last != NULL && last->pos + last->size > media->size;
}

typedef struct
{
  gint64 n_pictures;
  gint64 first, last, last_length; /* of the video's packets, in its units */
  double end_of_all;               /* of any stream, in seconds */
  gboolean is_cut;
} Tally;

static void
count_packet (Tally *tally, const LumMedia *media, const AVPacket *packet)
{
  const AVStream *stream = media->format->streams[packet->stream_index];
  gint64 time = packet->pts != AV_NOPTS_VALUE ? packet->pts : packet->dts;

  if (time != AV_NOPTS_VALUE)
    tally->end_of_all = MAX (tally->end_of_all, ((double) time + (double) packet->duration)
                                                    * av_q2d (stream->time_base));
  if (stream != media->stream || (packet->flags & AV_PKT_FLAG_DISCARD))
    return;

  if (time == AV_NOPTS_VALUE)
    time = tally->n_pictures > 0 ? tally->last + MAX (tally->last_length, 1) : 0;
  if (tally->n_pictures == 0 || time < tally->first)
    tally->first = time;
  if (tally->n_pictures++ == 0 || time >= tally->last)
    {
      tally->last = time;
      tally->last_length = packet->duration;
    }
  if (tally->n_pictures == 1 && stream->codecpar->codec_id == AV_CODEC_ID_MJPEG)
    tally->is_cut = !jpeg_is_whole (packet);
  else if (!g_str_has_suffix (media->format->iformat->name, "_pipe"))
    tally->is_cut = (packet->flags & AV_PKT_FLAG_CORRUPT) != 0;
}

gboolean
lum_media_scan (LumMedia *media, gint64 *end, LumTask *task, GError **error)
{
  g_autoptr (AVPacket) packet = av_packet_alloc ();
  AVFormatContext *format = media->format;
  double unit = av_q2d (media->stream->time_base);
  Tally tally = { 0 };
  int status;

  while ((status = av_read_frame (format, packet)) >= 0)
    {
      count_packet (&tally, media, packet);
      av_packet_unref (packet);
      if (!lum_task_step (task, (double) avio_tell (format->pb) / (double) media->size, error))
        return FALSE;
    }

  gint64 usual_length =
      tally.n_pictures > 1 ? (tally.last - tally.first) / (tally.n_pictures - 1) : 0;
  gboolean states_length =
      format->duration > 0 && format->duration_estimation_method != AVFMT_DURATION_FROM_BITRATE;
  /* A container may hold its last picture for longer than the packet says, but not an index. */
  gboolean ends_early = states_length && !g_str_has_prefix (format->iformat->name, "mov")
                        && tally.end_of_all + (double) usual_length * unit + LENGTH_SLACK
                               < (double) format->duration / AV_TIME_BASE;
  gboolean is_gif = media->stream->codecpar->codec_id == AV_CODEC_ID_GIF
                    && g_str_has_prefix (format->iformat->name, "gif");

  if (tally.n_pictures == 0 || tally.is_cut
      || (is_gif ? !gif_is_whole (format->pb, media->size)
                 : status != AVERROR_EOF || ends_early || index_overruns (media)))
    return lum_media_fail_damaged ((double) (tally.last - tally.first) * unit, error);

  *end = tally.n_pictures > 1
             ? tally.last + (tally.last_length > 0 ? tally.last_length : usual_length)
             : AV_NOPTS_VALUE;
  return TRUE;
}
