#[cfg(target_arch = "x86_64")]
mod fast_rgb;

use crate::{Code, Color, ColorRange, ColorSpace, Context, Dictionary, Error, Frame, MediaType, PixelFormat};
use crate::{Rational, Result, Transform, check, options};
use ffmpeg_sys_the_third as sys;
use parking_lot::Mutex;
use serde::Deserialize;
use std::ptr::NonNull;

const MAX_IDLE_SCALERS: usize = 4;
const FIXED_POINT_ONE: i32 = 1 << 16;

/// What pictures are to become. Whatever is left out follows each source picture.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct ScalerSettings {
    pub format: PixelFormat,
    /// Given only one side, the other keeps the proportions.
    pub width: Option<i32>,
    pub height: Option<i32>,
    pub range: ColorRange,
    pub space: ColorSpace,
    /// Options of libswscale, such as `sws_flags`.
    pub options: Dictionary,
}

/// Converts size, pixel format, matrix and range, and tags its results to match. Sources may change at any time.
pub struct Scaler {
    settings: ScalerSettings,
    context: Option<SwsContext>,
    #[cfg(target_arch = "x86_64")]
    fast: Option<fast_rgb::FastRgb>,
    ready: Option<Frame>,
}

/// All that decides how a picture's numbers are read.
#[derive(Clone, Copy, PartialEq)]
struct Picture {
    format: PixelFormat,
    width: i32,
    height: i32,
    is_full_range: bool,
    space: ColorSpace,
}

impl Picture {
    /// Untagged YUV is limited-range BT.601, as everywhere in FFmpeg.
    fn of(frame: &Frame) -> Self {
        let (format, color) = (frame.pixel_format(), frame.color());
        let is_full_range = match color.range.0 {
            _ if format.is_rgb() || format.is_jpeg_range() => true,
            sys::AVColorRange::UNSPECIFIED => format.is_gray(),
            range => range == sys::AVColorRange::JPEG,
        };
        let is_mistagged = !format.is_rgb() && color.space.0 == sys::AVColorSpace::RGB;
        let space = if is_mistagged { ColorSpace::UNKNOWN } else { color.space };
        Self { format, width: frame.width(), height: frame.height(), is_full_range, space }
    }

    fn coefficients(self) -> [i32; 4] {
        // SAFETY: it returns a constant table of four entries, BT.601's for a space that it does not know.
        unsafe { sys::sws_getCoefficients(self.space.0.0 as i32).cast::<[i32; 4]>().read() }
    }

    fn has_numbers_of(self, other: Self) -> bool {
        Self { space: other.space, ..self } == other
            && (self.coefficients() == other.coefficients() || !self.format.is_yuv())
    }
}

impl Scaler {
    pub fn new(settings: ScalerSettings) -> Result<Self> {
        let format = settings.format;
        if format != PixelFormat::UNKNOWN && !format.is_scaler_output() {
            return Err(Error::new(Code::Unsupported, format!("Cannot convert to {}", format.name().unwrap_or("?"))));
        }
        if !settings.options.is_empty() {
            allocate(&settings.options)?;
        }
        Ok(Self {
            #[cfg(target_arch = "x86_64")]
            fast: fast_rgb::FastRgb::for_options(&settings.options),
            settings,
            context: None,
            ready: None,
        })
    }

    /// Scales with a scaler that recent calls have set up, if there is one.
    pub fn scale_once(settings: ScalerSettings, frame: &Frame) -> Result<Frame> {
        static IDLE: Mutex<Vec<Scaler>> = Mutex::new(Vec::new());
        let mut idle = IDLE.lock();
        let reused = idle.iter().rposition(|scaler| scaler.settings == settings).map(|index| idle.remove(index));
        drop(idle);
        let mut scaler = reused.map_or_else(|| Self::new(settings), Ok)?;
        let scaled = scaler.scale(frame)?;
        let mut idle = IDLE.lock();
        idle.push(scaler);
        let _oldest = (idle.len() > MAX_IDLE_SCALERS).then(|| idle.remove(0));
        drop(idle);
        Ok(scaled)
    }

