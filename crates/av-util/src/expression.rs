use crate::{Context, Result, check, text};
use ffmpeg_sys_the_third as sys;
use std::ptr;

/// A parsed expression in FFmpeg's arithmetic language.
pub struct Expression {
    raw: *mut sys::AVExpr,
    variables: usize,
}

// SAFETY: an expression is plain heap data with one owner.
unsafe impl Send for Expression {}

impl Expression {
    pub fn parse(source: &str, variables: &[&str]) -> Result<Self> {
        let names = variables.iter().map(|name| text::to_c(name)).collect::<Result<Vec<_>>>()?;
        let pointers: Vec<_> = names.iter().map(|name| name.as_ptr()).chain([ptr::null()]).collect();
        let (c_source, mut raw) = (text::to_c(source)?, ptr::null_mut());
        // SAFETY: the list of names ends with null, and is only read during the call.
        check(unsafe {
            let (no_names, no_log) = (ptr::null(), ptr::null_mut());
            let names = pointers.as_ptr();
            sys::av_expr_parse(
                &mut raw,
                c_source.as_ptr(),
                names,
                no_names,
                ptr::null(),
                no_names,
                ptr::null(),
                0,
                no_log,
            )
        })
        .context(|| format!("Cannot parse the expression '{source}'"))?;
        Ok(Self { raw, variables: variables.len() })
    }

    /// `values` follow the order of the variables given to `parse`.
    pub fn evaluate(&mut self, values: &[f64]) -> f64 {
        assert_eq!(values.len(), self.variables, "one value for each variable");
        // SAFETY: there is a value for each variable that the expression can name.
        unsafe { sys::av_expr_eval(self.raw, values.as_ptr(), ptr::null_mut()) }
    }
}

impl Drop for Expression {
    fn drop(&mut self) {
        // SAFETY: we own the expression.
        unsafe { sys::av_expr_free(self.raw) }
    }
}
