//! Safe Rust over libavfilter.

mod breaks;
mod builder;
mod compat;
mod filter;
mod fragile;
mod graph;
pub mod stream;
mod turner;
mod upright;

pub use builder::{GraphPads, GraphSettings, OpenPad, Sink, Source, inspect};
pub use filter::{Filter, FilterDescription, FilterSpec, PadDescription, generic_filter_options};
pub use graph::{Demand, Graph, Pulled};
pub use turner::Turner;
pub use upright::upright_filters;
