# While changesets are pending, this keeps a pull request that bumps the versions. Merging it publishes them.
name: Release

on:
  push:
    branches: [main]

concurrency: release

permissions:
  contents: read

jobs:
  version:
    runs-on: ubuntu-24.04
    permissions:
      contents: write
      pull-requests: write
    outputs:
      publish: ${{ steps.unpublished.outputs.publish }}
    steps:
      - uses: actions/checkout@v4
        with: { fetch-depth: 0 }
      - uses: pnpm/action-setup@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: pnpm install --frozen-lockfile
      - uses: changesets/action@v1
        id: changesets
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
      - id: unpublished
        if: steps.changesets.outputs.hasChangesets == 'false'
        run: |
          version=$(node -p "require('./packages/av-native/package.json').version")
          git rev-parse -q --verify "refs/tags/av-native@$version" || echo publish=true >> "$GITHUB_OUTPUT"

  # The image sets the oldest C library that a build runs on.
  linux:
    needs: version
    if: needs.version.outputs.publish
    strategy:
      matrix:
        runner: [ubuntu-24.04, ubuntu-24.04-arm]
        libc: [gnu, musl]
        include:
          - libc: gnu
            image: node:20-bookworm
            prepare: "true"
            task: test:package
          - libc: musl
            image: node:20-alpine
            prepare: >-
              apk add build-base clang-dev coreutils curl git linux-headers nasm patchelf pkgconf spdx-licenses-text tar xz
              x264-dev x265-dev xvidcore-dev openh264-dev libvpx-dev aom-dev svt-av1-dev dav1d-dev libtheora-dev
              libwebp-dev openjpeg-dev opus-dev libvorbis-dev lame-dev twolame-dev opencore-amr-dev vo-amrwbenc-dev
              zimg-dev libass-dev libxml2-dev zlib-dev bzip2-dev xz-dev gnutls-dev alsa-lib-dev libva-dev libxcb-dev
              cmake sdl2-dev libx11-dev libxext-dev mesa-dev pulseaudio-dev
              && export RUSTFLAGS=-Ctarget-feature=-crt-static
            task: pack
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - env:
          SCRIPT: >-
            ${{ matrix.prepare }}
            && curl --proto =https -sSf https://sh.rustup.rs | sh -s -- -y --profile minimal
            && . ~/.cargo/env
            && git config --global --add safe.directory '*'
            && npm run ${{ matrix.task }}
        run: docker run -v "$PWD:/repo" -w /repo -e CI -e GITHUB_SERVER_URL -e GITHUB_REPOSITORY ${{ matrix.image }} sh -c "$SCRIPT"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.runner }}-${{ matrix.libc }}
          path: dist/packages

  macos:
    needs: version
    if: needs.version.outputs.publish
    strategy:
      matrix:
        runner: [macos-15, macos-15-intel]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - run: >-
          brew install cmake nasm pkgconf x264 x265 xvid openh264 libvpx aom svt-av1 dav1d theora webp openjpeg opus libvorbis
          lame two-lame opencore-amr vo-amrwbenc zimg libass xz
      - run: |
          export CPATH="$(brew --prefix)/include" LIBRARY_PATH="$(brew --prefix)/lib"
          export LDFLAGS='-liconv -Wl,-headerpad_max_install_names' RUSTFLAGS=-Clink-arg=-Wl,-headerpad_max_install_names
          npm run pack
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.runner }}
          path: dist/packages

  windows:
    needs: version
    if: needs.version.outputs.publish
    runs-on: windows-2022
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          path-type: inherit
          install: diffutils make tar xz
          pacboy: >-
            cmake:p gcc:p nasm:p pkgconf:p libx264:p x265:p xvidcore:p openh264:p libvpx:p aom:p svt-av1:p dav1d:p libtheora:p
            libwebp:p openjpeg2:p opus:p libvorbis:p lame:p twolame:p opencore-amr:p vo-amrwbenc:p zimg:p libass:p libxml2:p
      - shell: msys2 {0}
        run: LDFLAGS=-liconv npm run pack
      - uses: actions/upload-artifact@v4
        with:
          name: windows
          path: dist/packages

  publish:
    needs: [linux, macos, windows]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: pnpm/action-setup@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - uses: actions/download-artifact@v4
        with: { path: dist/built }
      # Platform packages go first, so that nothing published pins what is missing. The rest are the tested ones.
      - name: Publish what the registry lacks
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          registry=$(npm config get registry)
          npm config set "${registry#https:}:_authToken" "$NPM_TOKEN"
          for file in dist/built/*/av-{libav,native-[a-z],play-[a-z]}*.tgz dist/built/ubuntu-24.04-gnu/*.tgz; do
            release=$(tar -xzOf "$file" package/package.json | jq -r '.name + "@" + .version')
            grep -qxF "$release" dist/done 2>/dev/null && continue
            [ -n "$(npm view "$release" version 2>/dev/null)" ] || npm publish "./$file" --access public --provenance
            echo "$release" >> dist/done
          done
      - run: |
          git config user.name 'github-actions[bot]'
          git config user.email 'github-actions[bot]@users.noreply.github.com'
          pnpm install --frozen-lockfile
          pnpm changeset tag
          git push --tags
