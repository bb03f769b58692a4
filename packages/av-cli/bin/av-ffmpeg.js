#!/usr/bin/env node
require('../dist/av-ffmpeg.cjs');
