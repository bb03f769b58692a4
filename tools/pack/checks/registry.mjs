import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { root } from '../../build/paths.mjs';
import { output } from '../../build/shell.mjs';
import { installedDependencies, readManifest, workspacePackages } from '../../build/workspace.mjs';

/** `{ file, manifest }` of each tarball that `npm run pack` wrote, by package name. */
export function packed() {
  const folder = path.join(root, 'dist/packages');
  const entries = readdirSync(folder).map((name) => {
    const file = path.join(folder, name);
    const manifest = JSON.parse(output('tar', ['-xzOf', file, 'package/package.json']));
    return [manifest.name, { file, manifest }];
  });
  return Object.fromEntries(entries);
}

/** The packages of others that ours need, at the locked versions, packed again from node_modules. */
function thirdParty() {
  const ours = workspacePackages().map(({ folder }) => folder);
  const folders = new Set(ours);
  for (const folder of folders) for (const [, needed] of installedDependencies(folder)) folders.add(needed);
  return [...folders].slice(ours.length).map((folder) => ({
    manifest: readManifest(folder),
    bytes: execFileSync('tar', ['-cz', '--hard-dereference', '--transform=s,^\\.,package,', '.'], {
      cwd: folder,
      maxBuffer: 2 ** 28,
    }),
  }));
}

/** A registry on loopback, so that npm and pnpm choose packages as they will for users. Resolves to `{ url, close }`. */
export async function startRegistry() {
  const ours = Object.values(packed()).map(({ file, manifest }) => ({ manifest, bytes: readFileSync(file) }));
  const releases = [...ours, ...thirdParty()];
  const server = createServer((request, response) => {
    const wanted = decodeURIComponent(request.url.slice(1));
    const body = releases.find((release) => tarballPath(release) === wanted)?.bytes ?? describe(wanted);
    response.writeHead(body ? 200 : 404).end(body ?? '{}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/`;

  function describe(name) {
    const found = releases.filter(({ manifest }) => manifest.name === name);
    if (!found.length) return undefined;
    const versions = found.map((release) => {
      const integrity = `sha512-${createHash('sha512').update(release.bytes).digest('base64')}`;
      return [
        release.manifest.version,
        { ...release.manifest, dist: { tarball: url + tarballPath(release), integrity } },
      ];
    });
    return JSON.stringify({ name, 'dist-tags': { latest: versions[0][0] }, versions: Object.fromEntries(versions) });
  }

  return { url, close: () => server.close() };
}

function tarballPath({ manifest: { name, version } }) {
  return `${name}/-/${path.basename(name)}-${version}.tgz`;
}
