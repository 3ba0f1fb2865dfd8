package dev.tenon.cli.commands.scripting;

import dev.tenon.cli.arguments.Words;
import dev.tenon.cli.commands.signing.ChangeCommand;
import dev.tenon.core.base.document.Event;
import dev.tenon.core.base.formats.drawing.DrawingUnit;
import dev.tenon.core.model.revisions.Annotation;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import picocli.CommandLine.Model.OptionSpec;

/**
 * What each argument and option takes. Its label mostly says, so a new command that uses the usual labels completes
 * with no change here; the rest are commands with a grammar of their own.
 */
final class Expectations {
    private final Typed typed;
    private final List<String> arguments;
    private final Vocabulary known;

    Expectations(Typed typed, Vocabulary known) {
        this.typed = typed;
        this.known = known;
        arguments = typed.arguments();
    }

    Offer value(OptionSpec option, String word) {
        Iterable<String> listed = option.completionCandidates();
        if (listed != null) {
            return Offer.words(StreamSupport.stream(listed.spliterator(), false)
                    .map(value -> value.toLowerCase(Locale.ROOT))
                    .toList());
        }
        return switch (option.longestName()) {
            case "--format" ->
                typed.spec().name().equals("bom") ? Offer.words("csv", "xlsx") : Offer.words("text", "dot", "mermaid");
            case "--structure" -> Offer.words("flat", "level", "item-number", "parent", "indent");
            case "--quantities" -> Offer.words("per-assembly", "total");
            case "--decimal-mark" -> Offer.words("point", "comma");
            case "--separator" -> Offer.words("comma", "semicolon", "tab", "bar");
            case "--encoding" -> Offer.words("utf-8", "utf-16le", "windows-1252", "windows-1251", "shift_jis", "gbk");
            case "--columns" ->
                Offer.words(
                        "all",
                        "level",
                        "version",
                        "name",
                        "quantity",
                        "unit",
                        "total_quantity",
                        "revision",
                        "state",
                        "fitted",
                        "occurrence");
            case "--name", "--project" -> Offer.NOTHING;
            case "--as" ->
                typed.spec().name().equals("convert")
                        ? Offer.words("spline", "simplest", "line", "arc", "ellipse", "polyline", "segments", "keep")
                                .map(target -> word.substring(0, word.indexOf('=') + 1) + target)
                        : Offer.NOTHING;
            case "--field" ->
                arguments.isEmpty()
                        ? Offer.NOTHING
                        : typed.has("--remove")
                                ? known.fields(arguments.get(0))
                                : known.fields(arguments.get(0))
                                        .map(name -> name + "=")
                                        .as(Offer.Kind.BEGINNINGS);
            case "--adopt" -> attributes();
            default -> labelled(option.paramLabel(), word);
        };
    }

    Offer argument(String word) {
        int at = arguments.size();
        return switch (typed.spec().name()) {
            case "create" -> at == 0 ? known.newDocuments() : Offer.FILES;
            case "checkin" ->
                at == (typed.has("--all") ? 0 : 1)
                        ? known.sharedDatabases()
                        : at == 0 ? known.versions(word) : Offer.NOTHING;
            case "checkout" -> at == 0 ? known.sharedVersions(word) : Offer.NOTHING;
            case "push" -> at == 0 ? known.sharedDatabases() : Offer.NOTHING;
            case "mv" -> at == 0 ? byPosition(word) : Offer.FILES;
            case "export" -> at == 0 ? known.versions(word) : Offer.FOLDERS;
            case "replace" -> follows("with") ? Offer.FILES : known.versions(word);
            case "member" ->
                at == 0 ? Offer.words("add", "remove", "list") : at == 1 ? known.sharedDatabases() : Offer.NOTHING;
            case "remote" -> remote();
            case "change" -> change(word);
            case "set_default" -> setDefault(word);
            case "help" -> at == 0 ? typed.commands(word) : Offer.NOTHING;
            case "fsck", "gc" -> word.matches("[.~].*|.*/.*") ? Offer.FOLDERS : byPosition(word);
            case "get" -> at == 1 ? attributes() : byPosition(word);
            default -> byPosition(word);
        };
    }

