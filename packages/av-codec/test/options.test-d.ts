import { BitstreamFilter, type CodecParameters, Decoder, Encoder, type EncoderOptions } from 'av-codec';
import type { Options } from 'av-util';

declare const parameters: CodecParameters;
declare const name: string;
declare const options: Options;

new Encoder('libx264', { crf: 23, preset: 'fast' });
new Encoder('libx264', { b: '2M', g: 50, threads: 'auto', 'aq-mode': 'variance', profile: 'high', psy: false });
new Encoder('libx264', { flags: ['cgop', '-loop'], 'x264-params': { keyint: 50 } });
new Encoder('libx264', { flags: '+cgop-loop', crf: undefined });
new Encoder('aac', { b: 128_000, aac_coder: 'fast', profile: 'aac_low' });
new Decoder('h264', { skip_frame: 'nokey', threads: 2 });
new Decoder(parameters, { skip_frame: 'nokey' });
new BitstreamFilter('h264_metadata', parameters, { aud: 'insert' });

// @ts-expect-error: a misspelt name
new Encoder('libx264', { crff: 23 });
// @ts-expect-error: a misspelt value
new Encoder('libx264', { 'aq-mode': 'varience' });
// @ts-expect-error: a misspelt flag
new Encoder('libx264', { flags: ['closed_gop'] });
// @ts-expect-error: not a number
new Encoder('libx264', { crf: 'high' });
// @ts-expect-error: another encoder's option
new Encoder('aac', { crf: 23 });
// @ts-expect-error: an option of video encoders
new Encoder('aac', { bf: 2 });
// @ts-expect-error: a coding format has the options of its preferred encoder
new Encoder('mp3', { crf: 23 });
// @ts-expect-error: an encoder's option
new Decoder('h264', { crf: 23 });
// @ts-expect-error: it has no options
new BitstreamFilter('null', parameters, { anything: 1 });

// Names that are known only at run time, or only to another build of FFmpeg.
new Encoder(name, { anything: 1 });
new Encoder('h264_of_another_build', { anything: 1 });
new Encoder('libx264', options);
new Encoder('libx264', { [name]: 1 });

export const general: Options = { crf: 23 } satisfies EncoderOptions<'libx264'>;
