package dev.tenon.cli.commands.signing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenon.cli.testing.Calendar;
import dev.tenon.cli.testing.Desk;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where signed releases meet the other commands. */
class SigningTogetherTest {
    private Firm firm;

    @BeforeEach
    void found(@TempDir Path folder) {
        firm = new Firm(folder, "public", "quality=1");
    }

    @Test
    void aCloneThatLacksPublicReleasesNothingAndPacksWithAWarning() {
        firm.alice.does("change open cart v1");
        Desk laptop = firm.team
                .cloning("laptop")
                .write("cad/wheel.step", "unapproved")
                .does("commit");

        assertThat(laptop.refused("release cart v1")).contains("are signed and go to public", "tenon remote add");
        assertThat(laptop.refused("release cart v2")).contains("are signed and go to public");
        assertThat(laptop.run("package cart@rover -o ../cart.zip").err()).contains("is not a signed release");
    }

    @Test
    void aReleaseGoesByTheFieldsThatColleaguesSetInTheProject() {
        firm.alice
                .write(
                        "objects/wheel.yaml",
                        firm.alice.read("objects/wheel.yaml") + "constraints: {tested: 'field(\"tested\") == true'}\n")
                .does("commit", "annotate wheel --field tested=true", "change open cart v1");
        firm.jon.does("change sign 1", "annotate wheel@rover:2 --field tested=false");

        assertThat(firm.alice.refused("release cart v1")).contains("invalid", "tested");

        firm.jon.does("annotate wheel@rover:2 --field tested=true");
        assertThat(firm.alice.does("release cart v1").out("get wheel@public 'field(\"tested\")'"))
                .isEqualTo("true");
    }

    @Test
    void aRejectionIsStillShownWhenTheOrderIsOpenedAgain() {
        firm.alice.does("change open cart v1");
        firm.jon.does("change reject 1 -m 'Too thin'");
        firm.alice.does("change withdraw 1", "change open cart v1");

        assertThat(firm.kim.out("change show 2")).contains("jon rejected change order 1: Too thin");
    }

    @Test
    void verifyingAPackageTellsOfARetirement() {
        firm.alice.does("change open cart v1");
        firm.jon.does("change sign 1");
        firm.alice.does("release cart v1", "package cart@v1 -o ../cart.zip", "retire cart@v1 -m Cracks");

        assertThat(firm.alice.run("verify ../cart.zip").err()).contains("was retired", "Cracks");
    }

    @Test
    void undoSaysThatALaterSignatureStays() {
        firm.alice.does("change open cart v1");
        firm.jon.part("note", "x");
        Calendar.at("2026-03-02T09:00:00Z", firm.jon, "change sign 1");

        assertThat(firm.jon.run("undo").err())
                .contains("'change sign 1 for cart@v1' in rover is shared, and stays; 'tenon change withdraw'");
    }
}
