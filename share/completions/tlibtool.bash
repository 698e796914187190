# Bash completion for tlibtool. The words come from its own help, so they are never out of date.
_tlibtool() {
  local current=${COMP_WORDS[COMP_CWORD]} option=${COMP_WORDS[COMP_CWORD - 1]} mode='' words
  # Bash splits --mode=link into three words.
  if [[ $current == = ]]; then current=''; elif [[ $option == = ]]; then option=${COMP_WORDS[COMP_CWORD - 2]}; fi
  if [[ $COMP_LINE =~ --mode[=\ ]([a-z]+)\ +[^-\ ][^\ ]*\  ]]; then mode=${BASH_REMATCH[1]}; fi

  if [[ $option == --mode ]]; then
    words=$("$1" --help | sed -n '/^Modes:/,/^$/s/^  \([a-z]*\) .*/\1/p')
  elif [[ $option == --tag ]]; then
    words=$("$1" --help | sed -n 's/^  --tag=TAG *//p' | sed 's/,//g; s/ or / /')
  elif [[ $current == -* ]]; then
    words=$("$1" --help ${mode:+"--mode=$mode"} 2>/dev/null | sed -n '/^  -/p' | cut -c3-29 | tr ' ' '\n' |
      sed -n 's/,$//; s/\([=,]\)[A-Z].*/\1/; /^-.*[^A-Z]$/p')
  else
    return
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
  if [[ ${COMPREPLY[0]-} == *[=,] ]]; then compopt -o nospace 2>/dev/null; fi
}
complete -o default -F _tlibtool tlibtool
