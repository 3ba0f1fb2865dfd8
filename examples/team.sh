#!/bin/sh
# Two designers share, change and release a hand cart, through local repositories in a scratch folder.
set -eu
launcher=$(cd "$(dirname "$0")/.." && pwd)/tenon
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

say() { printf '\n# %s\n' "$*"; }
as() { mkdir -p "$scratch/$1"; cd "$scratch/$1"; export TENON_USER="$1"; }
tenon() { printf '%s$ tenon %s\n' "$TENON_USER" "$*"; "$launcher" "$@"; }

say "Alice has a CAD file for each part, and a spreadsheet. Five commands make them a shared design."
as alice
mkdir cad
echo 'cylinder(d = 200, h = 40);' >cad/wheel.scad
echo 'cylinder(d = 12, h = 520);' >cad/shaft.scad
echo 'cube([800, 450, 18]);' >cad/deck.scad
cat >parts.csv <<'END'
Item,Part Number,Qty
1,deck,1
2,axle,2
2.1,shaft,1
2.2,wheel,2
END
tenon init --project workshop ../workshop.git
tenon init
tenon remote add ../workshop.git
tenon import parts.csv --name cart --files .
tenon push -m "First prototype"

say "Bob joins with one command."
as bob
tenon clone ../workshop.git .

say "He makes the wheel larger, and shares that with two."
echo 'cylinder(d = 250, h = 40);' >cad/wheel.scad
tenon commit -m "Clear the door sill"
tenon push

say "Meanwhile Alice has drawn a handle. They changed different parts, so she can push before she pulls."
as alice
echo 'cylinder(d = 25, h = 900);' >cad/handle.scad
tenon commit --all -m "Add a handle"
tenon push
tenon pull
tenon tree cart
tenon log

say "The company keeps its releases in a database of their own, which is set up once."
tenon init --public ../public.git
tenon remote add ../public.git

say "Two commands put a release in a supplier's hands."
tenon release cart v1.0
tenon package cart@v1.0 -o ../cart-1.0.zip

say "Carol knows only the public database."
as carol
tenon clone ../public.git .
tenon bom cart@v1.0
diff -r cad ../alice/cad
say "Carol has exactly what was released."
