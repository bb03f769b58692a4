import { resolve } from 'node:path';
import { native } from 'av-util/internal';

/**
 * An unused name in a folder, which may be given a suffix. The job removes what has it. If the process is killed
 * first, its parent does so where the job is isolated, and otherwise the next job that needs such a name there.
 */
export function temporaryPath(folder: string): Promise<string> {
  return native().temporaryPath(resolve(folder));
}
