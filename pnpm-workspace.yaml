packages:
  - packages/*
  - tools/*

# Their binaries come as optional dependencies, so their scripts are not needed.
ignoredBuiltDependencies:
  - esbuild
  - msgpackr-extract
