# Completion of tenon for bash 4 or later. Tenon works out the choices, and quotes them for the place they go.
_tenon() {
  local program=$1 kind=
  [[ $program == */* && -x $program ]] || program=tenon
  COMPREPLY=()
  { read -r kind && mapfile -t COMPREPLY; } < <("$program" completion bash -- "${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null)
  case $kind in
    files) compopt -o default ;;
    folders) compopt -o dirnames ;;
    beginnings) compopt -o nospace ;;
  esac
}
complete -F _tenon tenon
