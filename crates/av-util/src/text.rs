//! Strings across the C boundary.
//!
//! Tags and file names need not be UTF-8, yet must survive a trip through JavaScript. Each byte that is not
//! valid UTF-8 therefore stands as the private-use character U+10FE00 plus its value.

use crate::{Error, Result};
use std::ffi::{CStr, CString, c_char};
use std::path::PathBuf;

const BYTE_BASE: u32 = 0x10_FE00;

fn stand_in(byte: u8) -> char {
    char::from_u32(BYTE_BASE + u32::from(byte)).unwrap_or(char::REPLACEMENT_CHARACTER)
}

fn stood_for(character: char) -> Option<u8> {
    u8::try_from(u32::from(character).checked_sub(BYTE_BASE)?).ok().filter(|byte| !byte.is_ascii())
}

pub fn from_bytes(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match stood_for(character) {
                // A real character from the stand-in range is spelled as bytes, so that it comes back as itself.
                Some(_) => text.extend(character.encode_utf8(&mut [0; 4]).bytes().map(stand_in)),
                None => text.push(character),
            }
        }
        text.extend(chunk.invalid().iter().copied().map(stand_in));
    }
    text
}

pub fn to_bytes(text: &str) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len() + 1);
    for character in text.chars() {
        match stood_for(character) {
            Some(byte) => bytes.push(byte),
            None => bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    bytes
}

pub fn to_c(text: &str) -> Result<CString> {
    CString::new(to_bytes(text)).map_err(|_| Error::invalid(format!("{text:?} holds a NUL character")))
}

pub fn to_path(text: &str) -> PathBuf {
    #[cfg(unix)]
    return <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(to_bytes(text)).into();
    #[cfg(not(unix))]
    return text.into();
}

/// # Safety
/// `text` must be null or a terminated string.
pub unsafe fn from_c(text: *const c_char) -> Option<String> {
    // SAFETY: the caller vouches for the terminator.
    (!text.is_null()).then(|| from_bytes(unsafe { CStr::from_ptr(text) }.to_bytes()))
}

/// A name from one of FFmpeg's constant tables.
///
/// # Safety
/// `text` must be null or a terminated string that is never freed.
pub unsafe fn from_static(text: *const c_char) -> Option<&'static str> {
    // SAFETY: the caller vouches for the terminator and the lifetime.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) })?.to_str().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_bytes_come_back_unchanged() {
        for bytes in [b"caf\xe9".as_slice(), "café ☃".as_bytes(), "\u{10FEE9}".as_bytes(), b"\xf4\x8f\xff"] {
            assert_eq!(to_bytes(&from_bytes(bytes)), bytes);
        }
        assert_eq!(from_bytes("café".as_bytes()), "café");
    }

    #[test]
    fn a_nul_is_refused() {
        assert!(to_c("a\0b").unwrap_err().message.contains("NUL"));
    }
}
