use napi::Result;
use napi::bindgen_prelude::Uint8Array;
use napi_derive::napi;
use sdl2::pixels::{Color, PixelFormatEnum};
use sdl2::rect::Rect;
use sdl2::render::{BlendMode, Texture, WindowCanvas};
use sdl2::sys::{SDL_SetYUVConversionMode, SDL_YUV_CONVERSION_MODE};
use sdl2::video::FullscreenType;

use crate::events::{Events, ScreenEvent};
use crate::{canvas, failure, sdl};

/// Views of a frame's own memory.
#[napi(object, object_to_js = false)]
pub struct Picture {
    /// `bgra`, or the matrix of a 4:2:0 picture: `bt601`, `bt709` or `jpeg`.
    pub kind: String,
    pub width: u32,
    pub height: u32,
    pub planes: Vec<Uint8Array>,
    pub strides: Vec<u32>,
}

impl Picture {
    /// A plane and its stride, once it is known to hold all that SDL will read.
    fn plane(&self, index: usize, row_bytes: usize, rows: usize) -> Result<(*const u8, i32)> {
        match (self.planes.get(index), self.strides.get(index).map(|&stride| stride as usize)) {
            (Some(data), Some(stride))
                if rows > 0 && stride >= row_bytes && data.len() >= stride * (rows - 1) + row_bytes =>
            {
                Ok((data.as_ptr(), i32::try_from(stride).map_err(failure)?))
            }
            _ => Err(failure("a plane is smaller than its picture")),
        }
    }

    fn copy_to(&self, texture: &mut Texture) -> Result<()> {
        let (width, height) = (self.width as usize, self.height as usize);
        let whole = std::ptr::null();
        // The binding's own calls refuse odd sizes, and planes that end in padding.
        let status = if self.kind == "bgra" {
            let (pixels, stride) = self.plane(0, width * 4, height)?;
            // SAFETY: the texture has this picture's size and format, and the plane was checked against them.
            unsafe { sdl2::sys::SDL_UpdateTexture(texture.raw(), whole, pixels.cast(), stride) }
        } else {
            let chroma = |index| self.plane(index, width.div_ceil(2), height.div_ceil(2));
            let (y, u, v) = (self.plane(0, width, height)?, chroma(1)?, chroma(2)?);
            // SAFETY: as above, for each of the three planes.
            unsafe { sdl2::sys::SDL_UpdateYUVTexture(texture.raw(), whole, y.0, y.1, u.0, u.1, v.0, v.1) }
        };
        if status == 0 { Ok(()) } else { Err(failure(sdl2::get_error())) }
    }
}

struct Layer {
    texture: Texture,
    shape: (String, u32, u32),
}

struct Open {
    /// The picture, and the subtitles over it. The canvas frees the textures that are left.
    layers: [Option<Layer>; 2],
    canvas: WindowCanvas,
    events: Events,
}

#[napi]
pub struct Screen(Option<Open>);

#[napi]
impl Screen {
    /// The window stays hidden until `show`.
    #[napi(constructor, catch_unwind)]
    pub fn new(title: String) -> Result<Self> {
        let video = sdl()?.video().map_err(failure)?;
        let is_unseen = matches!(video.current_video_driver(), "offscreen" | "dummy");
        if is_unseen && std::env::var_os("SDL_VIDEODRIVER").is_none() {
            return Err(failure("no display was found"));
        }
        sdl2::hint::set("SDL_RENDER_SCALE_QUALITY", "linear");
        sdl2::hint::set("SDL_MOUSE_FOCUS_CLICKTHROUGH", "1");
        let canvas = canvas::open(&video, &title)?;
        // Keys are commands here, so no input method may take them.
        video.text_input().stop();
        Ok(Self(Some(Open { layers: [None, None], canvas, events: Events::shared()? })))
    }

    fn open(&mut self) -> Result<&mut Open> {
        self.0.as_mut().ok_or_else(|| failure("the window is closed"))
    }

    #[napi(catch_unwind)]
    pub fn id(&mut self) -> Result<u32> {
        Ok(self.open()?.canvas.window().id())
    }

    #[napi(catch_unwind)]
    pub fn desktop_size(&mut self) -> Result<(u32, u32)> {
        Ok(self.open()?.canvas.window().subsystem().display_usable_bounds(0).map_err(failure)?.size())
    }

