//! What libavutil knows by name. Tables cross as JSON.

use av_util::hardware::DeviceType;
use av_util::options::{Class, OptionDescription};
use av_util::{
    Channel, ChannelLayout, ChannelLayoutDescription, Expression, PixelFormat, PixelFormatDescription, SampleFormat,
    SampleFormatDescription, rgba,
};
use napi_derive::napi;

use crate::runtime::{Json, guard};

#[napi(ts_return_type = "string")]
pub fn pixel_formats() -> Json<Vec<PixelFormatDescription>> {
    Json(PixelFormat::all().filter_map(PixelFormat::describe).collect())
}

/// Null for an unknown name. It takes aliases such as `rgb32` too.
#[napi(ts_return_type = "string")]
pub fn pixel_format(name: String) -> Json<Option<PixelFormatDescription>> {
    Json(PixelFormat::from_name(&name).ok().and_then(PixelFormat::describe))
}

#[napi(ts_return_type = "string")]
pub fn sample_formats() -> Json<Vec<SampleFormatDescription>> {
    Json(SampleFormat::all().map(SampleFormat::describe).collect())
}

#[napi(ts_return_type = "string")]
pub fn channel_layouts() -> Json<Vec<ChannelLayoutDescription>> {
    Json(ChannelLayout::standard().map(|layout| layout.describe()).collect())
}

/// Null for an unknown name, or for more channels than `max_channels`.
#[napi(ts_return_type = "string")]
pub fn channel_layout(name: String, max_channels: i32) -> napi::Result<Json<Option<ChannelLayoutDescription>>> {
    guard(|| {
        let layout = ChannelLayout::from_name(&name).ok();
        Ok(Json(
            layout.filter(|layout| (1..=max_channels).contains(&layout.channels())).map(|layout| layout.describe()),
        ))
    })
}

#[napi]
pub fn usual_channel_layout(channels: i32) -> String {
    ChannelLayout::usual(channels).to_string()
}

#[napi(ts_return_type = "string")]
pub fn channels() -> Json<Vec<Channel>> {
    Json(Channel::all())
}

#[napi]
pub fn color_to_rgba(color: String) -> napi::Result<Option<Vec<u32>>> {
    guard(|| Ok(rgba::parse(&color).ok().map(|rgba| rgba.map(u32::from).to_vec())))
}

#[napi]
pub fn color_names() -> Vec<String> {
    rgba::names().into_iter().map(Into::into).collect()
}

#[napi]
pub fn hardware_device_types() -> Vec<String> {
    DeviceType::all().map(|kind| kind.name().into()).collect()
}

#[napi(ts_return_type = "string")]
pub fn scaler_options() -> Json<Vec<OptionDescription>> {
    Json(Class::scaler().describe())
}

#[napi(ts_return_type = "string")]
pub fn resampler_options() -> Json<Vec<OptionDescription>> {
    Json(Class::resampler().describe())
}

#[napi]
pub struct NativeExpression(Expression);

#[napi]
impl NativeExpression {
    #[napi(constructor)]
    pub fn new(source: String, variables: Vec<String>) -> napi::Result<Self> {
        guard(|| Expression::parse(&source, &variables.iter().map(String::as_str).collect::<Vec<_>>()).map(Self))
    }

    #[napi]
    pub fn evaluate(&mut self, values: Vec<f64>) -> napi::Result<f64> {
        guard(|| Ok(self.0.evaluate(&values)))
    }
}
