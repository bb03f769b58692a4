import { listHardwareTypes } from 'av-util';
import { expectKeys, expectOneOf, expectString } from 'av-util/internal';

const MODES = ['prefer', 'require'] as const;

/** `prefer` falls back on software where no device can do the work; `require` makes that an error. */
export type HardwareMode = (typeof MODES)[number];

export interface HardwareSettings {
  mode: HardwareMode;
  /** One of `listHardwareTypes()`. By default each is tried in turn. */
  type?: string | undefined;
  /** Picks one of several devices, as in `/dev/dri/renderD129` for `vaapi` or `1` for `cuda`. */
  device?: string | undefined;
}

export function toNativeHardware(hardware: HardwareMode | HardwareSettings | undefined): HardwareSettings | undefined {
  if (hardware === undefined) return undefined;
  if (typeof hardware !== 'object') return { mode: expectOneOf('hardware', hardware, MODES) };
  const { mode, type, device } = expectKeys('hardware', hardware, ['mode', 'type', 'device']);
  expectOneOf('hardware.mode', mode, MODES);
  // A program that prefers one interface should still run on a build that lacks it.
  if (type !== undefined && mode === 'require') expectOneOf('hardware.type', type, listHardwareTypes());
  if (type !== undefined) expectString('hardware.type', type);
  if (device !== undefined) expectString('hardware.device', device);
  return { mode, type, device };
}
