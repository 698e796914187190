// Describes an installed tree by what its users depend on, so that two installs can be compared.
export function describeTree(p, directory) {
  return p.lines(String.raw`
    cd "${directory}"
    files . | while read -r file; do
      if [ -h "$file" ]; then echo "$file -> $(readlink "$file")"; continue; fi
      echo "$file $(stat -c %a "$file")"
      case $file in
        *.la) grep -E '^(dlname|library_names|old_library|current|age|revision|installed|shouldnotlink|libdir)=' "$file" ;;
        *.a) nm -g --defined-only "$file" | awk 'NF == 3 { print $3 }' | sort ;;
        *.h) ;;
        *) dynamic 'SONAME|NEEDED|RUNPATH|RPATH' "$file" | sort; nm -D --defined-only "$file" 2>/dev/null | awk '{ print $3 }' | sort ;;
      esac | sed "s|^|$file: |"
    done`);
}
