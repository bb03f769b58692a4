//! Log lines about each packet, for a plan that asks for them.

use crate::plan::{StreamRef, Trace};
use av_codec::Packet;
use av_util::log;

fn seconds(packet: &Packet, ticks: Option<i64>) -> String {
    ticks.map_or("N/A".into(), |ticks| format!("{:.3}", ticks as f64 * packet.time_base().to_f64()))
}

/// The packet as it was read.
pub fn packet(trace: Trace, id: StreamRef, packet: &Packet) {
    if !trace.packets {
        return;
    }
    let lines = [
        format!("stream #{}:", id.stream),
        format!("  keyframe={}", u8::from(packet.is_key())),
        format!("  duration={}", seconds(packet, Some(packet.duration()))),
        format!("  dts={}  pts={}", seconds(packet, packet.dts()), seconds(packet, packet.pts())),
        format!("  size={}", packet.data().len()),
    ];
    lines.into_iter().for_each(|line| log::write(log::INFO, || line));
    for (row, bytes) in packet.data().chunks(16).enumerate().filter(|_| trace.payloads) {
        let hex: String = bytes.iter().map(|byte| format!(" {byte:02x}")).collect();
        let text: String =
            bytes.iter().map(|&byte| if (32..127).contains(&byte) { byte as char } else { '.' }).collect();
        log::write(log::INFO, || format!("{:08x} {hex:48} {text}", row * 16));
    }
}

/// The packet once it is on the job's timeline.
pub fn timestamps(trace: Trace, id: StreamRef, packet: &Packet) {
    if trace.timestamps {
        let (pts, dts) = (seconds(packet, packet.pts()), seconds(packet, packet.dts()));
        log::write(log::INFO, || format!("demuxer -> stream:{id} pkt_pts_time:{pts} pkt_dts_time:{dts}"));
    }
}
