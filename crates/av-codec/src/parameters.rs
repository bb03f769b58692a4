use crate::{CodecId, SideData, compat};
use av_util::limits::Untrusted;
use av_util::{
    ChannelLayout, ChromaLocation, Color, ColorPrimaries, ColorRange, ColorSpace, ColorTransfer, DisplayMatrix, Error,
    Frame, MediaType, PixelFormat, Rational, Result, SampleFormat, c_slice, check,
};
use ffmpeg_sys_the_third as sys;
use serde::Serialize;
use std::ptr::NonNull;
use std::sync::Arc;

/// What a decoder or muxer must know about a coded stream.
pub struct CodecParameters {
    raw: NonNull<sys::AVCodecParameters>,
    /// Held here on every version; FFmpeg moved it from the stream to the parameters in 6.1.
    pub side_data: Vec<SideData>,
    /// For a stream of an untrusted input: what each decoder of it is held to.
    pub untrusted: Option<Arc<Untrusted>>,
}

// SAFETY: plain heap data with one owner.
unsafe impl Send for CodecParameters {}
// SAFETY: nothing changes through a shared reference.
unsafe impl Sync for CodecParameters {}

/// The fields of other media types are zero or null.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ParametersDescription {
    #[serde(rename = "type")]
    pub media_type: MediaType,
    pub codec: CodecId,
    pub codec_properties: Vec<&'static str>,
    pub codec_tag: u32,
    pub profile: Option<&'static str>,
    pub level: Option<i32>,
    pub bit_rate: i64,
    pub bits_per_raw_sample: i32,
    pub width: i32,
    pub height: i32,
    pub pixel_format: PixelFormat,
    pub color: Color,
    pub field_order: Option<&'static str>,
    pub video_delay: i32,
    pub display_matrix: Option<DisplayMatrix>,
    pub rotation: f64,
    pub sample_rate: i32,
    pub sample_format: SampleFormat,
    pub channels: i32,
    pub channel_layout: Option<ChannelLayout>,
    pub frame_size: i32,
    pub initial_padding: i32,
    pub side_data_types: Vec<&'static str>,
}

impl CodecParameters {
    pub fn new(media_type: MediaType, codec: CodecId) -> Self {
        // SAFETY: no preconditions.
        let raw = NonNull::new(unsafe { sys::avcodec_parameters_alloc() }).expect("out of memory");
        let mut parameters = Self { raw, side_data: Vec::new(), untrusted: None };
        parameters.set_codec(media_type, codec);
        parameters
    }

    /// Parameters that `fill` writes through one of FFmpeg's calls, whose status it returns.
    pub(crate) fn filled_by(fill: impl FnOnce(*mut sys::AVCodecParameters) -> i32) -> Result<Self> {
        let mut parameters = Self::new(MediaType::Unknown, CodecId::NONE);
        check(fill(parameters.raw.as_ptr()))?;
        parameters.side_data = compat::take_side_data(parameters.raw_mut());
        Ok(parameters)
    }

    /// # Safety
    /// `raw` must be valid parameters.
    pub unsafe fn from_raw(raw: *const sys::AVCodecParameters) -> Self {
        // SAFETY: the caller vouches for the source.
        Self::filled_by(|own| unsafe { sys::avcodec_parameters_copy(own, raw) }).expect("out of memory")
    }

    /// Copies all into FFmpeg's struct, the side data too where that struct has a place for it.
    ///
    /// # Safety
    /// `target` must be valid parameters that nothing else is using.
    pub unsafe fn write_to(&self, target: *mut sys::AVCodecParameters) -> Result<()> {
        // SAFETY: the caller vouches for the target.
        let target = unsafe {
            check(sys::avcodec_parameters_copy(target, self.raw()))?;
            &mut *target
        };
        self.side_data.iter().try_for_each(|entry| compat::add_side_data(target, entry))
    }

    /// A copy whose struct holds the side data, for FFmpeg to read.
    pub(crate) fn merged(&self) -> Result<Self> {
        let merged = Self::new(MediaType::Unknown, CodecId::NONE);
        // SAFETY: the target is fresh.
        unsafe { self.write_to(merged.raw.as_ptr()) }?;
        Ok(merged)
    }

