use crate::{log, text};
use ffmpeg_sys_the_third as sys;
use serde::Serialize;
use std::fmt;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What kind of fault an error is. These names reach users, so they never change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Code {
    Aborted,
    AlreadyExists,
    Closed,
    Internal,
    InvalidArgument,
    InvalidData,
    InvalidState,
    Io,
    #[serde(rename = "limit-exceeded")]
    Limit,
    NoSpace,
    NotFound,
    OptionNotFound,
    OutOfMemory,
    PermissionDenied,
    Timeout,
    Truncated,
    Unsupported,
}

#[derive(Clone, Debug, Serialize)]
pub struct Error {
    pub code: Code,
    pub message: String,
    /// What FFmpeg logged on this thread as it failed; often the only place that names the cause.
    pub log: Option<String>,
    /// FFmpeg's negative return value, where the error came from FFmpeg.
    pub status: Option<i32>,
}

impl Error {
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), log: None, status: None }
    }

    pub fn invalid(message: impl Into<String>) -> Self {
        Self::new(Code::InvalidArgument, message)
    }

    pub fn out_of_memory() -> Self {
        Self::from_status(-libc::ENOMEM)
    }

    pub fn from_status(status: i32) -> Self {
        let mut buffer = [0; 128];
        // SAFETY: av_strerror writes a terminated string of at most the given size, for unknown codes too.
        let message = unsafe {
            sys::av_strerror(status, buffer.as_mut_ptr(), buffer.len());
            text::from_c(buffer.as_ptr()).unwrap_or_default()
        };
        Self { code: code_of(status), message, log: log::take_recent_errors(), status: Some(status) }
    }

    /// The value to return to FFmpeg from a callback that failed with this error.
    pub fn to_status(&self) -> i32 {
        self.status.unwrap_or(match self.code {
            Code::Aborted | Code::Timeout | Code::Closed => sys::AVERROR_EXIT,
            _ => -libc::EIO,
        })
    }

    /// Puts what was being done in front of the message.
    pub fn context(mut self, doing: impl fmt::Display) -> Self {
        self.message = format!("{doing}: {}", self.message);
        self
    }

    pub fn is_end_of_file(&self) -> bool {
        self.status == Some(sys::AVERROR_EOF)
    }
}

fn code_of(status: i32) -> Code {
    match status {
        sys::AVERROR_EXIT => Code::Aborted,
        sys::AVERROR_INVALIDDATA | sys::AVERROR_EOF => Code::InvalidData,
        sys::AVERROR_OPTION_NOT_FOUND => Code::OptionNotFound,
        sys::AVERROR_PATCHWELCOME | sys::AVERROR_EXPERIMENTAL => Code::Unsupported,
        sys::AVERROR_BUG | sys::AVERROR_BUG2 | sys::AVERROR_EXTERNAL | sys::AVERROR_UNKNOWN => Code::Internal,
        sys::AVERROR_HTTP_UNAUTHORIZED | sys::AVERROR_HTTP_FORBIDDEN => Code::PermissionDenied,
        sys::AVERROR_BSF_NOT_FOUND
        | sys::AVERROR_DECODER_NOT_FOUND
        | sys::AVERROR_DEMUXER_NOT_FOUND
        | sys::AVERROR_ENCODER_NOT_FOUND
        | sys::AVERROR_FILTER_NOT_FOUND
        | sys::AVERROR_HTTP_NOT_FOUND
        | sys::AVERROR_MUXER_NOT_FOUND
        | sys::AVERROR_PROTOCOL_NOT_FOUND
        | sys::AVERROR_STREAM_NOT_FOUND => Code::NotFound,
        _ => match status.wrapping_neg() {
            libc::ENOENT => Code::NotFound,
            libc::EINVAL | libc::ERANGE | libc::EDOM => Code::InvalidArgument,
            libc::EACCES => Code::PermissionDenied,
            libc::ENOMEM => Code::OutOfMemory,
            libc::ENOSPC => Code::NoSpace,
            #[cfg(unix)]
            libc::EDQUOT => Code::NoSpace,
            libc::ENOSYS => Code::Unsupported,
            libc::ETIMEDOUT => Code::Timeout,
            _ => Code::Io,
        },
    }
}

/// Turns one of FFmpeg's return values into a result.
pub fn check(status: i32) -> Result<i32> {
    if status < 0 {
        return Err(Error::from_status(status));
    }
    // Errors that FFmpeg got past do not explain a later failure.
    log::take_recent_errors();
    Ok(status)
}

pub trait Context<T> {
    /// Says what was being done, should the result be an error.
    fn context<D: fmt::Display>(self, doing: impl FnOnce() -> D) -> Result<T>;
}

impl<T, E: Into<Error>> Context<T> for Result<T, E> {
    fn context<D: fmt::Display>(self, doing: impl FnOnce() -> D) -> Result<T> {
        self.map_err(|error| error.into().context(doing()))
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        match error.raw_os_error() {
            Some(errno) if cfg!(unix) => Self { log: None, ..Self::from_status(-errno) },
            _ => Self::new(Code::Io, error.to_string()),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.log {
            Some(log) => write!(formatter, "{} ({log})", self.message),
            None => formatter.write_str(&self.message),
        }
    }
}

impl std::error::Error for Error {}

/// FFmpeg's status for "nothing yet": a stage needs more input, or a device has no data.
pub const TRY_AGAIN: i32 = -libc::EAGAIN;
