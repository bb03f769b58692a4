//! Bounds the lists that are read while an input opens. FFmpeg holds them all in memory at many times their size, and
//! follows a playlist that names itself for ever.

use crate::InputFormat;
use crate::protocol::path_in;
use av_util::{Code, Dictionary, Error, Result, graph_limits, text};
use ffmpeg_sys_the_third as sys;
use std::cell::RefCell;
use std::ffi::{c_char, c_int};
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::sync::OnceLock;

pub(super) const MAX_LIST_BYTES: u64 = 64 << 20;
const MAX_VARIANTS: usize = 1000;
/// All that can be counted of lists on a server.
const MAX_OPENED: usize = 5000;

type Opener = unsafe extern "C" fn(
    *mut sys::AVFormatContext,
    *mut *mut sys::AVIOContext,
    *const c_char,
    c_int,
    *mut *mut sys::AVDictionary,
) -> c_int;

/// FFmpeg's own, which is the same for every context.
static DEFAULT_OPENER: OnceLock<Option<Opener>> = OnceLock::new();

thread_local! {
    static SPENT: RefCell<Option<Spent>> = const { RefCell::new(None) };
}

#[derive(Default)]
struct Spent {
    own_url: String,
    bytes: u64,
    variants: usize,
    opened: usize,
}

impl Spent {
    fn add(&mut self, url: &str, is_known_list: bool) {
        self.opened += 1;
        let path = text::to_path(path_in(url));
        let Some(size) = path.metadata().ok().filter(|it| it.is_file()).map(|it| it.len()) else { return };
        let Ok(mut file) = File::open(path).map(BufReader::new) else { return };
        let head = file.fill_buf().unwrap_or_default();
        let is_playlist = head.starts_with(b"#EXTM3U");
        if is_playlist || is_known_list || head.starts_with(b"ffconcat version") {
            self.bytes = self.bytes.saturating_add(size);
        }
        if is_playlist && self.check().is_ok() {
            let mut whole = Vec::new();
            let _ = file.take(MAX_LIST_BYTES).read_to_end(&mut whole);
            let is_variant =
                |line: &&[u8]| line.starts_with(b"#EXT-X-STREAM-INF:") || line.starts_with(b"#EXT-X-MEDIA:");
            self.variants += whole.split(|byte| b"\n\r\0".contains(byte)).filter(is_variant).count();
        }
    }

    fn check(&self) -> Result<()> {
        check_size(self.bytes)?;
        if self.variants <= MAX_VARIANTS && self.opened <= MAX_OPENED {
            return Ok(());
        }
        Err(Error::new(Code::Limit, format!("The playlist includes itself, or has more than {MAX_VARIANTS} variants")))
    }
}

pub(super) fn check_size(bytes: u64) -> Result<()> {
    if bytes <= MAX_LIST_BYTES {
        return Ok(());
    }
    Err(Error::new(Code::Limit, format!("A playlist or concat list may have at most {MAX_LIST_BYTES} bytes")))
}

/// Runs `open` unless the input itself is too large a list. Also gives the verdict on the lists that it led to.
pub(crate) fn bounded<T>(
    url: &str,
    format: Option<InputFormat>,
    options: &Dictionary,
    open: impl FnOnce() -> T,
) -> Result<(T, Result<()>)> {
    let format = format.map(InputFormat::name);
    if format == Some("lavfi") {
        check_graph(url, options)?;
    }
    let mut spent = Spent { own_url: url.to_owned(), ..Spent::default() };
    spent.add(url, matches!(format, Some("concat" | "hls")));
    spent.check()?;
    let outer = SPENT.replace(Some(spent));
    let result = open();
    Ok((result, SPENT.replace(outer).map_or(Ok(()), |spent| spent.check())))
}

fn check_graph(url: &str, options: &Dictionary) -> Result<()> {
    let mut from_file = Vec::new();
    if let Some(path) = options.get("graph_file").map(text::to_path).filter(|path| path.is_file()) {
        File::open(path)?.take(graph_limits::MAX_TEXT_BYTES as u64 + 1).read_to_end(&mut from_file)?;
    }
    [url, options.get("graph").unwrap_or_default(), &String::from_utf8_lossy(&from_file)]
        .into_iter()
        .try_for_each(graph_limits::check)
}

/// Counts what a format is about to open, if this thread is opening an input.
pub(super) fn count(url: &str) -> Result<()> {
    SPENT.with_borrow_mut(|spent| {
        let Some(spent) = spent else { return Ok(()) };
        spent.check()?;
        // The input itself has been counted, but only once.
        if std::mem::take(&mut spent.own_url) != url {
            spent.add(url, false);
        }
        spent.check()
    })
}

/// Makes a fresh context count what it opens.
pub(crate) fn watch(context: &mut sys::AVFormatContext) {
    DEFAULT_OPENER.get_or_init(|| context.io_open);
    context.io_open = Some(count_and_open);
}

unsafe extern "C" fn count_and_open(
    context: *mut sys::AVFormatContext,
    opened: *mut *mut sys::AVIOContext,
    url: *const c_char,
    flags: c_int,
    options: *mut *mut sys::AVDictionary,
) -> c_int {
    let Some(Some(open)) = DEFAULT_OPENER.get() else { return -libc::EINVAL };
    // SAFETY: the URL is terminated, and FFmpeg's own opener gets the arguments that were meant for it.
    unsafe {
        match count(&text::from_c(url).unwrap_or_default()) {
            Ok(()) => open(context, opened, url, flags, options),
            Err(error) => error.to_status(),
        }
    }
}
