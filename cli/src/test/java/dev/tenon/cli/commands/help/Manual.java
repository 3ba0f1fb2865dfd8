package dev.tenon.cli.commands.help;

import dev.tenon.cli.Commands;
import dev.tenon.cli.session.CommandTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Section 1 of the manual: tenon(1), and a page for each command. */
final class Manual {
    static final List<String> FIRST_STEPS = List.of(
            "tenon init --project rover ../rover.git",
            "tenon init",
            "tenon remote add ../rover.git",
            "tenon import . --name rover",
            "tenon push -m 'First prototype'");
    static final List<String> NEXT_STEPS = List.of(
            "tenon commit -m 'Thinner spokes'",
            "tenon push",
            "tenon release rover v1.0",
            "tenon package rover@v1.0 -o ../rover-1.0.zip");

    private Manual() {}

    static List<Usage> usages() {
        return Commands.ALL.names().stream()
                .flatMap(name -> Commands.ALL.create(name).stream())
                .map(Usage::of)
                .toList();
    }

    /** The text of each page by its file's name. */
    static Map<String, String> pages(String date) {
        Map<String, String> pages = new TreeMap<>();
        pages.put("tenon.1", overview(date));
        List<Usage> all = usages();
        all.forEach(usage -> pages.put("tenon-" + usage.name() + ".1", command(usage, related(usage, all), date)));
        return pages;
    }

    private static String command(Usage usage, List<String> related, String date) {
        Roff page = new Roff("tenon-" + usage.name(), date, usage.summary());
        page.section("SYNOPSIS").synopses(usage.synopses());
        page.section("DESCRIPTION").paragraph(usage.summary());
        usage.paragraphs().forEach(page::paragraph);
        if (!usage.arguments().isEmpty()) {
            page.section("ARGUMENTS");
            usage.arguments().forEach(page::item);
        }
        page.section("OPTIONS");
        usage.options().forEach(page::item);
        usage.commonOptions().forEach(page::item);
        page.section("EXAMPLES").examples(usage.examples());
        return page.seeAlso(related).toString();
    }

    /** The commands that a page speaks of, and those that speak of it. */
    private static List<String> related(Usage usage, List<Usage> all) {
        List<String> pages = new ArrayList<>(List.of("tenon(1)"));
        all.stream()
                .filter(other -> !other.equals(usage) && (mentions(usage, other) || mentions(other, usage)))
                .map(other -> "tenon-" + other.name() + "(1)")
                .sorted()
                .forEach(pages::add);
        pages.addAll(List.of("tenon-document(5)", "tenon-concepts(7)"));
        return pages;
    }

    private static boolean mentions(Usage usage, Usage other) {
        return usage.paragraphs().stream()
                .anyMatch(text ->
                        text.contains("'tenon " + other.name() + " ") || text.contains("'tenon " + other.name() + "'"));
    }

    private static String overview(String date) {
        Roff page = new Roff("tenon", date, "Version control for engineering designs.");
        page.section("SYNOPSIS").synopses(List.of("tenon [-C DIR] COMMAND [ARGUMENTS] [--json]", "tenon --version"));
        page.section("DESCRIPTION")
                .paragraph("Tenon keeps the versions of parts and assemblies, with their CAD files, attributes and"
                        + " bills of materials. You work in a private database, share versions in a project's database,"
                        + " and release them in the public one. Each database is a plain git repository.")
                .paragraph("Results go to standard output; notes, warnings and progress to standard error. Off a"
                        + " terminal, a command that makes or changes versions prints only their full names, one a"
                        + " line. Output is UTF-8 in every locale.")
                .paragraph("A command's name may be in either case, and with - for _. A name that starts with - goes"
                        + " after --, which ends the options.");
        page.section("OPTIONS");
        Usage.of(new HelpCommand()).commonOptions().forEach(page::item);
        page.section("COMMANDS");
        for (CommandTable.Group group : Commands.ALL.groups()) {
            page.subsection(group.title());
            group.names()
                    .forEach(name -> Commands.ALL
                            .summary(name)
                            .ifPresent(summary -> page.item(Roff.bold("tenon-" + name) + "(1)", summary)));
        }
        environment(page);
        page.section("FILES")
                .item(Roff.italic("objects/NAME.yaml"), "The description, or document, of a part or an assembly.")
                .item(
                        Roff.italic(".tenon/"),
                        "The private database, and what was fetched from the shared ones. It marks the top of a"
                                + " workspace, and holds the only copy of whatever is neither shared nor backed up.")
                .item(
                        Roff.italic(".tenon/settings.yaml"),
                        "Your own programs for generating files; see tenon-translate(1).")
                .item(Roff.italic(".tenonignore"), "Patterns of files that are no part of the design.");
        page.section("EXIT STATUS")
                .item(Roff.bold("0"), "Done.")
                .item(Roff.bold("1"), "Refused by a rule, not found, a check failed, or conflicts remain.")
                .item(Roff.bold("2"), "Wrong usage, or unreadable input.")
                .item(Roff.bold("3"), "A database is unreachable or damaged.");
        page.section("EXAMPLES")
                .paragraph("In a folder of CAD files, make a project and a workspace, and share the design:")
                .examples(FIRST_STEPS)
                .paragraph("After editing a file, share the change, and release the design for a supplier:")
                .examples(NEXT_STEPS);
        return page.seeAlso(List.of("git(1)", "tenon-document(5)", "tenon-concepts(7)"))
                .toString();
    }

    private static void environment(Roff page) {
        page.section("ENVIRONMENT")
                .item(Roff.bold("TENON_USER"), "The designer's name; else git's user.email, else the login name.")
                .item(
                        Roff.bold("TENON_TOKEN") + ", " + Roff.bold("TENON_TOKEN_HOST"),
                        "An access token for a database on an HTTPS server, and the hosts that it is meant for."
                                + " Without them, git's credential helpers are asked.")
                .item(Roff.bold("TENON_TIMEOUT"), "The seconds to wait for a silent server; 60 by default.")
                .item(Roff.bold("NO_COLOR"), "Turns colour off.")
                .item(Roff.bold("JAVA_HOME"), "The Java to use, 17 or later; else the first on PATH.")
                .item(Roff.bold("TENON_JAVA_OPTS"), "More options for Java, such as -Xmx4g.")
                .item(
                        Roff.bold("XDG_CACHE_HOME"),
                        "Where the archive that shortens Java's start goes if the installation is read-only;"
                                + " ~/.cache by default.");
    }
}
