//! The native half of the av-codec package.

mod coders;
mod lookups;
mod media;
mod packet;
mod packet_batch;
mod packet_filters;
mod parameters;

pub use media::{MediaInput, media_from};
pub use packet::NativePacket;
pub use packet_batch::PacketBatch;
pub use parameters::NativeParameters;
