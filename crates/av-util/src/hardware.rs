//! GPUs and other devices that decode and encode. Frames visit them, but always come back to main memory.

use crate::{Buffer, Code, Context, Error, Frame, PixelFormat, Result, check, text};
use ffmpeg_sys_the_third as sys;
use std::ptr;

/// Enough surfaces for an encoder's look-ahead, on devices whose pools cannot grow.
const POOL_SURFACES: i32 = 32;

/// An interface to devices, such as `vaapi` or `cuda`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DeviceType(pub sys::AVHWDeviceType);

impl DeviceType {
    /// Those that FFmpeg was built with, whether or not this machine has such a device.
    pub fn all() -> impl Iterator<Item = Self> {
        let mut kind = sys::AVHWDeviceType::NONE;
        std::iter::from_fn(move || {
            // SAFETY: no preconditions.
            kind = unsafe { sys::av_hwdevice_iterate_types(kind) };
            (kind != sys::AVHWDeviceType::NONE).then_some(Self(kind))
        })
    }

    pub fn name(self) -> &'static str {
        // SAFETY: FFmpeg checks the range, and returns null or a constant.
        unsafe { text::from_static(sys::av_hwdevice_get_type_name(self.0)) }.unwrap_or("unknown")
    }
}

#[derive(Clone)]
pub struct Device {
    pub kind: DeviceType,
    context: Buffer,
}

impl Device {
    /// `name` picks one of several devices, in the interface's own way.
    pub fn open(kind: DeviceType, name: Option<&str>) -> Result<Self> {
        let (name, mut raw) = (name.map(text::to_c).transpose()?, ptr::null_mut());
        let name = name.as_ref().map_or(ptr::null(), |name| name.as_ptr());
        // SAFETY: the name is null or terminated; on success the reference is ours.
        let context =
            unsafe {
                check(sys::av_hwdevice_ctx_create(&mut raw, kind.0, name, ptr::null_mut(), 0)).map_err(|error| {
                    Error { code: Code::Unsupported, message: format!("no {} device", kind.name()), ..error }
                })?;
                Buffer::from_raw(raw)?
            };
        Ok(Self { kind, context })
    }

    /// A reference for a codec context to own.
    pub fn reference(&self) -> Buffer {
        self.context.clone()
    }

    /// Surfaces in the device's `format`, for pictures like `template`.
    pub fn surfaces(&self, format: PixelFormat, template: &Frame) -> Result<Surfaces> {
        // SAFETY: the device is live. The new reference holds a frames context, which is filled in before its init.
        unsafe {
            let pool = Buffer::from_raw(sys::av_hwframe_ctx_alloc(self.context.as_ptr()))?;
            let frames = &mut *pool.data().cast::<sys::AVHWFramesContext>();
            (frames.format, frames.sw_format) = (format.0, template.pixel_format().0);
            (frames.width, frames.height, frames.initial_pool_size) =
                (template.width(), template.height(), POOL_SURFACES);
            check(sys::av_hwframe_ctx_init(pool.as_ptr())).context(|| "Cannot allocate surfaces on the device")?;
            Ok(Surfaces(pool))
        }
    }
}

pub struct Surfaces(Buffer);

impl Surfaces {
    pub fn upload(&self, frame: &Frame) -> Result<Frame> {
        let mut surface = Frame::empty();
        // SAFETY: the pool is initialised and the frame is fresh.
        check(unsafe { sys::av_hwframe_get_buffer(self.0.as_ptr(), surface.as_mut_ptr(), 0) })?;
        transfer(frame, surface).context(|| "Cannot copy a frame to the device")
    }
}

/// The picture in main memory.
pub fn download(surface: &Frame) -> Result<Frame> {
    transfer(surface, Frame::empty()).context(|| "Cannot copy a frame from the device")
}

fn transfer(from: &Frame, mut to: Frame) -> Result<Frame> {
    // SAFETY: both frames are valid. FFmpeg checks that one is on a device, and allocates an empty target.
    unsafe {
        check(sys::av_hwframe_transfer_data(to.as_mut_ptr(), from.raw(), 0))?;
        check(sys::av_frame_copy_props(to.as_mut_ptr(), from.raw()))?;
    }
    Ok(to)
}
