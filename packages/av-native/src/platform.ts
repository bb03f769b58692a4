import { readFileSync } from 'node:fs';

/** This process's platform, as the platform packages name it: `linux-x64-gnu`, `darwin-arm64`. */
export function currentPlatform(): string {
  const system = `${process.platform}-${process.arch}`;
  return process.platform === 'linux' ? `${system}-${usesMusl() ? 'musl' : 'gnu'}` : system;
}

// `process.report` knows too, but takes as long as loading FFmpeg does.
function usesMusl(): boolean {
  try {
    return readFileSync('/proc/self/maps', 'latin1').includes('/ld-musl-');
  } catch {
    return !(process.report.getReport() as { header: { glibcVersionRuntime?: string } }).header.glibcVersionRuntime;
  }
}
