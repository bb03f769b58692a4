#!/usr/bin/env node
import '../dist/av-ffmpeg.js';
