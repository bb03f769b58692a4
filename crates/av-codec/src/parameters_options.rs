use crate::CodecParameters;
use av_util::{Dictionary, Error, Result, check, options};
use ffmpeg_sys_the_third as sys;

impl CodecParameters {
    /// Changes what the parameters say, through the options that all codecs share, such as `colorspace`.
    pub fn apply_options(&mut self, changes: &Dictionary) -> Result<()> {
        if changes.is_empty() {
            return Ok(());
        }
        // SAFETY: the scratch context is never opened, starts with its class, and is freed once.
        let mut changed = unsafe {
            let mut context = sys::avcodec_alloc_context3(std::ptr::null());
            if context.is_null() {
                return Err(Error::out_of_memory());
            }
            let changed = check(sys::avcodec_parameters_to_context(context, self.raw()))
                .and_then(|_| options::apply(context.cast(), changes))
                .and_then(|()| Self::filled_by(|target| sys::avcodec_parameters_from_context(target, context)));
            sys::avcodec_free_context(&mut context);
            changed?
        };
        changed.side_data = std::mem::take(&mut self.side_data);
        *self = changed;
        Ok(())
    }
}
