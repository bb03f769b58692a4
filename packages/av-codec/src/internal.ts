export { requestGlobalHeader } from './encoder.js';
export { toNativeHardware } from './hardware.js';
export { allOptionsOf } from './lookup.js';
export { wrapDecoded } from './media.js';
export { unwrapPacket, wrapPacket } from './packet.js';
export { PacketShelf } from './packet-shelf.js';
export { toParameters, unwrapParameters, wrapParameters } from './parameters.js';
export { unwrapSubtitle } from './subtitles/subtitle.js';
export { tagFromNumber, tagToNumber } from './tag.js';
