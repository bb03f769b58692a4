//! Runs a Plan on threads joined by bounded queues.
//!
//! ```text
//! read ─► decode ─► filter ─► (gate) ─► encode ─► write
//!   └────────────── copy ───► (gate) ──────────────┘
//! ```

mod assemble;
mod decode;
mod encode;
mod filter;
mod gate;
mod job;
mod message;
mod network;
mod packed;
pub mod plan;
mod progress;
mod read;
mod sequence;
mod sound_limit;
mod write;

pub use job::{Control, Job};
pub use plan::Plan;
pub use progress::Progress;
