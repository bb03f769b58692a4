import { callNative, native } from 'av-convert/internal';
import { version } from '../../package.json';
import type { Tool } from './command.js';

export interface Library {
  name: string;
  /** Major, minor and micro. */
  version: [number, number, number];
}

/** The FFmpeg that the addon links. */
export interface Build {
  version: string;
  configuration: string;
  license: string;
  libraries: Library[];
}

export const TOOLKIT = `av-toolkit ${version}`;
export const COPYRIGHT = 'Copyright (c) the FFmpeg developers';

export function linkedBuild(): Build {
  return JSON.parse(callNative(() => native().describeBuild()));
}

/** Whether the linked FFmpeg's tools print as version 7 does, rather than as 5.1. */
export function isModernFfmpeg(): boolean {
  return linkedBuild().libraries.some(({ name, version }) => name === 'libavformat' && version[0] >= 61);
}

/** The banner, and with no indent the answer to `-version`. Clients match the first line up to "Copyright". */
export function versionText(tool: Tool, indent: string): string {
  const { version, configuration, libraries } = linkedBuild();
  const columns = (parts: number[]) => parts.map((part, index) => String(part).padStart(index === 0 ? 2 : 3)).join('.');
  return [
    `${tool.name} version ${version} ${COPYRIGHT}, run by ${TOOLKIT}`,
    `built with ${TOOLKIT} on Node.js ${process.versions.node}`,
    `configuration: ${configuration}`,
    ...libraries.map(({ name, version }) => `${name.padEnd(14)} ${columns(version)} / ${columns(version)}`),
  ].join(`\n${indent}`);
}
