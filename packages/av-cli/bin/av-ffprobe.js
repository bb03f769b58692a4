#!/usr/bin/env node
import '../dist/av-ffprobe.js';
