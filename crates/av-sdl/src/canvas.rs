use std::ffi::{CStr, c_char};

use napi::Result;
use sdl2::VideoSubsystem;
use sdl2::render::{CanvasBuilder, WindowCanvas};

use crate::failure;

const GL_RENDERER: u32 = 0x1F01;

/// A hidden window with the renderer that costs least.
pub fn open(video: &VideoSubsystem, title: &str) -> Result<WindowCanvas> {
    let builder = || -> Result<CanvasBuilder> {
        Ok(video.window(title, 640, 480).hidden().resizable().allow_highdpi().build().map_err(failure)?.into_canvas())
    };
    let canvas = builder()?.build().map_err(failure)?;
    let is_chosen = std::env::var_os("SDL_RENDER_DRIVER").is_some();
    if is_chosen || video.current_video_driver() != "x11" || !is_emulated(video, &canvas) {
        return Ok(canvas);
    }
    drop(canvas);
    // Otherwise SDL would put the software renderer's pixels on screen through OpenGL after all.
    sdl2::hint::set("SDL_FRAMEBUFFER_ACCELERATION", "0");
    builder()?.software().build().map_err(failure)
}

/// Whether the canvas, which has just been made, draws with an OpenGL that runs on the processor.
fn is_emulated(video: &VideoSubsystem, canvas: &WindowCanvas) -> bool {
    if !canvas.info().name.starts_with("opengl") {
        return false;
    }
    let address = video.gl_get_proc_address("glGetString");
    if address.is_null() {
        return false;
    }
    // SAFETY: this is glGetString's signature, and a new renderer's context is current.
    let name =
        unsafe { std::mem::transmute::<*const (), extern "system" fn(u32) -> *const c_char>(address)(GL_RENDERER) };
    if name.is_null() {
        return false;
    }
    // SAFETY: OpenGL's strings end in a zero, and live as long as the context.
    let name = unsafe { CStr::from_ptr(name) }.to_string_lossy();
    name.contains("llvmpipe") || name.contains("softpipe")
}
