//! Stores an encoded stream as bytes, so that another job can write it as if it had encoded it.
//!
//! No container would do: each rounds times or drops parameters. The bytes are records of a kind (1 byte), a length
//! (4 bytes, little-endian) and a body. A header comes first, then the packets. Packed streams can be put end to end.

mod pack;
mod unpack;

pub use pack::Packer;
pub use unpack::Unpacker;

use av_codec::StoredParameters;
use av_util::Rational;
use serde::{Deserialize, Serialize};

const VERSION: u32 = 1;
const HEADER: u8 = b'H';
const PACKET: u8 = b'P';
const PREFIX_BYTES: usize = 5;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Header {
    version: u32,
    time_base: Rational,
    frame_rate: Option<Rational>,
    parameters: StoredParameters,
}
