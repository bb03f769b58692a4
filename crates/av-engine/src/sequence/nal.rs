//! Lets H.264 and HEVC from different encoders share a stream: one framing, and parameter sets at every key frame.

use av_codec::CodecId;

const HEVC_BROKEN_LINK: u8 = 18;
const HEVC_CLEAN_ACCESS: u8 = 21;
/// More than either standard has numbers for.
const MOST_SETS: usize = 320;

#[derive(Clone, Copy, PartialEq)]
pub enum NalCodec {
    H264,
    Hevc,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Framing {
    StartCodes,
    /// Each unit follows its length, in this many bytes.
    Lengths(usize),
}

/// In the order that a decoder needs them.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Delimiter,
    VideoSet,
    SequenceSet,
    PictureSet,
    Other,
}

impl NalCodec {
    pub fn of(codec: CodecId) -> Option<Self> {
        [("h264", Self::H264), ("hevc", Self::Hevc)].into_iter().find(|(name, _)| codec.is(name)).map(|(_, own)| own)
    }

    /// Where an `avcC` or `hvcC` record states the size of lengths.
    fn length_field(self) -> usize {
        if self == Self::H264 { 4 } else { 21 }
    }

    pub fn framing(self, extradata: &[u8]) -> Framing {
        let has_start_code = extradata.starts_with(&[0, 0, 1]) || extradata.starts_with(&[0, 0, 0, 1]);
        let field = extradata.get(self.length_field()).filter(|_| !has_start_code);
        field.map_or(Framing::StartCodes, |field| Framing::Lengths(usize::from(field & 3) + 1))
    }

    fn unit_type(self, unit: &[u8]) -> u8 {
        unit.first().map_or(0, |header| if self == Self::H264 { header & 31 } else { header >> 1 & 63 })
    }

    fn role(self, unit: &[u8]) -> Role {
        match (self, self.unit_type(unit)) {
            (Self::H264, 9) | (Self::Hevc, 35) => Role::Delimiter,
            (Self::Hevc, 32) => Role::VideoSet,
            (Self::H264, 7) | (Self::Hevc, 33) => Role::SequenceSet,
            (Self::H264, 8) | (Self::Hevc, 34) => Role::PictureSet,
            _ => Role::Other,
        }
    }

    fn is_set(self, unit: &[u8]) -> bool {
        !matches!(self.role(unit), Role::Delimiter | Role::Other)
    }

    /// The Exp-Golomb code that opens a picture parameter set, which is its number.
    fn picture_set_code(self, unit: &[u8]) -> u32 {
        let body = unit.iter().skip(if self == Self::H264 { 1 } else { 2 }).chain(&[0; 4]).take(4);
        let bits = body.fold(0, |bits: u32, byte| bits << 8 | u32::from(*byte));
        bits >> 31_u32.saturating_sub(2 * bits.leading_zeros())
    }

    fn sets_in(self, extradata: &[u8]) -> Vec<&[u8]> {
        if self.framing(extradata) == Framing::StartCodes {
            return split(extradata, Framing::StartCodes).into_iter().filter(|unit| self.is_set(unit)).collect();
        }
        let (mut rest, mut units) = (&extradata[self.length_field() + 1..], Vec::new());
        let lists = if self == Self::H264 { Some(2) } else { take_number(&mut rest, 1) };
        for list in 0..lists.unwrap_or(0) {
            let count = match self {
                Self::H264 => take_number(&mut rest, 1).map(|count| if list == 0 { count & 31 } else { count }),
                Self::Hevc => take_number(&mut rest, 3).map(|kind_and_count| kind_and_count & 0xffff),
            };
            units.extend((0..count.unwrap_or(0)).map_while(|_| take_unit(&mut rest, 2)));
        }
        units.retain(|unit| self.is_set(unit));
        units
    }
}

/// The set-up data for packets in `framing`, which has lengths only if the data already has.
pub fn restate_extradata(codec: NalCodec, extradata: &[u8], framing: Framing) -> Vec<u8> {
    let mut bytes = extradata.to_vec();
    match (codec.framing(extradata), framing) {
        (Framing::Lengths(_), Framing::StartCodes) => return join(codec.sets_in(extradata), framing),
        (Framing::Lengths(_), Framing::Lengths(size)) => {
            bytes[codec.length_field()] = extradata[codec.length_field()] & !3 | (size as u8 - 1);
        }
        (Framing::StartCodes, _) => {}
    }
    bytes
}