    private Offer byPosition(String word) {
        int at = arguments.size();
        return typed.spec().positionalParameters().stream()
                .filter(argument -> !argument.hidden() && argument.index().contains(at))
                // Further words of one version are the paper's grammar, and no second name.
                .filter(argument ->
                        !argument.hideParamSyntax() || at == argument.index().min())
                .filter(argument -> argument.arity().max() <= 1
                        || at < (long) argument.index().min() + argument.arity().max())
                .findFirst()
                .map(argument -> labelled(argument.paramLabel(), word))
                .orElse(Offer.NOTHING);
    }

    private Offer labelled(String label, String word) {
        return switch (label) {
            case "VERSION", "NAME", "ROOT", "NEW", "OTHER", "PROTOTYPE", "ASSEMBLY" -> known.versions(word);
            case "DATABASE", "DB" -> known.databases();
            case "CONTEXT" -> known.contexts();
            case "ATTRIBUTE" -> attributes();
            case "ATTRIBUTE=VALUE" -> attributes().map(name -> name + "=").as(Offer.Kind.BEGINNINGS);
            case "OCCURRENCE" -> keys("components");
            case "VIEW" -> keys("views");
            case "PATH|NAME" -> word.matches(".*[./].*") ? Offer.FILES : known.versions(word);
            case "FILE", "IN", "OUT", "PATH", "FILE|DIR" -> Offer.FILES;
            case "DIR", "PLACE", "LOCATION" -> Offer.FOLDERS;
            case "EVENT" -> Offer.words(Event.CHOICES);
            case "SECTION" -> Offer.words(Annotation.SECTIONS);
            case "UNIT" ->
                Offer.words(
                        Stream.of(DrawingUnit.values()).map(DrawingUnit::symbol).toList());
            case "SHELL" -> Offer.words(CompletionCommand.SHELLS);
            default -> Offer.NOTHING;
        };
    }

    private Offer attributes() {
        return keys("attributes", "interface", "declare", "derived");
    }

    private Offer keys(String... sections) {
        return arguments.isEmpty() ? Offer.NOTHING : known.keys(arguments.get(0), List.of(sections));
    }

    private Offer change(String word) {
        if (arguments.isEmpty()) {
            return Offer.words(ChangeCommand.ACTIONS);
        }
        if (arguments.size() > 1 || follows("list")) {
            return Offer.NOTHING;
        }
        return follows("open") ? known.versions(word) : known.openOrders();
    }

    private Offer remote() {
        if (arguments.isEmpty()) {
            return Offer.words("add", "list", "remove", "set-url", "move");
        }
        if (follows("remove") || follows("set_url") || follows("move")) {
            return known.sharedDatabases();
        }
        return Words.is(arguments.get(0), "add")
                        || Words.is(arguments.get(0), "set_url")
                        || Words.is(arguments.get(0), "move")
                ? Offer.FOLDERS
                : Offer.NOTHING;
    }

    /** {@code NAME [in DATABASE] to CHOICE} */
    private Offer setDefault(String word) {
        int at = arguments.size();
        if (at == 0) {
            return known.versions(word);
        }
        if (at == 1) {
            return Offer.words("in", "to");
        }
        if (follows("to")) {
            return known.choices(arguments.get(0), at == 4 ? Words.database(arguments.get(2)) : "");
        }
        if (follows("in")) {
            return known.databases();
        }
        return at == 3 && Words.is(arguments.get(1), "in") ? Offer.words("to") : Offer.NOTHING;
    }

    private boolean follows(String keyword) {
        return !arguments.isEmpty() && Words.is(arguments.get(arguments.size() - 1), keyword);
    }
}
