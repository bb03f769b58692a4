packages:
  - packages/*
  - tools/*

# Its binary comes as an optional dependency; the script only swaps in a faster launcher.
ignoredBuiltDependencies:
  - esbuild
