import { attempt, Failure, say } from '../build/shell.mjs';
import { aptInstall, hasApt } from './apt.mjs';

const LIBRARIES = ['avcodec', 'avdevice', 'avfilter', 'avformat', 'avutil', 'swresample', 'swscale'];
const OLDEST_AVCODEC = '59.37.100';

const DEBIAN_TO_BUILD = ['build-essential', 'pkg-config', 'libclang-dev', ...LIBRARIES.map((name) => `lib${name}-dev`)];

/** The oracle, an X server for x11grab, a font for drawtext, a browser to play results in, and the benchmark's clip and memory meter. */
const DEBIAN_TO_TEST = ['ffmpeg', 'xvfb', 'fonts-dejavu-core', 'chromium', 'forensics-samples-files', 'time'];

/** SDL, a keyboard and mouse for the player's tests, and what xvfb-run needs in its benchmark. */
const DEBIAN_TO_PLAY = ['libsdl2-dev', 'xdotool', 'xauth'];

/** The queue that av-cluster's tests and benchmark start for themselves, and what makes their TLS certificate. */
const DEBIAN_TO_QUEUE = ['redis-server', 'openssl'];

const HOW_TO_INSTALL = `Install FFmpeg 5.1 or later with its headers, a C compiler, libclang and pkg-config:
  Debian, Ubuntu  apt-get install ${DEBIAN_TO_BUILD.join(' ')}
  Fedora          dnf install gcc pkgconf clang-devel ffmpeg-devel (from RPM Fusion)
  Arch            pacman -S base-devel clang ffmpeg
  Alpine          apk add build-base pkgconf clang-dev ffmpeg-dev
  macOS           xcode-select --install; brew install pkgconf ffmpeg@7 (and add it to PKG_CONFIG_PATH)`;

export function installSystemPackages() {
  if (!hasApt()) {
    if (!attempt('ffmpeg', ['-version']))
      say('The tests need the ffmpeg and ffprobe commands, redis-server, and Xvfb on Linux.');
    return;
  }
  try {
    aptInstall(
      [...DEBIAN_TO_BUILD, ...DEBIAN_TO_TEST, ...DEBIAN_TO_PLAY, ...DEBIAN_TO_QUEUE],
      'to build and test with',
    );
  } catch (error) {
    // What is missing may be needed only by tests; `checkToolchain` decides whether a build can go on.
    say(error.message);
  }
}

/** Fails with what to install unless the addon can be built. Returns the versions that it would be built with. */
export function checkToolchain() {
  const versions = attempt('pkg-config', ['--modversion', ...LIBRARIES.map((name) => `lib${name}`)]);
  if (!versions) throw new Failure(`pkg-config does not find FFmpeg's headers.\n${HOW_TO_INSTALL}`);
  if (attempt('pkg-config', [`--atleast-version=${OLDEST_AVCODEC}`, 'libavcodec']) === undefined) {
    throw new Failure(`This system's FFmpeg is older than 5.1.\n${HOW_TO_INSTALL}`);
  }
  return versions;
}

/** A failed build is most often a missing part of the toolchain that `checkToolchain` cannot see. */
export function explainBuildFailure(error) {
  if (!attempt('cargo', ['--version'])) return new Failure('Rust is missing. Install it from https://rustup.rs.');
  return new Failure(`${error.message}\n\nIf the compiler or libclang was not found above:\n${HOW_TO_INSTALL}`);
}
