import { native } from 'av-native';

/** The FFmpeg that the addon is linked with. */
export interface FFmpegBuild {
  readonly version: string;
  readonly license: string;
  /** The arguments that it was configured with. */
  readonly configuration: string;
  /** The version of each library, as in `{ libavcodec: '59.37.100' }`. */
  readonly libraries: Readonly<Record<string, string>>;
}

export function getFFmpegBuild(): FFmpegBuild {
  const { version, license, configuration, libraries } = JSON.parse(native().describeBuild());
  const versions = (libraries as { name: string; version: number[] }[]).map((it) => [it.name, it.version.join('.')]);
  return { version, license, configuration, libraries: Object.fromEntries(versions) };
}
