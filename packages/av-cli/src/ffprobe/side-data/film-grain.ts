import { native } from 'av-convert/internal';
import type { Report } from '../report.js';
import { printing } from './printer.js';
import { all, array, i8, i16, i32, struct, u8, u16, u64, type ValueOf } from './struct.js';

const AV1 = struct({
  lumaCount: i32,
  luma: array(array(u8, 2), 14),
  chroma_scaling_from_luma: i32,
  chromaCounts: array(i32, 2),
  chroma: array(array(array(u8, 2), 10), 2),
  ...all(i32, 'scaling_shift', 'ar_coeff_lag'),
  lumaCoefficients: array(i8, 24),
  chromaCoefficients: array(array(i8, 25), 2),
  ...all(i32, 'ar_coeff_shift', 'grain_scale_shift'),
  ...all(array(i32, 2), 'uv_mult', 'uv_mult_luma', 'uv_offset'),
  ...all(i32, 'overlap_flag', 'limit_output_range'),
});

const H274 = struct({
  model_id: i32,
  superseded: array(i32, 6),
  ...all(i32, 'blending_mode_id', 'log2_scale_factor'),
  isPresent: array(i32, 3),
  intervalCounts: array(u16, 3),
  valueCounts: array(u8, 3),
  ...all(array(array(u8, 256), 3), 'lowerBounds', 'upperBounds'),
  values: array(array(array(i16, 6), 256), 3),
});

const GRAIN = struct({
  type: i32,
  seed: u64,
  // A union of the two models, of which H.274's is the larger.
  model: { ...H274, read: (bytes: Buffer, offset: number) => bytes.subarray(offset) },
  ...all(i32, 'width', 'height', 'subsampling_x', 'subsampling_y'),
  color: struct(all(i32, 'range', 'primaries', 'transfer', 'space')),
  ...all(i32, 'bit_depth_luma', 'bit_depth_chroma'),
});

type Grain = ValueOf<typeof GRAIN>;

const TYPES = ['none', 'av1', 'h274'];

function printComponents(report: Report, planes: number[], print: (plane: number) => void): void {
  report.list('frame_side_data_components', 'frame_side_data_component', planes, print, () => 'Plane');
}

function printAv1(report: Report, grain: Grain): void {
  const model = AV1.read(grain.model, 0);
  const taps = 2 * model.ar_coeff_lag * (model.ar_coeff_lag + 1);
  const printPoints = (name: string, points: number[][]) => {
    report.fields({ [`${name}_points_value`]: points.map(([value]) => value) });
    report.fields({ [`${name}_points_scaling`]: points.map(([, scaling]) => scaling) });
  };
  report.fields(model, ['chroma_scaling_from_luma', 'scaling_shift', 'ar_coeff_lag', 'ar_coeff_shift']);
  report.fields(model, ['grain_scale_shift', 'overlap_flag', 'limit_output_range']);
  const hasGrain = [model.lumaCount, ...model.chromaCounts.map((count) => count || model.chroma_scaling_from_luma)];
  printComponents(
    report,
    [0, 1, 2].filter((plane) => hasGrain[plane]),
    (plane) => {
      report.fields(grain, [plane === 0 ? 'bit_depth_luma' : 'bit_depth_chroma']);
      if (plane === 0) {
        printPoints('y', model.luma.slice(0, model.lumaCount));
        report.fields({ ar_coeffs_y: model.lumaCoefficients.slice(0, taps) });
        return;
      }
      printPoints('uv', model.chroma[plane - 1]?.slice(0, model.chromaCounts[plane - 1]) ?? []);
      report.fields({ ar_coeffs_uv: model.chromaCoefficients[plane - 1]?.slice(0, taps + Math.sign(model.lumaCount)) });
      for (const key of ['uv_mult', 'uv_mult_luma', 'uv_offset'] as const)
        report.integer(key, model[key][plane - 1] ?? 0);
    },
  );
}

function printH274(report: Report, grain: Grain): void {
  const model = H274.read(grain.model, 0);
  report.fields(model, ['model_id', 'blending_mode_id', 'log2_scale_factor']);
  printComponents(
    report,
    [0, 1, 2].filter((plane) => model.isPresent[plane]),
    (plane) => {
      const intervals = model.values[plane]?.slice(0, model.intervalCounts[plane]) ?? [];
      const printInterval = (values: number[], index: number) =>
        report.fields({
          intensity_interval_lower_bound: model.lowerBounds[plane]?.[index],
          intensity_interval_upper_bound: model.upperBounds[plane]?.[index],
          comp_model_value: values.slice(0, model.valueCounts[plane]),
        });
      report.fields(grain, [plane === 0 ? 'bit_depth_luma' : 'bit_depth_chroma']);
      report.list(
        'frame_side_data_pieces',
        'frame_side_data_piece',
        intervals,
        printInterval,
        () => 'Intensity interval',
      );
    },
  );
}

export const filmGrain = printing(GRAIN, (report, grain) => {
  const { range, primaries, transfer, space } = grain.color;
  const names = native().colorPropertyNames(range, primaries, transfer, space);
  const type = TYPES[grain.type];
  if (type === undefined) return;
  report.fields({ type, seed: String(grain.seed) });
  report.fields(grain, ['width', 'height', 'subsampling_x', 'subsampling_y']);
  for (const [index, key] of ['color_range', 'color_primaries', 'color_trc', 'color_space'].entries()) {
    report.text(key, names[index] ?? 'unknown');
  }
  if (type === 'av1') printAv1(report, grain);
  if (type === 'h274') printH274(report, grain);
});
