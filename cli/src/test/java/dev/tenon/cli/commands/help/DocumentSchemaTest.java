package dev.tenon.cli.commands.help;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.tenon.cli.testing.Desk;
import dev.tenon.cli.testing.Run;
import dev.tenon.core.base.document.Document;
import dev.tenon.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The schema for editors agrees with Tenon itself. */
class DocumentSchemaTest {
    private static final String TEXT =
            Desk.io(() -> Files.readString(Needs.projectRoot().resolve("docs/tenon-document.schema.json")));
    private static final Schema SCHEMA =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(TEXT);

    @TempDir
    Path folder;

    private static List<?> faults(String document) {
        return SCHEMA.validate(document, InputFormat.YAML);
    }

    private static List<String> words(String pointer) {
        JsonNode node = Run.parse(TEXT).at(pointer);
        return node.isArray()
                ? Desk.field(node, "")
                : node.properties().stream().map(entry -> entry.getKey()).toList();
    }

    private Run create(String document) {
        return new Desk(folder, "alice")
                .does("init", "create 0603")
                .write("objects/x.yaml", document)
                .attempt("create x");
    }

    @Test
    void itHasTheDocumentsKeys() {
        assertThat(words("/properties")).isEqualTo(Document.KEYS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            components: {a: {wrong: 1}}    | /definitions/occurrence/then/properties
            declare: {a: {wrong: 1}}       | /definitions/type/then/properties
            declare: {a: wrong}            | /definitions/kind/enum
            constraints: {a: {wrong: 1}}   | /definitions/constraint/then/properties
            views: {a: {wrong: 1}}         | /definitions/view/then/properties
            notify: {wrong: 1}             | /properties/notify/properties
            notify: {upon: [wrong]}        | /definitions/event/enum
            notify: {by: wrong}            | /properties/notify/properties/by/enum
            notify: {when: wrong}          | /properties/notify/properties/when/enum
            """)
    void itHasTheWordsThatTenonListsForAWrongOne(String document, String pointer) {
        assertThat(create(document).exits(2).err())
                .containsPattern("(are|takes) " + String.join(", ", words(pointer)) + "\\.");
        assertThat(faults(document)).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "componets: {}",
                "components: [0603]",
                "components: {a: {quantity: 2}}",
                "components: {a: {of: 0603, quantity: -1}}",
                "components: {a: {of: 0603, quantity: some}}",
                "files: {a: b}",
                "sealed: perhaps"
            })
    void bothRefuse(String document) {
        create(document).exits(2);
        assertThat(faults(document)).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "attributes:\ncomponents:\nfiles:\nextends:\n",
                "components: {a: 0603, b: {of: 0603, quantity: 1/6, fitted: no}, c: {of: 0603, quantity: 0.25 m}}",
                "refines: 0603\nsealed: yes\nnotify: {upon: creation, by: message}",
                "declare: {a: {type: list, of: {type: tuple, fields: {x: {type: float, unit: mm}}}}}",
                "constraints: {a: true, b: {within: car, check: 1 < 2}}"
            })
    void bothAccept(String document) {
        create(document).exits(0);
        assertThat(faults(document)).isEmpty();
    }

    @Test
    void theDocumentsOfTheExamplesAreValid() throws IOException {
        try (Stream<Path> files = Files.walk(Needs.projectRoot().resolve("examples"))) {
            assertThat(files.filter(file -> file.toUri().getPath().matches(".*/objects/.*\\.yaml")))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(faults(Files.readString(file)))
                            .as(file.toString())
                            .isEmpty());
        }
    }
}
