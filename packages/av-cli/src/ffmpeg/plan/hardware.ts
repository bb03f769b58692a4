import { listHardwareTypes, type PlanGraph, type PlanInputStream, unknownName } from 'av-convert/internal';
import type { Settings } from '../../common/setting.js';
import type { Context } from './context.js';

interface NamedDevice {
  label: string;
  type: string;
  name: string | undefined;
}

function checkType(type: string): string {
  if (listHardwareTypes().includes(type)) return type;
  throw unknownName('hardware type', type, listHardwareTypes());
}

/** The devices that the global options name, in order. */
function namedDevices({ globals }: Context): NamedDevice[] {
  const devices: NamedDevice[] = [];
  const add = (type: string, label: string | undefined, name: string | undefined) => {
    const count = devices.filter((device) => device.type === type).length;
    devices.push({ type: checkType(type), label: label ?? `${type}${count}`, name: name || undefined });
  };
  for (const type of ['vaapi', 'qsv'])
    for (const { value } of globals.all(`${type}_device`)) add(type, undefined, value);
  for (const setting of globals.all('init_hw_device')) {
    const [, type, label, name] = /^(\w+)(?:=([^:@,]+))?(?::([^,]*))?$/.exec(setting.value) ?? [];
    if (type === undefined)
      throw setting.invalid('type[=name][:device]; derived devices and device options are not supported');
    add(type, label, name);
  }
  return devices;
}

export function hardwareOf(context: Context, settings: Settings): PlanInputStream['hardware'] {
  const asked = settings.get('hwaccel')?.value ?? 'none';
  if (asked === 'none') return undefined;
  const type = asked === 'auto' ? undefined : checkType(['nvdec', 'cuvid'].includes(asked) ? 'cuda' : asked);
  const wanted = settings.get('hwaccel_device')?.value;
  const named = namedDevices(context).find((device) =>
    wanted === undefined ? device.type === type : device.label === wanted,
  );
  const keepFrames = settings.get('hwaccel_output_format')?.value === (type ?? named?.type ?? '') || asked === 'cuvid';
  return {
    mode: type ? 'require' : 'prefer',
    type: type ?? named?.type,
    device: named ? named.name : wanted,
    keepFrames,
  };
}

/** The device that filters get: the one chosen, or else the last one named. */
export function filterDevice(context: Context): PlanGraph['device'] {
  const [devices, chosen] = [namedDevices(context), context.globals.get('filter_hw_device')];
  const device = chosen ? devices.find(({ label }) => label === chosen.value) : devices.at(-1);
  if (chosen && !device) throw chosen.invalid('a name that -init_hw_device gave');
  return device && { type: device.type, name: device.name };
}
