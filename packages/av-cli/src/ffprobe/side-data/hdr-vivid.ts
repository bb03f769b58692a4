import type { Report } from '../report.js';
import { byVersion, type Printer, printing } from './printer.js';
import { all, array, i32, rational, struct, u8, type ValueOf } from './struct.js';

const SPLINE = struct({
  '3Spline_TH_mode': i32,
  ...all(
    rational,
    '3Spline_TH_enable_MB',
    '3Spline_TH_enable',
    '3Spline_TH_Delta1',
    '3Spline_TH_Delta2',
    '3Spline_enable_Strength',
  ),
});

const BASE_CURVE = struct({
  ...all(rational, 'base_param_m_p', 'base_param_m_m', 'base_param_m_a', 'base_param_m_b', 'base_param_m_n'),
  ...all(i32, 'base_param_k1', 'base_param_k2', 'base_param_k3', 'base_param_Delta_enable_mode'),
  base_param_Delta: rational,
});

/** FFmpeg 5.1 keeps one spline; 7 keeps that place, and adds a list of two. */
const toneMapping = (listedSplines: number) =>
  struct({
    targeted_system_display_maximum_luminance: rational,
    base_enable_flag: i32,
    base: BASE_CURVE,
    ...all(i32, '3Spline_enable_flag', '3Spline_num'),
    spline: SPLINE,
    splines: array(SPLINE, listedSplines),
  });

const LEVELS = ['minimum_maxrgb', 'average_maxrgb', 'variance_maxrgb', 'maximum_maxrgb'] as const;

function printToneMapping(report: Report, mapping: ValueOf<ReturnType<typeof toneMapping>>): void {
  report.fields(mapping, ['targeted_system_display_maximum_luminance', 'base_enable_flag']);
  if (mapping.base_enable_flag) report.fields(mapping.base);
  report.fields(mapping, ['3Spline_enable_flag']);
  if (!mapping['3Spline_enable_flag']) return;
  report.fields(mapping, ['3Spline_num']);
  const [mode, ...keys] = Object.keys(mapping.spline) as (keyof typeof mapping.spline)[];
  const { isModern } = report.settings;
  if (!isModern) report.fields(mapping.spline, [mode as '3Spline_TH_mode']);
  for (const spline of (isModern ? mapping.splines : [mapping.spline, mapping.spline]).slice(
    0,
    mapping['3Spline_num'],
  )) {
    const hasBrightness = !isModern || spline['3Spline_TH_mode'] % 2 === 0;
    if (isModern) report.fields(spline, ['3Spline_TH_mode']);
    report.fields(spline, keys.slice(hasBrightness ? 0 : 1));
  }
}

function vivid(listedSplines: number): Printer {
  const window = struct({
    ...all(rational, ...LEVELS),
    ...all(i32, 'tone_mapping_mode_flag', 'tone_mapping_param_num'),
    mappings: array(toneMapping(listedSplines), 2),
    ...all(i32, 'color_saturation_mapping_flag', 'color_saturation_num'),
    gains: array(rational, 8),
  });
  return printing(
    struct({ ...all(u8, 'system_start_code', 'num_windows'), windows: array(window, 3) }),
    (report, hdr) => {
      const windows = hdr.windows.slice(0, hdr.num_windows);
      report.fields(hdr, ['system_start_code', 'num_windows']);
      for (const window of windows) report.fields(window, LEVELS);
      for (const window of windows) {
        report.fields(window, ['tone_mapping_mode_flag']);
        if (window.tone_mapping_mode_flag || !report.settings.isModern)
          report.fields(window, ['tone_mapping_param_num']);
        const mappings = window.tone_mapping_mode_flag ? window.mappings.slice(0, window.tone_mapping_param_num) : [];
        for (const mapping of mappings) printToneMapping(report, mapping);
        report.fields(window, ['color_saturation_mapping_flag']);
        if (!window.color_saturation_mapping_flag) continue;
        report.fields(window, ['color_saturation_num']);
        for (const gain of window.gains.slice(0, window.color_saturation_num))
          report.text('color_saturation_gain', gain);
      }
    },
  );
}

export const hdrVivid = byVersion(vivid(0), vivid(2));
