#!/bin/sh
# Makes an archive whose public database has a policy, for FrozenFormatTest. The private keys stay out of it.
# usage: freeze-signed.sh FORMAT.zip
set -eu
here=$(cd "$(dirname "$0")" && pwd)
[ ! -e "$here/$1" ] || { echo "$1 is frozen" >&2; exit 1; }
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
ssh-keygen -q -N '' -C '' -t ed25519 -f alice
ssh-keygen -q -N '' -C '' -t ecdsa -f jon
ssh-keygen -q -N '' -C '' -t rsa -f kim
as() {
  who=$1
  shift
  TENON_USER=$who TENON_SIGNING_KEY=$scratch/$who "$here/../../../../../tenon" "$@"
}
mkdir frozen
cd frozen
as alice init --project rover rover.git
as alice init --public public.git
as alice init alice
cd alice

mkdir cad
echo 'cylinder(d = 200);' >'cad/wheel Ø8.scad'
printf '#!/bin/sh\n' >cad/make.sh
chmod +x cad/make.sh
echo 'files: [cad/]' >objects/wheel.yaml
echo 'components: {wheels: {of: wheel, quantity: 2}}' >objects/axle.yaml
echo 'components: {axles: {of: axle, quantity: 2}, spare: wheel@1}' >objects/cart.yaml
as alice batch <<END
remote add ../rover.git ../public.git
create --all
push
derive wheel
set wheel 'mass=1 kg'
commit
member add public alice --key $scratch/alice.pub
member add public jon --key $scratch/jon.pub --role quality
member add public kim --key $scratch/kim.pub --role quality
policy public --require quality=1 --require any=1
derive cart
END
echo 'components: {axles: {of: axle, quantity: 2}, spare: wheel@rover:1}' >objects/cart.yaml
as alice replace cart
as alice change open cart v1 -m 'First go'
as jon change sign 1 -m 'Test report 12 read'
as kim change sign 1
as alice batch <<'END'
release cart v1 --approve
package cart@v1 -o ../cart-v1.zip
member remove public jon
change open cart v2
change withdraw 2
change open cart@rover:2 v3 -m Again
END
as kim change reject 3 -m 'Too heavy'

while read -r question; do
  echo "$question"
  as alice --json $question
done >../answers.txt <<'END'
list --all
policy public
member list public
change list --all
change show 1
change show 2
change show 3
verify cart@v1
verify ../cart-v1.zip
tree cart@v1
bom cart@v1
history public
END
cd ..
chmod -x alice/cad/make.sh
rm -rf alice/.tenon/cache
jar --create --no-manifest --file "$here/$1" .
