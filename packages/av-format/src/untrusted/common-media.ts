// What phones, cameras, browsers, editors and disc rippers write. It is also the code that has been tested most.

// biome-ignore format: a table
export const COMMON_FORMATS = [
  'mov', 'matroska', 'mpegts', 'mpeg', 'avi', 'asf', 'flv', 'ogg', 'mxf', 'dv', 'h264', 'hevc', 'mpegvideo', 'ivf',
  'yuv4mpegpipe',
  'mp3', 'aac', 'wav', 'w64', 'aiff', 'caf', 'flac', 'ac3', 'eac3', 'amr',
  'image2', 'jpeg_pipe', 'mjpeg', 'png_pipe', 'apng', 'gif', 'gif_pipe', 'webp_pipe', 'bmp_pipe', 'tiff_pipe',
  'srt', 'webvtt', 'ass', 'sup', 'ffmetadata',
  // These also need a root.
  'hls', 'concat',
];

// biome-ignore format: a table
export const COMMON_CODECS = [
  'h264', 'hevc', 'av1', 'vp8', 'vp9', 'mpeg1video', 'mpeg2video', 'mpeg4', 'h263', 'flv1', 'msmpeg4v3', 'wmv2', 'wmv3',
  'vc1', 'theora', 'prores', 'dnxhd', 'dvvideo', 'ffv1', 'rawvideo',
  'mjpeg', 'png', 'apng', 'gif', 'webp', 'bmp', 'tiff',
  'aac', 'aac_latm', 'mp2', 'mp3', 'opus', 'vorbis', 'flac', 'alac', 'ac3', 'eac3', 'dts', 'truehd', 'wmav2', 'amr_nb',
  'amr_wb', 'adpcm_ima_wav', 'adpcm_ms',
  'pcm_u8', 'pcm_s8', 'pcm_s16le', 'pcm_s16be', 'pcm_s24le', 'pcm_s24be', 'pcm_s32le', 'pcm_s32be', 'pcm_f32le',
  'pcm_f32be', 'pcm_f64le', 'pcm_f64be', 'pcm_alaw', 'pcm_mulaw', 'pcm_bluray', 'pcm_dvd',
  'subrip', 'webvtt', 'ass', 'ssa', 'mov_text', 'text', 'dvd_subtitle', 'dvb_subtitle', 'hdmv_pgs_subtitle',
];
