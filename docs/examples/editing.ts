import { cut, type JobResult, join, readTags, type Tags, writeTags } from 'av-convert';

/** Leaves out what lies between two times. */
export async function cutOut(input: string, output: string, from: number, to: number): Promise<JobResult> {
  return await cut(input, output, { ranges: [{ to: from }, { from: to }] });
}

/** Joins recordings, and gives each a chapter. */
export async function compile(
  clips: { file: string; title: string; seconds: number }[],
  output: string,
): Promise<Tags> {
  await join(
    clips.map(({ file }) => file),
    output,
  );
  const chapters = clips.map(({ title }, index) => ({
    title,
    start: clips.slice(0, index).reduce((sum, { seconds }) => sum + seconds, 0),
  }));
  await writeTags(output, { chapters });
  return readTags(output);
}

/** Labels a song so that every version of Windows shows it. */
export async function label(song: string, cover: string): Promise<Tags> {
  const set = { title: 'Adagio', track: '3/12', compilation: true, encoder: null };
  await writeTags(song, { set, cover, id3Version: '2.3', id3v1: true });
  return readTags(song);
}
