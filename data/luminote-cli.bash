# shellcheck shell=bash
# Completion for luminote-cli, which knows the words itself: see its verb `complete`.

_luminote_cli() {
  # Bash would also split at = and :, so the line is split again. Backslashes are honoured.
  local line=${COMP_LINE:0:COMP_POINT} words current='' candidate lead=''

  # shellcheck disable=SC2162
  read -a words <<<"$line"
  if [[ $line != *' ' || $line == *'\ ' ]]; then
    current=${words[-1]}
    unset 'words[-1]'
  fi
  words=("${words[@]/#\~\//$HOME/}")
  [[ $current == *=* && $COMP_WORDBREAKS == *=* ]] && lead=${current%%=*}=

  COMPREPLY=()
  while IFS= read -r candidate; do
    # Values are offered once their key is typed.
    [[ $candidate == "$current"* ]] || continue
    [[ $current == *=* && $candidate == *= || $current != *=* && $candidate == *=?* ]] && continue
    COMPREPLY+=("$(printf %q "${candidate#"$lead"}")")
  done < <("${words[0]}" complete "${words[@]:1}" 2>/dev/null)
  [[ ${COMPREPLY[0]-} == *= ]] && compopt -o nospace 2>/dev/null
  return 0
}

complete -o default -F _luminote_cli luminote-cli
