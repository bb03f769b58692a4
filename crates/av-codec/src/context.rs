use crate::{Codec, CodecParameters};
use av_util::log::Scope;
use av_util::{Code, Dictionary, Error, Result, check, options};
use ffmpeg_sys_the_third as sys;
use std::ptr::NonNull;

/// The AVCodecContext under a decoder or an encoder.
pub(crate) struct CodecContext {
    raw: NonNull<sys::AVCodecContext>,
    pub codec: Codec,
}

// SAFETY: a context may move between threads as long as one at a time uses it.
unsafe impl Send for CodecContext {}

impl CodecContext {
    pub fn new(codec: Codec) -> Result<Self> {
        // SAFETY: the codec is a constant.
        let raw = NonNull::new(unsafe { sys::avcodec_alloc_context3(codec.raw()) }).ok_or_else(Error::out_of_memory)?;
        let mut context = Self { raw, codec };
        context.raw_mut().opaque = Scope::current_tag();
        // One thread for each core, unless an option says otherwise.
        context.raw_mut().thread_count = 0;
        Ok(context)
    }

    pub fn raw(&self) -> &sys::AVCodecContext {
        // SAFETY: we own the struct; a codec's own threads work on copies of it.
        unsafe { self.raw.as_ref() }
    }

    pub fn raw_mut(&mut self) -> &mut sys::AVCodecContext {
        // SAFETY: as above.
        unsafe { self.raw.as_mut() }
    }

    pub fn as_mut_ptr(&mut self) -> *mut sys::AVCodecContext {
        self.raw.as_ptr()
    }

    pub fn apply(&mut self, options: &Dictionary) -> Result<()> {
        // SAFETY: a codec context starts with its class.
        unsafe { options::apply(self.as_mut_ptr().cast(), options) }
    }

    pub fn open(&mut self) -> Result<()> {
        let fault = if self.codec.is_encoder() { Code::InvalidArgument } else { Code::InvalidData };
        // SAFETY: the context was allocated for this codec.
        let status = unsafe { sys::avcodec_open2(self.as_mut_ptr(), self.codec.raw(), std::ptr::null_mut()) };
        check(status).map(drop).map_err(|error| blame(error, fault))
    }

    pub fn parameters(&self) -> Result<CodecParameters> {
        // SAFETY: both structs are valid.
        CodecParameters::filled_by(|target| unsafe { sys::avcodec_parameters_from_context(target, self.raw()) })
    }
}

/// When a library such as x264 or zlib refuses what it was given, FFmpeg says only that it failed.
pub(crate) fn blame(error: Error, code: Code) -> Error {
    if matches!(error.status, Some(sys::AVERROR_EXTERNAL | sys::AVERROR_UNKNOWN)) {
        Error { code, ..error }
    } else {
        error
    }
}

/// Whether a call that fetches output got any. "Send more input" and "all output fetched" are not errors.
pub(crate) fn received(status: i32) -> Result<bool> {
    if status == av_util::TRY_AGAIN || status == sys::AVERROR_EOF {
        return Ok(false);
    }
    check(status).map(|_| true)
}

impl Drop for CodecContext {
    fn drop(&mut self) {
        // SAFETY: we own the context, and the statistics that we gave it, which FFmpeg leaves to us.
        unsafe {
            let statistics = self.raw().stats_in;
            sys::avcodec_free_context(&mut self.raw.as_ptr());
            sys::av_free(statistics.cast());
        }
    }
}
