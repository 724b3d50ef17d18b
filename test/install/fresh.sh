# shellcheck shell=bash
# A machine that already has a package hides a script that fails to ask for it. So each of these starts
# from the least Debian that there is, with a user who has sudo. MIRROR may name where to get it.

source test/install/common.sh

((EUID == 0)) || die "this test needs root"
bare=${scratch:?}/bare
root=$scratch/root

debootstrap --variant=minbase --include=sudo bookworm "$bare" ${MIRROR:+"$MIRROR"} >/dev/null
cp /etc/hosts "$bare/etc"
printf '#!/bin/sh\nexit 101\n' >"$bare/usr/sbin/policy-rc.d" # no package starts a service
chmod +x "$bare/usr/sbin/policy-rc.d"
printf 'APT::Get::Assume-Yes "true";\nAPT::Install-Recommends "false";\n' >"$bare/etc/apt/apt.conf.d/unattended"
echo 'tester ALL = (ALL) NOPASSWD: ALL' >"$bare/etc/sudoers.d/tester"
chroot "$bare" useradd --create-home tester
unpack_archive "$bare/home/tester"
chroot "$bare" chown -R tester /home/tester

start_afresh() {
    rm -rf "$root"
    cp -a "$bare" "$root"
}

# in_root user script: whatever it starts or mounts ends with it.
in_root() {
    unshare --mount --pid --fork --root="$root" --wd=/home/tester --mount-proc \
        env -i DEBIAN_FRONTEND=noninteractive PATH=/usr/sbin:/usr/bin runuser -u "$1" -- bash -e -c "$2"
}

# succeeds name user script
succeeds() {
    local status=0
    in_root "$2" "$3" </dev/null >"$scratch/log" 2>&1 || status=$?
    is "$1" 0 $status
    ((status == 0)) || tail -n 30 "$scratch/log"
}

# On the cluster that Debian makes, in a new database.
system_psql() {
    in_root postgres "pg_ctlcluster 15 main start -o \"-c listen_addresses=''\" >/dev/null </dev/null
        dropdb --if-exists trial 2>/dev/null; createdb trial; psql $* trial; pg_ctlcluster 15 main stop"
}

start_afresh
succeeds "the README's commands from source" tester "$(install_commands | head -n 2)"
check_rollup "the rollup from source" system_psql
succeeds "the README's commands for a package" tester "$(install_commands | tail -n +3)"
cp "$root"/home/tester/build/*.deb "$scratch"

start_afresh
cp "$scratch"/*.deb "$root/tmp"
succeeds "the package alone" root 'apt-get install /tmp/*.deb'
check_rollup "the rollup from the package alone" system_psql

start_afresh
succeeds "scripts/demo" tester scripts/demo

start_afresh
succeeds "scripts/test" tester scripts/test
