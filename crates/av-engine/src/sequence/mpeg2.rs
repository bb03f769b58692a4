//! Makes a part of an MPEG-2 stream stand alone, once the pictures that lead its first key frame are left out.

const PICTURE: u8 = 0x00;
const SEQUENCE_HEADER: u8 = 0xb3;
const GROUP: u8 = 0xb8;
const CLOSED_GROUP: u8 = 0x40;

pub struct Mpeg2Part {
    sequence_header: Vec<u8>,
    groups: usize,
    /// The first picture's place in its group, which is how many were left out.
    left_out: Option<u16>,
}

impl Mpeg2Part {
    pub fn new(extradata: &[u8]) -> Self {
        Self { sequence_header: extradata.to_vec(), groups: 0, left_out: None }
    }

    /// The packet's new bytes, if they change.
    pub fn rewrite(&mut self, data: &[u8], is_key: bool) -> Option<Vec<u8>> {
        self.groups += usize::from(is_key && (self.groups == 0 || find(data, GROUP).next().is_some()));
        // Without a header of its own, a key frame would be decoded with that of another part after a seek.
        let lacks_header = is_key && find(data, SEQUENCE_HEADER).next().is_none();
        if self.groups > 1 && !lacks_header {
            return None;
        }
        let mut bytes = if lacks_header { [&self.sequence_header, data].concat() } else { data.to_vec() };
        if self.groups <= 1 {
            self.close_group(&mut bytes);
        }
        Some(bytes)
    }

    fn close_group(&mut self, bytes: &mut [u8]) {
        let group = find(bytes, GROUP).next();
        if let Some(flags) = group.and_then(|at| bytes.get_mut(at + 3)) {
            *flags |= CLOSED_GROUP;
        }
        for at in find(bytes, PICTURE).collect::<Vec<_>>() {
            let Some([high, low]) = bytes.get_mut(at..at + 2) else { continue };
            let field = u16::from_be_bytes([*high, *low]);
            let left_out = *self.left_out.get_or_insert(if group.is_some() { field >> 6 } else { 0 });
            [*high, *low] = field.wrapping_sub(left_out << 6).to_be_bytes();
        }
    }
}

/// Where the headers of one kind begin, after their start code.
fn find(data: &[u8], code: u8) -> impl Iterator<Item = usize> {
    data.windows(4).enumerate().filter(move |(_, bytes)| **bytes == [0, 0, 1, code]).map(|(at, _)| at + 4)
}
