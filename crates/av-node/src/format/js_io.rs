//! Bytes from and to JavaScript functions.

use std::io::SeekFrom;

use av_format::{ByteSource, CustomIo, seek_target};
use av_util::{Interrupt, Result};
use napi::bindgen_prelude::{Buffer, FnArgs, ToNapiValue, Uint8ArraySlice, Unknown};

use crate::runtime::{Callback, on_js};

/// Calls `read(position, length)`, which answers with bytes, or with nothing at the end.
pub struct JsSource {
    pub read: Callback,
    pub size: Option<u64>,
}

impl ByteSource for JsSource {
    fn size(&self) -> Option<u64> {
        self.size
    }

    fn fetch(&self, position: u64, length: usize, interrupt: &Interrupt) -> Result<Vec<u8>> {
        let copy = |bytes: Option<Uint8ArraySlice>| bytes.map(|bytes| bytes.to_vec()).unwrap_or_default();
        self.read.call(FnArgs::from((position as f64, length as f64)), interrupt, copy)
    }
}

/// Calls `write(bytes, position)` and waits for it.
pub struct JsSink {
    write: Callback,
    interrupt: Interrupt,
    is_seekable: bool,
    position: u64,
    size: u64,
}

impl JsSink {
    pub fn new(write: Callback, interrupt: Interrupt, is_seekable: bool) -> Self {
        Self { write, interrupt, is_seekable, position: 0, size: 0 }
    }
}

impl CustomIo for JsSink {
    fn write(&mut self, bytes: &[u8]) -> Result<()> {
        let arguments = FnArgs::from((buffer(bytes.to_vec()), self.position as f64));
        self.write.call(arguments, &self.interrupt, |_: Unknown| ())?;
        self.position += bytes.len() as u64;
        self.size = self.size.max(self.position);
        Ok(())
    }

    fn is_seekable(&self) -> bool {
        self.is_seekable
    }

    fn seek(&mut self, to: SeekFrom) -> Result<u64> {
        self.position = seek_target(to, self.position, self.size)?;
        Ok(self.position)
    }

    fn size(&mut self) -> Option<u64> {
        self.is_seekable.then_some(self.size)
    }
}

/// Crosses as a Buffer that owns the bytes.
pub fn buffer(bytes: Vec<u8>) -> impl ToNapiValue + Send + 'static {
    on_js(move |_| Ok(Buffer::from(bytes)))
}
