#!/usr/bin/env bash
# Builds the CPU image and has it serve a call and an event, on a Debian machine that can pull no base image.
# Run it as root, with JAVA_HOME at a JDK 25. It needs buildah, debootstrap, Maven and curl, and about 6 GB of disk.
set -euo pipefail
cd "$(dirname "$0")/.."

work=$(mktemp -d)
server=''
buildah() { command buildah --root "$work/storage" --runroot "$work/run" --storage-driver vfs "$@"; }
clean_up() {
    [ -z "$server" ] || kill -- "-$server" 2>/dev/null || true
    wait
    rm -rf --one-file-system "$work"
}
trap clean_up EXIT
export BUILDAH_ISOLATION=chroot

echo '== a stand-in for both base images: Debian, this JDK and this Maven'
# shellcheck disable=SC1091
suite=$(. /etc/os-release && echo "$VERSION_CODENAME")
# shellcheck disable=SC2016 # The field is apt's to fill in.
mirror=$(apt-get indextargets --format '$(REPO_URI)' "Codename: $suite" | head -n 1)
debootstrap --variant=minbase "$suite" "$work/root" "$mirror" >"$work/debootstrap.log"
cp -aL "${JAVA_HOME:?set JAVA_HOME to a JDK 25}" "$work/root/opt/java" 2>/dev/null || [ -x "$work/root/opt/java/bin/java" ]
cp -aL "$(mvn --batch-mode --version | sed -n 's/^Maven home: //p')" "$work/root/opt/maven"
base=$(buildah from scratch)
buildah add --quiet "$base" "$work/root" /
buildah config --env JAVA_HOME=/opt/java --env PATH=/opt/java/bin:/opt/maven/bin:/usr/bin:/bin "$base"
buildah commit --quiet --rm "$base" stand-in

echo '== the image'
buildah build --file deploy/cpu.Containerfile --tag roscut --pull-never --volume "$HOME/.m2:/root/.m2" \
    --build-arg MAVEN_IMAGE=stand-in --build-arg JRE_IMAGE=stand-in . >"$work/build.log" 2>&1 || { tail -n 30 "$work/build.log"; exit 1; }

echo '== a call and an event'
container=$(buildah from --pull-never roscut)
[ "$(buildah run "$container" id -u)" = 65532 ]
entry=$(buildah inspect --type image --format '{{index .OCIv1.Config.Entrypoint 0}}' roscut)
url=http://127.0.0.1:${PORT:-18080}
set -m
buildah run "$container" "$entry" serve --port "${url##*:}" </dev/null >"$work/server.log" 2>&1 &
server=$!
set +m
curl -fsS --retry 30 --retry-delay 1 --retry-all-errors -o /dev/null "$url/q/health/ready" 2>/dev/null
curl -fsS --data-binary @examples/spin-glass.txt "$url/v1/solve" | grep -o '^{"cut":[0-9]*\|"name":"optimize"' | paste -s | grep optimize
curl -fsSi --data-binary @examples/radio-cells.csv "$url" -H 'ce-specversion: 1.0' -H 'ce-id: 1' -H 'ce-source: /try' \
    -H 'ce-type: dev.roscut.solve.requested' -H 'ce-k: 3' | grep -i '^ce-type: dev.roscut.solve.completed'
echo 'The image serves, as user 65532.'
