package dev.tenon.cli.commands.signing;

import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.KeyRing;
import dev.tenon.cli.testing.Run;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;

/** Alice administers, and has designed a cart. Jon and kim are of quality, and lee has no role. */
final class Firm {
    final Team team;
    final KeyRing keys;
    final Desk alice;
    final Desk jon;
    final Desk kim;
    final String receiver;

    Firm(Path folder, String receiver, String requirements) {
        this(new Team(folder), receiver, requirements);
    }

    Firm(Team team, String receiver, String requirements) {
        this.team = team;
        this.receiver = receiver;
        keys = new KeyRing(team);
        alice = designer("alice");
        alice.write("cad/wheel.step", "wheel\0")
                .write("objects/wheel.yaml", "files: [cad/wheel.step]\nattributes: {mass: 2 kg}\n")
                .write("objects/axle.yaml", "components:\n  wheels: {of: wheel, quantity: 2}\n")
                .write("objects/cart.yaml", "components:\n  axles: {of: axle, quantity: 2}\n")
                .does("create --all", "push");
        alice.does(
                add("alice"),
                add("jon") + " --role quality",
                add("kim") + " --role Quality",
                add("lee"),
                "policy " + receiver + " --require " + requirements);
        jon = designer("jon");
        kim = designer("kim");
    }

    String add(String name) {
        return "member add " + receiver + " " + name + keys.option(name);
    }

    Desk designer(String name) {
        return keys.signsWith(receiver.equals("public") ? team.designer(name) : team.designer(name, receiver), name);
    }

    String tip() {
        return team.git(receiver, "rev-parse", "main").strip();
    }

    /** The error's code, of a command that must fail with this exit code. */
    static String code(Desk desk, int exit, String line) {
        return Run.parse(desk.attempt("--json " + line).exits(exit).err())
                .at("/error/code")
                .asText();
    }
}
