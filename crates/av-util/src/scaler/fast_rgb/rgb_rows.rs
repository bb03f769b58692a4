//! A row of YUV as RGB, in 16-bit arithmetic. The loops are inlined, so that they are vectorised for AVX2.

/// A sample in 64ths of a level, which leaves room for a filter's overshoot.
pub(super) trait Sample: Copy {
    fn fine(self) -> i16;
}

impl Sample for u8 {
    #[inline(always)]
    fn fine(self) -> i16 {
        i16::from(self) << 6
    }
}

impl Sample for i16 {
    #[inline(always)]
    fn fine(self) -> i16 {
        self
    }
}

/// The upper half of a product, which is one instruction.
#[inline(always)]
fn high(a: i16, b: i16) -> i16 {
    ((i32::from(a) * i32::from(b)) >> 16) as i16
}

/// Factors in 8192ths, so that `high` of a fine sample and a factor is in eighths of a level.
#[derive(Clone, Copy)]
pub(super) struct Matrix {
    black: i16,
    luma: i16,
    red_v: i16,
    blue_u: i16,
    green_u: i16,
    green_v: i16,
}

impl Matrix {
    /// Takes libswscale's table, which is for limited range.
    pub fn new(coefficients: [i32; 4], is_full_range: bool) -> Self {
        let (black, luma, chroma) = if is_full_range { (0, 1.0, 224.0 / 255.0) } else { (16_u8, 255.0 / 219.0, 1.0) };
        let factor = |value: f64| (value * 8192.0).round() as i16;
        let [red_v, blue_u, green_u, green_v] = coefficients.map(|it| factor(f64::from(it) / 65536.0 * chroma));
        Self { black: black.fine(), luma: factor(luma), red_v, blue_u, green_u, green_v }
    }

    #[inline(always)]
    fn tint(self, u: impl Sample, v: impl Sample) -> [i16; 3] {
        let (u, v) = (u.fine().wrapping_sub(128_u8.fine()), v.fine().wrapping_sub(128_u8.fine()));
        // Half a level rounds the result. The rest makes up for products that were rounded down.
        [high(v, self.red_v) + 5, 4 - high(u, self.green_u) - high(v, self.green_v), high(u, self.blue_u) + 5]
    }
}

/// What chroma adds to the red, green and blue of each pixel of a row.
pub(super) struct Tints {
    matrix: Matrix,
    channels: [Vec<i16>; 3],
}

impl Tints {
    pub fn new(matrix: Matrix, width: usize) -> Self {
        Self { matrix, channels: [(); 3].map(|()| vec![0; width]) }
    }

    #[inline(always)]
    pub fn set(&mut self, u: &[i16], v: &[i16]) {
        let (matrix, [red, green, blue]) = (self.matrix, &mut self.channels);
        for ((((red, green), blue), u), v) in red.iter_mut().zip(green).zip(blue).zip(u).zip(v) {
            [*red, *green, *blue] = matrix.tint(*u, *v);
        }
    }

    /// Each sample covers two pixels.
    #[inline(always)]
    pub fn set_for_pairs(&mut self, u: &[u8], v: &[u8]) {
        let (matrix, [red, green, blue]) = (self.matrix, &mut self.channels);
        let [red, green, blue] = [red.as_chunks_mut::<2>().0, green.as_chunks_mut().0, blue.as_chunks_mut().0];
        for ((((red, green), blue), u), v) in red.iter_mut().zip(green).zip(blue).zip(u).zip(v) {
            let [r, g, b] = matrix.tint(*u, *v);
            (*red, *green, *blue) = ([r, r], [g, g], [b, b]);
        }
    }

    #[inline(always)]
    pub fn paint<const BYTES: usize, const BLUE_FIRST: bool>(&self, luma: &[impl Sample], row: &mut [u8]) {
        let (Matrix { black, luma: factor, .. }, [red, green, blue]) = (self.matrix, &self.channels);
        let (first, last) = if BLUE_FIRST { (blue, red) } else { (red, blue) };
        let pixels = row.as_chunks_mut::<BYTES>().0;
        for ((((pixel, y), first), green), last) in pixels.iter_mut().zip(luma).zip(first).zip(green).zip(last) {
            let y = high(y.fine().wrapping_sub(black), factor);
            let level = |tint: &i16| ((y + tint) >> 3).clamp(0, 255) as u8;
            pixel.copy_from_slice(&[level(first), level(green), level(last), u8::MAX][..BYTES]);
        }
    }
}
