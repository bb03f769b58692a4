import { native } from 'av-native';

/** The device interfaces that FFmpeg was built with, such as `vaapi`. This machine need not have such a device. */
export function listHardwareTypes(): string[] {
  return native().hardwareDeviceTypes();
}
