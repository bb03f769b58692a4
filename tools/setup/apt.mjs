import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { attempt, Failure, output, run, say } from '../build/shell.mjs';

const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';

export function hasApt() {
  return attempt('apt-get', ['--version']) !== undefined;
}

function missingFrom(packages) {
  // biome-ignore lint/suspicious/noTemplateCurlyInString: dpkg's own syntax
  const known = attempt('dpkg-query', ['--show', '--showformat', '${db:Status-Status} ${Package}\\n']) ?? '';
  const lines = new Set(known.split('\n'));
  return packages.filter((name) => !lines.has(`installed ${name}`));
}

const isRoot = () => process.getuid() === 0;

function aptAsRoot(...args) {
  const [program, ...prefix] = [...(isRoot() ? [] : ['sudo']), 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get'];
  run(program, [...prefix, '-qq', '-o', 'DPkg::Lock::Timeout=300', ...args]);
}

function updateLists() {
  try {
    aptAsRoot('update');
  } catch {
    say('Some package lists could not be updated; trying with the rest.');
  }
}

/** Installs those of the Debian packages that are missing, as root or through sudo, and says so. */
export function aptInstall(packages, purpose) {
  const missing = missingFrom(packages);
  if (!missing.length) return;
  if (!isRoot() && !attempt('sudo', ['--version'])) {
    throw new Failure(`Packages ${purpose} are missing. As root, run:\n  apt-get install ${missing.join(' ')}`);
  }
  say(`Installing Debian packages ${purpose}${isRoot() ? '' : ', through sudo'}: ${missing.join(' ')}`);
  updateLists();
  aptAsRoot('install', '--yes', '--no-install-recommends', ...missing);
}

/** `[mirror, suite]` of the machine's Debian archive, and of its security archive if it has one. */
function configuredSources() {
  const labelled = (label) =>
    output('apt-get', ['indextargets', '--format', '$(REPO_URI) $(CODENAME)', `Label: ${label}`])
      .split('\n')
      .filter((line) => line && !line.endsWith('-updates'))
      .slice(0, 1);
  // Labels come with the package lists, which a new machine lacks.
  if (!labelled('Debian').length) updateLists();
  if (!labelled('Debian').length) throw new Failure('apt is configured with no Debian mirror to take sources from.');
  return ['Debian', 'Debian-Security'].flatMap(labelled).map((line) => line.split(' '));
}

/**
 * Downloads a source package into `folder`, from the machine's own mirror and, by default, its own release. apt checks
 * it against Debian's signed index. The source list and apt's state are temporary ones, in `folder`.
 */
export function aptSource(name, folder, { suite, unpack }) {
  const configured = configuredSources();
  const sources = suite ? [[configured[0][0], suite]] : configured;
  const [list, lists] = [path.join(folder, 'sources.list'), path.join(folder, 'lists')];
  mkdirSync(path.join(lists, 'partial'), { recursive: true });
  writeFileSync(list, sources.map((source) => `deb-src [signed-by=${KEYRING}] ${source.join(' ')} main\n`).join(''));
  const options = [
    `Dir::Etc::SourceList=${list}`,
    'Dir::Etc::SourceParts=-',
    `Dir::State::Lists=${lists}`,
    `Dir::Cache=${folder}`,
  ].flatMap((option) => ['-o', option]);
  output('apt-get', [...options, 'update', '--error-on=any']);
  const download = (wanted) =>
    output('apt-get', [...options, 'source', ...(unpack ? [] : ['--download-only']), wanted], { cwd: folder });
  try {
    download(name);
  } catch (error) {
    if (sources.length === 1) throw error;
    // A mirror's index can be ahead of its files.
    say(
      `Warning: the newest source of ${name} cannot be fetched. Taking ${sources[0][1]}'s, which may lack security fixes.`,
    );
    download(`${name}/${sources[0][1]}`);
  }
}
