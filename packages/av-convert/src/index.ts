export { convert } from './convert/convert.js';
export type {
  AudioSettings,
  ConvertOptions,
  Preset,
  StreamChoice,
  StreamSelector,
  SubtitleSettings,
  VideoSettings,
} from './convert/options.js';
export { type CutOptions, type CutRange, cut } from './cut/cut.js';
export type { Job, Progress } from './job/job.js';
export { type JoinOptions, join } from './join/join.js';
export type { PackageOptions, PackageResult, Rendition, RenditionSettings } from './package/options.js';
export { packageMedia } from './package/package.js';
export type { Plan } from './plan/plan.js';
export { type PlanResult, type RunPlanOptions, runPlan, type WrittenOutput } from './plan/run-plan.js';
export type {
  AudioInfo,
  ChapterInfo,
  CoverArtInfo,
  MediaInfo,
  OtherStreamInfo,
  StreamInfo,
  SubtitleInfo,
  VideoInfo,
} from './probe/media-info.js';
export { type ProbeOptions, probe } from './probe/probe.js';
export type { EncodingSettings, Quality, Speed } from './shared/encoders.js';
export type { FileCallback, FolderDestination } from './shared/file-set.js';
export type { JobOptions, ReadOptions, SourceSettings } from './shared/options.js';
export type { SizeSettings } from './shared/picture/geometry.js';
export type { Reason } from './shared/reasons.js';
export type { JobResult, Note, StreamAction, StreamOutcome } from './shared/result.js';
export type { EditEncoding, EditOptions } from './splice/options.js';
export type { Cover, TagChapter, TagChapterInit, WriteTagsOptions } from './tags/changes.js';
export { readTags, type Tags } from './tags/read-tags.js';
export { writeTags } from './tags/write-tags.js';
export { type ContactSheetOptions, contactSheet, type SpriteSheetOptions, spriteSheet } from './thumbnails/sheets.js';
export {
  type Thumbnail,
  type ThumbnailOptions,
  type ThumbnailsOptions,
  type ThumbnailsResult,
  thumbnail,
  thumbnails,
} from './thumbnails/thumbnails.js';
export { type WaveformOptions, waveform } from './thumbnails/waveform.js';
