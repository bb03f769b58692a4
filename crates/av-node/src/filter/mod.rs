//! The native half of the av-filter package.

mod graph;
mod lookups;
