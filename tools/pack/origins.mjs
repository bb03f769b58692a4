// Which system package a bundled library came from: `{ name, version, source, texts }`, where texts are licence files.
import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { attempt, Failure, output } from '../build/shell.mjs';
import { hasApt } from '../setup/apt.mjs';

export const debianSource = (name, version) =>
  `https://snapshot.debian.org/package/${name}/${encodeURIComponent(version)}/`;

export function filesIn(folder, pattern = /./) {
  return (existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [])
    .filter((entry) => entry.isFile() && pattern.test(entry.name))
    .map((entry) => path.join(folder, entry.name));
}

export const LICENCE_FILE = /^(licen[cs]e|copying|copyright|notice|patents)/i;

export function debian(file) {
  // dpkg may know a file of /usr/lib by its old place in /lib.
  const real = realpathSync(file);
  const owner = attempt('dpkg', ['--search', real]) ?? output('dpkg', ['--search', real.replace(/^\/usr/, '')]);
  const [binary] = owner.split(': ');
  // biome-ignore lint/suspicious/noTemplateCurlyInString: dpkg's own syntax
  const format = '${source:Package} ${source:Version}';
  const [name, version] = output('dpkg-query', ['--show', '--showformat', format, binary]).split(' ');
  const copyright = `/usr/share/doc/${binary.split(':')[0]}/copyright`;
  const cited = readFileSync(copyright, 'utf8').match(/\/usr\/share\/common-licenses\/[\w.-]*\w/g) ?? [];
  return {
    name,
    version,
    source: debianSource(name, version),
    texts: [copyright, ...new Set(cited)].filter(existsSync),
  };
}

function alpine(file) {
  const [, name, version] = /owned by (.+)-([^-]+-r\d+)$/.exec(
    output('apk', ['info', '--who-owns', realpathSync(file)]),
  );
  const licences = output('apk', ['info', '--license', name])
    .split('\n')[1]
    .split(/[\s()]+/);
  const texts = licences.map((id) => `/usr/share/spdx/text/${id}.txt`).filter(existsSync);
  texts.push(...filesIn(`/usr/share/licenses/${name}`));
  return { name, version, source: `https://pkgs.alpinelinux.org/packages?name=${name}`, texts };
}

function homebrew(file) {
  const [keg, name, version] = /^.+\/Cellar\/([^/]+)\/([^/]+)/.exec(realpathSync(file));
  const [{ urls }] = JSON.parse(output('brew', ['info', '--json', name]));
  return { name, version, source: urls.stable.url, texts: filesIn(keg, LICENCE_FILE) };
}

function msys2(file) {
  const [binary, version] = output('pacman', ['-Qo', `/ucrt64/bin/${path.basename(file)}`])
    .split(' ')
    .slice(-2);
  const name = binary.replace('mingw-w64-ucrt-x86_64-', '');
  const texts = filesIn(output('cygpath', ['-m', `/ucrt64/share/licenses/${name}`]));
  return { name, version, source: `https://packages.msys2.org/packages/${binary}`, texts };
}

export function originOf(file) {
  if (process.platform === 'darwin') return homebrew(file);
  if (process.platform === 'win32') return msys2(file);
  if (hasApt()) return debian(file);
  if (existsSync('/etc/alpine-release')) return alpine(file);
  throw new Failure('On Linux, packages are made on Debian or Alpine, whose libraries have a known source.');
}
