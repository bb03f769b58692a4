//! Elastic threads. Work never waits for a free thread, so a stalled read holds up nothing but itself.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod heap;

use std::collections::VecDeque;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::thread;
use std::time::Duration;

use parking_lot::{Condvar, Mutex, MutexGuard};

type Work = Box<dyn FnOnce() + Send>;

const IDLE_LIFETIME: Duration = Duration::from_secs(2);
/// Some codecs keep large tables on the stack and expect what a main thread has.
const STACK_BYTES: usize = 8 << 20;

struct Pool {
    work: VecDeque<Work>,
    idle_threads: usize,
    most_idle_threads: usize,
}

static POOL: Mutex<Pool> = Mutex::new(Pool { work: VecDeque::new(), idle_threads: 0, most_idle_threads: 0 });
static WORK_ARRIVED: Condvar = Condvar::new();

/// Starts `work` at once. If the system refuses a thread, the work is dropped.
pub fn execute(work: impl FnOnce() + Send + 'static) -> io::Result<()> {
    let mut pool = POOL.lock();
    if pool.idle_threads > pool.work.len() {
        pool.work.push_back(Box::new(work));
        drop(pool);
        WORK_ARRIVED.notify_one();
        return Ok(());
    }
    drop(pool);
    thread::Builder::new().name("av-toolkit".into()).stack_size(STACK_BYTES).spawn(|| serve(Box::new(work))).map(drop)
}

fn serve(first: Work) {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        static ONCE: std::sync::Once = std::sync::Once::new();
        ONCE.call_once(heap::expect_large_blocks);
    }
    let run = |work: Work| drop(catch_unwind(AssertUnwindSafe(work)));
    run(first);
    let mut pool = POOL.lock();
    loop {
        if let Some(work) = pool.work.pop_front() {
            MutexGuard::unlocked(&mut pool, || run(work));
            continue;
        }
        pool.idle_threads += 1;
        pool.most_idle_threads = pool.most_idle_threads.max(pool.idle_threads);
        let timed_out = WORK_ARRIVED.wait_for(&mut pool, IDLE_LIFETIME).timed_out();
        pool.idle_threads -= 1;
        if timed_out && pool.work.is_empty() {
            break;
        }
    }
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    if pool.idle_threads == 0 {
        let threads = pool.most_idle_threads;
        drop(pool);
        heap::release_free_memory(threads);
    }
}
