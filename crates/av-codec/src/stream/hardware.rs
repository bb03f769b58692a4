use crate::{Codec, CodecParameters, Decoder, DecoderSettings};
use av_util::hardware::{Device, DeviceType};
use av_util::{Code, Error, PixelFormat, Rational, Result, log};
use ffmpeg_sys_the_third as sys;
use serde::Deserialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum HardwareMode {
    Prefer,
    Require,
}

#[derive(Clone, Debug, Deserialize)]
pub struct HardwareSettings {
    pub mode: HardwareMode,
    /// An interface, such as `vaapi`. By default, each in turn.
    #[serde(rename = "type")]
    pub kind: Option<String>,
    pub device: Option<String>,
}

/// One way to run a codec on a device.
#[derive(Clone, Copy)]
pub(super) struct Route {
    pub codec: Codec,
    /// None for a codec that finds its device by itself.
    device: Option<(DeviceType, PixelFormat)>,
}

impl Route {
    /// The interface, or for a codec that needs none, the library that it wraps.
    pub fn name(self) -> &'static str {
        // SAFETY: the name is null or a constant.
        let wrapper = unsafe { av_util::text::from_static(self.codec.raw().wrapper_name) };
        self.device.map(|(kind, _)| kind.name()).or(wrapper).unwrap_or(self.codec.name())
    }
}

fn routes_of(codec: Codec) -> Vec<Route> {
    // SAFETY: it returns a constant, or null past the end.
    let configs = (0..).map_while(|index| unsafe { sys::avcodec_get_hw_config(codec.raw(), index).as_ref() });
    let methods = sys::AV_CODEC_HW_CONFIG_METHOD_HW_DEVICE_CTX.0 | sys::AV_CODEC_HW_CONFIG_METHOD_HW_FRAMES_CTX.0;
    let usable =
        configs.filter(|config| config.methods & methods as i32 != 0 && config.pix_fmt != sys::AVPixelFormat::NONE);
    let mut routes: Vec<_> = usable
        .map(|config| Route { codec, device: Some((DeviceType(config.device_type), PixelFormat(config.pix_fmt))) })
        .collect();
    if routes.is_empty() && codec.raw().capabilities & sys::AV_CODEC_CAP_HARDWARE as i32 != 0 {
        routes.push(Route { codec, device: None });
    }
    routes
}

impl Codec {
    /// The device interfaces that this codec can work through.
    pub fn hardware_types(self) -> Vec<&'static str> {
        routes_of(self).into_iter().map(Route::name).collect()
    }
}

impl HardwareSettings {
    /// Tries `open` on each route of `codec`, then of its siblings. `None` means that software is to take over.
    /// `open` gets the device, if the route has one, and the pixel format of its surfaces.
    pub(super) fn try_routes<T>(
        &self,
        codec: Codec,
        mut open: impl FnMut(Route, Option<(Device, PixelFormat)>) -> Result<T>,
    ) -> Result<Option<T>> {
        let is_sibling = |other: &Codec| {
            other.id() == codec.id() && other.is_encoder() == codec.is_encoder() && other.name() != codec.name()
        };
        let routes = std::iter::once(codec).chain(Codec::all().filter(is_sibling)).flat_map(routes_of);
        let mut reasons = Vec::new();
        for route in routes.filter(|route| self.kind.as_ref().is_none_or(|kind| kind == route.name())) {
            // A missing device is expected here, so its complaints stay out of the owner's log.
            let connect = |(kind, format)| Device::open(kind, self.device.as_deref()).map(|device| (device, format));
            let (device, _) = log::capture(log::QUIET, || route.device.map(connect).transpose());
            match device.and_then(|device| open(route, device)) {
                Ok(opened) => return Ok(Some(opened)),
                Err(error) if !reasons.contains(&error.message) => reasons.push(error.message),
                Err(_) => {}
            }
        }
        let reasons = if reasons.is_empty() { "FFmpeg has no such support".to_owned() } else { reasons.join("; ") };
        self.give_up(codec, &reasons).map(|()| None)
    }

    /// A decoder that makes surfaces. `None` means that software is to take over.
    pub fn open_decoder(
        &self,
        parameters: &CodecParameters,
        time_base: Rational,
        settings: &DecoderSettings,
    ) -> Result<Option<Decoder>> {
        self.try_routes(Decoder::choose(settings.codec, parameters)?, |route, device| {
            let settings = DecoderSettings { codec: Some(route.codec), ..settings.clone() };
            Decoder::open_on(device.map(|(device, _)| device).as_ref(), parameters, time_base, &settings)
        })
    }

    pub(super) fn give_up(&self, codec: Codec, reason: &str) -> Result<()> {
        let verb = if codec.is_encoder() { "encode" } else { "decode" };
        let message = format!("Cannot {verb} {} on hardware: {reason}", codec.id().name().unwrap_or(codec.name()));
        if self.mode == HardwareMode::Require {
            return Err(Error::new(Code::Unsupported, message));
        }
        log::write(log::INFO, || message);
        Ok(())
    }
}
