/** Each tag's name, with its ID3v2 frame and its iTunes atom. The names are FFmpeg's, where it has one. */
// biome-ignore format: a table
const TAGS: readonly (readonly [name: string, frame: string | undefined, atom?: string])[] = [
  ['title', 'TIT2', '©nam'], ['subtitle', 'TIT3'], ['grouping', 'TIT1', '©grp'], ['comment', 'COMM', '©cmt'],
  ['artist', 'TPE1', '©ART'], ['album_artist', 'TPE2', 'aART'], ['performer', 'TPE3'], ['composer', 'TCOM', '©wrt'],
  ['album', 'TALB', '©alb'], ['date', 'TDRC', '©day'], ['track', 'TRCK', 'trkn'], ['disc', 'TPOS', 'disk'],
  ['genre', 'TCON', '©gen'], ['publisher', 'TPUB'], ['encoded_by', 'TENC'], ['encoder', 'TSSE', '©too'],
  ['copyright', 'TCOP', 'cprt'], ['language', 'TLAN'], ['initial_key', 'TKEY'], ['bpm', 'TBPM', 'tmpo'],
  ['compilation', 'TCMP', 'cpil'], ['author_url', 'WOAR'], ['lyrics', 'USLT', '©lyr'],
  ['sort_name', 'TSOT', 'sonm'], ['sort_artist', 'TSOP', 'soar'], ['sort_album', 'TSOA', 'soal'],
  ['description', undefined, 'desc'], ['synopsis', undefined, 'ldes'], ['show', undefined, 'tvsh'],
  ['network', undefined, 'tvnn'], ['episode_id', undefined, 'tven'], ['keywords', undefined, 'keyw'],
  ['location', undefined, '©xyz'],
];

// biome-ignore format: a table
const ALIASES = new Map<string, string>([
  ...TAGS.flatMap(([name, frame]) => (frame ? [[frame.toLowerCase(), name] as const] : [])),
  ...Object.entries({
    tyer: 'date', year: 'date', conductor: 'performer', albumartist: 'album_artist', tracknumber: 'track',
    discnumber: 'disc', 'title-sort': 'sort_name', 'artist-sort': 'sort_artist', 'album-sort': 'sort_album',
  }),
]);

/** The one name of a tag that may be given by another, or by its ID3 frame. */
export function canonicalName(name: string): string {
  const lower = name.toLowerCase();
  return ALIASES.get(lower) ?? (/^lyrics-\w{3}$/.test(lower) ? 'lyrics' : lower);
}

export const frameOf = (name: string): string | undefined => TAGS.find((row) => row[0] === name)?.[1];
export const atomOf = (name: string): string | undefined => TAGS.find((row) => row[0] === name)?.[2];
export const nameOfAtom = (atom: string): string | undefined => TAGS.find((row) => row[2] === atom)?.[0];

/** What demuxers report as tags, though it describes the container. */
export const isStructural = (name: string): boolean =>
  /^(major_brand|minor_version|compatible_brands|handler_name|vendor_id|duration|id3v2_priv\..*)$/i.test(name);
