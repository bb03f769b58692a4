// Writes the option types of the FFmpeg that the addon links. The files hold FFmpeg's help, so they are not committed.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { addonFile } from '../build/paths.mjs';
import { declarations } from './declarations.mjs';
import { codecFamilies, filterFamilies, formatFamilies } from './families.mjs';
import { generatedFile } from './files.mjs';

if (!existsSync(addonFile)) {
  console.error('The option types are read from the addon, which is not built. Run `npm run setup`.');
  process.exit(1);
}
const addon = createRequire(import.meta.url)(addonFile);
const { version } = JSON.parse(addon.describeBuild());
const packages = { 'av-codec': codecFamilies, 'av-format': formatFamilies, 'av-filter': filterFamilies };

for (const [name, families] of Object.entries(packages)) {
  const [file, text] = [generatedFile(name), declarations(families(addon), version)];
  // An untouched file keeps every later build step cached.
  if (existsSync(file) && readFileSync(file, 'utf8') === text) continue;
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
}
