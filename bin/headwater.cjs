#!/usr/bin/env node
const path = require('node:path');

require(path.resolve(__dirname, '..', process.env.HEADWATER_DIST || 'dist', 'cli.cjs'));
