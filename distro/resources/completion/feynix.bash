# Completion of feynix in bash. Feynix itself gives the words, so those of plugins are among them.
_feynix() {
  local current=${COMP_WORDS[COMP_CWORD]} word files=
  COMPREPLY=()
  while IFS= read -r word; do
    if [[ $word == :files ]]; then files=yes; else COMPREPLY+=("$word"); fi
  done < <("${COMP_WORDS[0]/#\~/$HOME}" __complete "${COMP_WORDS[@]:1:COMP_CWORD-1}" "$current" 2>/dev/null)
  if [[ -n $files ]]; then
    compopt -o filenames 2>/dev/null
    while IFS= read -r word; do COMPREPLY+=("$word"); done < <(compgen -f -- "$current")
  fi
  if [[ ${COMPREPLY[0]-} == *= ]]; then compopt -o nospace 2>/dev/null; fi
  return 0
}
complete -F _feynix feynix
