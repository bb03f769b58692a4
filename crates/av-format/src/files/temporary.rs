//! Names for temporary files. Each says which process owns it, so that what a killed one has left can be removed.

use parking_lot::Mutex;
use std::collections::BTreeMap;
use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Listing a large folder is slow, and an output may have thousands of files.
const SWEEP_INTERVAL: Duration = Duration::from_secs(60);

static IS_ANNOUNCING: AtomicBool = AtomicBool::new(false);
static SWEPT: Mutex<BTreeMap<PathBuf, Instant>> = Mutex::new(BTreeMap::new());
/// How the names start of all processes whose ids mean the same as ours.
static PREFIX: LazyLock<String> = LazyLock::new(|| {
    let hash = machine()
        .iter()
        .fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3));
    format!(".av-toolkit-{hash:016x}-")
});

/// An unused name in `folder`, for a file or a folder. It first removes those there whose owner has died.
pub fn temporary_path(folder: &Path) -> PathBuf {
    sweep(folder);
    unswept_path(folder)
}

/// For a name that lasts only a moment, which is not worth listing the folder for.
pub(super) fn unswept_path(folder: &Path) -> PathBuf {
    let start = format!("{}{}-", *PREFIX, std::process::id());
    announce("temporary", &folder.join(&start));
    folder.join(format!("{start}{:016x}.tmp", RandomState::new().hash_one(Instant::now())))
}

/// From now on, tells a parent on standard error what it must remove if this process dies.
pub fn announce_temporaries() {
    IS_ANNOUNCING.store(true, Ordering::Relaxed);
}

/// For a folder that is to go again if its job fails.
pub fn announce_folder(folder: &Path) {
    announce("folder", folder);
}

fn announce(kind: &str, path: &Path) {
    if IS_ANNOUNCING.load(Ordering::Relaxed) {
        let hex: Vec<_> = path.as_os_str().as_encoded_bytes().iter().map(|byte| format!("{byte:02x}")).collect();
        // With the parent gone there is nobody to tell.
        drop(std::io::stderr().write_all(format!("\nav-toolkit:{kind} {}\n", hex.concat()).as_bytes()));
    }
}

fn sweep(folder: &Path) {
    let mut swept = SWEPT.lock();
    if swept.get(folder).is_some_and(|time| time.elapsed() < SWEEP_INTERVAL) {
        return;
    }
    swept.retain(|_, time| time.elapsed() < SWEEP_INTERVAL);
    swept.insert(folder.into(), Instant::now());
    drop(swept);
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_name().to_str().and_then(owner_of).is_some_and(has_died) {
            // It may be another user's, or another process may be sweeping too.
            drop(fs::remove_file(entry.path()).or_else(|_| fs::remove_dir_all(entry.path())));
        }
    }
}

fn owner_of(name: &str) -> Option<i32> {
    name.strip_prefix(&*PREFIX)?.split_once('-')?.0.parse().ok().filter(|id| *id > 0)
}

#[cfg(unix)]
fn has_died(process: i32) -> bool {
    // SAFETY: signal 0 is not sent; the call only looks for the process.
    let status = unsafe { libc::kill(process, 0) };
    status != 0 && std::io::Error::last_os_error().raw_os_error() == Some(libc::ESRCH)
}

#[cfg(not(unix))]
fn has_died(_: i32) -> bool {
    false
}

/// A folder may be shared with other machines and containers, whose processes cannot be seen from here.
fn machine() -> Vec<u8> {
    let namespace = fs::read_link("/proc/self/ns/pid").unwrap_or_default();
    let boot = fs::read("/proc/sys/kernel/random/boot_id").unwrap_or_default();
    [&host_name(), namespace.as_os_str().as_encoded_bytes(), &boot].concat()
}

#[cfg(unix)]
fn host_name() -> Vec<u8> {
    let mut name = vec![0; 256];
    // SAFETY: the buffer has the length given.
    unsafe { libc::gethostname(name.as_mut_ptr().cast(), name.len()) };
    name
}

#[cfg(not(unix))]
fn host_name() -> Vec<u8> {
    std::env::var("COMPUTERNAME").unwrap_or_default().into_bytes()
}
