export const VERSION1_SIZE = 128;
const NO_GENRE = 255;
const FIELDS = { title: [3, 30], artist: [33, 30], album: [63, 30], date: [93, 4], comment: [97, 28] } as const;

const GENRES =
  `Blues,Classic Rock,Country,Dance,Disco,Funk,Grunge,Hip-Hop,Jazz,Metal,New Age,Oldies,Other,Pop,R&B,Rap,Reggae,Rock,
Techno,Industrial,Alternative,Ska,Death Metal,Pranks,Soundtrack,Euro-Techno,Ambient,Trip-Hop,Vocal,Jazz+Funk,Fusion,Trance,
Classical,Instrumental,Acid,House,Game,Sound Clip,Gospel,Noise,AlternRock,Bass,Soul,Punk,Space,Meditative,Instrumental Pop,
Instrumental Rock,Ethnic,Gothic,Darkwave,Techno-Industrial,Electronic,Pop-Folk,Eurodance,Dream,Southern Rock,Comedy,Cult,
Gangsta,Top 40,Christian Rap,Pop/Funk,Jungle,Native American,Cabaret,New Wave,Psychedelic,Rave,Showtunes,Trailer,Lo-Fi,
Tribal,Acid Punk,Acid Jazz,Polka,Retro,Musical,Rock & Roll,Hard Rock`.split(/,\s*/);

export function isVersion1(bytes: Buffer): boolean {
  return bytes.length === VERSION1_SIZE && bytes.toString('latin1', 0, 3) === 'TAG';
}

export function readVersion1(bytes: Buffer): [name: string, value: string][] {
  const hasTrack = bytes[125] === 0;
  const texts = Object.entries(FIELDS).map(([name, [at, size]]): [string, string] => {
    const end = at + size + (name === 'comment' && !hasTrack ? 2 : 0);
    return [name, bytes.toString('latin1', at, end).split('\0')[0]?.trimEnd() ?? ''];
  });
  const genre = bytes[127] ?? NO_GENRE;
  texts.push(['track', hasTrack && bytes[126] ? String(bytes[126]) : '']);
  texts.push(['genre', genre === NO_GENRE ? '' : (GENRES[genre] ?? `(${genre})`)]);
  return texts.filter(([, value]) => value !== '');
}

/** `change` gives a tag's new text, or `undefined` to leave it as it is in `old`. */
export function writeVersion1(old: Buffer | undefined, change: (name: string) => string | undefined): Buffer {
  const bytes = old ? Buffer.from(old) : Buffer.concat([Buffer.from('TAG'), Buffer.alloc(124), Buffer.of(NO_GENRE)]);
  for (const [name, [at, size]] of Object.entries(FIELDS)) {
    const text = change(name)?.replace(/[^\0-\xff]/gu, '?');
    if (text !== undefined) bytes.fill(0, at, at + size).write(text, at, size, 'latin1');
  }
  const [track, genre] = [change('track'), change('genre')?.toLowerCase()];
  if (track !== undefined) bytes.set([0, Number.parseInt(track, 10) <= 255 ? Number.parseInt(track, 10) : 0], 125);
  if (genre !== undefined) {
    const number = Number(/^\(?(\d+)\)?$/.exec(genre)?.[1] ?? GENRES.findIndex((name) => name.toLowerCase() === genre));
    bytes[127] = number >= 0 && number < NO_GENRE ? number : NO_GENRE;
  }
  return bytes;
}
