import type { AbortOptions } from 'av-util';
import { abortable, expectKeys, expectOneOf, expectSignal, fromNativeError, native } from 'av-util/internal';
import { listInputFormats, listOutputFormats } from './formats.js';

/** A kind of capture or playback device, such as `v4l2` or `alsa`. */
export interface Device {
  readonly name: string;
  readonly longName: string | undefined;
  readonly direction: 'input' | 'output';
  /** Asks the system for the cameras, microphones or speakers of this kind. Not every kind can tell. */
  endpoints(options?: AbortOptions): Promise<DeviceEndpoint[]>;
}

export interface DeviceEndpoint {
  /** The `name` to open it by. */
  readonly name: string;
  readonly description: string;
  readonly types: readonly ('video' | 'audio')[];
  readonly isDefault: boolean;
}

export function listDevices(direction?: Device['direction']): Device[] {
  if (direction === undefined) return [...listDevices('input'), ...listDevices('output')];
  const forOutput = expectOneOf('direction', direction, ['input', 'output']) === 'output';
  const devices = (forOutput ? listOutputFormats() : listInputFormats()).filter(({ isDevice }) => isDevice);
  return devices.map(({ name, longName }) => ({
    name,
    longName,
    direction,
    async endpoints(options = {}) {
      const signal = expectSignal(expectKeys('options', options, ['signal']).signal);
      try {
        return JSON.parse(await abortable(native().deviceEndpoints(forOutput, name), signal));
      } catch (thrown) {
        throw fromNativeError(thrown);
      }
    },
  }));
}
