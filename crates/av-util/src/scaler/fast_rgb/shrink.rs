//! Shrinks a plane one row at a time. It goes down before across, since whole rows are what SIMD weighs best.

use std::arch::x86_64::*;

const LANES: usize = 16;
/// Samples that are weighed at once going down, and results that are made at once going across.
const BLOCK: usize = 4 * LANES;
const GROUP: usize = 4;
/// Each tap going down is rounded, and more than this many could add up to a level.
const MOST_TAPS: usize = 128;

#[derive(Clone, Copy)]
pub(super) enum Kernel {
    Bilinear,
    Bicubic,
}

impl Kernel {
    fn reach(self) -> f64 {
        match self {
            Self::Bilinear => 1.0,
            Self::Bicubic => 2.0,
        }
    }

    fn weight(self, distance: f64) -> f64 {
        // The cubic of Keys, as sharp as libswscale's.
        const A: f64 = -0.6;
        match (self, distance.abs()) {
            (_, x) if x >= self.reach() => 0.0,
            (Self::Bilinear, x) => 1.0 - x,
            (Self::Bicubic, x) if x < 1.0 => ((A + 2.0) * x - (A + 3.0)) * x * x + 1.0,
            (Self::Bicubic, x) => (((x - 5.0) * x + 8.0) * x - 4.0) * A,
        }
    }

    /// The first sample that result number `index` draws on, and weights from there that add up to `one`.
    fn window(self, from: usize, to: usize, index: usize, one: f64) -> Option<(usize, Vec<i16>)> {
        let step = from as f64 / to as f64;
        let (centre, reach) = ((index as f64 + 0.5) * step - 0.5, self.reach() * step);
        let (first, last) = ((centre - reach).floor() as isize + 1, (centre + reach).ceil() as isize - 1);
        // What lies outside is like the edge.
        let inside = |place: isize| place.clamp(0, from as isize - 1) as usize;
        let mut weights = vec![0.0; inside(last) - inside(first) + 1];
        for place in first..=last {
            weights[inside(place) - inside(first)] += self.weight((place as f64 - centre) / step);
        }
        let (scale, mut error) = (one / weights.iter().sum::<f64>(), 0.0);
        let round = |weight: &f64| {
            let exact = weight * scale + error;
            error = exact - exact.round();
            i16::try_from(exact.round() as i32).ok()
        };
        Some((inside(first), weights.iter().map(round).collect::<Option<_>>()?))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Plane<'a> {
    pub bytes: &'a [u8],
    pub stride: usize,
    pub width: usize,
}

impl<'a> Plane<'a> {
    #[inline(always)]
    pub fn row(self, index: usize) -> &'a [u8] {
        &self.bytes[index * self.stride..][..self.width]
    }
}

pub(super) struct Shrinker {
    down: Vec<(usize, Vec<i16>)>,
    starts: Vec<usize>,
    /// The weights across, `span` runs for each result. The runs of a group take turns.
    across: Vec<[i16; LANES]>,
    span: usize,
    /// A row at its full width, and zeroes for the last windows to reach into.
    wide: Vec<i16>,
}

impl Shrinker {
    /// Sizes are width and height. It gives `None` for those that it does not suit.
    pub fn new(kernel: Kernel, from: [usize; 2], to: [usize; 2]) -> Option<Self> {
        let suits = |side: usize| {
            let taps = 2.0 * kernel.reach() * from[side] as f64 / to[side] as f64;
            to[side] <= from[side] && taps <= MOST_TAPS as f64
        };
        if from[0] < BLOCK || !suits(0) || !suits(1) {
            return None;
        }
        let windows = |side: usize, one| {
            (0..to[side]).map(|index| kernel.window(from[side], to[side], index, one)).collect::<Option<Vec<_>>>()
        };
        let (down, columns) = (windows(1, i16::MAX.into())?, windows(0, 16384.0)?);
        let span = columns.iter().map(|(_, weights)| weights.len().div_ceil(LANES)).max()?;
        let count = to[0].next_multiple_of(GROUP);
        let (mut starts, mut across) = (vec![0; count], vec![[0; LANES]; span * count]);
        for (index, (start, weights)) in columns.into_iter().enumerate() {
            starts[index] = start;
            for (step, run) in weights.chunks(LANES).enumerate() {
                across[(index / GROUP * span + step) * GROUP + index % GROUP][..run.len()].copy_from_slice(run);
            }
        }
        Some(Self { down, starts, across, span, wide: vec![0; from[0] + span * LANES] })
    }

