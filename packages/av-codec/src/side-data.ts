import type { SideData } from 'av-util';

/** FFmpeg's descriptions, such as "Skip Samples", become names like those of frames' side data: `skip-samples`. */
export function toSideData(entries: [description: string, data: Uint8Array][]): SideData[] {
  return entries.map(([description, data]) => ({
    type: description
      .toLowerCase()
      .replace(/ metadata$/, '')
      .replace(/[^a-z\d]+/g, '-')
      .replace(/-$/, ''),
    data,
  }));
}
