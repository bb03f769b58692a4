export type { UntrustedOptions, UntrustedSettings } from 'av-format';
export type {
  AudioSettings,
  ConvertOptions,
  Preset,
  StreamChoice,
  StreamSelector,
  SubtitleSettings,
  VideoSettings,
} from './convert/options.js';
export type { CutOptions, CutRange } from './cut/cut.js';
export {
  contactSheet,
  convert,
  cut,
  join,
  packageMedia,
  probe,
  readTags,
  runPlan,
  spriteSheet,
  thumbnail,
  thumbnails,
  waveform,
  writeTags,
} from './isolate/jobs.js';
export type { Job, Progress } from './job/job.js';
export type { JoinOptions } from './join/join.js';
export type { PackageOptions, PackageResult, Rendition, RenditionSettings } from './package/options.js';
export type { Plan } from './plan/plan.js';
export type { PlanResult, RunPlanOptions, WrittenOutput } from './plan/run-plan.js';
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
export type { ProbeOptions } from './probe/probe.js';
export type { EncodingSettings, Quality, Speed } from './shared/encoders.js';
export type { FileCallback, FolderDestination } from './shared/file-set.js';
export type { IsolateOptions, IsolationSettings, JobOptions, ReadOptions, SourceSettings } from './shared/options.js';
export type { SizeSettings } from './shared/picture/geometry.js';
export type { Reason } from './shared/reasons.js';
export type { ChunkOutcome, JobResult, Note, StreamAction, StreamOutcome } from './shared/result.js';
export type { EditEncoding, EditOptions } from './splice/options.js';
export type { Cover, TagChapter, TagChapterInit, WriteTagsOptions } from './tags/changes.js';
export type { Tags } from './tags/read-tags.js';
export type { ContactSheetOptions, SpriteSheetOptions } from './thumbnails/sheets.js';
export type { Thumbnail, ThumbnailOptions, ThumbnailsOptions, ThumbnailsResult } from './thumbnails/thumbnails.js';
export type { WaveformOptions } from './thumbnails/waveform.js';
