package dev.tenon.cli.commands.notification;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.TeamTest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Chou and Kim, sections 5.1, 5.3 and 5.4. */
class FlagTest extends TeamTest {
    private static final String ALL_EVENTS = "\nnotify: {upon: [update, deletion, creation]}";

    @ParameterizedTest
    @CsvSource({"replace B,changed", "delete B,unresolved", "derive B,newer"})
    void aPrivateVersionReferencesATransientThatIsUpdatedDeletedOrGetsANewVersion(String event, String reason) {
        alice.part("B", "one").object("A", "components: {b: B@1}" + ALL_EVENTS).write("cad/B.txt", "two");
        assertThat(flags(alice)).isEmpty();

        assertThat(flags(alice.does(event))).containsExactly("A@private:1 B@1 " + reason);
    }

    @ParameterizedTest
    @CsvSource({
        "B@private:1,delete B@private:2,",
        "B@private:1,delete B@private:1,unresolved",
        "B@private:2,derive B,newer",
        "B@rover:1,delete B@rover:1,unresolved",
        "B@rover:1,checkin B rover,newer"
    })
    void aPrivateVersionReferencesAWorkingOneThatIsDeletedOrGetsANewVersion(
            String reference, String event, String reason) {
        alice.part("B", "one")
                .does("checkin B rover", "derive B")
                .edit("B", "two")
                .does("promote B");
        alice.object("A", "components: {b: " + reference + "}" + ALL_EVENTS);
        assertThat(flags(alice)).isEmpty();

        assertThat(flags(alice.does(event)))
                .isEqualTo(reason == null ? List.of() : List.of("A@private:1 " + reference + " " + reason));
    }

    @ParameterizedTest
    @CsvSource({"delete B@rover:1,unresolved", "checkin B rover,newer"})
    void aProjectVersionReferencesAnotherThatIsDeletedOrGetsANewVersion(String event, String reason) {
        alice.part("B", "one")
                .object("A", "components: {b: B@1}" + ALL_EVENTS)
                .does("checkin A rover", "derive B")
                .edit("B", "two");
        assertThat(flags(bob.does("sync", "open A"))).isEmpty();

        alice.does(event);

        assertThat(flags(bob.does("sync"))).containsExactly("A@rover:1 B@rover:1 " + reason);
    }

    @Test
    void aStaticReferenceIgnoresNewVersionsUnlessAskedAndApprovalLastsUntilTheNext() {
        alice.part("B", "one")
                .object("quiet", "components: {b: B@1}")
                .object("keen", "components: {b: B@1}" + ALL_EVENTS);

        assertThat(flags(alice.does("derive B"))).containsExactly("keen@private:1 B@1 newer");
        assertThat(flags(alice.does("approve keen"))).isEmpty();
        assertThat(flags(alice.does("derive B"))).hasSize(1);
    }

    @Test
    void aDynamicReferenceApprovedAtVersion3FallsBackTo2AndIsInconsistent() {
        alice.part("Vb", "1").does("derive Vb", "derive Vb").object("Va", "components: {b: Vb}");
        assertThat(flags(alice.edit("Vb", "3").does("approve Va"))).isEmpty();

        alice.does("delete Vb@3");

        assertThat(components(alice, "Va")).containsExactly("Vb@private:2");
        assertThat(flags(alice)).containsExactly("Va@private:1 Vb rebound");
    }

    @Test
    void nothingPercolates() {
        alice.object("B", "")
                .object("C", "")
                .object("A", "components: {b: B, c: C}")
                .object("top", "components: {a: A}");

        alice.does("derive B", "derive C");

        assertThat(alice.each("version", "list --all"))
                .containsExactly(
                        "A@private:1", "B@private:1", "B@private:2", "C@private:1", "C@private:2", "top@private:1");
        assertThat(flags(alice)).containsExactly("A@private:1 B rebound", "A@private:1 C rebound");
        assertThat(alice.json("tree top").get("flags")).isEmpty();
        assertThat(alice.json("tree top").at("/components/0/flags")).hasSize(2);
        assertThat(alice.out("tree top")).contains("A@private:1 A.0  ! inconsistent: B is now B@private:2");
    }

    @Test
    void approvingAChangeOfAttributesDoesNotHideTheNext() {
        alice.object("part", "attributes: {supplier: x}")
                .object("one", "components: {p: part}")
                .object("two", "components: {p: part}");

        assertThat(flags(alice.write("objects/part.yaml", "attributes: {supplier: y}")
                        .does("replace part")))
                .hasSize(2);
        assertThat(flags(alice.does("approve --all"))).isEmpty();
        assertThat(flags(alice.write("objects/part.yaml", "attributes: {supplier: z}")
                        .does("replace part")))
                .hasSize(2);
    }

    @Test
    void savingApprovesOnlyTheReferencesThatItAddsOrEdits() {
        alice.part("B", "1")
                .part("C", "1")
                .object("A", "components: {b: B, c: C}")
                .edit("B", "2")
                .edit("C", "2");

        alice.write("objects/A.yaml", "components: {b: B, c: {of: C, quantity: 2}}")
                .does("replace A", "derive A", "promote A");

        assertThat(flags(alice)).containsExactly("A@private:2 B changed");
    }

    @Test
    void checkingOutAnAssemblyWhosePartsYouWroteRaisesNoFlag() {
        alice.part("B", "1").object("A", "components: {b: B}").does("checkin A rover", "checkout A");

        assertThat(flags(alice)).isEmpty();
    }
}
