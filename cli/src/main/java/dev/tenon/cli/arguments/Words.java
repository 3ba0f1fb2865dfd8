package dev.tenon.cli.arguments;

import dev.tenon.core.base.document.Reference;
import dev.tenon.core.model.binding.Databases;
import dev.tenon.format.TenonException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the grammar of Chou and Kim's commands, where a version is up to three words and keywords have any case. */
public final class Words {
    public static final String VERSION = "NAME, NAME@DATABASE or NAME@DATABASE:NUMBER.";

    private Words() {}

    /** {@code wheel@rover:3}, or {@code wheel [rover] [3]}. {@code lookup} says what a single word means. */
    public static Reference version(List<String> words, Function<String, Reference> lookup, Databases databases) {
        if (words.isEmpty()) {
            throw wrong("a version's name is missing");
        }
        Reference first = lookup.apply(words.get(0));
        if (words.size() == 1) {
            return first;
        }
        String typed = "'" + String.join(" ", words) + "'";
        if (words.size() > 3 || !first.isBare()) {
            throw wrong(typed + " is more than one version's name");
        }
        String several = "This command takes one version, so run it once for each.";
        Reference whole;
        try {
            whole = Reference.parse(first.name() + "@" + String.join(":", words.subList(1, words.size())));
        } catch (TenonException e) {
            throw TenonException.badInput(
                            e.code(),
                            typed + " is not the name of one version",
                            several + " Write " + VERSION + " Quote a name that has spaces.")
                    .causedBy(e);
        }
        if (!whole.database().isEmpty()
                && !databases.knows(whole.database())
                && databases.names().stream()
                        .anyMatch(name -> databases.catalog(name).has(words.get(1)))) {
            String reason = typed + " names more than one object";
            throw words.size() == 3 && whole.kind() == Reference.Kind.LABEL
                    ? TenonException.badInput("bad_reference", reason, several)
                    : TenonException.refused("unknown_database", reason, several);
        }
        return whole;
    }

    /** Where a keyword stands, at or after {@code from}; the number of words if it is not there. */
    public static int indexOf(List<String> words, String keyword, int from) {
        int index = from;
        while (index < words.size() && !is(words.get(index), keyword)) {
            index++;
        }
        return Math.min(index, words.size());
    }

    public static boolean is(String word, String keyword) {
        return word.replace('-', '_').equalsIgnoreCase(keyword);
    }

    /** Takes a closing {@code as_child_of N} off the words. Returns N, or else {@code option}. */
    public static int takeParent(List<String> words, @Nullable String option) {
        String number = option;
        if (words.size() >= 3 && is(words.get(words.size() - 2), "as_child_of")) {
            number = words.remove(words.size() - 1);
            words.remove(words.size() - 1);
        }
        if (number != null && !number.matches("[1-9][0-9]{0,8}")) {
            throw wrong("the parent must be a version number, not '" + number + "'");
        }
        return number == null ? 0 : Integer.parseInt(number);
    }

    public static String database(String word) {
        return word.toLowerCase(Locale.ROOT);
    }

    private static TenonException wrong(String problem) {
        return TenonException.badInput("usage", problem, "Write " + VERSION + " Quote a name that has spaces.");
    }
}
