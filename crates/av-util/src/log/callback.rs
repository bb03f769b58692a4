//! The callback that FFmpeg calls with each piece of a log line.

use super::{ERROR, Line, Scope};
use crate::text;
use ffmpeg_sys_the_third as sys;
use std::cell::RefCell;
use std::ffi::{c_char, c_int, c_void};
use std::sync::Once;

const MAX_PIECE_BYTES: usize = 16 << 10;
const MAX_RECENT_ERRORS: usize = 3;

/// `va_list` has another Rust type on each platform, but all that we support pass it as one pointer.
type VaList = *mut c_void;

unsafe extern "C" {
    fn av_log_set_callback(callback: unsafe extern "C" fn(*mut c_void, c_int, *const c_char, VaList));
    fn av_log_format_line2(
        context: *mut c_void,
        level: c_int,
        format: *const c_char,
        arguments: VaList,
        line: *mut c_char,
        line_size: c_int,
        print_prefix: *mut c_int,
    ) -> c_int;
}

thread_local! {
    static UNFINISHED: RefCell<Option<(Line, Option<Scope>)>> = const { RefCell::new(None) };
    static RECENT_ERRORS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// Takes over FFmpeg's log, which would otherwise go to stderr.
pub fn install() {
    static ONCE: Once = Once::new();
    // SAFETY: the callback is thread-safe and lives as long as the process.
    ONCE.call_once(|| unsafe { av_log_set_callback(receive) });
}

pub(crate) fn take_recent_errors() -> Option<String> {
    let lines = RECENT_ERRORS.try_with(RefCell::take).ok()?;
    (!lines.is_empty()).then(|| lines.join("; "))
}

unsafe extern "C" fn receive(context: *mut c_void, level: c_int, format: *const c_char, arguments: VaList) {
    // The upper bits carry a colour.
    let level = if level >= 0 { level & 0xff } else { level };
    if level <= ERROR || Scope::any_may_want(level) {
        // SAFETY: the arguments are FFmpeg's own.
        unsafe { take_piece(context, level, format, arguments) }
    }
}

/// It is not inlined, since making room for its buffer costs more than turning a line away.
#[inline(never)]
unsafe fn take_piece(context: *mut c_void, level: c_int, format: *const c_char, arguments: VaList) {
    // SAFETY: FFmpeg passes null or a live struct that starts with a class pointer.
    let scope = Scope::current().or_else(|| Scope::from_tag(unsafe { codec_tag(context) }?)).or_else(Scope::fallback);
    let scope = scope.filter(|scope| scope.wants(level));
    if scope.is_none() && level > ERROR {
        return;
    }
    let mut buffer = std::mem::MaybeUninit::<[c_char; MAX_PIECE_BYTES]>::uninit();
    let start = buffer.as_mut_ptr().cast::<c_char>();
    // SAFETY: the arguments are FFmpeg's own, used once; the result is terminated and fits the buffer.
    let piece = unsafe {
        if av_log_format_line2(context, level, format, arguments, start, MAX_PIECE_BYTES as c_int, &mut 0) < 0 {
            return;
        }
        text::from_c(start).unwrap_or_default()
    };
    if level <= ERROR {
        // SAFETY: as for `codec_tag` above. A check of a picture's size speaks as a child of the codec.
        super::excess::note(&piece, || unsafe { codec_tag(context).or_else(|| codec_tag(parent_of(context))) });
    }
    for part in piece.split_inclusive('\n') {
        let _ = UNFINISHED.try_with(|unfinished| {
            let mut unfinished = unfinished.borrow_mut();
            // SAFETY: as for `codec_tag` above.
            let (line, _) = unfinished.get_or_insert_with(|| (unsafe { start_line(context, level) }, scope.clone()));
            line.text.push_str(part.trim_end_matches('\n'));
        });
        if part.ends_with('\n') {
            finish_line();
        }
    }
}

pub(super) fn finish_line() {
    let Ok(Some((line, scope))) = UNFINISHED.try_with(RefCell::take) else { return };
    if line.level <= ERROR && !line.text.trim().is_empty() {
        let _ = RECENT_ERRORS.try_with(|recent| {
            let mut recent = recent.borrow_mut();
            if recent.len() == MAX_RECENT_ERRORS {
                recent.remove(0);
            }
            recent.push(line.text.trim().to_owned());
        });
    }
    if let Some(scope) = scope {
        scope.push(line);
    }
}

/// # Safety
/// `context` must be null or a live struct that starts with a class pointer, here and below.
unsafe fn class_of<'a>(context: *mut c_void) -> Option<&'a sys::AVClass> {
    // SAFETY: the caller vouches for the layout.
    unsafe { context.cast::<*const sys::AVClass>().as_ref()?.as_ref() }
}

unsafe fn codec_tag(context: *mut c_void) -> Option<*mut c_void> {
    // SAFETY: only an AVCodecContext has that class. Its frame threads copy `opaque`.
    unsafe {
        let is_codec = std::ptr::eq(class_of(context)?, sys::avcodec_get_class());
        is_codec.then(|| (*context.cast::<sys::AVCodecContext>()).opaque)
    }
}

unsafe fn parent_of(context: *mut c_void) -> *mut c_void {
    // SAFETY: the class gives the offset of a pointer to the parent.
    unsafe {
        let offset = class_of(context).map_or(0, |class| class.parent_log_context_offset as isize);
        if offset == 0 { std::ptr::null_mut() } else { *context.byte_offset(offset).cast() }
    }
}

unsafe fn name_of(context: *mut c_void) -> Option<String> {
    // SAFETY: `item_name` takes the struct that its class describes.
    unsafe {
        let class = class_of(context)?;
        text::from_c(class.item_name.map_or(class.class_name, |item_name| item_name(context)))
    }
}

unsafe fn start_line(context: *mut c_void, level: i32) -> Line {
    // SAFETY: the parent is null or such a struct too.
    let (source, parent) = unsafe {
        let parent = parent_of(context);
        (name_of(context), name_of(parent).map(|name| format!("[{name} @ {parent:p}] ")))
    };
    let own = source.as_ref().map(|name| format!("[{name} @ {context:p}] "));
    Line { level, source, prefix: parent.into_iter().chain(own).collect(), text: String::new() }
}

#[cfg(test)]
mod tests {
    use super::super::{INFO, capture};
    use super::*;

    fn say(level: i32, text: &std::ffi::CStr) {
        // SAFETY: the format takes one string.
        unsafe { sys::av_log(std::ptr::null_mut(), level, c"%s".as_ptr(), text.as_ptr()) }
    }

    #[test]
    fn pieces_are_joined_into_lines_and_filtered_by_level() {
        let ((), lines) = capture(INFO, || {
            say(INFO, c"one ");
            say(INFO, c"line\nsecond");
            say(super::super::DEBUG, c"unwanted\n");
        });
        assert_eq!(lines.iter().map(|line| line.text.as_str()).collect::<Vec<_>>(), ["one line", "second"]);
    }

    #[test]
    fn an_error_carries_the_line_that_ffmpeg_logged() {
        install();
        say(ERROR, c"the cause\n");
        assert_eq!(crate::check(sys::AVERROR_INVALIDDATA).unwrap_err().log.as_deref(), Some("the cause"));
    }
}
