#!/usr/bin/env bash
# Makes report.png again from the demo. Needs chromium, and uses pngquant where it is installed.
set -euo pipefail

images=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$images/../../curvepulse" demo --out "$work" >/dev/null

flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
  --disable-component-update --disable-sync --hide-scrollbars --user-data-dir="$work/profile")
if [[ $EUID == 0 ]]; then flags+=(--no-sandbox); fi
chromium "${flags[@]}" --window-size=1200,930 --virtual-time-budget=10000 \
  --screenshot="$images/report.png" "file://$work/report.html" 2>/dev/null

if command -v pngquant >/dev/null; then pngquant --force --ext .png "$images/report.png"; fi
