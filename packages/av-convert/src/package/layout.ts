// The muxer that writes a package, and the names of its files.

import type { Options } from 'av-util';
import { createError, expectBoolean, expectOneOf } from 'av-util/internal';
import type { PackageOptions } from './options.js';

export interface Layout {
  format: 'hls' | 'dash';
  /** What the muxer is told to write. */
  name: string;
  options: Options;
  manifests: string[];
}

/** Every name that a package may have. */
export const PACKAGE_FILE =
  /^(master\.m3u8|manifest\.mpd|media_\d+\.m3u8|stream\d+(\.m3u8|-init\.mp4|-\d+\.(m4s|ts)))$/;

/** The output's streams are `videos` renditions, and then a track for each of `languages`. */
export function planLayout(
  options: PackageOptions,
  videos: number,
  languages: readonly (string | undefined)[],
  seconds: number,
): Layout {
  const { dash = false, hls = !dash, segmentFormat = 'mp4' } = options;
  const isTs = expectOneOf('segmentFormat', segmentFormat, ['mp4', 'ts']) === 'ts';
  if (!expectBoolean('hls', hls) && !expectBoolean('dash', dash))
    throw createError('invalid-argument', 'One of hls and dash must be on');
  if (dash && isTs) throw createError('invalid-argument', 'DASH needs segments in MP4');
  // Rounded down, so that a key frame never falls just short of it.
  const length = `${Math.floor(seconds * 1e6)}us`;
  if (dash) {
    const sets = [...(videos > 0 ? ['v'] : []), ...languages.map((_, n) => videos + n)];
    return {
      format: 'dash',
      name: 'manifest.mpd',
      manifests: [...(hls ? ['master.m3u8'] : []), 'manifest.mpd'],
      options: {
        seg_duration: length,
        dash_segment_type: 'mp4',
        adaptation_sets: sets.map((streams, id) => `id=${id},streams=${streams}`).join(' '),
        init_seg_name: 'stream$RepresentationID$-init.mp4',
        media_seg_name: 'stream$RepresentationID$-$Number%05d$.m4s',
        hls_playlist: hls,
      },
    };
  }
  const group = videos > 0 && languages.length > 0 ? ',agroup:audio' : '';
  const variants = [
    ...Array.from({ length: videos }, (_, n) => `v:${n}${group}`),
    ...languages.map(
      (language, n) =>
        `a:${n}${group}${language ? `,language:${language}` : ''}${group && n === 0 ? ',default:yes' : ''}`,
    ),
  ];
  return {
    format: 'hls',
    name: 'stream%v.m3u8',
    manifests: ['master.m3u8'],
    options: {
      hls_time: length,
      hls_playlist_type: 'vod',
      hls_flags: ['independent_segments'],
      hls_segment_type: isTs ? 'mpegts' : 'fmp4',
      // With one variant the muxer leaves %v in this name as it is.
      hls_fmp4_init_filename: `stream${variants.length > 1 ? '%v' : 0}-init.mp4`,
      hls_segment_filename: `stream%v-%05d.${isTs ? 'ts' : 'm4s'}`,
      master_pl_name: 'master.m3u8',
      var_stream_map: variants.join(' '),
    },
  };
}
