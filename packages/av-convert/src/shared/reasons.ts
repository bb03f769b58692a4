/** Why something happened to a stream or a file, in a word that stays the same. Later releases add more. */
export type Reason =
  // Why a stream was copied, encoded or dropped.
  | 'fits'
  | 'requested'
  | 'preset'
  | 'not-selected'
  | 'format-cannot-hold'
  | 'exact-trim'
  | 'keeps-sync'
  | 'no-decoder'
  | 'empty-stream'
  // What had to change.
  | 'size-adjusted'
  | 'turned-upright'
  | 'deinterlaced'
  | 'tone-mapped'
  | 'color-converted'
  | 'pixel-format-changed'
  | 'frame-rate-changed'
  | 'sample-rate-changed'
  | 'channels-changed'
  | 'text-decoded'
  | 'fragmented'
  | 'peaks-limited'
  | 'single-pass'
  | 'under-target-size'
  | 'rendition-skipped'
  // What was lost.
  | 'alpha-lost'
  | 'rotation-lost'
  | 'dolby-vision-lost'
  | 'frames-lost'
  | 'styling-lost'
  | 'chapters-lost'
  | 'tags-lost'
  // What was wrong with an input.
  | 'truncated'
  | 'corrupt';
