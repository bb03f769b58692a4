import type { Report } from '../report.js';
import { printing } from './printer.js';
import { all, array, decode, i32, i64, rational, struct, u8, u16, u32, u64, type ValueOf } from './struct.js';

const CONFIGURATION = struct({
  ...all(u8, 'dv_version_major', 'dv_version_minor', 'dv_profile', 'dv_level'),
  ...all(u8, 'rpu_present_flag', 'el_present_flag', 'bl_present_flag', 'dv_bl_signal_compatibility_id'),
});
const COMPRESSIONS = ['none', 'limited', 'reserved', 'extended'];

export const dolbyVisionConfiguration = printing(CONFIGURATION, (report, configuration, { bytes }) => {
  report.fields(configuration);
  const compression = decode(u8, bytes, CONFIGURATION.size);
  if (compression !== undefined) report.text('dv_md_compression', COMPRESSIONS[compression] ?? 'unknown');
});

const HEADER = struct({
  rpu_type: u8,
  rpu_format: u16,
  ...all(u8, 'vdr_rpu_profile', 'vdr_rpu_level', 'chroma_resampling_explicit_filter_flag', 'coef_data_type'),
  ...all(u8, 'coef_log2_denom', 'vdr_rpu_normalized_idc', 'bl_video_full_range_flag'),
  ...all(u8, 'bl_bit_depth', 'el_bit_depth', 'vdr_bit_depth'),
  ...all(u8, 'spatial_resampling_filter_flag', 'el_spatial_resampling_filter_flag', 'disable_residual_flag'),
});

const PIECES = 8;
const CURVE = struct({
  pivotCount: u8,
  pivots: array(u16, PIECES + 1),
  methods: array(i32, PIECES),
  polynomialOrders: array(u8, PIECES),
  polynomials: array(array(i64, 3), PIECES),
  regressionOrders: array(u8, PIECES),
  regressionConstants: array(i64, PIECES),
  regressions: array(array(i64, 3 * 7), PIECES),
});

const MAPPING = struct({
  ...all(u8, 'vdr_rpu_id', 'mapping_color_space', 'mapping_chroma_format_idc'),
  curves: array(CURVE, 3),
  nlq_method_idc: i32,
  ...all(u32, 'num_x_partitions', 'num_y_partitions'),
  quantizers: array(
    struct({ nlq_offset: u16, ...all(i64, 'vdr_in_max', 'linear_deadzone_slope', 'linear_deadzone_threshold') }),
    3,
  ),
});

const COLOR = struct({
  ...all(u8, 'dm_metadata_id', 'scene_refresh_flag'),
  ycc_to_rgb_matrix: array(rational, 9),
  ycc_to_rgb_offset: array(rational, 3),
  rgb_to_lms_matrix: array(rational, 9),
  ...all(u16, 'signal_eotf', 'signal_eotf_param0', 'signal_eotf_param1'),
  signal_eotf_param2: u32,
  ...all(u8, 'signal_bit_depth', 'signal_color_space', 'signal_chroma_format', 'signal_full_range_flag'),
  ...all(u16, 'source_min_pq', 'source_max_pq', 'source_diagonal'),
});

const METHODS = ['Polynomial', 'MMR'];
const QUANTIZATIONS = ['none', 'linear_dz'];

function printCurve(report: Report, curve: ValueOf<typeof CURVE>): void {
  const printPiece = (method: number, index: number) => {
    report.fields({ mapping_idc: method, mapping_idc_name: METHODS[method]?.toLowerCase() ?? 'unknown' });
    if (method === 0) {
      const order = curve.polynomialOrders[index] ?? 0;
      report.fields({ poly_order: order, poly_coef: curve.polynomials[index]?.slice(0, order + 1) });
    } else if (method === 1) {
      const order = curve.regressionOrders[index] ?? 0;
      report.fields({ mmr_order: order, mmr_constant: curve.regressionConstants[index] });
      report.fields({ mmr_coef: curve.regressions[index]?.slice(0, order * 7) });
    }
  };
  const methods = curve.methods.slice(0, Math.max(curve.pivotCount - 1, 0));
  report.fields({ pivots: curve.pivots.slice(0, curve.pivotCount) });
  report.list(
    'frame_side_data_pieces',
    'frame_side_data_piece',
    methods,
    printPiece,
    (method) => `${METHODS[method] ?? 'Unknown'} mapping`,
  );
}

export const dolbyVisionMetadata = printing(
  struct(all(u64, 'header', 'mapping', 'color')),
  (report, offsets, { bytes }) => {
    const header = decode(HEADER, bytes, Number(offsets.header));
    const mapping = decode(MAPPING, bytes, Number(offsets.mapping));
    const color = decode(COLOR, bytes, Number(offsets.color));
    if (!header || !mapping || !color) return;
    const quantization = QUANTIZATIONS[mapping.nlq_method_idc + 1] ?? 'unknown';
    const printComponent = (curve: ValueOf<typeof CURVE>, index: number) => {
      printCurve(report, curve);
      const quantizer = mapping.quantizers[index];
      if (!quantizer || quantization === 'none') return;
      report.fields(quantizer, quantization === 'linear_dz' ? undefined : ['nlq_offset', 'vdr_in_max']);
    };
    report.fields(header);
    report.fields(mapping, ['vdr_rpu_id', 'mapping_color_space', 'mapping_chroma_format_idc', 'nlq_method_idc']);
    report.text('nlq_method_idc_name', quantization);
    report.fields(mapping, ['num_x_partitions', 'num_y_partitions']);
    report.list(
      'frame_side_data_components',
      'frame_side_data_component',
      mapping.curves,
      printComponent,
      () => 'Reshaping curve',
    );
    report.fields(color);
  },
);
