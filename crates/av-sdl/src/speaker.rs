use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Instant;

use napi::Result;
use napi_derive::napi;
use parking_lot::Mutex;
use sdl2::audio::{AudioCallback, AudioDevice, AudioSpecDesired};

use crate::{failure, sdl};

/// Samples of each channel in the device's buffer. One buffer plays while the next is filled.
const BUFFER: u16 = 1024;

#[derive(Default)]
struct Queue {
    values: VecDeque<f32>,
    gain: f32,
    is_playing: bool,
    /// When the device last took values, and how many.
    last_taken: Option<(Instant, usize)>,
}

struct Feeder(Arc<Mutex<Queue>>);

impl AudioCallback for Feeder {
    type Channel = f32;

    fn callback(&mut self, out: &mut [f32]) {
        let mut queue = self.0.lock();
        let count = if queue.is_playing { out.len().min(queue.values.len()) } else { 0 };
        let gain = queue.gain;
        for (slot, value) in out.iter_mut().zip(queue.values.drain(..count)) {
            *slot = value * gain;
        }
        out[count..].fill(0.0);
        if count > 0 {
            queue.last_taken = Some((Instant::now(), count));
        }
    }
}

/// Plays interleaved floats from a queue. It starts paused.
#[napi]
pub struct Speaker {
    device: Option<AudioDevice<Feeder>>,
    queue: Arc<Mutex<Queue>>,
    rate: f64,
    channels: usize,
}

#[napi]
impl Speaker {
    #[napi(constructor, catch_unwind)]
    pub fn new(rate: i32, channels: u8) -> Result<Self> {
        let queue = Arc::new(Mutex::new(Queue::default()));
        let spec = AudioSpecDesired { freq: Some(rate), channels: Some(channels), samples: Some(BUFFER) };
        let audio = sdl()?.audio().map_err(failure)?;
        let device = audio.open_playback(None, &spec, |_| Feeder(queue.clone())).map_err(failure)?;
        device.resume();
        Ok(Self { device: Some(device), queue, rate: rate.into(), channels: channels.into() })
    }

    #[napi(catch_unwind)]
    pub fn write(&self, values: &[f32]) {
        self.queue.lock().values.extend(values);
    }

    /// The seconds until all that was written has been heard.
    #[napi(catch_unwind)]
    pub fn pending(&self) -> f64 {
        let queue = self.queue.lock();
        let seconds = |values: usize| (values / self.channels) as f64 / self.rate;
        let in_device = queue.last_taken.map_or(0.0, |(when, count)| {
            (f64::from(BUFFER) / self.rate + seconds(count) - when.elapsed().as_secs_f64()).max(0.0)
        });
        seconds(queue.values.len()) + in_device
    }

    /// Drops this many seconds from the front of the queue, or all of it.
    #[napi(catch_unwind)]
    pub fn discard(&self, seconds: f64) {
        let mut queue = self.queue.lock();
        let count = ((seconds * self.rate) as usize).saturating_mul(self.channels).min(queue.values.len());
        queue.values.drain(..count);
        queue.last_taken = None;
    }

    #[napi(catch_unwind)]
    pub fn set_gain(&self, gain: f64) {
        self.queue.lock().gain = gain as f32;
    }

    #[napi(catch_unwind)]
    pub fn set_playing(&self, is_playing: bool) {
        self.queue.lock().is_playing = is_playing;
    }

    #[napi(catch_unwind)]
    pub fn close(&mut self) {
        self.device = None;
    }
}
