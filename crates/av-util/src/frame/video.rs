use super::Frame;
use crate::{
    ChromaLocation, ColorPrimaries, ColorRange, ColorSpace, ColorTransfer, DisplayMatrix, Error, PixelFormat, Rational,
    Result, compat,
};
use ffmpeg_sys_the_third as sys;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Color {
    pub range: ColorRange,
    pub space: ColorSpace,
    pub primaries: ColorPrimaries,
    pub transfer: ColorTransfer,
    pub chroma_location: ChromaLocation,
}

impl Frame {
    pub fn video_template(format: PixelFormat, width: i32, height: i32) -> Self {
        let mut frame = Self::empty();
        let raw = frame.raw_mut();
        (raw.format, raw.width, raw.height) = (format.0.0, width, height);
        frame
    }

    /// A picture whose bytes are all zero.
    pub fn zeroed_video(format: PixelFormat, width: i32, height: i32) -> Result<Self> {
        let mut frame = Self::video_template(format, width, height);
        frame.allocate()?;
        // SAFETY: each buffer is null or freshly allocated with that size.
        unsafe {
            for buffer in frame.raw().buf.iter().filter_map(|buffer| buffer.as_ref()) {
                buffer.data.write_bytes(0, buffer.size);
            }
        }
        Ok(frame)
    }

    /// A picture of native-endian 32-bit ARGB pixels, which `draw` gets with the length of a row. It starts transparent.
    pub fn draw_argb(width: i32, height: i32, draw: impl FnOnce(&mut [u32], usize)) -> Result<Self> {
        let frame = Self::zeroed_video(PixelFormat::from_name("rgb32")?, width, height)?;
        let stride = usize::try_from(frame.raw().linesize[0] / 4).map_err(|_| Error::invalid("Picture too wide"))?;
        // SAFETY: the fresh, aligned plane holds `height` rows of that length, and nothing else refers to it.
        draw(unsafe { std::slice::from_raw_parts_mut(frame.raw().data[0].cast(), stride * height as usize) }, stride);
        Ok(frame)
    }

    pub fn width(&self) -> i32 {
        self.raw().width
    }

    pub fn height(&self) -> i32 {
        self.raw().height
    }

    pub fn pixel_format(&self) -> PixelFormat {
        PixelFormat::from_number(self.raw().format)
    }

    pub fn sample_aspect_ratio(&self) -> Rational {
        self.raw().sample_aspect_ratio.into()
    }

    pub fn set_sample_aspect_ratio(&mut self, ratio: Rational) {
        self.raw_mut().sample_aspect_ratio = ratio.into();
    }

    pub fn color(&self) -> Color {
        let raw = self.raw();
        Color {
            range: ColorRange(raw.color_range),
            space: ColorSpace(raw.colorspace),
            primaries: ColorPrimaries(raw.color_primaries),
            transfer: ColorTransfer(raw.color_trc),
            chroma_location: ChromaLocation(raw.chroma_location),
        }
    }

    pub fn set_color(&mut self, color: Color) {
        let raw = self.raw_mut();
        raw.color_range = color.range.0;
        raw.colorspace = color.space.0;
        raw.color_primaries = color.primaries.0;
        raw.color_trc = color.transfer.0;
        raw.chroma_location = color.chroma_location.0;
    }

    pub fn is_interlaced(&self) -> bool {
        compat::frame::is_interlaced(self.raw())
    }

    pub fn set_interlaced(&mut self, value: bool) {
        compat::frame::set_interlaced(self.raw_mut(), value);
    }

    pub fn is_top_field_first(&self) -> bool {
        compat::frame::is_top_field_first(self.raw())
    }

    pub fn set_top_field_first(&mut self, value: bool) {
        compat::frame::set_top_field_first(self.raw_mut(), value);
    }

    /// Tells an encoder to make this a key frame, or to choose by itself instead of following the source.
    pub fn request_key_frame(&mut self, wanted: bool) {
        self.raw_mut().pict_type = if wanted { sys::AVPictureType::I } else { sys::AVPictureType::NONE };
    }

    pub fn display_matrix(&self) -> Option<DisplayMatrix> {
        DisplayMatrix::from_bytes(self.side_data(sys::AVFrameSideDataType::DISPLAYMATRIX)?)
    }

    pub fn set_display_matrix(&mut self, matrix: Option<DisplayMatrix>) -> Result<()> {
        match matrix {
            Some(matrix) => self.set_side_data(sys::AVFrameSideDataType::DISPLAYMATRIX, &matrix.to_bytes())?,
            None => self.remove_side_data(sys::AVFrameSideDataType::DISPLAYMATRIX),
        }
        Ok(())
    }

    /// Drops closed captions, which must not be shown again by a repeat of this frame.
    pub fn remove_captions(&mut self) {
        self.remove_side_data(sys::AVFrameSideDataType::A53_CC);
    }
}
