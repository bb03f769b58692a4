//! What decoders give and encoders take. A frame crosses as a handle, a subtitle as plain data.

use av_codec::stream::Media;
use av_codec::{Bitmap, Content, Subtitle, SubtitleRect};
use av_util::Frame;
use napi::Env;
use napi::bindgen_prelude::{Either, Uint8Array};
use napi_derive::napi;

use crate::runtime::guard;
use crate::util::{Item, Js, NativeFrame};

/// Times are in microseconds.
#[napi(object)]
pub struct NativeSubtitle {
    pub start: Option<i64>,
    pub duration: Option<i64>,
    pub width: i32,
    pub height: i32,
    pub header: String,
    /// Dialogue lines in Matroska's ASS form.
    pub lines: Vec<String>,
    pub bitmaps: Vec<NativeBitmap>,
    pub is_forced: bool,
}

#[napi(object)]
pub struct NativeBitmap {
    pub x: i32,
    pub y: i32,
    pub width: u32,
    pub height: u32,
    pub indices: Uint8Array,
    /// Four bytes for each colour: red, green, blue and alpha.
    pub palette: Uint8Array,
}

impl From<Bitmap> for NativeBitmap {
    fn from(Bitmap { x, y, width, height, indices, palette }: Bitmap) -> Self {
        let palette: Vec<_> = palette.into_iter().flat_map(|argb| argb.rotate_left(8).to_be_bytes()).collect();
        Self { x, y, width: width as u32, height: height as u32, indices: indices.into(), palette: palette.into() }
    }
}

impl From<NativeBitmap> for Bitmap {
    fn from(NativeBitmap { x, y, width, height, indices, palette }: NativeBitmap) -> Self {
        let palette = palette.as_chunks().0.iter().map(|&rgba| u32::from_be_bytes(rgba).rotate_right(8)).collect();
        Self { x, y, width: width as usize, height: height as usize, indices: indices.to_vec(), palette }
    }
}

impl NativeSubtitle {
    fn new(Subtitle { start, duration, canvas: (width, height), rects }: Subtitle, header: String) -> Self {
        let is_forced = rects.iter().any(|rect| rect.is_forced);
        let (mut lines, mut bitmaps) = (Vec::new(), Vec::new());
        for rect in rects {
            match rect.content {
                Content::Ass(line) => lines.push(line),
                Content::Text(text) => lines.push(format!("0,0,Default,,0,0,0,,{}", text.replace('\n', "\\N"))),
                Content::Bitmap(bitmap) => bitmaps.push(bitmap.into()),
            }
        }
        Self { start, duration, width, height, header, lines, bitmaps, is_forced }
    }

    fn into_parts(self) -> (Subtitle, String) {
        let Self { start, duration, width, height, header, lines, bitmaps, is_forced } = self;
        let contents =
            lines.into_iter().map(Content::Ass).chain(bitmaps.into_iter().map(|it| Content::Bitmap(it.into())));
        let rects = contents.map(|content| SubtitleRect { is_forced, content }).collect();
        (Subtitle { start, duration, canvas: (width, height), rects }, header)
    }
}

impl Item for Media {
    type Js = Either<NativeFrame, NativeSubtitle>;

    fn memory_size(&self) -> usize {
        match self {
            Self::Frame(frame) => frame.memory_size(),
            Self::Subtitle(subtitle, header) => subtitle.memory_size() + header.len(),
        }
    }

    fn into_js(self, env: &Env) -> napi::Result<Self::Js> {
        Ok(match self {
            Self::Frame(frame) => Either::A(frame.into_js(env)?),
            Self::Subtitle(subtitle, header) => Either::B(NativeSubtitle::new(subtitle, header)),
        })
    }
}

/// A frame and whether it is to be a key frame, or else a subtitle.
pub type MediaInput<'a> = (Option<&'a NativeFrame>, bool, Option<NativeSubtitle>);

pub fn media_from((frame, is_key, subtitle): MediaInput) -> napi::Result<Media> {
    if let Some((subtitle, header)) = subtitle.map(NativeSubtitle::into_parts) {
        return Ok(Media::Subtitle(subtitle, header));
    }
    let mut frame = frame.map_or_else(|| Ok(Frame::empty()), NativeFrame::snapshot)?;
    frame.request_key_frame(is_key);
    Ok(Media::Frame(frame))
}

#[napi(ts_return_type = "NativeFrame")]
pub fn render_subtitle(subtitle: NativeSubtitle, width: i32, height: i32) -> napi::Result<Js<Frame>> {
    guard(|| subtitle.into_parts().0.render(width, height).map(Js))
}
