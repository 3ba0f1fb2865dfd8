package dev.tenon.cli.commands.scripting;

import dev.tenon.format.Names;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What could stand at the cursor. */
record Offer(Kind kind, List<Choice> choices) {
    static final Offer NOTHING = new Offer(Kind.WORDS, List.of());
    static final Offer FILES = new Offer(Kind.FILES, List.of());
    static final Offer FOLDERS = new Offer(Kind.FOLDERS, List.of());

    /** No space follows one of {@code BEGINNINGS}. Files and folders are left to the shell. */
    enum Kind {
        WORDS,
        BEGINNINGS,
        FILES,
        FOLDERS
    }

    record Choice(String word, String meaning) {}

    static Offer of(Stream<Choice> choices) {
        return new Offer(Kind.WORDS, choices.toList());
    }

    static Offer words(Collection<String> words) {
        return of(words.stream().map(word -> new Choice(word, "")));
    }

    static Offer words(String... words) {
        return words(List.of(words));
    }

    Offer and(Offer other) {
        return of(Stream.concat(choices.stream(), other.choices.stream()));
    }

    Offer as(Kind other) {
        return new Offer(other, choices);
    }

    Offer only(Predicate<String> test) {
        return new Offer(
                kind, choices.stream().filter(choice -> test.test(choice.word)).toList());
    }

    Offer map(UnaryOperator<String> change) {
        return new Offer(
                kind,
                choices.stream()
                        .map(choice -> new Choice(change.apply(choice.word), choice.meaning))
                        .toList());
    }

    /** Case is ignored only if nothing fits otherwise, since a shell cuts the word back to what all choices share. */
    Offer startingWith(String typed) {
        Offer exact = only(word -> word.startsWith(typed));
        String folded = Names.fold(typed);
        return exact.choices.isEmpty() ? only(word -> Names.fold(word).startsWith(folded)) : exact;
    }
}
