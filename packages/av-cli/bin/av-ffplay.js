#!/usr/bin/env node
import('../dist/av-ffplay.js');
