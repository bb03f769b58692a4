//! The memory of a picture: its planes, and the same with no padding between rows.

use super::Frame;
use crate::{Buffer, Error, PixelFormat, Result, View, check};
use ffmpeg_sys_the_third as sys;

/// Rows start at multiples of this, for SIMD.
const ROW_ALIGNMENT: usize = 32;
/// SIMD code reads and writes a little past the last row.
const TAIL_PADDING: usize = 256;
const BLOCK_PIXELS: i32 = 16;
const PALETTE_BYTES: usize = 1024;

/// The extent of one plane's data. A palette is one row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PlaneShape {
    pub row_bytes: usize,
    pub rows: usize,
}

impl PlaneShape {
    fn bytes(self) -> usize {
        self.row_bytes * self.rows
    }
}

pub struct Plane {
    pub view: View,
    /// Bytes from the start of one row to the start of the next.
    pub stride: usize,
    pub shape: PlaneShape,
}

fn shapes_of(format: PixelFormat, width: i32, height: i32) -> Result<Vec<PlaneShape>> {
    let (mut row_bytes, mut sizes) = ([0; 4], [0; 4]);
    // SAFETY: the calls check the format and size, and fill four entries each.
    check(unsafe { sys::av_image_check_size(width as _, height as _, 0, std::ptr::null_mut()) })
        .and_then(|_| {
            // SAFETY: as above.
            check(unsafe { sys::av_image_fill_linesizes(row_bytes.as_mut_ptr(), format.0, width) })?;
            let strides = row_bytes.map(|bytes| bytes as isize);
            // SAFETY: as above.
            check(unsafe { sys::av_image_fill_plane_sizes(sizes.as_mut_ptr(), format.0, height, strides.as_ptr()) })
        })
        .map_err(|_| {
            let name = format.name().unwrap_or("an unknown format");
            Error::invalid(format!("A picture of {width}x{height} in {name} cannot be held in memory"))
        })?;
    let shape = |(size, row_bytes): (usize, i32)| match row_bytes as usize {
        0 => PlaneShape { row_bytes: PALETTE_BYTES, rows: 1 },
        row_bytes => PlaneShape { row_bytes, rows: size / row_bytes },
    };
    Ok(sizes.into_iter().zip(row_bytes).take_while(|&(size, _)| size > 0).map(shape).collect())
}

impl Frame {
    pub fn plane_shapes(&self) -> Result<Vec<PlaneShape>> {
        shapes_of(self.pixel_format(), self.width(), self.height())
    }

    /// A template with this frame's properties, for pictures in main memory of another format and size.
    pub(crate) fn template_as(&self, format: PixelFormat, width: i32, height: i32) -> Self {
        let mut frame = self.template();
        let raw = frame.raw_mut();
        (raw.format, raw.width, raw.height) = (format.0.0, width, height);
        // SAFETY: the field is null or a reference that the frame owns.
        unsafe { sys::av_buffer_unref(&mut raw.hw_frames_ctx) };
        frame
    }

    /// A picture like `template_as`, whose pixels are not set.
    pub(crate) fn unset_picture(&self, format: PixelFormat, width: i32, height: i32) -> Result<Self> {
        let mut frame = self.template_as(format, width, height);
        frame.plane_shapes()?;
        // libswscale leaves out the last pixels of a row that has no room for a whole block of them.
        let padded = shapes_of(format, width.saturating_add(BLOCK_PIXELS - 1) & -BLOCK_PIXELS, height)?;
        let stride = |shape: &PlaneShape| shape.row_bytes.next_multiple_of(ROW_ALIGNMENT);
        // Some encoders read whole blocks, beyond the last row.
        let size = |shape: &PlaneShape| stride(shape) * shape.rows.next_multiple_of(32) + TAIL_PADDING;
        let buffer = Buffer::pooled(padded.iter().map(size).sum::<usize>() + ROW_ALIGNMENT)?;
        let mut start = buffer.data().wrapping_add(buffer.data().align_offset(ROW_ALIGNMENT));
        let raw = frame.raw_mut();
        for (index, shape) in padded.iter().enumerate() {
            raw.data[index] = start;
            raw.linesize[index] =
                i32::try_from(stride(shape)).map_err(|_| Error::invalid("The picture is too wide"))?;
            start = start.wrapping_add(size(shape));
        }
        raw.buf[0] = buffer.into_raw();
        raw.extended_data = raw.data.as_mut_ptr();
        Ok(frame)
    }