    pub fn raw(&self) -> &sys::AVCodecParameters {
        // SAFETY: we own the struct.
        unsafe { self.raw.as_ref() }
    }

    pub(crate) fn raw_mut(&mut self) -> &mut sys::AVCodecParameters {
        // SAFETY: we own the struct.
        unsafe { self.raw.as_mut() }
    }

    pub fn media_type(&self) -> MediaType {
        self.raw().codec_type.into()
    }

    pub fn codec(&self) -> CodecId {
        CodecId(self.raw().codec_id)
    }

    pub fn set_codec(&mut self, media_type: MediaType, codec: CodecId) {
        (self.raw_mut().codec_type, self.raw_mut().codec_id) = (media_type.into(), codec.0);
    }

    pub fn tag(&self) -> u32 {
        self.raw().codec_tag
    }

    pub fn set_tag(&mut self, tag: u32) {
        self.raw_mut().codec_tag = tag;
    }

    pub fn size(&self) -> (i32, i32) {
        (self.raw().width, self.raw().height)
    }

    pub fn sample_aspect_ratio(&self) -> Rational {
        self.raw().sample_aspect_ratio.into()
    }

    pub fn set_sample_aspect_ratio(&mut self, ratio: Rational) {
        self.raw_mut().sample_aspect_ratio = ratio.into();
    }

    /// How many frames a decoder holds back for reordering.
    pub fn video_delay(&self) -> i32 {
        self.raw().video_delay
    }

    pub fn coded_frame_rate(&self) -> Option<Rational> {
        compat::coded_frame_rate(self.raw())
    }

    pub fn sample_rate(&self) -> i32 {
        self.raw().sample_rate
    }

    /// Samples in each audio packet, where the codec fixes that; otherwise 0.
    pub fn frame_size(&self) -> i32 {
        self.raw().frame_size
    }

    /// Samples in an audio packet of that size, where they can be told without decoding; otherwise 0.
    pub fn samples_in(&self, packet_size: usize) -> i32 {
        // SAFETY: it only reads the parameters.
        match unsafe { sys::av_get_audio_frame_duration2(self.raw.as_ptr(), packet_size as i32) } {
            ..=0 => self.frame_size(),
            samples => samples,
        }
    }

    pub fn clear_block_align_if(&mut self, is_wrong: impl FnOnce(i32) -> bool) {
        if is_wrong(self.raw().block_align) {
            self.raw_mut().block_align = 0;
        }
    }

    pub fn channel_layout(&self) -> ChannelLayout {
        // SAFETY: the parameters' layout is valid.
        unsafe { ChannelLayout::from_raw(&self.raw().ch_layout) }
    }

    pub fn set_channel_layout(&mut self, layout: &ChannelLayout) -> Result<()> {
        // SAFETY: the parameters' layout is valid.
        unsafe { layout.write_to(&mut self.raw_mut().ch_layout) }?;
        compat::mirror_channel_layout(self.raw_mut());
        Ok(())
    }

    /// Gives channels that are only counted the usual layout for their number.
    pub fn guess_channel_layout(&mut self) -> Result<()> {
        match self.channel_layout() {
            layout if layout.is_specified() => Ok(()),
            layout => self.set_channel_layout(&ChannelLayout::usual(layout.channels())),
        }
    }

    pub fn extradata(&self) -> &[u8] {
        // SAFETY: the parameters own that many bytes.
        unsafe { c_slice(self.raw().extradata, self.raw().extradata_size) }
    }

    pub fn set_extradata(&mut self, bytes: &[u8]) -> Result<()> {
        let size = i32::try_from(bytes.len()).map_err(|_| Error::invalid("Extra data holds at most 2 GiB"))?;
        let copy = padded_copy(bytes)?;
        let raw = self.raw_mut();
        // SAFETY: the parameters own the old buffer.
        unsafe { sys::av_free(raw.extradata.cast()) };
        (raw.extradata, raw.extradata_size) = (copy, size);
        Ok(())
    }

    pub fn display_matrix(&self) -> Option<DisplayMatrix> {
        self.side_data.iter().find_map(SideData::display_matrix)
    }

