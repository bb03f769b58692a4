import { pixelFormats } from '../../common/info/catalog.js';
import { COPYRIGHT, linkedBuild, TOOLKIT } from '../../common/version.js';
import type { Report } from '../report.js';

export function printProgramVersion(report: Report): void {
  const { version, configuration } = linkedBuild();
  report.section('program_version', () =>
    report.fields({ version, copyright: COPYRIGHT, compiler_ident: TOOLKIT, configuration }),
  );
}

/** How each library signs what it writes. */
const SIGNATURES: Record<string, string> = {
  libavutil: 'Lavu',
  libavcodec: 'Lavc',
  libavformat: 'Lavf',
  libavdevice: 'Lavd',
  libavfilter: 'Lavfi',
  libswscale: 'SwS',
  libswresample: 'SwR',
};

export function printLibraryVersions(report: Report): void {
  report.list('library_versions', 'library_version', linkedBuild().libraries, ({ name, version }) => {
    const [major, minor, micro] = version;
    const ident = SIGNATURES[name] + version.join('.');
    report.fields({ name, major, minor, micro, version: (major << 16) | (minor << 8) | micro, ident });
  });
}

const PIXEL_FLAGS = Object.entries({
  big_endian: 'bigEndian',
  palette: 'palette',
  bitstream: 'bitstream',
  hwaccel: 'hardware',
  planar: 'planar',
  rgb: 'rgb',
  alpha: 'alpha',
});

export function printPixelFormats(report: Report): void {
  report.list('pixel_formats', 'pixel_format', pixelFormats(), ({ name, components, flags, ...format }) => {
    const hasChroma = components.length >= 3 && !flags.includes('rgb');
    report.fields({ name, nb_components: components.length });
    report.integer('log2_chroma_w', hasChroma ? format.log2ChromaWidth : null);
    report.integer('log2_chroma_h', hasChroma ? format.log2ChromaHeight : null);
    report.integer('bits_per_pixel', format.bitsPerPixel || null);
    if (report.wants('pixel_format_flags')) {
      report.section('pixel_format_flags', () => {
        for (const [key, flag] of PIXEL_FLAGS) report.integer(key, flags.includes(flag));
      });
    }
    if (report.wants('pixel_format_components') && components.length > 0) {
      report.list('pixel_format_components', 'component', components, ({ depth }, index) =>
        report.fields({ index: index + 1, bit_depth: depth }),
      );
    }
  });
}
