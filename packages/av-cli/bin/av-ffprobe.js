#!/usr/bin/env node
require('../dist/av-ffprobe.cjs');