    /// The window's size in the units of the mouse, and in pixels.
    #[napi(catch_unwind)]
    pub fn sizes(&mut self) -> Result<Vec<(u32, u32)>> {
        let canvas = &self.open()?.canvas;
        Ok(vec![canvas.window().size(), canvas.output_size().map_err(failure)?])
    }

    #[napi(catch_unwind)]
    pub fn show(&mut self, width: u32, height: u32) -> Result<()> {
        let window = self.open()?.canvas.window_mut();
        window.set_size(width, height).map_err(failure)?;
        window.set_position(sdl2::video::WindowPos::Centered, sdl2::video::WindowPos::Centered);
        window.show();
        Ok(())
    }

    #[napi(catch_unwind)]
    pub fn set_fullscreen(&mut self, is_on: bool) -> Result<()> {
        let mode = if is_on { FullscreenType::Desktop } else { FullscreenType::Off };
        self.open()?.canvas.window_mut().set_fullscreen(mode).map_err(failure)
    }

    /// Replaces or removes the picture or the overlay.
    #[napi(catch_unwind)]
    pub fn load(&mut self, is_overlay: bool, picture: Option<Picture>) -> Result<()> {
        let Open { layers, canvas, .. } = self.open()?;
        let slot = &mut layers[usize::from(is_overlay)];
        let shape = picture.as_ref().map(|picture| (picture.kind.clone(), picture.width, picture.height));
        if let Some(old) = slot.take_if(|layer| Some(&layer.shape) != shape.as_ref()) {
            // SAFETY: the canvas that made the texture is alive.
            unsafe { old.texture.destroy() };
        }
        let (Some(picture), Some(shape)) = (picture, shape) else { return Ok(()) };
        use_matrix(&picture.kind);
        let layer = match slot {
            Some(layer) => layer,
            None => slot.insert(Layer { texture: create_texture(canvas, &picture)?, shape }),
        };
        picture.copy_to(&mut layer.texture)
    }

    /// Draws both layers into a rectangle, on black.
    #[napi(catch_unwind)]
    pub fn draw(&mut self, x: i32, y: i32, width: u32, height: u32) -> Result<()> {
        let Open { layers, canvas, .. } = self.open()?;
        canvas.set_draw_color(Color::BLACK);
        canvas.clear();
        for layer in layers.iter().flatten() {
            use_matrix(&layer.shape.0);
            canvas.copy(&layer.texture, None, Rect::new(x, y, width, height)).map_err(failure)?;
        }
        canvas.present();
        Ok(())
    }

    /// The events of every window, not only of this one.
    #[napi(catch_unwind)]
    pub fn take_events(&mut self) -> Result<Vec<ScreenEvent>> {
        Ok(self.open()?.events.take())
    }

    #[napi(catch_unwind)]
    pub fn close(&mut self) {
        self.0 = None;
    }
}

fn create_texture(canvas: &WindowCanvas, picture: &Picture) -> Result<Texture> {
    let (format, blend) = match picture.kind.as_str() {
        "bgra" => (PixelFormatEnum::BGRA32, BlendMode::Blend),
        _ => (PixelFormatEnum::IYUV, BlendMode::None),
    };
    // The binding refuses 4:2:0 of an odd size, which SDL takes.
    let (width, height) = (picture.width.try_into().map_err(failure)?, picture.height.try_into().map_err(failure)?);
    let access = sdl2::render::TextureAccess::Streaming as i32;
    // SAFETY: the renderer is alive, and SDL checks the size.
    let raw = unsafe { sdl2::sys::SDL_CreateTexture(canvas.raw(), format as u32, access, width, height) };
    if raw.is_null() {
        return Err(failure(sdl2::get_error()));
    }
    // SAFETY: `raw` is a new texture of this canvas.
    let mut texture = unsafe { canvas.raw_create_texture(raw) };
    texture.set_blend_mode(blend);
    Ok(texture)
}

/// SDL has one matrix for the process, which renderers read when a texture is made, filled or drawn.
fn use_matrix(kind: &str) {
    let mode = match kind {
        "bt601" => SDL_YUV_CONVERSION_MODE::SDL_YUV_CONVERSION_BT601,
        "bt709" => SDL_YUV_CONVERSION_MODE::SDL_YUV_CONVERSION_BT709,
        "jpeg" => SDL_YUV_CONVERSION_MODE::SDL_YUV_CONVERSION_JPEG,
        _ => return,
    };
    // SAFETY: it only stores the value, and the binding lets one thread use SDL at a time.
    unsafe { SDL_SetYUVConversionMode(mode) };
}
