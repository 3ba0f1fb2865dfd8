package dev.tenon.cli.commands.design;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Team;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a designer in a company of its own. */
abstract class DesignTest {
    @TempDir
    Path root;

    Team team;
    Desk alice;

    @BeforeEach
    void found() {
        team = new Team(root);
        alice = team.designer("alice");
    }

    /** Creates objects in one step from names and documents in turn. */
    void objects(String... namesAndDocuments) {
        for (int i = 0; i < namesAndDocuments.length; i += 2) {
            alice.write("objects/" + namesAndDocuments[i] + ".yaml", namesAndDocuments[i + 1]);
        }
        alice.run("create --all");
    }

    String document(String name) {
        return alice.read("objects/" + name + ".yaml");
    }

    void rewrite(String name, String document) {
        alice.write("objects/" + name + ".yaml", document).run("replace " + name);
    }

    /** The error of an object that cannot be created. */
    String refusal(String document, int exitCode) {
        String error = alice.write("objects/bad.yaml", document)
                .attempt("create bad")
                .exits(exitCode)
                .err();
        alice.remove("objects/bad.yaml");
        return error;
    }

    String get(String version, String expression) {
        return alice.out("get " + version + " '" + expression + "'");
    }

    JsonNode check(String version) {
        return alice.attempt("check --json " + version).json();
    }

    String validity(String version) {
        return check(version).get("validity").asText();
    }
}
