import { rowLabel } from '../numbers.js';
import { byVersion, printing } from './printer.js';
import { all, array, i32, rational, struct, u32 } from './struct.js';

/** What C makes of "not a number" as an integer. */
const NO_ROTATION = -(2n ** 63n);

export const displayMatrix = printing(array(array(i32, 3), 3), (report, rows) => {
  const [[a = 0, b = 0] = [], [c = 0, d = 0] = []] = rows;
  const lines = rows.map(
    (row, index) => `${rowLabel(index)}${row.map((cell) => String(cell).padStart(12)).join('')}\n`,
  );
  const degrees = -((Math.atan2(b / Math.hypot(b, d), a / Math.hypot(a, c)) * 180) / Math.PI);
  report.text('displaymatrix', `\n${lines.join('')}`);
  report.integer(
    'rotation',
    Number.isNaN(degrees) ? (report.settings.isModern ? 0 : NO_ROTATION) : Math.trunc(degrees),
  );
});

const PACKINGS = [
  '2D',
  'side by side',
  'top and bottom',
  'frame alternate',
  'checkerboard',
  'side by side (quincunx subsampling)',
  'interleaved lines',
  'interleaved columns',
  'unspecified',
];
const VIEWS = ['packed', 'left', 'right', 'unspecified'];
const EYES = ['none', 'left', 'right'];

const packing = printing(struct(all(i32, 'type', 'flags')), (report, { type, flags }) =>
  report.fields({ type: PACKINGS[type] ?? 'unknown', inverted: flags & 1 }),
);

const STEREO = struct({
  ...all(i32, 'type', 'flags', 'view', 'eye'),
  baseline: u32,
  ...all(rational, 'horizontal_disparity_adjustment', 'horizontal_field_of_view'),
});

export const stereo3d = byVersion(
  packing,
  printing(STEREO, (report, stereo, entry) => {
    packing(report, entry);
    report.fields({ view: VIEWS[stereo.view] ?? 'unknown', primary_eye: EYES[stereo.eye] ?? 'unknown' });
    report.fields(stereo, ['baseline', 'horizontal_disparity_adjustment', 'horizontal_field_of_view']);
  }),
);

const PROJECTIONS = [
  'equirectangular',
  'cubemap',
  'tiled equirectangular',
  'half equirectangular',
  'rectilinear',
  'fisheye',
];

const SPHERE = struct({
  ...all(i32, 'projection', 'yaw', 'pitch', 'roll'),
  ...all(u32, 'left', 'top', 'right', 'bottom', 'padding'),
});

/** The pixels that a tile lacks on each side, from the shares of the whole picture that they are. */
function margins(length: number, before: number, after: number): [bigint, bigint] {
  const WHOLE = 0xffff_ffffn;
  const full = (BigInt(length) * WHOLE) / (WHOLE - BigInt(before) - BigInt(after) || 1n);
  const first = (full * BigInt(before) + WHOLE - 1n) / WHOLE;
  return [first, full - BigInt(length) - first];
}

export const spherical = printing(SPHERE, (report, sphere, { stream }) => {
  const projection = PROJECTIONS[sphere.projection] ?? 'unknown';
  report.text('projection', projection);
  if (projection === 'cubemap') report.integer('padding', sphere.padding);
  if (projection === 'tiled equirectangular') {
    const [left, right] = margins(stream.width, sphere.left, sphere.right);
    const [top, bottom] = margins(stream.height, sphere.top, sphere.bottom);
    report.fields({ bound_left: left, bound_top: top, bound_right: right, bound_bottom: bottom });
  }
  for (const angle of ['yaw', 'pitch', 'roll'] as const) report.integer(angle, Math.trunc(sphere[angle] / 65536));
});
