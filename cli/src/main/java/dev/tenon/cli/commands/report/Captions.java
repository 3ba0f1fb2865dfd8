package dev.tenon.cli.commands.report;

import static dev.tenon.cli.commands.report.Html.badge;
import static dev.tenon.cli.commands.report.Html.tag;

import dev.tenon.core.model.binding.Databases;
import dev.tenon.core.model.marks.Mark;
import dev.tenon.format.TenonException;
import dev.tenon.format.catalog.Version;
import dev.tenon.format.catalog.VersionId;
import java.util.List;
import java.util.stream.Stream;

/** How the page writes things that every section mentions. */
final class Captions {
    private Captions() {}

    /** The full name, with the object's name standing out. */
    static Html version(VersionId id) {
        return tag("span.version", tag("bdi", id.name()), tag("span", "@" + id.place()));
    }

    static Html state(Version version) {
        return badge(version.state(), version.state());
    }

    static Stream<Html> marks(Databases databases, Version version) {
        return Stream.of(Mark.values())
                .filter(mark -> mark.affecting(databases, version).isPresent())
                .map(mark -> badge(mark == Mark.FROZEN ? "plain" : "warn", mark));
    }

    static Html change(String change) {
        return badge(change.equals("added") ? "good" : change.equals("removed") ? "bad" : "warn", change);
    }

    static Html time(String instant) {
        return tag("time", instant.replaceFirst("T(\\d\\d:\\d\\d).*Z", " $1 UTC"));
    }

    static Html problem(String what, TenonException cause) {
        return tag("p.problem", what, ": ", String.valueOf(cause.getMessage()), ".");
    }

    /** A field that narrows the tables of its section, and a place for saying so that is printed too. */
    static Html search(String label, Object... more) {
        return tag(
                "div.tools",
                tag("input").with("type", "search").with("placeholder", label).with("aria-label", label),
                List.of(more),
                tag("output"));
    }
}
