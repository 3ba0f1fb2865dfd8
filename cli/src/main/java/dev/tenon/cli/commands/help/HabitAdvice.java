package dev.tenon.cli.commands.help;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Words that people bring from git and from other tools, each with what Tenon does instead. */
final class HabitAdvice {
    static final Map<String, String> ADVICE = read("""
            commit save amend: 'tenon replace NAME' saves your edits, and 'tenon checkin NAME DATABASE' shares them.
            push ci publish submit: 'tenon checkin NAME DATABASE' shares a version with all that it uses.
            release: 'tenon checkin NAME public' releases a version with all that it uses.
            pull: 'tenon update' fetches, and brings the workspace to the newest shared versions.
            fetch: 'tenon sync' fetches every shared database, and changes no file.
            clone: Run 'tenon init', then 'tenon remote add LOCATION', then 'tenon checkout NAME'.
            co edit: 'tenon checkout NAME' gets a copy of a shared version to work on.
            add stage track new: 'tenon create NAME FILE...' makes an object of files. There is no staging: \
            'tenon replace NAME' saves later edits.
            branch fork: Each object has its own tree of versions. 'tenon derive VERSION' starts an alternative, \
            and 'tenon log NAME' draws them.
            switch: 'tenon open VERSION' puts another version into the workspace.
            reset revert: 'tenon undo' takes back the last private operation, and 'tenon open NAME --force' \
            drops unsaved edits.
            stash: 'tenon derive NAME' and 'tenon replace NAME' keep your edits in a private version; \
            'tenon open VERSION' goes to another.
            rebase cherry-pick: 'tenon merge VERSION OTHER' brings an alternative's changes into yours.
            tag label baseline: Every checkin records a baseline, which 'tenon open VERSION --as-built' gives back. \
            'tenon define_context CONTEXT VERSION...' names a choice of versions.
            rm remove: 'tenon delete VERSION' deletes a version, and 'tenon close NAME' only takes its files out \
            of the workspace.
            mv move rename: Move the file, change 'files' in the object's document, and run 'tenon replace NAME'. \
            An object keeps its name.
            blame: 'tenon log NAME' shows who made each version, and 'tenon diff VERSION VERSION' what changed.
            reflog: 'tenon history' lists the operations, and 'tenon undo' takes the last one back.
            grep search: 'tenon find EXPRESSION' searches attributes, and 'tenon annotations WORD...' remarks.
            ls ls-files: 'tenon list' lists the objects, and 'tenon show NAME' the files of one.
            clean: Tenon removes no untracked file; 'tenon status' lists them.
            archive: 'tenon export VERSION DIR' writes a configuration's files to a folder.
            submodule: An assembly names its parts under 'components' in its document; 'tenon tree NAME' draws them.
            lfs: Large files need no set-up: 'tenon create NAME FILE...' takes them like any other.
            config: Your name is TENON_USER, else git's user.email. 'tenon remote list' shows the shared databases.
            version: 'tenon --version' prints Tenon's own, and 'tenon log NAME' draws an object's.
            document concepts: 'man tenon-document' explains an object's document, and 'man tenon-concepts' the ideas.
            """);

    private HabitAdvice() {}

    private static Map<String, String> read(String table) {
        Map<String, String> advice = new TreeMap<>();
        table.lines().forEach(line -> {
            int colon = line.indexOf(": ");
            for (String word : line.substring(0, colon).split(" ", -1)) {
                advice.put(word, line.substring(colon + 2));
            }
        });
        return Collections.unmodifiableMap(advice);
    }
}
