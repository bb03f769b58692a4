//! The native half of the av-util package.

mod conversion;
mod frame;
mod items;
mod lookups;
mod pump;

pub use frame::NativeFrame;
pub use items::{Held, Item, Js, timestamp_from};
pub use pump::{Pump, StepOptions, is_step_full};
