import type { DemuxerOptions, MuxerOptions, ProtocolOptions } from 'av-format';

declare const atRunTime: Record<string, string>;

({ movflags: ['faststart'], max_delay: 0 }) satisfies MuxerOptions<'mp4'>;
({ ignore_editlist: true, probesize: '64k' }) satisfies DemuxerOptions<'mp4'>;
({ headers: { Authorization: 'Bearer x' }, rw_timeout: 5e6 }) satisfies ProtocolOptions<'http'>;
({ movflags: ['faststart'], hls_time: 2 }) satisfies MuxerOptions;
({ anything: 1 }) satisfies MuxerOptions<'format_of_another_build'>;
atRunTime satisfies MuxerOptions & DemuxerOptions & ProtocolOptions;

// @ts-expect-error: a misspelt flag
({ movflags: ['fast_start'] }) satisfies MuxerOptions<'mp4'>;
// @ts-expect-error: another muxer's option
({ hls_time: 2 }) satisfies MuxerOptions<'mp4'>;
// @ts-expect-error: no muxer has it
({ movflag: ['faststart'] }) satisfies MuxerOptions;
// @ts-expect-error: a muxer's option
({ movflags: ['faststart'] }) satisfies DemuxerOptions;
// @ts-expect-error: no protocol has it
({ useragent: 'x' }) satisfies ProtocolOptions;
