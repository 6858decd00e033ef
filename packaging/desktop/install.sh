#!/bin/sh
# Puts this folder's GridRel in the user's menu, and has it open .gridrel files.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
data=${XDG_DATA_HOME:-$HOME/.local/share}

mkdir -p "$data/applications" "$data/mime/packages" "$data/icons/hicolor/scalable/apps"
cp "$here/gridrel.xml" "$data/mime/packages/"
cp "$here/gridrel.svg" "$data/icons/hicolor/scalable/apps/"
{ grep -v '^Exec=' "$here/gridrel.desktop"; printf 'Exec="%s/gridrel" %%f\n' "$here"; } > "$data/applications/gridrel.desktop"

if command -v update-mime-database > /dev/null; then update-mime-database "$data/mime"; fi
if command -v update-desktop-database > /dev/null; then update-desktop-database "$data/applications"; fi
echo "GridRel is in the menu, and runs from $here."
