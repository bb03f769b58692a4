/** FFmpeg's names for what a stream is for. `non_diegetic` and `multilayer` need a recent FFmpeg. */
export const DISPOSITIONS = [
  'default',
  'dub',
  'original',
  'comment',
  'lyrics',
  'karaoke',
  'forced',
  'hearing_impaired',
  'visual_impaired',
  'clean_effects',
  'attached_pic',
  'timed_thumbnails',
  'non_diegetic',
  'captions',
  'descriptions',
  'metadata',
  'dependent',
  'still_image',
  'multilayer',
] as const;

export type Disposition = (typeof DISPOSITIONS)[number];
