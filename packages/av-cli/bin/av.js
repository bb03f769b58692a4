#!/usr/bin/env node
import('../dist/av.js');
