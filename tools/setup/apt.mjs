import { attempt, Failure, run, say } from '../build/shell.mjs';

export function hasApt() {
  return attempt('apt-get', ['--version']) !== undefined;
}

function missingFrom(packages) {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: dpkg's own syntax
  const known = attempt('dpkg-query', ['--show', '--showformat', '${db:Status-Status} ${Package}\\n']) ?? '';
  const lines = new Set(known.split('\n'));
  return packages.filter((name) => !lines.has(`installed ${name}`));
}

/** Installs those of the Debian packages that are missing, as root or through sudo, and says so. */
export function aptInstall(packages, purpose) {
  const missing = missingFrom(packages);
  if (!missing.length) return;
  const asRoot = process.getuid() === 0;
  if (!asRoot && !attempt('sudo', ['--version'])) {
    throw new Failure(`Packages ${purpose} are missing. As root, run:\n  apt-get install ${missing.join(' ')}`);
  }
  say(`Installing Debian packages ${purpose}${asRoot ? '' : ', through sudo'}: ${missing.join(' ')}`);
  const [program, ...prefix] = [...(asRoot ? [] : ['sudo']), 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get'];
  const apt = (...args) => run(program, [...prefix, '-qq', '-o', 'DPkg::Lock::Timeout=300', ...args]);
  try {
    apt('update');
  } catch {
    say('Some package lists could not be updated; trying with the rest.');
  }
  apt('install', '--yes', '--no-install-recommends', ...missing);
}
