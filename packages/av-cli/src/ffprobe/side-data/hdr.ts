import type { Report } from '../report.js';
import { printing } from './printer.js';
import { all, array, i32, rational, struct, u8, u16, u32, type ValueOf } from './struct.js';

const PRIMARIES = [
  'red_x',
  'red_y',
  'green_x',
  'green_y',
  'blue_x',
  'blue_y',
  'white_point_x',
  'white_point_y',
] as const;
const LUMINANCE = ['min_luminance', 'max_luminance'] as const;

export const masteringDisplay = printing(
  struct({ ...all(rational, ...PRIMARIES, ...LUMINANCE), ...all(i32, 'hasPrimaries', 'hasLuminance') }),
  (report, display) => {
    if (display.hasPrimaries) report.fields(display, PRIMARIES);
    if (display.hasLuminance) report.fields(display, LUMINANCE);
  },
);

export const contentLight = printing(struct(all(u32, 'max_content', 'max_average')));

export const ambientLight = printing(
  struct(all(rational, 'ambient_illuminance', 'ambient_light_x', 'ambient_light_y')),
);

const UPPER_LEFT = ['window_upper_left_corner_x', 'window_upper_left_corner_y'] as const;
const LOWER_RIGHT = ['window_lower_right_corner_x', 'window_lower_right_corner_y'] as const;
const CENTER = ['center_of_ellipse_x', 'center_of_ellipse_y'] as const;
const AXES = [
  'semimajor_axis_internal_ellipse',
  'semimajor_axis_external_ellipse',
  'semiminor_axis_external_ellipse',
] as const;

const WINDOW = struct({
  ...all(rational, ...UPPER_LEFT, ...LOWER_RIGHT),
  ...all(u16, ...CENTER),
  rotation_angle: u8,
  ...all(u16, ...AXES),
  overlap_process_option: i32,
  maxscl: array(rational, 3),
  average_maxrgb: rational,
  num_distribution_maxrgb_percentiles: u8,
  distribution: array(struct({ distribution_maxrgb_percentage: u8, distribution_maxrgb_percentile: rational }), 15),
  fraction_bright_pixels: rational,
  hasToneMapping: u8,
  ...all(rational, 'knee_point_x', 'knee_point_y'),
  num_bezier_curve_anchors: u8,
  anchors: array(rational, 15),
  hasSaturation: u8,
  color_saturation_weight: rational,
});

const PEAKS = struct({ ...all(u8, 'isPresent', 'rows', 'columns'), cells: array(array(rational, 25), 25) });

const HDR10_PLUS = struct({
  ...all(u8, 'country', 'version', 'num_windows'),
  windows: array(WINDOW, 3),
  targeted_system_display_maximum_luminance: rational,
  targetPeaks: PEAKS,
  masteringPeaks: PEAKS,
});

function printPeaks(report: Report, display: string, { isPresent, rows, columns, cells }: ValueOf<typeof PEAKS>): void {
  if (!isPresent) return;
  const key = `${display}_display_actual_peak_luminance`;
  report.integer(`num_rows_${key}`, rows);
  report.integer(`num_cols_${key}`, columns);
  for (const cell of cells.slice(0, rows).flatMap((row) => row.slice(0, columns))) report.text(key, cell);
}

export const hdr10Plus = printing(HDR10_PLUS, (report, hdr) => {
  const windows = hdr.windows.slice(0, hdr.num_windows);
  report.integer('application version', hdr.version);
  report.integer('num_windows', hdr.num_windows);
  for (const window of windows.slice(1)) {
    // ffprobe prints the first corner twice.
    report.fields(window, [...UPPER_LEFT, ...LOWER_RIGHT, ...UPPER_LEFT, ...CENTER]);
    report.fields(window, ['rotation_angle', ...AXES, 'overlap_process_option']);
  }
  report.fields(hdr, ['targeted_system_display_maximum_luminance']);
  printPeaks(report, 'targeted_system', hdr.targetPeaks);
  for (const window of windows) {
    for (const maximum of window.maxscl) report.text('maxscl', maximum);
    report.fields(window, ['average_maxrgb', 'num_distribution_maxrgb_percentiles']);
    for (const point of window.distribution.slice(0, window.num_distribution_maxrgb_percentiles)) report.fields(point);
    report.fields(window, ['fraction_bright_pixels']);
  }
  printPeaks(report, 'mastering', hdr.masteringPeaks);
  for (const window of windows) {
    if (window.hasToneMapping) {
      report.fields(window, ['knee_point_x', 'knee_point_y', 'num_bezier_curve_anchors']);
      for (const anchor of window.anchors.slice(0, window.num_bezier_curve_anchors))
        report.text('bezier_curve_anchors', anchor);
    }
    if (window.hasSaturation) report.fields(window, ['color_saturation_weight']);
  }
});
