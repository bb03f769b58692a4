import type { NativeFrame, NativeSubtitle } from '../../addon/index.js';

export type MediaInput = [frame: NativeFrame | null, isKey: boolean, subtitle: NativeSubtitle | null];
