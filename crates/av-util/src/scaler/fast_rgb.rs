//! 8-bit 4:2:0 YUV to packed RGB with AVX2, at the same size or at most half of it.
//!
//! The crates for this did not suit: `yuv` raises luma below black before it adds the colour, which leaves a phone's
//! shadows several levels off, and `fast_image_resize` was no faster than libswscale on these planes.

mod rgb_rows;
mod shrink;

use super::Picture;
use crate::{Dictionary, Frame};
use ffmpeg_sys_the_third::AVPixelFormat as Format;
use rgb_rows::{Matrix, Tints};
use shrink::{Kernel, Plane, Shrinker};

pub(super) struct FastRgb {
    kernel: Kernel,
    /// For luma and chroma, with the pictures that they were made for.
    shrinkers: Option<((Picture, Picture), [Shrinker; 2])>,
}

struct Work<'a> {
    planes: [Plane<'a>; 3],
    shrinkers: Option<&'a mut [Shrinker; 2]>,
    matrix: Matrix,
    width: usize,
    rows: std::slice::ChunksExactMut<'a, u8>,
}

/// A plane's whole rows and their stride, if they lie top first within the frame's memory.
fn rows_of(frame: &Frame, plane: usize, rows: i32) -> Option<(*mut u8, usize, usize)> {
    let stride = usize::try_from(frame.raw().linesize[plane]).ok().filter(|stride| *stride > 0)?;
    let length = stride * rows as usize;
    let view = frame.plane_view(plane, length).ok().filter(|view| view.len() == length)?;
    Some((view.as_mut_ptr(), length, stride))
}

impl FastRgb {
    /// Any wish beyond one of two algorithms is left to libswscale, and so is an older processor.
    pub fn for_options(options: &Dictionary) -> Option<Self> {
        let kernel = match options.get("sws_flags").filter(|_| options.keys().len() == 1)? {
            "bicubic" => Kernel::Bicubic,
            "bilinear" => Kernel::Bilinear,
            _ => return None,
        };
        is_x86_feature_detected!("avx2").then_some(Self { kernel, shrinkers: None })
    }

    /// Fills `target`, which must be fresh, or gives `None` for a conversion that is not one of its own.
    pub fn convert(&mut self, source: &Frame, from: Picture, target: &mut Frame, to: Picture) -> Option<()> {
        let is_even_420 = from.format.without_jpeg_range().0 == Format::YUV420P && (from.width | from.height) & 1 == 0;
        let run: unsafe fn(Work) = match to.format.0 {
            _ if !is_even_420 => return None,
            Format::RGB24 => convert::<3, false>,
            Format::BGR24 => convert::<3, true>,
            Format::RGBA => convert::<4, false>,
            Format::BGRA => convert::<4, true>,
            _ => return None,
        };
        let read = |plane, step: i32| {
            let (start, length, stride) = rows_of(source, plane, from.height / step)?;
            // SAFETY: the range lies in a buffer of `source`, which is borrowed. Frames that JavaScript may write to
            // are copied before they get here.
            let bytes = unsafe { std::slice::from_raw_parts(start, length) };
            Some(Plane { bytes, stride, width: (from.width / step) as usize }).filter(|plane| plane.width <= stride)
        };
        let planes = [read(0, 1)?, read(1, 2)?, read(2, 2)?];
        let shrinkers = match (from.width, from.height) == (to.width, to.height) {
            true => None,
            false => Some(self.shrinkers(from, to)?),
        };
        let (start, length, stride) = rows_of(target, 0, to.height)?;
        // SAFETY: the range lies in the buffer of `target`, which is fresh and so shares it with nothing.
        let rows = unsafe { std::slice::from_raw_parts_mut(start, length) }.chunks_exact_mut(stride);
        let matrix = Matrix::new(from.coefficients(), from.is_full_range);
        // SAFETY: `for_options` has seen that the processor has AVX2.
        unsafe { run(Work { planes, shrinkers, matrix, width: to.width as usize, rows }) };
        Some(())
    }

    fn shrinkers(&mut self, from: Picture, to: Picture) -> Option<&mut [Shrinker; 2]> {
        if self.shrinkers.as_ref().is_none_or(|(pictures, _)| *pictures != (from, to)) {
            let size = |picture: Picture, step: i32| [picture.width, picture.height].map(|side| (side / step) as usize);
            let plan = |step| Shrinker::new(self.kernel, size(from, step), size(to, 1));
            let chroma = plan(2)?;
            self.shrinkers = Some(((from, to), [plan(1)?, chroma]));
        }
        self.shrinkers.as_mut().map(|(_, shrinkers)| shrinkers)
    }
}

#[target_feature(enable = "avx2")]
fn convert<const BYTES: usize, const BLUE_FIRST: bool>(work: Work) {
    let Work { planes: [y, u, v], shrinkers, matrix, width, rows } = work;
    let mut tints = Tints::new(matrix, width);
    let Some([luma, chroma]) = shrinkers else {
        for (index, row) in rows.enumerate() {
            if index % 2 == 0 {
                tints.set_for_pairs(u.row(index / 2), v.row(index / 2));
            }
            tints.paint::<BYTES, BLUE_FIRST>(y.row(index), row);
        }
        return;
    };
    let [mut y_row, mut u_row, mut v_row] = [(); 3].map(|()| vec![0; width]);
    for (index, row) in rows.enumerate() {
        luma.make_row(y, index, &mut y_row);
        chroma.make_row(u, index, &mut u_row);
        chroma.make_row(v, index, &mut v_row);
        tints.set(&u_row, &v_row);
        tints.paint::<BYTES, BLUE_FIRST>(&y_row, row);
    }
}
