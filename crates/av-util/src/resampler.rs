use crate::{AudioFifo, ChannelLayout, Context, Dictionary, Error, Frame, MediaType, Rational, Result, SampleFormat};
use crate::{Transform, check, options};
use ffmpeg_sys_the_third as sys;
use serde::Deserialize;
use std::collections::VecDeque;
use std::ptr::{self, NonNull};

/// What audio is to become. Whatever is left out is taken from the first frame.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct ResamplerSettings {
    pub format: SampleFormat,
    pub sample_rate: Option<i32>,
    pub layout: Option<ChannelLayout>,
    /// The samples in every result but the last.
    pub frame_size: Option<usize>,
    /// Options of libswresample.
    pub options: Dictionary,
}

/// Converts sample format, rate and layout. Sources may change at any time. Results count time in their own samples.
pub struct Resampler {
    settings: ResamplerSettings,
    run: Option<Run>,
    ready: VecDeque<Frame>,
    fifo: AudioFifo,
    has_ended: bool,
    next_pts: Option<i64>,
}

/// A stretch of source frames in one format.
struct Run {
    context: SwrContext,
    source: Frame,
    target: Frame,
}

impl Resampler {
    pub fn new(settings: ResamplerSettings) -> Result<Self> {
        SwrContext::new(&settings.options)?;
        Ok(Self {
            settings,
            run: None,
            ready: VecDeque::new(),
            fifo: AudioFifo::default(),
            has_ended: false,
            next_pts: None,
        })
    }

    fn start_run(&mut self, frame: &Frame) -> Result<Run> {
        let settings = &mut self.settings;
        if settings.format == SampleFormat::UNKNOWN {
            settings.format = frame.sample_format();
        }
        let rate = *settings.sample_rate.get_or_insert(frame.sample_rate());
        let layout = settings.layout.get_or_insert_with(|| frame.channel_layout());
        let (source, target) = (frame.template(), Frame::audio_template(settings.format, rate, layout)?);
        let context = SwrContext::new(&settings.options)?;
        // SAFETY: the context is ours alone, and takes its formats from valid frames, overriding any option.
        check(unsafe {
            let status = sys::swr_config_frame(context.0.as_ptr(), target.raw(), source.raw());
            if status < 0 { status } else { sys::swr_init(context.0.as_ptr()) }
        })
        .context(|| {
            format!("Cannot convert {} Hz {} to {rate} Hz {layout}", frame.sample_rate(), frame.channel_layout())
        })?;
        Ok(Run { context, source, target })
    }

    /// Converts `frame`, or without one what is held back. Returns whether anything came out.
    fn convert(&mut self, frame: Option<&Frame>) -> Result<bool> {
        let Some(Run { context, source, target }) = &self.run else { return Ok(false) };
        let raw = context.0.as_ptr();
        let (source_rate, target_rate) = (i128::from(source.sample_rate()), i128::from(target.sample_rate()));
        if let Some((pts, time_base)) = frame.and_then(|frame| frame.pts().zip(frame.time_base().known())) {
            // libswresample counts in units of one over the product of the rates.
            let ticks = i128::from(pts) * i128::from(time_base.num);
            let ticks = ticks.saturating_mul(source_rate * target_rate) / i128::from(time_base.den);
            if ticks.abs() < 1 << 62 {
                // SAFETY: the context is initialised.
                let start = unsafe { sys::swr_next_pts(raw, ticks as i64) };
                let start = Rational::new(1, source.sample_rate()).rescale(start, Rational::new(1, 1));
                // Times that a container rounded to its own ticks are not gaps.
                let rounding = time_base.rescale(1, target.time_base()).unsigned_abs() + 1;
                self.next_pts = self.next_pts.filter(|next| next.abs_diff(start) <= rounding).or(Some(start));
            }
        }
        let (planes, count) =
            frame.map_or((ptr::null_mut(), 0), |frame| (frame.raw().extended_data, frame.raw().nb_samples));
        // SAFETY: the context is initialised.
        let room = check(unsafe { sys::swr_get_out_samples(raw, count) })?.max(1);
        let mut converted = target.silence(room as usize)?;
        // SAFETY: both frames have the formats that the context was set up for, and that many samples.
        let made = check(unsafe { sys::swr_convert(raw, converted.raw().extended_data, room, planes.cast(), count) })?;
        if made > 0 {
            converted.raw_mut().nb_samples = made;
            let pts = self.next_pts.unwrap_or(0);
            converted.set_pts(Some(pts));
            converted.set_duration(made.into());
            self.next_pts = Some(pts.saturating_add(made.into()));
            self.ready.push_back(converted);
        }
        Ok(made > 0)
    }
}

impl Transform for Resampler {
    type Input = Frame;
    type Output = Frame;

    fn send(&mut self, frame: Option<Frame>) -> Result<()> {
        if frame.as_ref().is_some_and(|frame| frame.media_type() != MediaType::Audio || !frame.has_data()) {
            return Err(Error::invalid("Only audio can be resampled"));
        }
        self.has_ended = frame.is_none();
        let continues =
            frame.as_ref().zip(self.run.as_ref()).is_some_and(|(frame, run)| frame.has_format_of(&run.source));
        if !continues {
            while self.convert(None)? {}
            self.run = None;
            self.run = frame.as_ref().map(|frame| self.start_run(frame)).transpose()?;
        }
        self.convert(frame.as_ref()).map(drop)
    }

    fn receive(&mut self) -> Result<Option<Frame>> {
        let Some(size) = self.settings.frame_size else { return Ok(self.ready.pop_front()) };
        self.ready.drain(..).try_for_each(|frame| self.fifo.push(frame))?;
        self.fifo.pop(size, self.has_ended)
    }
}

struct SwrContext(NonNull<sys::SwrContext>);

// SAFETY: the context has one owner and is tied to no thread.
unsafe impl Send for SwrContext {}

impl SwrContext {
    fn new(options: &Dictionary) -> Result<Self> {
        // SAFETY: no preconditions.
        let context = Self(NonNull::new(unsafe { sys::swr_alloc() }).ok_or_else(Error::out_of_memory)?);
        // SAFETY: the context is ours alone.
        unsafe { options::apply(context.0.as_ptr().cast(), options) }?;
        Ok(context)
    }
}

impl Drop for SwrContext {
    fn drop(&mut self) {
        // SAFETY: we own the context.
        unsafe { sys::swr_free(&mut self.0.as_ptr()) }
    }
}
