import {
  type CoderInfo,
  getPixelFormat,
  listCommonCodecOptions,
  native,
  type PlanEncoder,
  type PlanFilter,
  type PlanGraph,
  type PlanOptions,
} from 'av-convert/internal';
import type { Setting } from '../../common/setting.js';
import { topFieldFirst } from './inputs.js';
import { addFlag, type StreamRequest } from './stream.js';

/** The only formats that JPEG's standard allows. */
const JPEG_FORMATS = ['yuvj420p', 'yuvj422p', 'yuvj444p'];

/** The filters that give frames the size asked for and a format that the encoder takes. */
export function videoFilters(
  request: StreamRequest,
  encoder: CoderInfo,
  plan: PlanEncoder,
  graph: PlanGraph,
): PlanFilter[] {
  const { settings, output, context } = request;
  const filters: PlanFilter[] = [];
  const size = settings.get('s')?.size();
  if (size)
    filters.push({
      name: 'scale',
      options: { w: String(size[0]), h: String(size[1]), ...output.library.options('scaler') },
    });

  const setting = settings.get('pix_fmt');
  // A leading plus forbids any conversion that the graph does not spell out.
  const [, plus, name = ''] = /^(\+?)(.*)$/s.exec(setting?.value ?? '') ?? [];
  graph.forbidConversions ||= plus === '+';
  const isStrictJpeg =
    encoder.name === 'mjpeg' && !/^(unofficial|experimental|-[12])$/.test(plan.options?.strict ?? '');
  const supported = isStrictJpeg && context.version < 7 ? JPEG_FORMATS : encoder.pixelFormats;
  const formats = name
    ? [plus ? getPixelFormat(name).name : usable(request, name, encoder, supported)]
    : plus
      ? []
      : supported;
  const options: PlanOptions = formats.length > 0 ? { pix_fmts: formats.join('|') } : {};
  if (context.version >= 7 && !plus) Object.assign(options, colorConstraints(encoder, plan, isStrictJpeg));
  if (Object.keys(options).length > 0) filters.push({ name: 'format', options });
  return filters;
}

function usable({ context }: StreamRequest, name: string, encoder: CoderInfo, supported: readonly string[]): string {
  const wanted = getPixelFormat(name).name;
  if (supported.length === 0 || supported.includes(wanted)) return wanted;
  const nearest = native().nearestPixelFormat(wanted, [...supported]);
  context.command.log.warning(`Incompatible pixel format '${wanted}' for codec '${encoder.name}', using '${nearest}'`);
  return nearest;
}

/** From FFmpeg 7, graphs also convert to a colour space and range. */
function colorConstraints(encoder: CoderInfo, { options = {} }: PlanEncoder, isStrictJpeg: boolean): PlanOptions {
  const pick = (name: string, supported: readonly string[]): string => {
    const given = options[name];
    if (given === undefined) return supported.join('|');
    // The option has several names for a value, and the filter knows the first.
    const { constants = [] } = listCommonCodecOptions().find((option) => option.name === name) ?? {};
    const value = constants.find((constant) => constant.name === given)?.value ?? Number(given);
    const usual = constants.find((constant) => constant.value === value)?.name ?? 'unknown';
    return usual === 'unknown' ? supported.join('|') : usual.replace(/^rgb$/, 'gbr');
  };
  const constraints = {
    color_spaces: pick('colorspace', encoder.colorSpaces),
    color_ranges: pick('color_range', isStrictJpeg ? ['pc'] : encoder.colorRanges),
  };
  return Object.fromEntries(Object.entries(constraints).filter(([, value]) => value !== ''));
}

/** Returns whether the command wants to hear of each frame. */
export function configureVideoEncoder(request: StreamRequest, plan: PlanEncoder): boolean {
  const { settings, context } = request;
  plan.topFieldFirst = topFieldFirst(settings);
  if (plan.topFieldFirst !== undefined)
    plan.options = { field_order: plan.topFieldFirst ? 'tt' : 'bb', ...plan.options };
  plan.intraMatrix = matrix(settings.get('intra_matrix'));
  plan.interMatrix = matrix(settings.get('inter_matrix'));
  plan.chromaIntraMatrix = matrix(settings.get('chroma_intra_matrix'));
  plan.rateOverrides = rateOverrides(settings.get('rc_override'));
  if (context.globals.flag('psnr')) addFlag(plan, 'psnr');
  configurePasses(request, plan);
  return ['vstats', 'vstats_file', 'qphist'].some((name) => context.globals.get(name));
}

function configurePasses({ settings, context, index }: StreamRequest, plan: PlanEncoder): void {
  const pass = settings.get('pass')?.integer(0, 3) ?? 0;
  if (pass === 0) return;
  const [writes, reads] = [pass !== 2, pass !== 1];
  if (writes) addFlag(plan, 'pass1');
  if (reads) addFlag(plan, 'pass2');
  // The number counts the streams of all outputs, which keeps their files apart.
  const earlier = context.outputs.slice(0, -1).reduce((count, output) => count + output.streams.length, 0);
  const path = `${settings.get('passlogfile')?.value ?? 'ffmpeg2pass'}-${earlier + index}.log`;
  const ownOption = plan.name.startsWith('libx264')
    ? 'stats'
    : plan.name === 'libx265' && context.version >= 7
      ? 'x265-stats'
      : undefined;
  if (ownOption) plan.options = { [ownOption]: path, ...plan.options };
  else Object.assign(plan, { writePassLog: writes ? path : undefined, readPassLog: reads ? path : undefined });
}

function matrix(setting: Setting | undefined): number[] | undefined {
  const values = setting?.value.split(',').map(Number);
  if (
    setting &&
    (values?.length !== 64 || !values.every((value) => Number.isInteger(value) && value >= 1 && value <= 255))
  ) {
    throw setting.invalid('64 numbers from 1 to 255, with commas between them');
  }
  return values;
}

/** A negative quantiser is a percentage of the bit rate. */
function rateOverrides(setting: Setting | undefined): PlanEncoder['rateOverrides'] {
  return setting?.value.split('/').map((range) => {
    if (!/^\d{1,9},\d{1,9},-?\d{1,9}$/.test(range))
      throw setting.invalid('first,last,quantizer, with slashes between ranges');
    const [firstFrame = 0, lastFrame = 0, quality = 0] = range.split(',').map(Number);
    return { firstFrame, lastFrame, quantizer: Math.max(quality, 0), factor: quality > 0 ? 1 : -quality / 100 };
  });
}
