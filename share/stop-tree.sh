#!/bin/sh
# usage: stop-tree.sh PID...
# Sends TERM to each process and all that descend from it. A compiler driver does not pass a signal on to its passes.
children() {
  if [ -r "/proc/$1/task/$1/children" ]; then
    cat "/proc/$1"/task/*/children
  else
    ps -A -o pid= -o ppid= | while read -r pid parent; do [ "$parent" != "$1" ] || echo "$pid"; done
  fi 2>/dev/null
}

# Each process is stopped while its children are listed, so that it cannot start another unseen.
hold() {
  kill -s STOP "$1" 2>/dev/null || return 0
  tree="$tree $1"
  for child in $(children "$1"); do hold "$child"; done
}

trap '' HUP INT QUIT TERM
tree=''
for root do hold "$root"; done
for signal in TERM CONT; do
  for pid in $tree; do kill -s "$signal" "$pid" 2>/dev/null; done
done
