//! What a format's own bytes say of its length. FFmpeg reads most files that fall short of it as shorter whole ones.

/// An input that has been read to its end, of which some bytes can be looked at again.
pub(super) trait Bytes {
    fn size(&self) -> u64;

    /// Nothing if they are beyond the end, or no longer to be had.
    fn at(&mut self, position: u64, length: usize) -> Option<Vec<u8>>;

    fn array<const N: usize>(&mut self, position: u64) -> Option<[u8; N]> {
        self.at(position, N)?.try_into().ok()
    }

    fn tail(&mut self, most: usize) -> Option<Vec<u8>> {
        let length = self.size().min(most as u64);
        self.at(self.size() - length, length as usize)
    }
}

const MOST_CHUNKS: usize = 1024;
/// Writers that miscount a header or a padding byte are common, and their files lack nothing.
const SLOPPY_BYTES: u64 = 8;
const ID3V1_BYTES: u64 = 128;
pub(super) const LONGEST_OGG_PAGE: usize = 27 + 255 + 255 * 255;

/// `format` is the demuxer's first name. Where the bytes promise nothing, the answer is no.
pub(super) fn falls_short(format: &str, bytes: &mut impl Bytes) -> bool {
    let size = bytes.size();
    let is_beyond = |end: u64| end > size.saturating_add(SLOPPY_BYTES);
    match format {
        "wav" => chunk_end(bytes, b"data", u32::from_le_bytes).map(is_beyond),
        "aiff" => chunk_end(bytes, b"SSND", u32::from_be_bytes).map(is_beyond),
        "avi" => avi_end(bytes).map(is_beyond),
        "matroska" => segment_end(bytes).map(is_beyond),
        "mp3" => lacks_counted_bytes(bytes),
        "ogg" => ends_inside_page(bytes),
        "mpegts" => ends_inside_transport_packet(bytes),
        _ => None,
    }
    .unwrap_or(false)
}

/// A writer that cannot go back states a length of about 2 or 4 GiB, or none.
fn stated(length: u32) -> Option<u64> {
    let is_placeholder = matches!(length, 0 | 0x7f00_0000..=0x7f00_00ff | 0x7fff_0000..=0x8000_00ff | 0xffff_0000..);
    (!is_placeholder).then_some(length.into())
}

/// Where the chunk of that name ends, in RIFF or IFF.
fn chunk_end(bytes: &mut impl Bytes, name: &[u8; 4], number: fn([u8; 4]) -> u32) -> Option<u64> {
    let long_length = match &bytes.array(0)? {
        b"RIFF" | b"FORM" => None,
        b"RF64" | b"BW64" => Some(u64::from_le_bytes(bytes.array(28)?)).filter(|length| *length < 1 << 56),
        _ => return None,
    };
    let mut position = 12;
    for _ in 0..MOST_CHUNKS {
        let (found, length) = (bytes.array(position)?, number(bytes.array(position + 4)?));
        if &found == name {
            return Some(position + 8 + long_length.or(stated(length))?);
        }
        position += 8 + u64::from(length).next_multiple_of(2);
    }
    None
}

/// A large AVI is a row of RIFF chunks.
fn avi_end(bytes: &mut impl Bytes) -> Option<u64> {
    let mut end = 0;
    for _ in 0..MOST_CHUNKS {
        if bytes.array(end) != Some(*b"RIFF") {
            break;
        }
        end += 8 + stated(u32::from_le_bytes(bytes.array(end + 4)?))?.next_multiple_of(2);
    }
    Some(end)
}

/// Matroska is a header and then one segment, whose length a live recording leaves open.
fn segment_end(bytes: &mut impl Bytes) -> Option<u64> {
    let mut end = 0;
    for id in [0x1a45_dfa3_u32, 0x1853_8067] {
        let [first] = bytes.array(end + 4)?;
        let width = first.leading_zeros() + 1;
        if bytes.array(end)? != id.to_be_bytes() || width > 8 {
            return None;
        }
        let unknown = (1 << (7 * width)) - 1;
        let digits = bytes.at(end + 4, width as usize)?;
        let length = digits.iter().fold(0, |sum: u64, byte| (sum << 8) | u64::from(*byte)) & unknown;
        end += 4 + u64::from(width) + Some(length).filter(|length| *length != unknown)?;
    }
    Some(end)
}

