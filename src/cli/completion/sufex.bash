# shellcheck shell=bash
# Completion for sufex in bash. The names come from the program's own help.

_sufex() {
    local line=${COMP_LINE:0:COMP_POINT} program=${COMP_WORDS[0]}
    local word=${line##* } subcommand=view subcommands choices=
    subcommands=$("$program" --help | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p')
    if [ "$COMP_CWORD" -gt 1 ] && grep -qxF -- "${COMP_WORDS[1]}" <<<"$subcommands"; then
        subcommand=${COMP_WORDS[1]}
    fi
    case $word in
    --engine=* | --algorithm=*)
        # The refusal of an unknown name lists the known ones.
        choices=$("$program" "$subcommand" sa "${word%%=*}=?" --text= 2>&1 </dev/null |
            sed -En 's/, not .*//; s/,| or / /g; s/.*(choose from|engine is) //p')
        word=${word#*=}
        compopt +o default 2>/dev/null
        ;;
    --*=*)
        choices=$("$program" "$subcommand" --help | sed -n "s/.* ${word%%=*}=\([a-z]*|[a-z|]*\).*/\1/p")
        word=${word#*=}
        ;;
    -*) choices=$("$program" "$subcommand" --help | sed -n 's/^ .\{5\}\(--[a-z-]*=\{0,1\}\).*/\1/p') ;;
    *)
        case $subcommand:$COMP_CWORD in
        view:1) choices=$subcommands ;;
        dump:2) choices='sa isa lcp trie tree automaton cdawg' ;;
        lesson:*) choices=$("$program" lesson --list | cut -f 1) ;;
        esac
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen -W "${choices//|/ }" -- "$word")
    if [ "$COMP_CWORD" = 1 ] && [ ${#COMPREPLY[@]} -gt 0 ] && [[ $word != -* ]]; then
        mapfile -t -O ${#COMPREPLY[@]} COMPREPLY < <(compgen -f -- "$word")
        compopt -o filenames 2>/dev/null
    fi
    [[ ${COMPREPLY[0]-} != *= ]] || compopt -o nospace 2>/dev/null
    return 0
}

complete -o default -F _sufex sufex
