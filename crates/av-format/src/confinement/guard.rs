//! Holds an untrusted input to the formats that it may be in and the files that it may open.

use super::roots::{Permit, permit};
use super::{REFERRING_FORMATS, concat_list, lists, probe_format};
use crate::InputFormat;
use crate::custom_io::IoContext;
use av_codec::Codec;
use av_util::limits::Untrusted;
use av_util::{Code, Dictionary, Error, Interrupt, Result, text};
use ffmpeg_sys_the_third as sys;
use parking_lot::Mutex;
use std::ffi::{c_char, c_int};
use std::ptr;
use std::sync::Arc;

/// The lists whose entries we can check. The others open theirs past any callback.
const CHECKED_LISTS: [&str; 2] = ["concat", "hls"];
const OWN_PROTOCOLS: &str = "file,pipe,fd,http,https,httpproxy,tcp,tls";

/// A format context's `opaque` points to it, so it must not move.
pub(crate) struct Guard {
    pub rules: Arc<Untrusted>,
    /// What the caller named, which needs no root. It is empty for bytes.
    own_url: String,
    /// Formats pass over a file that they cannot open, so the first refusal waits here.
    refusal: Mutex<Option<Error>>,
}

impl Guard {
    pub fn new(rules: Arc<Untrusted>, own_url: String) -> Box<Self> {
        Box::new(Self { rules, own_url, refusal: Mutex::default() })
    }

    /// # Safety
    /// `context` must be live.
    pub unsafe fn of(context: &sys::AVFormatContext) -> Option<&Self> {
        if context.iformat.is_null() {
            return None;
        }
        // SAFETY: we set a demuxer's `opaque` to nothing but a guard, which outlives it.
        unsafe { context.opaque.cast::<Self>().as_ref() }
    }

    pub fn check(&self) -> Result<()> {
        self.refusal.lock().clone().map_or(Ok(()), Err)
    }

    /// Finds and checks the format where there are bytes to tell it by, and makes `options` hold FFmpeg to the rules.
    /// A concat list is replaced in `io` by a checked one.
    ///
    /// # Safety
    /// `context` must not be open yet, must read from `io` if there is one, and must not outlive the guard.
    pub unsafe fn install(
        &self,
        context: &mut sys::AVFormatContext,
        io: &mut Option<IoContext>,
        format: Option<InputFormat>,
        options: &mut Dictionary,
        interrupt: &Interrupt,
    ) -> Result<Option<InputFormat>> {
        context.opaque = ptr::from_ref(self).cast_mut().cast();
        context.io_open = Some(open_if_permitted);
        // SAFETY: the context has its I/O.
        let format = if io.is_some() { Some(unsafe { probe_format(context, format, &self.own_url) }?) } else { format };
        format.map_or(Ok(()), |format| self.check_format(format))?;
        self.restrict(options);
        if format.is_some_and(|format| format.name() == "concat") {
            if io.is_none() {
                return Err(denied("An untrusted concat list must be a file".into()));
            }
            // SAFETY: as above.
            let list = unsafe { concat_list::checked(context.pb, &self.own_url, &self.rules, interrupt) }?;
            context.pb = io.insert(IoContext::for_reading(Box::new(list))?).as_ptr();
            // Each entry of the checked list names its own format.
            for (name, value) in [("format_whitelist", "concat"), ("protocol_whitelist", "file"), ("safe", "0")] {
                options.set(name, value);
            }
        }
        Ok(format)
    }

    fn restrict(&self, options: &mut Dictionary) {
        let formats = InputFormat::all().filter(|format| self.check_format(*format).is_ok());
        let formats: Vec<_> = formats.map(|format| format.name()).filter(|name| *name != "concat").collect();
        options.set("format_whitelist", formats.join(","));
        // What does not go through `io_open` is to open nothing, and a connection that is used again would not.
        options.set("protocol_whitelist", "none");
        options.set("http_persistent", 0);
        if self.rules.decoders.is_some() {
            let is_allowed = |codec: &Codec| self.rules.allows_decoder(codec.name(), codec.id().name());
            let decoders = Codec::all().filter(|codec| !codec.is_encoder()).filter(is_allowed);
            options.set("codec_whitelist", decoders.map(Codec::name).collect::<Vec<_>>().join(","));
        }
        if let Some(most) = self.rules.max_streams {
            // Some formats drop a stream that they cannot add, so there must be room to see one too many.
            options.set("max_streams", most.saturating_add(1).min(i32::MAX as usize));
        }
    }