/// The first frame of most MP3 files holds no sound, but the counts of all frames and bytes.
fn lacks_counted_bytes(bytes: &mut impl Bytes) -> Option<bool> {
    let start = match bytes.array::<10>(0)? {
        [b'I', b'D', b'3', _, _, _, length @ ..] => {
            10 + length.iter().fold(0, |sum, byte| (sum << 7) | u64::from(byte & 0x7f))
        }
        _ => 0,
    };
    let is_label = |at: &u64| matches!(bytes.array(*at).as_ref(), Some(b"Xing" | b"Info"));
    let label = [13, 21, 36].map(|offset| start + offset).into_iter().find(is_label)?;
    let flags = u32::from_be_bytes(bytes.array(label + 4)?);
    let count = u64::from(u32::from_be_bytes(bytes.array(label + 8 + 4 * u64::from(flags & 1))?));
    // Some encoders count the tags too.
    let counts_tags = count.abs_diff(bytes.size()) <= ID3V1_BYTES;
    Some(flags & 2 != 0 && !counts_tags && start + count > bytes.size() + ID3V1_BYTES)
}

/// The length that a frame's header states, in AAC with ADTS headers, or MPEG audio of layer 2 or 3.
pub(super) fn frame_length(frame: &[u8]) -> Option<usize> {
    match *frame {
        [0xff, kind, _, high, middle, low, ..] if kind & 0xf6 == 0xf0 => {
            Some((usize::from(high & 3) << 11) | (usize::from(middle) << 3) | usize::from(low >> 5))
        }
        _ => mpeg_frame_length(frame),
    }
}

fn mpeg_frame_length(frame: &[u8]) -> Option<usize> {
    const LAYER_2: [usize; 14] = [32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384];
    const LAYER_3: [usize; 14] = [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
    const LOW_RATES: [usize; 14] = [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
    let &[0xff, kind @ 0xe0..=0xff, rates, ..] = frame else { return None };
    let (table, samples, halvings) = match ((kind >> 3) & 3, (kind >> 1) & 3) {
        (3, 2) => (LAYER_2, 1152, 0),
        (3, 1) => (LAYER_3, 1152, 0),
        (2, 2) => (LOW_RATES, 1152, 1),
        (2, 1) => (LOW_RATES, 576, 1),
        (0, 1) => (LOW_RATES, 576, 2),
        _ => return None,
    };
    let kilobits = table.get(usize::from(rates >> 4).checked_sub(1)?)?;
    let sample_rate = [44_100, 48_000, 32_000].get(usize::from((rates >> 2) & 3))? >> halvings;
    Some(samples * kilobits * 125 / sample_rate + usize::from((rates >> 1) & 1))
}

/// Many whole files lack the flag for the last page, so only a partial page counts.
fn ends_inside_page(bytes: &mut impl Bytes) -> Option<bool> {
    let tail = bytes.tail(LONGEST_OGG_PAGE)?;
    let page = &tail[tail.windows(5).rposition(|start| start == b"OggS\0")?..];
    let Some(lengths) = page.get(26).and_then(|count| page.get(27..27 + usize::from(*count))) else {
        return Some(true);
    };
    Some(27 + lengths.len() + lengths.iter().map(|length| usize::from(*length)).sum::<usize>() > page.len())
}

/// A recording may also start inside a packet, so the size alone does not tell.
fn ends_inside_transport_packet(bytes: &mut impl Bytes) -> Option<bool> {
    const PACKET: usize = 188;
    let tail = bytes.tail(2048)?;
    let is_in_step = |back: usize, stride: usize| {
        (0..4).all(|n| tail.len().checked_sub(back + n * stride).is_some_and(|at| tail[at] == 0x47))
    };
    let is_whole = is_in_step(PACKET, 188) || is_in_step(PACKET, 192) || is_in_step(204, 204);
    Some(!is_whole && [188, 192, 204].into_iter().any(|stride| (1..PACKET).any(|back| is_in_step(back, stride))))
}
