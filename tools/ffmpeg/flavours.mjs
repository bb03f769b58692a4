const COMMON = [
  ...['libvpx', 'libaom', 'libsvtav1', 'libdav1d', 'libtheora', 'libwebp', 'libopenjpeg'],
  ...['libopus', 'libvorbis', 'libmp3lame', 'libtwolame'],
  // The AMR libraries are under the Apache licence, which only version 3 of the GNU licences admits.
  ...['version3', 'libopencore-amrnb', 'libopencore-amrwb', 'libvo-amrwbenc'],
  ...['libzimg', 'libass', 'libfreetype', 'libfontconfig', 'libfribidi', 'libharfbuzz'],
  ...['libxml2', 'zlib', 'bzlib', 'lzma', 'iconv'],
];

// Never OpenSSL: Node exports the symbols of its own copy, and they would be bound in place of ours.
const BY_SYSTEM = {
  linux: [
    'gnutls',
    'pthreads',
    'alsa',
    'vaapi',
    'libdrm',
    'v4l2-m2m',
    'libxcb',
    'libxcb-shm',
    'libxcb-shape',
    'libxcb-xfixes',
  ],
  darwin: ['securetransport', 'pthreads', 'avfoundation', 'audiotoolbox', 'videotoolbox'],
  win32: ['schannel', 'w32threads', 'd3d11va', 'dxva2', 'mediafoundation'],
};

export const FLAVOURS = {
  gpl: { licence: 'GPL-3.0-or-later', features: ['gpl', 'libx264', 'libx265', 'libxvid'] },
  lgpl: { licence: 'LGPL-3.0-or-later', features: ['libopenh264'] },
};

/** Nothing is detected, so a build has these features or fails, whatever else the machine has installed. */
export function configureFlags(flavour) {
  const features = ['shared', ...COMMON, ...BY_SYSTEM[process.platform], ...FLAVOURS[flavour].features];
  return [
    ...['autodetect', 'static', 'doc', 'debug', 'ffplay'].map((feature) => `--disable-${feature}`),
    ...features.map((feature) => `--enable-${feature}`),
  ];
}

/** What both flavours are built from on Debian. For other systems, see .github/workflows/release.yml. */
export const DEBIAN_PACKAGES = `
  build-essential debian-archive-keyring nasm pkg-config xz-utils
  libx264-dev libx265-dev libxvidcore-dev libopenh264-dev libvpx-dev libaom-dev libsvtav1enc-dev libdav1d-dev
  libtheora-dev libwebp-dev libopenjp2-7-dev libopus-dev libvorbis-dev libmp3lame-dev libtwolame-dev
  libopencore-amrnb-dev libopencore-amrwb-dev libvo-amrwbenc-dev
  libzimg-dev libass-dev libfreetype-dev libfontconfig-dev libfribidi-dev libharfbuzz-dev
  libxml2-dev zlib1g-dev libbz2-dev liblzma-dev libgnutls28-dev
  libasound2-dev libva-dev libdrm-dev libxcb1-dev libxcb-shm0-dev libxcb-shape0-dev libxcb-xfixes0-dev
`
  .trim()
  .split(/\s+/);
