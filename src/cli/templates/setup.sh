#!/usr/bin/env bash
set -euo pipefail
source_folder=$(dirname "$0")
# A zip may lose its execute bits. Running the binary here makes one that cannot start fail the build.
chmod +x "$source_folder/nerode"
"$source_folder/nerode" --version