    /// A frame that needs no change comes back sharing its pixels.
    pub fn scale(&mut self, frame: &Frame) -> Result<Frame> {
        if frame.media_type() != MediaType::Video || !frame.has_data() {
            return Err(Error::invalid("Only a picture can be scaled"));
        }
        let from = Picture::of(frame);
        let to = self.target(from);
        let mut scaled = if to.has_numbers_of(from) { frame.clone() } else { self.convert(frame, from, to)? };
        tag(&mut scaled, frame, to);
        Ok(scaled)
    }

    /// What `scale` would make of frames like this one, without the pixels.
    pub fn result_template(&self, frame: &Frame) -> Frame {
        let to = self.target(Picture::of(frame));
        let mut template = frame.template_as(to.format, to.width, to.height);
        tag(&mut template, frame, to);
        template
    }

    fn target(&self, from: Picture) -> Picture {
        let ScalerSettings { format, width, height, range, space, .. } = self.settings;
        let format = match format {
            PixelFormat::UNKNOWN if from.format.is_scaler_output() => from.format,
            PixelFormat::UNKNOWN => from.format.nearest(&PixelFormat::scaler_outputs()).unwrap_or(from.format),
            format => format,
        };
        let (step_across, step_down) = format.chroma_steps();
        let in_proportion = |side: i32, from_side: i32, from_other: i32, step: i32| {
            let steps = f64::from(side) * f64::from(from_other) / f64::from(from_side) / f64::from(step);
            (steps.round() as i32).max(1).saturating_mul(step)
        };
        let (width, height) = match (width, height) {
            (Some(width), None) => (width, in_proportion(width, from.width, from.height, step_down)),
            (None, Some(height)) => (in_proportion(height, from.height, from.width, step_across), height),
            (width, height) => (width.unwrap_or(from.width), height.unwrap_or(from.height)),
        };
        let is_full_range = match range.0 {
            _ if format.is_rgb() || format.is_jpeg_range() => true,
            sys::AVColorRange::UNSPECIFIED if format.is_gray() => !from.format.is_gray() || from.is_full_range,
            sys::AVColorRange::UNSPECIFIED => from.format.is_yuv() && from.is_full_range,
            range => range == sys::AVColorRange::JPEG,
        };
        let space = match space {
            _ if format.is_rgb() => ColorSpace(sys::AVColorSpace::RGB),
            ColorSpace::UNKNOWN if from.format.is_rgb() => ColorSpace(sys::AVColorSpace::SMPTE170M),
            ColorSpace::UNKNOWN => from.space,
            space => space,
        };
        Picture { format, width, height, is_full_range, space }
    }

    fn convert(&mut self, frame: &Frame, from: Picture, to: Picture) -> Result<Frame> {
        let mut scaled = frame.unset_picture(to.format, to.width, to.height)?;
        #[cfg(target_arch = "x86_64")]
        if self.fast.as_mut().is_some_and(|fast| fast.convert(frame, from, &mut scaled, to).is_some()) {
            return Ok(scaled);
        }
        let context = match self.context.take().filter(|context| context.pictures == Some((from, to))) {
            Some(context) => context,
            None => configure(&self.settings.options, from, to)?,
        };
        // SAFETY: both frames have the formats and sizes that the context was set up for.
        check(unsafe { sys::sws_scale_frame(context.raw.as_ptr(), scaled.as_mut_ptr(), frame.raw()) })?;
        self.context = Some(context);
        Ok(scaled)
    }
}

