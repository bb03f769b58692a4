import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from '../build/paths.mjs';
import * as elf from './systems/elf.mjs';
import * as macho from './systems/macho.mjs';
import * as pe from './systems/pe.mjs';

export const PLATFORMS = JSON.parse(readFileSync(path.join(root, 'packages/av-native/src/platforms.json'), 'utf8'));

const { platform: os, arch } = process;
const musl = existsSync('/etc/alpine-release');

export const platform = os === 'linux' ? `${os}-${arch}-${musl ? 'musl' : 'gnu'}` : `${os}-${arch}`;

/** The fields by which a package manager chooses this platform's packages. */
export const platformFields = { os: [os], cpu: [arch], ...(os === 'linux' && { libc: [musl ? 'musl' : 'glibc'] }) };

/** How this system's shared libraries are read and made relocatable. */
export const binaries = { linux: elf, darwin: macho, win32: pe }[os];

export const addonPackage = (target = platform) => `av-native-${target}`;

export const libavPackage = (flavour = 'gpl', target = platform) =>
  flavour === 'gpl' ? `av-libav-${target}` : `av-libav-${flavour}-${target}`;
