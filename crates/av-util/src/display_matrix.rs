use ffmpeg_sys_the_third as sys;
use serde::{Deserialize, Serialize};

/// How a picture is to be turned and mirrored for display: FFmpeg's 3x3 fixed-point matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct DisplayMatrix(pub [i32; 9]);

impl DisplayMatrix {
    /// Turns anticlockwise by `degrees`, then mirrors.
    pub fn new(degrees: f64, flip_horizontally: bool, flip_vertically: bool) -> Self {
        let mut matrix = [0; 9];
        // SAFETY: both calls work on nine integers.
        unsafe {
            sys::av_display_rotation_set(matrix.as_mut_ptr(), -degrees);
            sys::av_display_matrix_flip(matrix.as_mut_ptr(), flip_horizontally.into(), flip_vertically.into());
        }
        Self(matrix)
    }

    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let (words, _) = bytes.as_chunks::<4>();
        Some(Self(words.first_chunk::<9>()?.map(i32::from_ne_bytes)))
    }

    pub fn to_bytes(self) -> Vec<u8> {
        self.0.iter().flat_map(|word| word.to_ne_bytes()).collect()
    }

    /// Degrees anticlockwise, from -180 to 180, as ffprobe reports them. A singular matrix counts as 0.
    pub fn rotation(self) -> f64 {
        // SAFETY: it reads nine integers.
        let degrees = unsafe { sys::av_display_rotation_get(self.0.as_ptr()) };
        if degrees.is_nan() { 0.0 } else { degrees }
    }
}
