package dev.tenon.cli.commands.help;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Words that people bring from git and from other tools, each with what Tenon does instead. */
final class HabitAdvice {
    static final Map<String, String> ADVICE = read("""
            save amend: 'tenon commit' saves your edits, and 'tenon undo' takes the last commit back if it is not pushed.
            ci publish submit: 'tenon push' shares your saved work with the team.
            stage track new: 'tenon add PATH...' brings in new files. There is no staging: 'tenon commit' saves every edit.
            reset: 'tenon revert PATH' discards edits, and 'tenon undo' takes back your last operation.
            remove: 'tenon rm PATH' removes a file or an object from the design.
            move rename: 'tenon mv OLD NEW' renames a file or an object.
            tag label baseline: 'tenon release NAME LABEL' names a state for good, and 'tenon log NAME' shows the labels.
            stash: 'tenon pull' keeps your unsaved edits, so there is nothing to put aside. To look at another state, run \
            'tenon commit' and then 'tenon open VERSION'.
            blame: 'tenon log PATH' shows who changed a file, when and why.
            archive: 'tenon package VERSION -o FILE.zip' makes a zip for a supplier, and 'tenon export VERSION DIR' a folder.
            lfs: Large files need no set-up: 'tenon add PATH...' takes them like any other.
            fetch: 'tenon sync' fetches every shared database, and changes no file.
            co edit: Just edit the file, and run 'tenon commit'. 'tenon checkout NAME' gets a shared version that you do not have.
            branch fork: Each part has its own tree of versions. 'tenon derive VERSION' starts a branch of that tree, \
            and 'tenon log NAME' draws them.
            switch: 'tenon open VERSION' puts another version into the workspace.
            rebase cherry-pick: 'tenon merge VERSION OTHER' brings the changes of another version into yours.
            reflog: 'tenon history' lists the operations, and 'tenon undo' takes the last one back.
            grep search: 'tenon find EXPRESSION' searches attributes, and 'tenon annotations WORD...' remarks.
            ls ls-files: 'tenon list' lists the objects, and 'tenon show NAME' the files of one.
            clean: Tenon removes no untracked file; 'tenon status' lists them.
            submodule: An assembly names its parts under 'components' in its document; 'tenon tree NAME' draws them.
            config: Your name is TENON_USER, else git's user.email. 'tenon remote list' shows the shared databases.
            version: 'tenon --version' prints Tenon's own, and 'tenon log NAME' draws an object's.
            document concepts: 'man tenon-document' explains an object's document, and 'man tenon-concepts' the ideas.
            """);

    /** Git's options for commands that Tenon has too, each written COMMAND/OPTION. */
    static final Map<String, String> OPTIONS = read("""
            commit/--amend: Run 'tenon undo' and commit again, if the last commit is not pushed yet.
            add/-A add/--all add/-u add/-p: 'tenon add .' brings in every new file, and 'tenon commit' saves every edit.
            diff/--staged diff/--cached: There is no staging: 'tenon diff' shows all that 'tenon commit' would save.
            push/-f push/--force: Nothing shared is ever overwritten. Run 'tenon pull', or 'tenon push --alternative'.
            push/-u push/--set-upstream push/--tags push/main push/master: There are no branches to name: 'tenon push' shares all saved work.
            pull/origin: There are no branches to name: 'tenon pull' brings all shared work.
            pull/--rebase pull/--ff-only: 'tenon pull' merges by itself, and 'tenon undo' takes that back.
            checkout/-b: Each part has its own tree of versions, and 'tenon derive VERSION' starts a branch of that tree.
            log/--oneline log/--graph log/--all: 'tenon log' lists the work, and 'tenon log NAME' draws an object's versions.
            rm/--cached: To keep a file but not track it, take it out of 'files' in its object's document.
            clone/--depth clone/--recursive: 'tenon clone LOCATION' fetches only the files of the newest state, with every part.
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