/// Gives the result of scaling `frame` the tags that describe it.
fn tag(scaled: &mut Frame, frame: &Frame, to: Picture) {
    let range = ColorRange(if to.is_full_range { sys::AVColorRange::JPEG } else { sys::AVColorRange::MPEG });
    scaled.set_color(Color { range, space: to.space, ..frame.color() });
    if let Some(ratio) = frame.sample_aspect_ratio().known() {
        let (across, down) =
            (i64::from(to.height) * i64::from(frame.width()), i64::from(to.width) * i64::from(frame.height()));
        scaled.set_sample_aspect_ratio(ratio * Rational::reduce(across, down, i32::MAX));
    }
}

impl Transform for Scaler {
    type Input = Frame;
    type Output = Frame;

    fn send(&mut self, frame: Option<Frame>) -> Result<()> {
        self.ready = frame.map(|frame| self.scale(&frame)).transpose()?;
        Ok(())
    }

    fn receive(&mut self) -> Result<Option<Frame>> {
        Ok(self.ready.take())
    }
}

struct SwsContext {
    raw: NonNull<sys::SwsContext>,
    pictures: Option<(Picture, Picture)>,
}

// SAFETY: the context has one owner and is tied to no thread.
unsafe impl Send for SwsContext {}

impl Drop for SwsContext {
    fn drop(&mut self) {
        // SAFETY: we own the context.
        unsafe { sys::sws_freeContext(self.raw.as_ptr()) }
    }
}

fn allocate(options: &Dictionary) -> Result<SwsContext> {
    // SAFETY: no preconditions.
    let raw = NonNull::new(unsafe { sys::sws_alloc_context() }).ok_or_else(Error::out_of_memory)?;
    let context = SwsContext { raw, pictures: None };
    // SAFETY: the context is ours alone.
    unsafe { options::apply(raw.as_ptr().cast(), options) }?;
    Ok(context)
}

fn configure(options: &Dictionary, from: Picture, to: Picture) -> Result<SwsContext> {
    let mut context = allocate(options)?;
    // These come last, so that no option can make the context disagree with the frames. The ranges must be known
    // before it picks a routine.
    let shape = |side: &str, picture: Picture| {
        [
            (format!("{side}w"), picture.width),
            (format!("{side}h"), picture.height),
            (format!("{side}_format"), picture.format.without_jpeg_range().0.0),
            (format!("{side}_range"), (picture.is_full_range && !picture.format.is_rgb()).into()),
        ]
    };
    let mut shapes: Dictionary = shape("src", from).into_iter().chain(shape("dst", to)).collect();
    // Unless both sides have a matrix of their own, a difference would send grey on a detour through RGB.
    let from_matrix = if from.format.is_rgb() { to } else { from }.coefficients();
    let to_matrix = if to.format.is_yuv() && !from.format.is_gray() { to.coefficients() } else { from_matrix };
    // A change of matrix goes through RGB, where the fast routines' errors would add up.
    if from_matrix != to_matrix {
        shapes.set("sws_flags", "+accurate_rnd+full_chroma_int");
    }
    let raw = context.raw.as_ptr();
    // SAFETY: the context is ours alone, and copies the tables.
    unsafe {
        options::apply(raw.cast(), &shapes)?;
        check(sys::sws_init_context(raw, std::ptr::null_mut(), std::ptr::null_mut())).context(|| {
            let [from, to] =
                [from, to].map(|it| format!("{}x{} {}", it.width, it.height, it.format.name().unwrap_or("?")));
            format!("Cannot convert {from} to {to}")
        })?;
        // In 5.1 it returns -1 for YUV to YUV even when it succeeds.
        let (from_range, to_range) = (from.is_full_range.into(), to.is_full_range.into());
        sys::sws_setColorspaceDetails(
            raw,
            from_matrix.as_ptr(),
            from_range,
            to_matrix.as_ptr(),
            to_range,
            0,
            FIXED_POINT_ONE,
            FIXED_POINT_ONE,
        );
    }
    context.pictures = Some((from, to));
    Ok(context)
}