    /// A black picture like this template.
    pub fn black_picture(&self) -> Result<Self> {
        let (format, width, height) = (self.pixel_format(), self.width(), self.height());
        let mut frame = self.unset_picture(format, width, height)?;
        let raw = frame.raw_mut();
        let strides = raw.linesize.map(|stride| stride as isize);
        // SAFETY: the one buffer is fresh, and its planes have this format and size.
        unsafe {
            (*raw.buf[0]).data.write_bytes(0, (*raw.buf[0]).size);
            // It declines some formats, such as palettes and floats, in which zeroes are black.
            if !format.has_flag(sys::AV_PIX_FMT_FLAG_FLOAT | sys::AV_PIX_FMT_FLAG_PAL) {
                sys::av_image_fill_black(
                    raw.data.as_mut_ptr(),
                    strides.as_ptr(),
                    format.0,
                    raw.color_range,
                    width,
                    height,
                );
            }
        }
        Ok(frame)
    }

    /// A picture like this template, from its planes one after another with no padding.
    pub fn picture_from_packed(&self, mut packed: &[u8]) -> Result<Self> {
        let (format, width, height) = (self.pixel_format(), self.width(), self.height());
        let shapes = self.plane_shapes()?;
        let expected: usize = shapes.iter().map(|shape| shape.bytes()).sum();
        if packed.len() != expected {
            let (name, received) = (format.name().unwrap_or_default(), packed.len());
            let message =
                format!("Expected {expected} bytes for {width}x{height} {name} pixels but received {received}");
            return Err(Error::invalid(message));
        }
        let frame = self.unset_picture(format, width, height)?;
        for (index, shape) in shapes.into_iter().enumerate() {
            let (plane, rest) = packed.split_at(shape.bytes());
            for (row, bytes) in plane.chunks_exact(shape.row_bytes).enumerate() {
                // SAFETY: the fresh picture has this row, of at least this length.
                unsafe { frame.row(index, row).copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()) };
            }
            packed = rest;
        }
        Ok(frame)
    }

    fn row(&self, plane: usize, row: usize) -> *mut u8 {
        self.raw().data[plane].wrapping_offset(row as isize * self.raw().linesize[plane] as isize)
    }

    /// The shapes of planes that can be read.
    fn present_planes(&self) -> Result<Vec<PlaneShape>> {
        let shapes = self.plane_shapes()?;
        if self.raw().data[..shapes.len()].iter().any(|plane| plane.is_null()) {
            return Err(Error::invalid("The frame has no pixels"));
        }
        Ok(shapes)
    }

    /// Views of the planes. A picture stored bottom row first, as `vflip` leaves it, is rewritten top row first.
    pub fn planes(&mut self) -> Result<Vec<Plane>> {
        let shapes = self.present_planes()?;
        if self.raw().linesize[..shapes.len()].iter().any(|&stride| stride < 0) {
            *self = self.deep_copy()?;
        }
        let plane = |(index, shape): (usize, PlaneShape)| {
            let stride = (self.raw().linesize[index] as usize).max(shape.row_bytes);
            Ok(Plane { view: self.plane_view(index, stride * shape.rows)?, stride, shape })
        };
        shapes.into_iter().enumerate().map(plane).collect()
    }

    /// The planes one after another with no padding. It is the frame's own memory if `may_share` and that is packed.
    pub fn packed_pixels(&self, may_share: bool) -> Result<View> {
        let shapes = self.present_planes()?;
        let size = shapes.iter().map(|shape| shape.bytes()).sum();
        if may_share && shapes.len() == 1 && self.raw().linesize[0] as usize == shapes[0].row_bytes {
            return self.plane_view(0, size);
        }
        let buffer = Buffer::pooled(size)?;
        let mut target = buffer.data();
        for (index, shape) in shapes.into_iter().enumerate() {
            for row in 0..shape.rows {
                // SAFETY: the picture has this row, and the fresh buffer has room for all of them.
                unsafe { target.copy_from_nonoverlapping(self.row(index, row), shape.row_bytes) };
                target = target.wrapping_add(shape.row_bytes);
            }
        }
        // SAFETY: the buffer is live.
        unsafe { View::new(buffer.as_ptr(), buffer.data(), size) }
    }
}