/// Rewrites the packets of one part.
pub struct NalPart {
    codec: NalCodec,
    from: Framing,
    to: Framing,
    /// Those in force, if key frames are to repeat them. After a seek a decoder may hold those of any other part.
    sets: Option<Vec<Vec<u8>>>,
    is_first: bool,
}

impl NalPart {
    pub fn new(codec: NalCodec, extradata: &[u8], to: Framing, repeats_sets: bool) -> Self {
        let sets = repeats_sets.then(|| codec.sets_in(extradata).into_iter().map(<[u8]>::to_vec).collect());
        Self { codec, from: codec.framing(extradata), to, sets, is_first: true }
    }

    /// The packet's new bytes, if they change.
    pub fn rewrite(&mut self, data: &[u8], is_key: bool) -> Option<Vec<u8>> {
        let (codec, is_first) = (self.codec, std::mem::take(&mut self.is_first));
        let mut units = split(data, self.from);
        self.remember_sets(&units);
        let is_open = |unit: &[u8]| is_first && codec == NalCodec::Hevc && codec.unit_type(unit) == HEVC_CLEAN_ACCESS;
        let sets = self.sets.as_ref().filter(|_| is_key);
        if self.from == self.to && sets.is_none() && !units.iter().any(|unit| is_open(unit)) {
            return None;
        }
        if let Some(sets) = sets {
            units.retain(|unit| !codec.is_set(unit));
            let at = units.iter().take_while(|unit| codec.role(unit) == Role::Delimiter).count();
            units.splice(at..at, sets.iter().map(Vec::as_slice));
        }
        let units: Vec<_> =
            units.into_iter().map(|unit| if is_open(unit) { break_link(unit) } else { unit.to_vec() }).collect();
        Some(join(units.iter().map(Vec::as_slice), self.to))
    }

    fn remember_sets(&mut self, units: &[&[u8]]) {
        let (codec, Some(sets)) = (self.codec, &mut self.sets) else { return };
        let fresh: Vec<_> = units
            .iter()
            .filter(|unit| codec.is_set(unit) && sets.iter().all(|set| set != *unit))
            .take(MOST_SETS)
            .collect();
        // Streams have several picture sets at once, but hardly ever several of the other kinds.
        let slot = |unit: &[u8]| match codec.role(unit) {
            Role::PictureSet => (Role::PictureSet, codec.picture_set_code(unit)),
            role => (role, 0),
        };
        sets.retain(|set| units.contains(&set.as_slice()) || fresh.iter().all(|unit| slot(unit) != slot(set)));
        sets.extend(fresh.into_iter().map(|unit| unit.to_vec()));
        sets.sort_by_key(|set| codec.role(set));
        sets.truncate(MOST_SETS);
    }
}

/// Turns the key frame of an open GOP into one that starts a new sequence, and lets earlier pictures still be shown.
fn break_link(unit: &[u8]) -> Vec<u8> {
    const NO_OUTPUT_OF_PRIOR_PICTURES: u8 = 0x40;
    let mut bytes = unit.to_vec();
    if let [header, _, slice, ..] = bytes.as_mut_slice() {
        *header = *header & 0x81 | HEVC_BROKEN_LINK << 1;
        *slice &= !NO_OUTPUT_OF_PRIOR_PICTURES;
    }
    bytes
}

fn take_number(rest: &mut &[u8], size: usize) -> Option<usize> {
    Some(rest.split_off(..size)?.iter().fold(0, |number, byte| number << 8 | usize::from(*byte)))
}

fn take_unit<'a>(rest: &mut &'a [u8], size: usize) -> Option<&'a [u8]> {
    let length = take_number(rest, size)?;
    rest.split_off(..length.min(rest.len()))
}

