# Builds and runs the Dockerfile with buildah, which needs no engine and no registry. The two base
# images are stand-ins made from this machine, so this tries our Dockerfile and not Microsoft's images.
# shellcheck disable=SC2154 # scratch, server and url come from tests/support.sh.

export BUILDAH_ISOLATION=chroot CONTAINERS_STORAGE_CONF=$scratch/storage.conf TMPDIR=$scratch
cat >"$CONTAINERS_STORAGE_CONF" <<END
[storage]
driver = "vfs"
graphroot = "$scratch/storage"
rootless_storage_path = "$scratch/storage"
runroot = "$scratch/run"
END

dotnet_root=$(dirname "$(readlink -f "$(command -v dotnet)")")
packages=$(dotnet nuget locals global-packages --list | sed 's/^global-packages: //')
with_dotnet=(--volume "$dotnet_root:/usr/share/dotnet:ro")
in_container=(buildah run "${with_dotnet[@]}" app)

make_base_images() {
  local root programs libraries
  buildah from --name base scratch && root=$(buildah mount base) || return
  mkdir -p "$root"/{etc,root/.nuget/NuGet,usr/{bin,lib,lib64,local/bin}} && install -d -m 1777 "$root/tmp"
  ln -s usr/bin usr/lib usr/lib64 "$root"

  programs=$(type -P bash sh chmod install)
  # .NET loads OpenSSL by name, so nothing links to it.
  libraries=$(ldconfig -p | grep -oE '/.*/libssl\.so\.[0-9]+$')
  # shellcheck disable=SC2086 # Lists of paths without spaces.
  libraries+=" $(ldd $programs $libraries "$dotnet_root"/shared/Microsoft.NETCore.App/*/lib{coreclr,System.Native}.so |
    grep -oE '/[^ ]+ \(' | tr -d '(')"
  libraries+=" $(ldconfig -p | grep -oE '/.*/lib(dl|pthread|rt|z)\.so\.[0-9]+$')"
  for file in $programs $libraries; do install -D "$file" "$root$file" || return; done
  ln -s /usr/share/dotnet/dotnet "$root/usr/bin/dotnet"

  printf 'root:x:0:0::/root:/bin/sh\napp:x:1654:1654::/home/app:/bin/sh\n' >"$root/etc/passwd"
  echo '<configuration><packageSources><clear /></packageSources></configuration>' >"$root/root/.nuget/NuGet/NuGet.Config"
  buildah config --env APP_UID=1654 --env ASPNETCORE_HTTP_PORTS=8080 --env PATH=/usr/local/bin:/usr/bin \
    --env DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 --env DOTNET_CLI_TELEMETRY_OPTOUT=1 \
    --env DOTNET_GENERATE_ASPNET_CERTIFICATE=false base || return
  for image in $(awk '$1 == "FROM" { print $2 }' Dockerfile); do
    buildah commit --quiet --format docker base "$image" || return
  done
}

# build_image FOLDER: builds it, and makes the container "app". Packages are fetched beforehand, outside.
build_image() {
  (cd "$1" && sed -n 's/^RUN \(dotnet restore .*\)/\1/p' Dockerfile | bash -e) &&
    buildah build --pull-never --format docker --tag estimation-api \
      "${with_dotnet[@]}" --volume "$packages:/root/.nuget/packages" "$1" &&
    buildah from --pull-never --name app estimation-api
}

setting_of_image() {
  buildah inspect --type image --format "{{range .Docker.Config.$1}}{{.}} {{end}}" estimation-api
  echo
}

run_health_check() {
  local command
  read -ra command < <(setting_of_image Healthcheck.Test)
  "${in_container[@]}" -- bash -c 'ASPNETCORE_HTTP_PORTS=$0 "$@"' "${url##*:}" "${command[@]:1}"
}

# Signals the service itself, as an engine would. It is the last in buildah's line of children.
stop_container() {
  local process=$server child
  while child=$(pgrep --parent "$process"); do process=$child; done
  kill "$process" && wait "$server" && server=
}
