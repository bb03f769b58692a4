use av_util::{Error, Frame, Result, c_slice, text, timestamp};
use ffmpeg_sys_the_third as sys;

const PALETTE_SIZE: usize = 256;

/// A decoded subtitle. One with no rectangles clears the screen.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Subtitle {
    /// In microseconds.
    pub start: Option<i64>,
    /// In microseconds. Without one, it stays until the next subtitle.
    pub duration: Option<i64>,
    /// The size of the picture that bitmaps are placed on; zeroes where it is unknown.
    pub canvas: (i32, i32),
    pub rects: Vec<SubtitleRect>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SubtitleRect {
    pub is_forced: bool,
    pub content: Content,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    Text(String),
    /// A dialogue line in Matroska's ASS form, which all of FFmpeg's text decoders produce.
    Ass(String),
    Bitmap(Bitmap),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Bitmap {
    pub x: i32,
    pub y: i32,
    pub width: usize,
    pub height: usize,
    /// A palette index for each pixel, row after row.
    pub indices: Vec<u8>,
    /// ARGB colours.
    pub palette: Vec<u32>,
}

impl Subtitle {
    /// # Safety
    /// `raw` must be a subtitle that a decoder filled.
    pub(crate) unsafe fn from_raw(raw: &sys::AVSubtitle, canvas: (i32, i32)) -> Self {
        let (from, to) = (i64::from(raw.start_display_time), i64::from(raw.end_display_time));
        let has_end = raw.end_display_time != u32::MAX && to >= from;
        // SAFETY: the caller vouches for the rectangles.
        let rects =
            unsafe { c_slice(raw.rects, raw.num_rects).iter().filter_map(|rect| read_rect(rect.as_ref()?)).collect() };
        let start = timestamp::from_raw(raw.pts).map(|pts| pts.saturating_add(from * 1000));
        Self { start, duration: has_end.then_some((to - from) * 1000), canvas, rects }
    }

    /// Lends `work` an AVSubtitle that points into this one.
    pub(crate) fn with_raw<T>(&self, work: impl FnOnce(&sys::AVSubtitle) -> T) -> Result<T> {
        let (mut strings, mut palettes, mut rects) = (Vec::new(), Vec::new(), Vec::new());
        for rect in &self.rects {
            // SAFETY: zeroes are an empty rectangle.
            let mut raw: sys::AVSubtitleRect = unsafe { std::mem::zeroed() };
            raw.flags = if rect.is_forced { sys::AV_SUBTITLE_FLAG_FORCED } else { 0 };
            let mut lend = |content: &str| -> Result<_> {
                strings.push(text::to_c(content)?);
                Ok(strings[strings.len() - 1].as_ptr().cast_mut())
            };
            match &rect.content {
                Content::Text(content) => (raw.type_, raw.text) = (sys::AVSubtitleType::TEXT, lend(content)?),
                Content::Ass(content) => (raw.type_, raw.ass) = (sys::AVSubtitleType::ASS, lend(content)?),
                Content::Bitmap(bitmap) => {
                    bitmap.check()?;
                    // Encoders read a full palette, whatever the number of colours.
                    let mut palette = bitmap.palette.clone();
                    palette.resize(PALETTE_SIZE, 0);
                    (raw.type_, raw.nb_colors) = (sys::AVSubtitleType::BITMAP, bitmap.palette.len() as i32);
                    (raw.x, raw.y, raw.w, raw.h) = (bitmap.x, bitmap.y, bitmap.width as i32, bitmap.height as i32);
                    (raw.data[0], raw.linesize[0]) = (bitmap.indices.as_ptr().cast_mut(), raw.w);
                    raw.data[1] = palette.as_mut_ptr().cast();
                    palettes.push(palette);
                }
            }
            rects.push(raw);
        }
        let mut pointers: Vec<_> = rects.iter_mut().map(std::ptr::from_mut).collect();
        Ok(work(&sys::AVSubtitle {
            format: palettes.is_empty().into(),
            start_display_time: 0,
            end_display_time: self.duration.map_or(u32::MAX, |micros| (micros / 1000).clamp(0, u32::MAX.into()) as u32),
            num_rects: pointers.len() as u32,
            rects: pointers.as_mut_ptr(),
            pts: timestamp::to_raw(self.start),
        }))
    }

    /// The bitmaps on a transparent picture, clipped to it.
    pub fn render(&self, width: i32, height: i32) -> Result<Frame> {
        Frame::draw_argb(width, height, |pixels, stride| {
            for rect in &self.rects {
                let Content::Bitmap(bitmap) = &rect.content else { continue };
                for (y, row) in (i64::from(bitmap.y)..).zip(bitmap.indices.chunks(bitmap.width.max(1))) {
                    for (x, &index) in (i64::from(bitmap.x)..).zip(row) {
                        if (0..width.into()).contains(&x) && (0..height.into()).contains(&y) {
                            let color = bitmap.palette.get(usize::from(index));
                            pixels[y as usize * stride + x as usize] = color.copied().unwrap_or(0);
                        }
                    }
                }
            }
        })
    }

    pub fn memory_size(&self) -> usize {
        let size = |rect: &SubtitleRect| match &rect.content {
            Content::Text(content) | Content::Ass(content) => content.len(),
            Content::Bitmap(bitmap) => bitmap.indices.len(),
        };
        self.rects.iter().map(size).sum()
    }
}

impl Bitmap {
    fn check(&self) -> Result<()> {
        let fits = |position: i32, size: usize| (0..=0xffff).contains(&position) && (1..=0xffff).contains(&size);
        let is_placed = fits(self.x, self.width) && fits(self.y, self.height);
        if is_placed && self.indices.len() == self.width * self.height && self.palette.len() <= PALETTE_SIZE {
            return Ok(());
        }
        Err(Error::invalid(
            "A subtitle bitmap needs a size and position within 65535, one index a pixel, and up to 256 colours",
        ))
    }
}

/// # Safety
/// `raw` must be a rectangle that a decoder filled.
unsafe fn read_rect(raw: &sys::AVSubtitleRect) -> Option<SubtitleRect> {
    // SAFETY: the type says which fields are set; a bitmap has `h` rows of `w` bytes, and `nb_colors` colours.
    let content = unsafe {
        match raw.type_ {
            sys::AVSubtitleType::TEXT => Content::Text(text::from_c(raw.text)?),
            sys::AVSubtitleType::ASS => Content::Ass(text::from_c(raw.ass)?),
            sys::AVSubtitleType::BITMAP if raw.w > 0 && raw.h > 0 && !raw.data[0].is_null() => {
                let row = |y: i32| c_slice(raw.data[0].offset(y as isize * raw.linesize[0] as isize), raw.w);
                Content::Bitmap(Bitmap {
                    x: raw.x,
                    y: raw.y,
                    width: raw.w as usize,
                    height: raw.h as usize,
                    indices: (0..raw.h).flat_map(row).copied().collect(),
                    palette: c_slice(raw.data[1].cast::<u32>(), raw.nb_colors).to_vec(),
                })
            }
            _ => return None,
        }
    };
    Some(SubtitleRect { is_forced: raw.flags & sys::AV_SUBTITLE_FLAG_FORCED != 0, content })
}
