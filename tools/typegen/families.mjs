// Reads the option tables from the addon. A family is a name for its type, and a member for each encoder, muxer and so
// on: `{ name, about, own, shared }`, where `own` hides options of the same name in `shared`.

const having = (table, ...flags) => table.filter((option) => flags.every((flag) => option.flags.includes(flag)));

/** Their further named values are in each codec's own table, where `describe` does not look for them. */
const OPEN_ENDED = ['profile', 'level'];

export function codecFamilies(addon) {
  const generic = JSON.parse(addon.commonCodecOptions()).map((option) => ({
    ...option,
    isOpenEnded: OPEN_ENDED.includes(option.name),
  }));
  const coders = (isEncoder) => {
    const all = JSON.parse(addon.coders(isEncoder));
    // A coding format's name stands for its preferred coder.
    const names = new Set([...all.map(({ name }) => name), ...all.flatMap(({ codec }) => codec ?? [])]);
    return [...names].map((name) => {
      const { longName, type } = JSON.parse(addon.coder(name, isEncoder));
      const shared = having(generic, isEncoder ? 'encoding' : 'decoding', type);
      return { name, about: longName, own: JSON.parse(addon.coderOptions(name, isEncoder)), shared };
    });
  };
  const bitstreamFilters = addon
    .bitstreamFilterNames()
    .map((name) => ({ name, own: JSON.parse(addon.bitstreamFilterOptionTable(name)), shared: [] }));
  return [
    { name: 'Encoders', members: coders(true) },
    { name: 'Decoders', members: coders(false) },
    { name: 'BitstreamFilters', members: bitstreamFilters },
  ];
}

export function formatFamilies(addon) {
  const formats = (forOutput) => {
    const shared = having(JSON.parse(addon.formatOptions(forOutput)), forOutput ? 'encoding' : 'decoding');
    const names = new Set(JSON.parse(addon.formats(forOutput)).flatMap(({ name }) => name.split(',')));
    return [...names].map((name) => ({
      name,
      about: JSON.parse(addon.findFormat(forOutput, name)).longName,
      own: JSON.parse(addon.formatOptions(forOutput, name)),
      shared,
    }));
  };
  const shared = JSON.parse(addon.commonProtocolOptions());
  const protocols = [...new Set([...addon.protocols(false), ...addon.protocols(true)])].map((name) => ({
    name,
    own: JSON.parse(addon.protocolOptions(name)),
    shared,
  }));
  return [
    { name: 'Muxers', members: formats(true), unionName: 'AnyMuxer' },
    { name: 'Demuxers', members: formats(false), unionName: 'AnyDemuxer' },
    { name: 'Protocols', members: protocols, unionName: 'AnyProtocol' },
  ];
}

export function filterFamilies(addon) {
  const generic = JSON.parse(addon.commonFilterOptions());
  const members = JSON.parse(addon.filters()).map(({ name, description, flags }) => ({
    name,
    about: description,
    own: JSON.parse(addon.filterOptions(name)),
    shared: generic.filter((option) => option.name !== 'enable' || flags.includes('timeline')),
  }));
  return [{ name: 'Filters', members }];
}
