use av_util::{
    ChannelLayout, Color, Dictionary, DisplayMatrix, Frame, MediaType, PixelFormat, Rational, SampleFormat, View,
};
use napi::Env;
use napi::bindgen_prelude::{BigInt, Uint8Array, i64n};
use napi_derive::napi;
use serde_json::{Value, json};

use super::{Held, Item, Js, timestamp_from};
use crate::runtime::{Json, guard};

#[napi]
pub struct NativeFrame {
    held: Held<Frame>,
    /// Whether JavaScript has views through which it can change the data.
    is_exposed: bool,
}

impl Item for Frame {
    type Js = NativeFrame;

    fn memory_size(&self) -> usize {
        Frame::memory_size(self)
    }

    fn into_js(self, env: &Env) -> napi::Result<NativeFrame> {
        Ok(NativeFrame { held: Held::new(env, self)?, is_exposed: false })
    }
}

impl NativeFrame {
    /// The frame as it is now, for other threads. It shares the data unless JavaScript could still draw over it.
    pub fn snapshot(&self) -> napi::Result<Frame> {
        self.held.read(|frame| if self.is_exposed { frame.deep_copy() } else { Ok(frame.clone()) })
    }

    pub fn snapshots(frames: Option<Vec<&Self>>) -> napi::Result<Option<Vec<Frame>>> {
        frames.map(|frames| frames.into_iter().map(Self::snapshot).collect()).transpose()
    }
}

#[napi]
impl NativeFrame {
    /// Black, unless there are packed pixels to copy.
    #[napi(factory)]
    pub fn video(
        env: &Env,
        format: String,
        width: i32,
        height: i32,
        #[napi(ts_arg_type = "string")] color: Json<Color>,
        pixels: Option<&[u8]>,
    ) -> napi::Result<Self> {
        let frame = guard(|| {
            let mut template = Frame::video_template(PixelFormat::from_name(&format)?, width, height);
            template.set_color(color.0);
            pixels.map_or_else(|| template.black_picture(), |pixels| template.picture_from_packed(pixels))
        });
        frame?.into_js(env)
    }

    /// Silent, unless there are planes to copy.
    #[napi(factory)]
    pub fn audio(
        env: &Env,
        format: String,
        sample_rate: i32,
        layout: String,
        samples: u32,
        planes: Option<Vec<&[u8]>>,
    ) -> napi::Result<Self> {
        let frame = guard(|| {
            let (format, layout) = (SampleFormat::from_name(&format)?, ChannelLayout::from_name(&layout)?);
            let template = Frame::audio_template(format, sample_rate, &layout)?;
            planes.map_or_else(|| template.silence(samples as usize), |planes| template.audio_from_planes(&planes))
        });
        frame?.into_js(env)
    }

    #[napi]
    pub fn duplicate(&self, env: &Env, with_own_data: bool) -> napi::Result<Self> {
        if with_own_data { self.held.read(Frame::deep_copy) } else { self.snapshot() }?.into_js(env)
    }

    #[napi]
    pub fn close(&mut self) {
        self.held.close();
    }

    #[napi]
    pub fn is_video(&self) -> napi::Result<bool> {
        self.held.read(|frame| Ok(frame.media_type() == MediaType::Video))
    }

    #[napi(ts_return_type = "string")]
    pub fn describe(&self) -> napi::Result<Json<Value>> {
        self.held.read(|frame| Ok(Json(describe(frame))))
    }

    #[napi(ts_return_type = "bigint | null")]
    pub fn pts(&self) -> napi::Result<Option<i64n>> {
        self.held.read(|frame| Ok(frame.pts().map(i64n)))
    }

    #[napi]
    pub fn set_pts(&mut self, pts: Option<BigInt>) -> napi::Result<()> {
        self.held.set(|frame| frame.set_pts(pts.map(timestamp_from)))
    }

    #[napi(ts_return_type = "bigint")]
    pub fn duration(&self) -> napi::Result<i64n> {
        self.held.read(|frame| Ok(i64n(frame.duration())))
    }

    #[napi]
    pub fn set_duration(&mut self, duration: BigInt) -> napi::Result<()> {
        self.held.set(|frame| frame.set_duration(timestamp_from(duration)))
    }

