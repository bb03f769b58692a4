//! Keeps freed memory while there is work, and then gives it back to the system. glibc holds it in an arena for each
//! thread, so a server would stay as large as its busiest moment made it. The allocator's options are the
//! application's: we set none, and only steer the limits that it adjusts by itself.

use std::hint::black_box;
use std::thread;

/// A decoder of 4K pictures fits in twice this.
const LARGEST_REUSED_BYTES: usize = 16 << 20;
const BLOCK_BYTES: usize = 1 << 20;
/// An arena's heap has at most 64 MiB.
const BLOCKS: usize = 64;
/// Twice glibc's limit: a new thread gets an unused arena while there is one, and after that each in turn.
const THREADS_PER_CORE: usize = 16;

/// Unless it was told otherwise, glibc keeps twice the largest block that it has seen freed. That would be two planes,
/// so each new decoder would take a page fault for every 4 KiB of its pictures: a third of the time of a probe.
pub fn expect_large_blocks() {
    // SAFETY: the block is freed once, and null may be freed too.
    unsafe { libc::free(black_box(libc::malloc(LARGEST_REUSED_BYTES))) };
}

/// Call it when a burst of work is over. `threads` is the most that the pool has had; with those of stages and codecs,
/// about twice as many have had an arena.
pub fn release_free_memory(threads: usize) {
    // SAFETY: any thread may call it at any time, and it touches only free memory.
    unsafe { libc::malloc_trim(0) };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    visit_arenas((2 * threads).min(THREADS_PER_CORE * cores));
}

/// Only a thread can reach an arena, and it must stay while the next starts, or that would get the same one.
fn visit_arenas(count: usize) {
    release_end_of_arena();
    if count > 1
        && let Ok(next) = thread::Builder::new().name("av-toolkit".into()).spawn(move || visit_arenas(count - 1))
    {
        drop(next.join());
    }
}

/// Empties the free end of this thread's arena, which `malloc_trim` passes over, by allocating it and dropping its pages.
fn release_end_of_arena() {
    // SAFETY: no preconditions.
    let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
    // SAFETY: a failed allocation gives null.
    let blocks: [_; BLOCKS] = std::array::from_fn(|_| unsafe { libc::malloc(BLOCK_BYTES) });
    for block in blocks.into_iter().filter(|block| !block.is_null()) {
        let lead = block.addr().next_multiple_of(page) - block.addr();
        // SAFETY: only whole pages inside our own block are dropped, and it is freed once.
        unsafe {
            libc::madvise(block.byte_add(lead), (BLOCK_BYTES - lead) / page * page, libc::MADV_DONTNEED);
            libc::free(block);
        }
    }
}
