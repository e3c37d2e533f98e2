#!/usr/bin/env node
import "@subband/cli/main";