    #[napi]
    pub fn time_base(&self) -> napi::Result<Option<(i32, i32)>> {
        self.held.read(|frame| Ok(frame.time_base().known().map(Into::into)))
    }

    #[napi]
    pub fn set_time_base(&mut self, num: i32, den: i32, rescale: bool) -> napi::Result<()> {
        let change = if rescale { Frame::rescale } else { Frame::set_time_base };
        self.held.set(|frame| change(frame, Rational::new(num, den)))
    }

    #[napi]
    pub fn set_color(&mut self, #[napi(ts_arg_type = "string")] color: Json<Color>) -> napi::Result<()> {
        self.held.set(|frame| frame.set_color(color.0))
    }

    #[napi]
    pub fn set_sample_aspect_ratio(&mut self, num: i32, den: i32) -> napi::Result<()> {
        self.held.set(|frame| frame.set_sample_aspect_ratio(Rational::new(num, den)))
    }

    #[napi]
    pub fn set_rotation(&mut self, degrees: f64) -> napi::Result<()> {
        let matrix = (degrees != 0.0).then(|| DisplayMatrix::new(degrees, false, false));
        self.held.change(|frame| frame.set_display_matrix(matrix))
    }

    #[napi]
    pub fn set_field_order(&mut self, is_interlaced: bool, is_top_field_first: bool) -> napi::Result<()> {
        self.held.set(|frame| {
            frame.set_interlaced(is_interlaced);
            frame.set_top_field_first(is_top_field_first);
        })
    }

    #[napi(ts_return_type = "string")]
    pub fn metadata(&self) -> napi::Result<Json<Dictionary>> {
        self.held.read(|frame| Ok(Json(frame.metadata())))
    }

    #[napi]
    pub fn set_metadata(&mut self, #[napi(ts_arg_type = "string")] metadata: Json<Dictionary>) -> napi::Result<()> {
        self.held.change(|frame| frame.set_metadata(&metadata.0))
    }

    #[napi]
    pub fn side_data(&self) -> napi::Result<Vec<(String, Uint8Array)>> {
        let copy = |(name, bytes): (&str, &[u8])| (name.to_owned(), bytes.to_vec().into());
        self.held.read(|frame| Ok(frame.named_side_data().into_iter().map(copy).collect()))
    }

    #[napi]
    pub fn set_side_data(&mut self, name: String, bytes: Option<&[u8]>) -> napi::Result<()> {
        self.held.change(|frame| frame.set_named_side_data(&name, bytes))
    }

    /// Each plane's memory, stride, bytes in a row, and rows.
    #[napi(ts_return_type = "[ArrayBuffer, number, number, number][]")]
    pub fn pixel_planes(&mut self) -> napi::Result<Vec<PixelPlane>> {
        self.is_exposed = true;
        let planes = self.held.change(Frame::planes)?.into_iter();
        Ok(planes.map(|it| (Js(it.view), it.stride as u32, it.shape.row_bytes as u32, it.shape.rows as u32)).collect())
    }

    #[napi(ts_return_type = "ArrayBuffer[]")]
    pub fn sample_planes(&mut self) -> napi::Result<Vec<Js<View>>> {
        self.is_exposed = true;
        Ok(self.held.read(Frame::sample_views)?.into_iter().map(Js).collect())
    }
}

type PixelPlane = (Js<View>, u32, u32, u32);

fn describe(frame: &Frame) -> Value {
    if frame.media_type() != MediaType::Video {
        let layout = frame.channel_layout();
        return json!({
            "format": frame.sample_format(),
            "sampleRate": frame.sample_rate(),
            "layout": layout,
            "channels": layout.channels(),
            "samples": frame.samples(),
            "isDamaged": frame.is_damaged(),
        });
    }
    json!({
        "format": frame.pixel_format(),
        "width": frame.width(),
        "height": frame.height(),
        "color": frame.color(),
        "sampleAspectRatio": frame.sample_aspect_ratio().known(),
        "rotation": frame.display_matrix().map_or(0.0, DisplayMatrix::rotation),
        "pictureType": frame.picture_type(),
        "isKey": frame.is_key(),
        "isInterlaced": frame.is_interlaced(),
        "isTopFieldFirst": frame.is_top_field_first(),
        "isDamaged": frame.is_damaged(),
    })
}
