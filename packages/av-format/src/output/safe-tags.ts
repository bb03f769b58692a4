type Tag = [key: string, value: string];

/** A muxer that writes text, and does not escape all of a tag, is given none that could pass for its own syntax. */
export function safeTags(format: string, tags: Tag[]): Tag[] {
  if (format === 'dash' || format === 'webm_dash_manifest') {
    return tags.filter(([key, value]) => key.toLowerCase() !== 'language' || /^[a-z\d_-]*$/i.test(value));
  }
  if (format !== 'ffmetadata') return tags;
  // It escapes line feeds, but its reader also ends a line at a carriage return.
  const withLineFeeds = (text: string) => text.replace(/\r\n?/g, '\n');
  return tags.map(([key, value]) => [
    withLineFeeds(key).replace(/^\[(CHAPTER|STREAM)\]/, '($1)'),
    withLineFeeds(value),
  ]);
}
