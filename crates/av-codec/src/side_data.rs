use av_util::{DisplayMatrix, c_slice, text};
use ffmpeg_sys_the_third as sys;

/// Extra data on a stream or packet. FFmpeg trusts its size and content, so it comes only from FFmpeg or from a
/// typed constructor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SideData {
    kind: sys::AVPacketSideDataType,
    bytes: Vec<u8>,
}

/// What encoders make and muxers read, with the fewest bytes that FFmpeg expects of each. None holds a pointer or an
/// index. A stored entry names its kind by its place here, so add only at the end.
const STORED_KINDS: [(sys::AVPacketSideDataType, usize); 8] = {
    use sys::AVPacketSideDataType as Kind;
    [
        (Kind::NEW_EXTRADATA, 0),
        (Kind::SKIP_SAMPLES, 10),
        (Kind::MATROSKA_BLOCKADDITIONAL, 8),
        (Kind::PALETTE, 1024),
        (Kind::CPB_PROPERTIES, size_of::<sys::AVCPBProperties>()),
        (Kind::MASTERING_DISPLAY_METADATA, 88),
        (Kind::CONTENT_LIGHT_LEVEL, 8),
        (Kind::ICC_PROFILE, 0),
    ]
};

impl SideData {
    /// The number under which it can be stored, if it can.
    pub(crate) fn stored_kind(&self) -> Option<u8> {
        STORED_KINDS.iter().position(|(kind, _)| *kind == self.kind).map(|place| place as u8)
    }

    pub(crate) fn restore(stored_kind: u8, bytes: &[u8]) -> Option<Self> {
        let &(kind, least) = STORED_KINDS.get(usize::from(stored_kind))?;
        (bytes.len() >= least).then(|| Self { kind, bytes: bytes.to_vec() })
    }

    /// # Safety
    /// `list` must be null or hold `count` live entries.
    pub unsafe fn from_raw_list(list: *const sys::AVPacketSideData, count: i32) -> Vec<Self> {
        // SAFETY: the caller vouches for the list, and each entry for its data.
        unsafe {
            let entries = c_slice(list, count).iter();
            entries.map(|entry| Self { kind: entry.type_, bytes: c_slice(entry.data, entry.size).to_vec() }).collect()
        }
    }

    pub fn kind(&self) -> sys::AVPacketSideDataType {
        self.kind
    }

    pub fn name(&self) -> &'static str {
        // SAFETY: it returns null or a constant.
        unsafe { text::from_static(sys::av_packet_side_data_name(self.kind)) }.unwrap_or("unknown")
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn display_matrix(&self) -> Option<DisplayMatrix> {
        DisplayMatrix::from_bytes(&self.bytes).filter(|_| self.kind == sys::AVPacketSideDataType::DISPLAYMATRIX)
    }

    pub fn is_dolby_vision(&self) -> bool {
        self.kind == sys::AVPacketSideDataType::DOVI_CONF
    }

    /// Whether it describes the coded bits, and so is wrong for the same content encoded anew.
    pub fn describes_bitstream(&self) -> bool {
        use sys::AVPacketSideDataType as Kind;
        [Kind::CPB_PROPERTIES, Kind::DOVI_CONF, Kind::ENCRYPTION_INIT_INFO, Kind::PALETTE].contains(&self.kind)
    }
}

impl From<DisplayMatrix> for SideData {
    fn from(matrix: DisplayMatrix) -> Self {
        Self { kind: sys::AVPacketSideDataType::DISPLAYMATRIX, bytes: matrix.to_bytes() }
    }
}
