# Completion of tenon for fish. Tenon works out the choices, and fish quotes them.
function __tenon_complete
    set -l words (commandline --current-process --cut-at-cursor --tokenize)
    set -l token (commandline --current-token --cut-at-cursor)
    set -l typed (string unescape -- "$token")
    set -l program tenon
    if string match -q -- '*/*' $words[1]; and test -x $words[1]
        set program $words[1]
    end
    set -l answer ($program completion fish -- $words "$typed" 2>/dev/null)
    switch "$answer[1]"
        case files
            # A command that fish does not know gets its own completion of paths.
            complete --do-complete "__tenon_path $token"
        case folders
            __fish_complete_directories "$token"
        case '*'
            string join -- \n $answer[2..]
    end
end

complete --command tenon --erase
complete --command tenon --no-files --keep-order --arguments '(__tenon_complete)'