    fn check_format(&self, format: InputFormat) -> Result<()> {
        let name = format.name();
        if CHECKED_LISTS.contains(&name) {
            if self.rules.folders.is_empty() && self.rules.urls.is_empty() {
                return Err(denied(format!(
                    "Format '{name}' opens other files or URLs. To allow those in a folder, add it to untrusted.roots"
                )));
            }
        } else if REFERRING_FORMATS.contains(&name) || (format.opens_own_files() && name != "image2") {
            return Err(denied(format!("Untrusted input may not be in format '{name}', which opens what it likes")));
        }
        let is_listed = |names: &Vec<String>| name.split(',').any(|alias| names.iter().any(|name| name == alias));
        if self.rules.formats.as_ref().is_none_or(is_listed) {
            return Ok(());
        }
        Err(denied(format!(
            "Untrusted input may not be in format '{name}'. To allow it, add it to untrusted.allowFormats"
        )))
    }

    /// The refusal behind a failure to open, if there was one.
    pub fn explain(guard: Option<&Self>, error: Error) -> Error {
        let Some(guard) = guard else { return error };
        if let Err(refusal) = guard.check() {
            return refusal;
        }
        if !error.log.as_ref().is_some_and(|log| log.contains("Format not on whitelist")) {
            return error;
        }
        denied(
            "Untrusted input may not be in this format. To allow a list, add its place to untrusted.roots; to allow \
             another format, add it to untrusted.allowFormats"
                .into(),
        )
    }

    fn permit(&self, url: &str, flags: c_int) -> Result<Permit> {
        self.check()?;
        if flags & sys::AVIO_FLAG_WRITE != 0 {
            return Err(denied(format!("Untrusted input may not write to '{url}'")));
        }
        if self.own_url.is_empty() {
            return Err(denied(format!("Bytes and streams may not open '{url}'")));
        }
        let permit = match url == self.own_url {
            true => Permit { url: url.to_owned(), protocols: OWN_PROTOCOLS },
            false => permit(url, &self.rules)?,
        };
        lists::count(&permit.url).map(|()| permit)
    }
}

pub(super) fn denied(message: String) -> Error {
    Error::new(Code::PermissionDenied, message)
}

unsafe extern "C" fn open_if_permitted(
    context: *mut sys::AVFormatContext,
    opened: *mut *mut sys::AVIOContext,
    url: *const c_char,
    flags: c_int,
    options: *mut *mut sys::AVDictionary,
) -> c_int {
    // SAFETY: FFmpeg passes the live context on which `install` set this callback and the guard, a terminated URL, and
    // null or a dictionary that is ours to change.
    unsafe {
        let Some(guard) = (*context).opaque.cast::<Guard>().as_ref() else { return -libc::EACCES };
        let permitted = guard.permit(&text::from_c(url).unwrap_or_default(), flags);
        let (url, protocols) = match permitted.and_then(|it| Ok((text::to_c(&it.url)?, text::to_c(it.protocols)?))) {
            Ok(permitted) => permitted,
            Err(error) => {
                guard.refusal.lock().get_or_insert(error);
                return -libc::EACCES;
            }
        };
        let mut own_options = ptr::null_mut();
        let options = if options.is_null() { &raw mut own_options } else { options };
        let mut status = sys::av_dict_set(options, c"protocol_whitelist".as_ptr(), protocols.as_ptr(), 0);
        if status >= 0 {
            status = sys::avio_open2(opened, url.as_ptr(), flags, &(*context).interrupt_callback, options);
        }
        sys::av_dict_free(&mut own_options);
        status
    }
}
