# shellcheck shell=bash
# What the scripts that make test beds need to know of this machine.

# Test beds are large and slow to make, so all checkouts share them.
cache_folder() {
    echo "${NOISEGEO_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/noisegeo}"
}

# The address from which this machine's apt takes Debian's main archive.
debian_source() {
    local address
    # shellcheck disable=SC2016 # apt fills in the name.
    address=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' 'Component: main' | sed -n 1p)
    if [ -z "$address" ]; then
        echo "noisegeo: apt has no Debian source here. Run 'apt-get update' on a Debian system." >&2
        return 1
    fi
    echo "$address"
}