    pub fn set_display_matrix(&mut self, matrix: Option<DisplayMatrix>) {
        self.side_data.retain(|entry| entry.display_matrix().is_none());
        self.side_data.extend(matrix.map(SideData::from));
    }

    pub fn color(&self) -> Color {
        let raw = self.raw();
        Color {
            range: ColorRange(raw.color_range),
            space: ColorSpace(raw.color_space),
            primaries: ColorPrimaries(raw.color_primaries),
            transfer: ColorTransfer(raw.color_trc),
            chroma_location: ChromaLocation(raw.chroma_location),
        }
    }

    /// What decoded frames will be like, if the parameters say enough.
    pub fn frame_template(&self) -> Option<Frame> {
        let raw = self.raw();
        match self.media_type() {
            MediaType::Video if raw.format >= 0 && raw.width > 0 && raw.height > 0 => {
                let mut frame = Frame::video_template(PixelFormat::from_number(raw.format), raw.width, raw.height);
                frame.set_sample_aspect_ratio(self.sample_aspect_ratio());
                frame.set_color(self.color());
                frame.set_display_matrix(self.display_matrix()).ok()?;
                Some(frame)
            }
            MediaType::Audio if raw.format >= 0 && raw.sample_rate > 0 && raw.ch_layout.nb_channels > 0 => {
                Frame::audio_template(SampleFormat::from_number(raw.format), raw.sample_rate, &self.channel_layout())
                    .ok()
            }
            _ => None,
        }
    }

    pub fn describe(&self) -> ParametersDescription {
        let (raw, media_type) = (self.raw(), self.media_type());
        let format_if = |wanted| if media_type == wanted { raw.format } else { -1 };
        let field_orders = [None, Some("progressive"), Some("tt"), Some("bb"), Some("tb"), Some("bt")];
        ParametersDescription {
            media_type,
            codec: self.codec(),
            codec_properties: self.codec().properties(),
            codec_tag: raw.codec_tag,
            profile: self.codec().profile_name(raw.profile),
            level: Some(raw.level).filter(|level| *level >= 0),
            bit_rate: raw.bit_rate,
            bits_per_raw_sample: raw.bits_per_raw_sample,
            width: raw.width,
            height: raw.height,
            pixel_format: PixelFormat::from_number(format_if(MediaType::Video)),
            color: self.color(),
            field_order: field_orders.get(raw.field_order.0 as usize).copied().flatten(),
            video_delay: raw.video_delay,
            display_matrix: self.display_matrix(),
            rotation: self.display_matrix().map_or(0.0, DisplayMatrix::rotation),
            sample_rate: raw.sample_rate,
            sample_format: SampleFormat::from_number(format_if(MediaType::Audio)),
            channels: raw.ch_layout.nb_channels,
            channel_layout: Some(self.channel_layout()).filter(ChannelLayout::is_specified),
            frame_size: raw.frame_size,
            initial_padding: raw.initial_padding,
            side_data_types: self.side_data.iter().map(SideData::name).collect(),
        }
    }
}

/// A copy for FFmpeg to own and free, followed by the zeroes that its readers may run into.
pub(crate) fn padded_copy(bytes: &[u8]) -> Result<*mut u8> {
    // SAFETY: the new buffer is larger than what is copied into it.
    unsafe {
        let copy = sys::av_mallocz(bytes.len() + sys::AV_INPUT_BUFFER_PADDING_SIZE as usize).cast::<u8>();
        NonNull::new(copy).ok_or_else(Error::out_of_memory)?.as_ptr().copy_from(bytes.as_ptr(), bytes.len());
        Ok(copy)
    }
}

impl Clone for CodecParameters {
    fn clone(&self) -> Self {
        // SAFETY: our parameters are valid.
        let mut copy = unsafe { Self::from_raw(self.raw()) };
        copy.side_data = self.side_data.clone();
        copy.untrusted = self.untrusted.clone();
        copy
    }
}

impl Drop for CodecParameters {
    fn drop(&mut self) {
        // SAFETY: we own the struct.
        unsafe { sys::avcodec_parameters_free(&mut self.raw.as_ptr()) }
    }
}