fn split(mut data: &[u8], framing: Framing) -> Vec<&[u8]> {
    let mut units: Vec<_> = match framing {
        Framing::Lengths(size) => std::iter::from_fn(|| take_unit(&mut data, size)).collect(),
        Framing::StartCodes => {
            let starts: Vec<_> = (2..data.len()).filter(|&at| data[at] == 1 && data[at - 2..at] == [0, 0]).collect();
            let ends = starts.iter().skip(1).map(|next| next - 2).chain([data.len()]);
            let padded = starts.iter().zip(ends).map(|(start, end)| &data[start + 1..end]);
            padded.map(|unit| &unit[..unit.iter().rposition(|byte| *byte != 0).map_or(0, |last| last + 1)]).collect()
        }
    };
    units.retain(|unit| !unit.is_empty());
    units
}

/// Lengths are written in four bytes.
fn join<'a>(units: impl IntoIterator<Item = &'a [u8]>, framing: Framing) -> Vec<u8> {
    let mut bytes = Vec::new();
    for unit in units {
        bytes.extend(if framing == Framing::StartCodes { 1 } else { unit.len() as u32 }.to_be_bytes());
        bytes.extend(unit);
    }
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    const LENGTHS: Framing = Framing::Lengths(4);
    const SPS: &[u8] = &[0x67, 1];
    const PPS: &[u8] = &[0x68, 0x81];
    const AVCC: &[u8] = &[1, 0, 0, 0, 0xfd, 0xe1, 0, 2, 0x67, 1, 1, 0, 2, 0x68, 0x81];

    #[test]
    fn key_frames_repeat_the_sets_in_force_after_their_delimiter() {
        let mut part = NalPart::new(NalCodec::H264, AVCC, LENGTHS, true);
        let key = [0, 2, 9, 0x10, 0, 2, 0x65, 7];
        assert_eq!(part.rewrite(&key, true), Some(join([&[9, 0x10], SPS, PPS, &[0x65, 7]], LENGTHS)));
        // A new set 0 replaces the old, and set 1 joins it.
        part.rewrite(&[0, 2, 0x68, 0x82, 0, 2, 0x68, 0x41], false);
        let expected = join([&[9, 0x10], SPS, &[0x68, 0x82], &[0x68, 0x41], &[0x65, 7]], LENGTHS);
        assert_eq!(part.rewrite(&key, true), Some(expected));
    }

    #[test]
    fn only_the_first_open_key_frame_of_a_part_breaks_the_link() {
        let mut part = NalPart::new(NalCodec::Hevc, &[], Framing::StartCodes, false);
        let key = [0, 0, 1, HEVC_CLEAN_ACCESS << 1, 1, 0xe0];
        assert_eq!(part.rewrite(&key, true), Some(vec![0, 0, 0, 1, HEVC_BROKEN_LINK << 1, 1, 0xa0]));
        assert_eq!(part.rewrite(&key, true), None);
    }

    #[test]
    fn any_bytes_are_survived() {
        let mut state = 0x2545_f491_4f6c_dd1d_u64;
        let mut next = move || {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (state >> 40) as usize
        };
        // Mostly the bytes that mean something to a parser.
        let alphabet = [0, 0, 0, 0, 1, 1, 2, 3, 0x2a, 0x42, 0x44, 0x67, 0x68, 0xb3, 0xb8, 0xff];
        let mut bytes = || -> Vec<u8> { (0..next() % 48).map(|_| alphabet[next() % alphabet.len()]).collect() };
        for round in 0..20_000 {
            let codec = [NalCodec::H264, NalCodec::Hevc][round % 2];
            let (extradata, data) = (bytes(), bytes());
            let restated = restate_extradata(codec, &extradata, Framing::StartCodes);
            assert_eq!(codec.framing(&restated), Framing::StartCodes);
            if let Some(rewritten) = NalPart::new(codec, &extradata, LENGTHS, true).rewrite(&data, true) {
                assert_eq!(join(split(&rewritten, LENGTHS), LENGTHS), rewritten);
            }
            let closed = super::super::mpeg2::Mpeg2Part::new(&extradata).rewrite(&data, true);
            assert!(closed.is_none_or(|closed| closed.len() >= data.len()));
        }
    }
}
