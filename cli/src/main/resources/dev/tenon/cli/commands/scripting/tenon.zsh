#compdef tenon
# Completion of tenon for zsh. Tenon works out the choices, and zsh quotes them.
_tenon() {
  local program=${(Q)words[1]} typed=$PREFIX
  local -a answer choices suffix
  [[ $program == */* && -x $program ]] || program=tenon
  # PREFIX comes without the quote that opened it.
  typed=$compstate[quote]$typed$compstate[quote]
  answer=("${(@f)$("$program" completion zsh -- "${(@Q)words[1,CURRENT-1]}" "${(Q)typed}" 2>/dev/null)}")
  case $answer[1] in
    files) compset -P '--[^=]#='; _files; return ;;
    folders) compset -P '--[^=]#='; _files -/; return ;;
    beginnings) suffix=(-S '') ;;
  esac
  # _describe reads WORD:MEANING, with backslashes before the word's own colons.
  choices=("${(@)answer[2,-1]//\\/\\\\}")
  choices=("${(@)choices//:/\\:}")
  choices=("${(@)choices/$'\t'/:}")
  _describe -V tenon choices -M 'm:{[:lower:][:upper:]}={[:upper:][:lower:]}' "${suffix[@]}"
}

if [[ $funcstack[1] == _tenon ]]; then
  _tenon "$@"
else
  compdef _tenon tenon
fi
