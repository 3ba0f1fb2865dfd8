package dev.tenon.core.base.formats.translation;

import dev.tenon.core.base.formats.drawing.Drawing;
import dev.tenon.core.base.formats.drawing.EntityName;
import dev.tenon.core.base.formats.drawing.Figure;
import dev.tenon.core.base.formats.drawing.Omission;
import dev.tenon.format.TenonException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The single entities that a rule names, as in {@code handle:2F,30} or {@code entry:17}: the paper's {@code EVAL … ON}. */
record EntityChoice(Set<String> names) {
    private static final Pattern START =
            Pattern.compile("(handle|entry)\\s*:(.*)", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    /** Empty if the selector is not of this kind. */
    static Optional<EntityChoice> parse(String selector, String rule) {
        Matcher start = START.matcher(selector);
        if (!start.matches()) {
            return Optional.empty();
        }
        boolean isHandle = start.group(1).equalsIgnoreCase("handle");
        Set<String> names = new LinkedHashSet<>();
        for (String written : start.group(2).split(",", -1)) {
            String word = written.strip();
            if (!word.matches(isHandle ? "[0-9A-Fa-f]{1,32}" : "[Dd]?[0-9]{1,9}")) {
                throw TenonException.badInput(
                        "bad_type_rule",
                        "in the rule '" + rule + "', '" + word + "' is not "
                                + (isHandle ? "a DXF handle" : "an IGES entry number"),
                        "Write handle:2F=spline for DXF or entry:17=spline for IGES, with commas between several.");
            }
            names.add(
                    isHandle
                            ? EntityName.handle(word)
                            : EntityName.entry(Integer.parseInt(word.replaceFirst("[Dd]", ""))));
        }
        return Optional.of(new EntityChoice(names));
    }

    /** {@code instances} are the names of the block instances that the figure lies in. */
    boolean includes(Figure figure, List<String> instances) {
        return figure.sources().stream().anyMatch(source -> names.contains(source.name()))
                || instances.stream().anyMatch(names::contains);
    }

    /** A mistyped name would otherwise convert nothing, and look like success. */
    void requireIn(Drawing drawing, Set<String> drawn) {
        for (String name : names) {
            if (!drawn.contains(name)) {
                throw missing(name, drawing, drawn);
            }
        }
    }

    private static TenonException missing(String name, Drawing drawing, Set<String> drawn) {
        Optional<Omission> omitted = drawing.omissions().stream()
                .filter(omission -> omission.source().name().equals(name))
                .findFirst();
        if (omitted.isPresent()) {
            return refusal(
                    name + " is left out: " + omitted.get().source().type() + " ("
                            + omitted.get().reason() + ")",
                    "Name a visible curve.");
        }
        return drawing.figures().stream()
                .flatMap(figure -> figure.sources().stream())
                .filter(source -> source.members().contains(name))
                .findFirst()
                .map(whole -> refusal(
                        name + " is a piece of the composite curve " + whole.name(),
                        "Name the composite. To choose among its pieces, first convert the file with --explode."))
                .orElseGet(() -> refusal(
                        "no curve or block is " + name,
                        drawn.isEmpty()
                                ? "The file gives its entities no handles. Choose by type or layer."
                                : "The drawing has " + drawn.stream().limit(12).collect(Collectors.joining(", "))
                                        + (drawn.size() > 12 ? " and more." : ".")));
    }

    private static TenonException refusal(String reason, String hint) {
        return TenonException.refused("unknown_entity", reason, hint);
    }
}