    /// Writes a row of the result, in 64ths of a level.
    #[target_feature(enable = "avx2")]
    pub fn make_row(&mut self, plane: Plane, index: usize, row: &mut [i16]) {
        self.weigh_down(plane, index);
        // With a known span the loops unroll, and lose their bounds checks.
        match self.span {
            1 => self.weigh_across::<1>(row),
            2 => self.weigh_across::<2>(row),
            3 => self.weigh_across::<3>(row),
            _ => self.weigh_across::<0>(row),
        }
    }

    /// `SPAN` is ours, or 0 for any.
    #[target_feature(enable = "avx2")]
    fn weigh_across<const SPAN: usize>(&self, row: &mut [i16]) {
        let span = if SPAN == 0 { self.span } else { SPAN };
        let windows = self.starts.as_chunks::<GROUP>().0.iter().zip(self.across.chunks_exact(GROUP * span));
        for (results, (starts, weights)) in row.chunks_mut(GROUP).zip(windows) {
            let mut sums = [_mm256_setzero_si256(); GROUP];
            for (lane, (sum, &start)) in sums.iter_mut().zip(starts).enumerate() {
                let samples = self.wide[start..start + span * LANES].as_chunks::<LANES>().0;
                for (samples, weights) in samples.iter().zip(weights.as_chunks::<GROUP>().0) {
                    *sum = _mm256_add_epi32(*sum, _mm256_madd_epi16(load(samples), load(&weights[lane])));
                }
            }
            let halves = _mm256_hadd_epi32(_mm256_hadd_epi32(sums[0], sums[1]), _mm256_hadd_epi32(sums[2], sums[3]));
            let totals = _mm_add_epi32(_mm256_castsi256_si128(halves), _mm256_extracti128_si256::<1>(halves));
            let rounded = _mm_srai_epi32::<14>(_mm_add_epi32(totals, _mm_set1_epi32(1 << 13)));
            let packed = _mm_cvtsi128_si64(_mm_packs_epi32(rounded, rounded));
            let group = [packed as i16, (packed >> 16) as i16, (packed >> 32) as i16, (packed >> 48) as i16];
            match results.first_chunk_mut() {
                Some(whole) => *whole = group,
                None => results.copy_from_slice(&group[..results.len()]),
            }
        }
    }

    #[target_feature(enable = "avx2")]
    fn weigh_down(&mut self, plane: Plane, index: usize) {
        let (top, weights) = &self.down[index];
        for left in (0..plane.width).step_by(BLOCK) {
            // The last block overlaps the one before.
            let left = left.min(plane.width - BLOCK);
            let mut sums = [_mm256_setzero_si256(); BLOCK / LANES];
            let mut place = top * plane.stride + left;
            for &weight in weights {
                let weight = _mm256_set1_epi16(weight);
                for (sum, samples) in sums.iter_mut().zip(plane.bytes[place..][..BLOCK].as_chunks::<LANES>().0) {
                    // SAFETY: it reads the array's 16 bytes, at any alignment.
                    let samples = _mm256_cvtepu8_epi16(unsafe { _mm_loadu_si128(samples.as_ptr().cast()) });
                    *sum = _mm256_add_epi16(*sum, _mm256_mulhrs_epi16(_mm256_slli_epi16::<6>(samples), weight));
                }
                place += plane.stride;
            }
            for (target, sum) in self.wide[left..][..BLOCK].as_chunks_mut::<LANES>().0.iter_mut().zip(sums) {
                // SAFETY: it writes the array's 32 bytes, at any alignment.
                unsafe { _mm256_storeu_si256(target.as_mut_ptr().cast(), sum) };
            }
        }
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn load(samples: &[i16; LANES]) -> __m256i {
    // SAFETY: it reads the array's 32 bytes, at any alignment.
    unsafe { _mm256_loadu_si256(samples.as_ptr().cast()) }
}
